"""Drives the app in Chromium as a designer would: served by the command, and as static files.

Usage: app_check.py HYDROLOFT [--site web/dist] [--shots FOLDER] [--time]

Needs `pip install playwright`, and Chromium on the PATH or in $CHROMIUM. With --shots, screenshots
stay in FOLDER. With --time, it only measures how long a change takes to reach the screen.
"""

import argparse
import os
import re
import shutil
import statistics
import subprocess
import tempfile
import zipfile
from contextlib import ExitStack
from pathlib import Path

import app_faults
from app_trial import (
    PATIENCE_MS,
    ROOT,
    Trial,
    assert_near,
    button,
    change,
    choose,
    control,
    enter,
    hosted,
    open_tab,
    served,
    settle,
    shown,
)
from playwright.sync_api import Page, expect, sync_playwright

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
    page.locator("#checks").get_by_role("button", name="model.trailing_edge").first.click()
    expect(control(page, "model.trailing_edge")).to_be_focused()
    trial.shoot(page, "warning")
    change(page, "model.trailing_edge", "0.8")
    assert shown(page, "volume") == first


def check_views(trial: Trial, page: Page) -> None:
    open_tab(page, "Compare")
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
        page.wait_for_timeout(1500)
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
    if not trial.is_static:
        button(page, "Save").click()
    saved = trial.download(page, "Save" if trial.is_static else "Download a copy")
    assert "design.toml" in zipfile.ZipFile(saved).namelist()


def check_examples(trial: Trial, page: Page) -> None:
    menu = page.get_by_label("Examples")
    for path in menu.evaluate("menu => [...menu].map(option => option.value).slice(1)"):
        menu.select_option(path)
        expect(page.locator("#file")).to_contain_text(path)
        settle(page)
        assert page.get_by_role("alert").is_hidden(), page.inner_text("#alert")
        trial.shoot(page, Path(path).stem)


def check_tutorial(trial: Trial, page: Page) -> None:
    """Its tables of controls give the design file that it shows, with no warning."""
    text, later = (ROOT / "docs/tutorial.md").read_text(encoding="utf-8").split("## 6.")
    for label, key, value in re.findall(r"^\| (.+?) \| `(.+?)` \| (.+?) \|", text, re.MULTILINE):
        change(page, key, value)
        assert control(page, key).evaluate("control => control.labels[0].textContent") == label
    expect(page.locator("#status")).to_have_text("No warnings")
    design = trial.design.with_name("tutorial.toml")
    design.write_text(text.split("```toml")[1].split("```")[0], encoding="utf-8")
    built = trial.ask("build", design, "--formats=csv")
    assert_near(shown(page, "volume"), built["solid"]["volume_mm3"])
    part = trial.download(page, "3MF")
    code = part.with_suffix(".gcode")
    slicer = [
        "prusa-slicer",
        "--export-gcode",
        "--layer-height=0.3",
        "--bed-shape=0x0,250x0,250x250,0x250",
        "-o",
        str(code),
        str(part),
    ]
    subprocess.run(slicer, check=True, capture_output=True)
    assert code.read_text().count("\nG1 ") > 10_000
    page.get_by_label("Find a key").fill("")
    trial.shoot(page, "tutorial")
    check_later_steps(trial, page, later)


def check_later_steps(trial: Trial, page: Page, text: str) -> None:
    """The yield, the search and the test, with the tutorial's own tables."""
    record, log = (trial.design.with_name(name) for name in ("speeds.csv", "flume.csv"))
    tables = re.findall(r"```csv.*?\n(.*?)```", text, re.DOTALL)
    record.write_text(tables[0], encoding="utf-8")
    log.write_text(tables[-1], encoding="utf-8")
    open_tab(page, "Test")
    enter(page, "at full size", "Choose the readings…", log)
    design = trial.design.with_name("tutorial.toml")
    point = trial.ask("measure", design, str(log))["points"][0]
    expect(page.locator("#measured")).to_contain_text(f"{point['cp']:.3f}")
    trial.shoot(page, "test")

    open_tab(page, "Runner")
    change(page, "model.scale", "1")
    change(page, "model.bore", "40")
    change(page, "drive.rated_power", "500")
    page.get_by_label("Find a key").fill("site.record")
    enter(page, record.name, "Choose a file for site.record", record)
    assert shown(page, "energy") > 0
    if trial.is_static:
        button(page, "Make it pass").click()
        button(page, "Stop").click()
        expect(button(page, "Make it pass")).to_be_enabled()
        return
    failing = shown(page, "warnings")
    assert failing > 0
    button(page, "Make it pass").click()
    expect(page.locator("#status")).to_have_text("No warnings")
    button(page, "Stress").click()
    trial.shoot(page, "search")
    button(page, "Undo").click()
    settle(page)
    assert shown(page, "warnings") == failing


def check_tools(trial: Trial, page: Page) -> None:
    """The handles, the pictures of sections, a table's columns and the kit for CFD."""
    volume = shown(page, "volume")
    box = page.get_by_role("slider", name="Chord at 0.6 R").bounding_box()
    assert box
    page.mouse.move(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)
    page.mouse.down()
    page.mouse.move(box["x"], box["y"] - 10, steps=3)
    page.mouse.up()
    settle(page)
    assert shown(page, "volume") > 1.02 * volume
    button(page, "Undo").click()
    settle(page)
    assert shown(page, "volume") == volume

    page.get_by_label("Find a key").fill("profile")
    button(page, "Choose a section from pictures").click()
    page.get_by_role("button", name="naca4415").click()
    expect(page.locator("#polar")).to_contain_text("4415")
    trial.shoot(page, "sections")
    button(page, "Use this section").click()
    expect(control(page, "blade.section")).to_have_value("naca4415")

    table = trial.design.with_name("arus.csv")
    table.write_text("Tanggal;Muka air;Arus\n2025-01-01;4;100\n2025-01-02;5;140\n")
    page.get_by_label("Find a key").fill("site.record")
    enter(page, table.name, "Choose a file for site.record", table)
    open_tab(page, "Tables")
    page.get_by_label("Quantity in Arus").select_option("speed")
    settle(page)
    page.get_by_label("Unit in Arus").fill("cm/s")
    page.get_by_label("Unit in Arus").press("Tab")
    expect(page.locator("#tables")).to_contain_text('speed from "Arus" in cm/s')
    open_tab(page, "Make")
    assert "sector.geo" in zipfile.ZipFile(trial.download(page, "Download the CFD kit")).namelist()


def check(trial: Trial) -> None:
    for fault in app_faults.ALL:
        print(f"  {fault.__name__}", flush=True)
        fault(trial)
        shutil.copy(ROOT / "src/project/starter.toml", trial.design)
    with trial.page() as page:
        check_tools(trial, page)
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
