# the Python wheel, installed outside the checkout: its tests, the manual's examples and mypy
need mypy python3-pil
install_wheel
"$installed" "$root/tests/run_tests.py" "$root/build" python
