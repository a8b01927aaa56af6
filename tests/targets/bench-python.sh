# benchmark: editing and drawing from Python, beside `bench`
need glmark2-data
install_wheel
"$installed" -B "$root/tests/bench/editing.py"
