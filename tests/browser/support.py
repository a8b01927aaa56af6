"""What the browser tests share: the command-line tests' helpers, and a headless Chromium.

CHROMIUM and CHROMEDRIVER name the two programs if they are not on the PATH. If SCREENSHOTS names a
folder, the tests leave pictures of the pages there.
"""
import importlib.util
import os
import shutil
import tempfile
from pathlib import Path

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.action_chains import ActionChains
from selenium.webdriver.common.by import By
from selenium.webdriver.support.wait import WebDriverWait

# Loaded by its path, because it has the same name as this module.
_spec = importlib.util.spec_from_file_location(
    "cli_support", Path(__file__).resolve().parents[1] / "cli/support.py")
cli = importlib.util.module_from_spec(_spec)
_spec.loader.exec_module(cli)

FLAGS = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
         "--disable-background-networking", "--disable-component-update",
         "--disable-dev-shm-usage", "--window-size=1400,900"]


def program(name):
    path = os.environ.get(name.upper()) or shutil.which(name)
    if not path:
        raise RuntimeError(f"{name} is not on the PATH, and {name.upper()} is not set")
    return path


def start_browser(profile):
    options = webdriver.ChromeOptions()
    options.binary_location = program("chromium")
    for flag in FLAGS + [f"--user-data-dir={profile}"]:
        options.add_argument(flag)
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        options.add_argument("--no-sandbox")  # Chromium will not start as root without it
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    return webdriver.Chrome(service=Service(program("chromedriver")), options=options)


class PageTest(cli.ProgramTest):
    """One browser for the class. A test fails if its page wrote a warning to the console."""

    @classmethod
    def setUpClass(cls):
        profile = tempfile.TemporaryDirectory(prefix="rasterizer-", ignore_cleanup_errors=True)
        cls.addClassCleanup(profile.cleanup)
        cls.browser = start_browser(profile.name)
        cls.addClassCleanup(cls.browser.quit)

    def tearDown(self):
        log = self.browser.get_log("browser")
        self.assertEqual([entry for entry in log if entry["level"] in ("WARNING", "SEVERE")], [])

    def open(self, name):
        """Loads a page from the test's folder."""
        self.browser.get((self.folder / name).as_uri())

    def resize(self, width, height):
        """Until the end of the test."""
        self.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", {
            "width": width, "height": height, "deviceScaleFactor": 1, "mobile": True})
        self.addCleanup(self.browser.execute_cdp_cmd, "Emulation.clearDeviceMetricsOverride", {})

    def go_to(self, address):
        """Loads the same page afresh, at another address."""
        page = self.browser.current_url.split("#")[0]
        self.browser.get("about:blank")
        self.browser.get(page + address)

    def texts(self, selector):
        return self.browser.execute_script(
            "return [...document.querySelectorAll(arguments[0])].map((e) => e.textContent)",
            selector)

    def find(self, selector):
        return self.browser.find_element(By.CSS_SELECTOR, selector)

    def find_all(self, selector):
        return self.browser.find_elements(By.CSS_SELECTOR, selector)

    def press(self, *keys):
        ActionChains(self.browser).send_keys(*keys).perform()

    def wait_until(self, condition):
        return WebDriverWait(self.browser, 20, poll_frequency=0.05).until(lambda _: condition())

    def screenshot(self, name):
        if folder := os.environ.get("SCREENSHOTS"):
            Path(folder).mkdir(parents=True, exist_ok=True)
            self.browser.save_screenshot(str(Path(folder) / f"{name}.png"))
