"""Drives the app in Chromium as a designer would: served by the command, and as static files.

Usage: app_check.py HYDROLOFT [--site web/dist] [--shots FOLDER] [--time]

Needs `pip install playwright`, and Chromium on the PATH or in $CHROMIUM. With --shots, screenshots
stay in FOLDER. With --time, it only measures how long a change takes to reach the screen.
"""

import argparse
import functools
import http.server
import json
import os
import re
import shutil
import statistics
import subprocess
import tempfile
import threading
import zipfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from playwright.sync_api import Browser, Locator, Page, expect, sync_playwright

ROOT = Path(__file__).resolve().parent.parent
DESKTOP = {"viewport": {"width": 1366, "height": 820}}
PHONE = {"viewport": {"width": 360, "height": 740}, "is_mobile": True, "has_touch": True}
PATIENCE_MS = 180_000

# The milliseconds from a change until the frame that shows each stage has been drawn.
TIMED_CHANGE = """async ([key, value]) => {
  const control = document.getElementsByName(key)[0], main = document.querySelector("main");
  const start = performance.now(), times = {};
  control.value = value;
  control.dispatchEvent(new Event("input", { bubbles: true }));
  for (let isBusy = true; isBusy; ) {
    const marks = await new Promise((done) => requestAnimationFrame(() => {
      isBusy = main.ariaBusy === "true";
      setTimeout(done, 0, performance.getEntriesByType("mark"));
    }));
    for (const { name, startTime } of marks)
      if (startTime > start) times[name] ??= performance.now() - start;
  }
  return times;
}"""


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


def check_editing(trial: Trial, page: Page) -> None:
    """Figures, undo, errors and the keyboard."""
    first = shown(page, "volume")
    control(page, "rotor.blades").press("ArrowUp")
    settle(page)
    built = trial.ask("build", trial.design, "--set=rotor.blades=4", "--formats=csv")
    assert_near(shown(page, "volume"), built["solid"]["volume_mm3"])
    assert_near(shown(page, "power"), built["performance"]["power"])
    page.keyboard.press("Control+z")
    expect(control(page, "rotor.blades")).to_have_value("3")
    settle(page)
    assert shown(page, "volume") == first

    change(page, "flow.speed", "-1")
    expect(page.get_by_role("alert")).to_contain_text("flow.speed")
    assert shown(page, "volume") == first
    button(page, "Undo").click()
    expect(page.get_by_role("alert")).to_be_hidden()

    # A section that is new takes long, and the change after it must not wait for its results.
    page.get_by_label("Find a key").fill("blade.section")
    control(page, "blade.section").fill("naca6521")
    change(page, "blade.section", "naca4418")
    assert shown(page, "volume") == first

    change(page, "model.trailing_edge", "")
    page.get_by_label("Find a key").fill("")
    page.locator("#verdict").get_by_role("button", name="model.trailing_edge").first.click()
    expect(control(page, "model.trailing_edge")).to_be_focused()
    trial.shoot(page, "warning")
    change(page, "model.trailing_edge", "0.8")
    assert shown(page, "volume") == first


def check_views(trial: Trial, page: Page) -> None:
    open_tab(page, "Blade counts")
    expect(page.locator(".card table")).to_have_count(4)
    trial.shoot(page, "counts")
    button(page, "Use 4 blades").click()
    expect(control(page, "rotor.blades")).to_have_value("4")
    open_tab(page, "Details")
    assert page.locator("#details svg").count() >= 8
    open_tab(page, "Runner")

    change(page, "model.split", "true")
    button(page, "Parts apart").click()
    trial.shoot(page, "apart")
    assert {"hub.3mf", "blade.3mf"} <= set(zipfile.ZipFile(trial.download(page, "3MF")).namelist())
    change(page, "model.split", "")


def check_files(trial: Trial, page: Page) -> None:
    starts = {"STEP": b"ISO-10303", "3MF": b"PK", "Report": b"<!DOCTYPE", "DXF": b"", "STL": b""}
    for name, start in starts.items():
        content = trial.download(page, name).read_bytes()
        assert content.startswith(start) and len(content) > 10_000, name

    before = trial.design.read_text().splitlines()
    if trial.is_static:
        after = trial.download(page, "Save").read_text().splitlines()
        with trial.page(address=page.url) as shared:
            assert shown(shared, "volume") == shown(page, "volume")
    else:
        button(page, "Save").click()
        expect(page.get_by_role("status")).to_contain_text("Saved")
        after = trial.design.read_text().splitlines()
    assert [new for old, new in zip(before, after, strict=True) if old != new] == ["blades = 4"]

    creek = ROOT / "examples/creek.toml"
    choose(page, button(page, "Open…"), creek, *(ROOT / "examples/creek").iterdir())
    assert_near(shown(page, "energy"), trial.ask("energy", creek)["energy_kwh"])
    open_tab(page, "Energy")
    trial.shoot(page, "energy")
    open_tab(page, "Runner")

    choose(page, button(page, "Open…"), ROOT / "src/project/import/tests/files/two.yaml")
    expect(page.get_by_role("alert")).to_be_hidden()
    trial.shoot(page, "imported")
    assert "design.toml" in zipfile.ZipFile(trial.download(page, "Save")).namelist()


def check_examples(trial: Trial, page: Page) -> None:
    menu = page.get_by_label("Examples")
    for path in menu.evaluate("menu => [...menu].map(option => option.value).slice(1)"):
        menu.select_option(path)
        settle(page)
        assert page.get_by_role("alert").is_hidden(), page.inner_text("#alert")
        trial.shoot(page, Path(path).stem)


def check_tutorial(trial: Trial, page: Page) -> None:
    """Its tables of controls give the design file that it shows, with no warning."""
    text = (ROOT / "docs/tutorial.md").read_text(encoding="utf-8")
    for label, key, value in re.findall(r"^\| (.+?) \| `(.+?)` \| (.+?) \|", text, re.MULTILINE):
        change(page, key, value)
        assert control(page, key).evaluate("control => control.labels[0].textContent") == label
    expect(page.locator("#verdict")).to_contain_text("No warnings")
    design = trial.design.with_name("tutorial.toml")
    design.write_text(text.split("```toml")[1].split("```")[0], encoding="utf-8")
    built = trial.ask("build", design, "--formats=csv")
    assert_near(shown(page, "volume"), built["solid"]["volume_mm3"])
    assert "3D/3dmodel.model" in zipfile.ZipFile(trial.download(page, "3MF")).namelist()
    trial.shoot(page, "tutorial")


def check(trial: Trial) -> None:
    with trial.page({**PHONE, "color_scheme": "dark"}) as page:
        for tab in ["Design file", "Details", "Runner"]:
            open_tab(page, tab)
            assert page.evaluate("document.documentElement.scrollWidth") <= 360, tab
        trial.shoot(page, "phone")
    with trial.page() as page:
        check_tutorial(trial, page)
    with trial.page() as page:
        for part in [check_editing, check_views, check_files, check_examples]:
            part(trial, page)


def measure(trial: Trial) -> None:
    """Each value is new, so only the polars are known. The changes before them solve those."""
    with trial.page() as page:
        for speed in ["1.4", "1.6"]:
            change(page, "flow.speed", speed)
        times = []
        for step in range(20):
            page.wait_for_timeout(400)
            times.append(page.evaluate(TIMED_CHANGE, ["flow.speed", f"{1.405 + step / 100:.3f}"]))
    for stage in times[0]:
        each = [time[stage] for time in times]
        print(f"  {stage:12} median {statistics.median(each):4.0f} ms, most {max(each):4.0f} ms")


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


def main() -> None:
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("binary", type=os.path.abspath)
    parser.add_argument("--site", type=Path)
    parser.add_argument("--shots", type=Path)
    parser.add_argument("--time", action="store_true")
    args = parser.parse_args()
    chromium = os.environ.get("CHROMIUM") or shutil.which("chromium")
    assert chromium, "install Chromium, or name it in $CHROMIUM"
    expect.set_options(timeout=PATIENCE_MS)

    for is_static in [False, True] if args.site else [False]:
        print("As static files:" if is_static else "Served by the command:", flush=True)
        with ExitStack() as stack:
            scratch = Path(stack.enter_context(tempfile.TemporaryDirectory()))
            design = Path(shutil.copy(ROOT / "src/project/starter.toml", scratch / "river.toml"))
            site = hosted(args.site.resolve()) if is_static else served(args.binary, design)
            address = stack.enter_context(site)
            playwright = stack.enter_context(sync_playwright())
            browser = playwright.chromium.launch(executable_path=chromium)
            trial = Trial(browser, address, args.binary, design, is_static, args.shots or scratch)
            (measure if args.time else check)(trial)
    print("The app works in Chromium.")


if __name__ == "__main__":
    main()
