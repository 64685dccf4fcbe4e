"""What the checks of the app share: its two forms, and the acts of a user."""

import functools
import http.server
import json
import subprocess
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from playwright.sync_api import Browser, Locator, Page

ROOT = Path(__file__).resolve().parent.parent
DESKTOP = {"viewport": {"width": 1366, "height": 820}}
PHONE = {"viewport": {"width": 360, "height": 740}, "is_mobile": True, "has_touch": True}
PATIENCE_MS = 180_000


@dataclass
class Trial:
    """One form of the app, and the command that it must agree with."""

    browser: Browser
    address: str
    binary: str
    design: Path
    is_static: bool
    shots: Path

    @contextmanager
    def page(self, options: dict[str, Any] = DESKTOP, address: str = "") -> Iterator[Page]:
        """The page, which must throw nothing and load nothing from elsewhere."""
        page = self.browser.new_page(**options)
        page.set_default_timeout(PATIENCE_MS)
        faults: list[str] = []
        urls: list[str] = []
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on("console", lambda message: faults.append(message.text))
        page.on("request", lambda request: urls.append(request.url))
        page.goto(address or self.address)
        settle(page)
        yield page
        page.close()
        faults += [url for url in urls if not url.startswith((self.address, "blob:", "data:"))]
        assert faults == [], faults

    def ask(self, command: str, design: Path, *flags: str) -> Any:
        line = [self.binary, command, str(design), "--json", *flags]
        done = subprocess.run(line, capture_output=True, check=True, cwd=self.design.parent)
        return json.loads(done.stdout)

    def shoot(self, page: Page, name: str) -> None:
        page.wait_for_timeout(500)
        form = "static" if self.is_static else "served"
        page.screenshot(path=self.shots / f"{form}-{name}.png", full_page=True)

    def download(self, page: Page, name: str) -> Path:
        with page.expect_download() as waiting:
            button(page, name).click()
        path = self.design.parent / "downloads" / waiting.value.suggested_filename
        waiting.value.save_as(path)
        return path


def settle(page: Page) -> None:
    page.wait_for_selector("main[aria-busy=false]")


def button(page: Page, name: str) -> Locator:
    return page.get_by_role("button", name=name, exact=True)


def control(page: Page, key: str) -> Locator:
    return page.locator(f"[name='{key}']")


def change(page: Page, key: str, value: str) -> None:
    if not control(page, key).is_visible():
        page.get_by_label("Find a key").fill(key)
    if control(page, key).evaluate("control => control.tagName") == "SELECT":
        control(page, key).select_option(value)
    else:
        control(page, key).fill(value)
    control(page, key).press("Tab")
    settle(page)


def shown(page: Page, name: str) -> float:
    return float(page.locator(f"[data-result={name}]").get_attribute("data-value") or "nan")


def assert_near(found: float, expected: float) -> None:
    assert abs(found / expected - 1) < 5e-3, (found, expected)


def open_tab(page: Page, name: str) -> None:
    page.get_by_role("tab", name=name).click()
    settle(page)


def choose(page: Page, opener: Locator, *files: Path) -> None:
    name = page.title() + page.inner_text("#file")
    with page.expect_file_chooser() as waiting:
        opener.click()
    waiting.value.set_files(files)
    page.wait_for_function("name => name !== document.title + file.innerText", arg=name)
    settle(page)


def enter(page: Page, name: str, opener: str, *files: Path) -> None:
    """Gives files to the chooser that the button `opener` opens, and waits until `name` shows."""
    with page.expect_file_chooser() as waiting:
        button(page, opener).click()
    waiting.value.set_files(files)
    page.wait_for_function(
        "name => document.body.textContent.includes(name) || text.value.includes(name)", arg=name
    )
    settle(page)


def text_of(page: Page) -> str:
    """The design file."""
    return page.locator("#text").input_value()


def write(page: Page, text: str) -> None:
    open_tab(page, "Design file")
    page.locator("#text").fill(text)
    open_tab(page, "Runner")


@contextmanager
def served(binary: str, design: Path) -> Iterator[str]:
    line = [binary, "app", str(design), "--no-open"]
    with subprocess.Popen(line, stdout=subprocess.PIPE, text=True) as app:
        try:
            assert app.stdout
            yield app.stdout.readline().strip()
        finally:
            app.terminate()


class QuietHandler(http.server.SimpleHTTPRequestHandler):
    def log_message(self, *_: object) -> None:
        pass


@contextmanager
def hosted(site: Path) -> Iterator[str]:
    """Under a path, as a project's pages are."""
    handler = functools.partial(QuietHandler, directory=str(site.parent))
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/{site.name}/"
        server.shutdown()
