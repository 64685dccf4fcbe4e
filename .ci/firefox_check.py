"""A short run of both forms of the app in Firefox.

Usage: firefox_check.py HYDROLOFT SITE
"""

import shutil
import sys
import tempfile
from pathlib import Path

from app_trial import (
    PATIENCE_MS,
    ROOT,
    assert_near,
    change,
    hosted,
    open_tab,
    served,
    settle,
    shown,
)
from playwright.sync_api import sync_playwright


def main(binary: str, site: Path) -> None:
    firefox = shutil.which("firefox-esr") or shutil.which("firefox")
    assert firefox, "install Firefox"
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        design = Path(shutil.copy(ROOT / "src/project/starter.toml", folder))
        # This channel drives an ordinary Firefox, by WebDriver BiDi.
        browser = playwright.firefox.launch(channel="moz-firefox", executable_path=firefox)
        for form in (served(binary, design), hosted(site.resolve())):
            with form as address:
                page = browser.new_page()
                page.set_default_timeout(PATIENCE_MS)
                page.goto(address)
                settle(page)
                volume = shown(page, "volume")
                change(page, "model.scale", "1:2")
                open_tab(page, "Make")
                assert page.locator("#parts table").count() > 0
                assert_near(shown(page, "part"), 400)
                assert shown(page, "volume") > 7 * volume
                page.close()
        browser.close()
    print("The app works in Firefox.")


if __name__ == "__main__":
    main(sys.argv[1], Path(sys.argv[2]))
