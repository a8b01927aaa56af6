# the report and stages pages, in headless Chromium
need chromium chromium-driver python3-selenium python3-numpy python3-pil
build "$root/build"
run_tests "$root/build" browser
