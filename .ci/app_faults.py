"""Slips that must not give a user another part than the one that was typed, or lose any work."""

import shutil
import zipfile

from app_trial import (
    PHONE,
    ROOT,
    Trial,
    assert_near,
    button,
    change,
    choose,
    control,
    enter,
    open_tab,
    settle,
    shown,
    text_of,
    write,
)
from playwright.sync_api import expect

SPEEDS = "speed (m/s),share (%)\n1,50\n1.5,50\n"


def a_control_holds_what_was_typed(trial: Trial) -> None:
    with trial.page() as page:
        for key, typed, written in [
            ("model.bore", ["8", "1/4", "6.35"], '"6.35 mm"'),
            ("model.bore", ["8 MM", "9"], '"9 mm"'),
            ("model.bed", ["220,220,250"], '["220 mm", "220 mm", "250 mm"]'),
            ("model.bed", ["22 x 22 x 25 cm"], '["22 cm", "22 cm", "25 cm"]'),
            ("flow.speed", ["3 knots"], '"3 kn"'),
            ("model.scale", ["100 mm"], '"1:8"'),
        ]:
            for value in typed:
                change(page, key, value)
            assert f"{key.split('.')[1]} = {written}" in text_of(page), (typed, text_of(page))
        page.get_by_role("slider", name="Flow speed").press("ArrowRight")
        assert 3 < float(control(page, "flow.speed").input_value()) < 3.1
        page.get_by_label("Unit of rotor.diameter").select_option("mm")
        expect(control(page, "rotor.diameter")).to_have_value("800")
        for key, value in [("rotor.diameter", "600"), ("rotor.power", "200"), ("rotor.power", "")]:
            change(page, key, value)
        expect(control(page, "rotor.diameter")).to_have_value("600")
        expect(page.locator("#downloads")).to_contain_text("75 mm across, scale 1:8")


def an_error_waits_for_the_typing_and_leads_to_its_line(trial: Trial) -> None:
    with trial.page() as page:
        control(page, "rotor.diameter").fill("0")
        settle(page)
        assert page.get_by_role("alert").is_hidden()
        control(page, "rotor.diameter").press("Tab")
        page.get_by_role("button", name="of the design file").click()
        selected = page.evaluate("text.value.slice(text.selectionStart, text.selectionEnd)")
        assert selected.startswith("diameter = ") and page.inner_text("#lines").startswith("1\n2")
        change(page, "rotor.diameter", "0.8")
        change(page, "site.record", "lost.csv")
        expect(page.get_by_role("alert")).to_contain_text("Open folder…")
        for word, key in [
            ("flood", "flow.max_speed"),
            ("deep", "flow.depth"),
            ("Göttingen", "blade.section"),
            ("shaft", "model.bore"),
        ]:
            page.get_by_label("Find a key").fill(word)
            expect(control(page, key)).to_be_visible()
        page.keyboard.press("Control+z")
        assert "lost.csv" in text_of(page)


def lists_keep_their_comments_and_cards_keep_newer_edits(trial: Trial) -> None:
    with trial.page() as page:
        listed = "[blade]\nchord_factor = [\n  [0.2, 1], # for the flood\n  [1, 1],\n]\n"
        write(page, text_of(page).replace("[blade]\n", listed))
        page.get_by_label("Find a key").fill("chord_factor")
        page.get_by_label("blade.chord_factor, row 1, r/R").fill("0,25")
        button(page, "Add a row").click()
        settle(page)
        assert all(part in text_of(page) for part in ("for the flood", "0.25", "0.625"))
        open_tab(page, "Compare")
        page.get_by_label("at these values").fill("2-4")
        page.get_by_label("at these values").press("Tab")
        expect(page.locator(".card .badge")).to_have_count(3)
        control(page, "flow.speed").fill("1.4")
        button(page, "Use 4 blades").click()
        settle(page)
        assert "1.4" in text_of(page) and "blades = 4" in text_of(page)


def the_headline_tells_what_is_in_use(trial: Trial) -> None:
    with trial.page() as page:
        change(page, "diffuser.length", "0.4")
        expect(page.locator("[data-result=mass]")).to_contain_text("duct")
        button(page, "Undo").click()
        change(page, "site.mean_speed", "0.9")
        change(page, "drive.control", "fixed")
        change(page, "blade.method", "energy")
        expect(page.locator("#essentials")).to_contain_text("In use:")


def unsaved_work_is_asked_about(trial: Trial) -> None:
    with trial.page() as page:
        change(page, "flow.speed", "2.2")
        page.get_by_label("Examples").select_option("hk10.toml")
        button(page, "Cancel").click()
        expect(control(page, "flow.speed")).to_have_value("2.2")
        assert not page.evaluate("dispatchEvent(new Event('beforeunload', {cancelable: true}))")
        page.get_by_label("Examples").select_option("hk10.toml")
        button(page, "Drop them").click()
        expect(page.locator("#file")).to_contain_text("hk10")
        if not trial.is_static:
            button(page, "Save").click()
            button(page, "Save it as river.toml").click()
            expect(page.locator("#file")).to_have_text("river.toml")
            assert trial.design.read_text() == (ROOT / "examples/hk10.toml").read_text()


def a_design_travels_with_its_files_and_no_others(trial: Trial) -> None:
    folder = trial.design.parent / "project"
    shutil.copytree(ROOT / "examples/creek", folder / "creek")
    shutil.copy(ROOT / "examples/creek.toml", folder)
    (folder / "notes.txt").write_text("private")
    (folder / "film.bin").write_bytes(b"large" * 100_000)
    with trial.page() as page:
        choose(page, button(page, "Open folder…"), folder)
        energy = shown(page, "energy")
        if trial.is_static:
            button(page, "Copy link").click()
            expect(page.get_by_role("status")).to_contain_text("holds the design")
            with trial.page(address=page.url) as shared:
                assert_near(shown(shared, "energy"), energy)
                change(shared, "site.record", "notes.txt")
                expect(shared.get_by_role("alert")).to_contain_text("no such file")
        else:
            button(page, "Save").click()
        saved = trial.download(page, "Save" if trial.is_static else "Download a copy")
    names = zipfile.ZipFile(saved).namelist()
    assert "creek/discharge.csv" in names and "notes.txt" not in names, names
    with trial.page() as page:
        choose(page, button(page, "Open…"), saved)
        assert_near(shown(page, "energy"), energy)


def the_disk_and_the_page_stay_in_step(trial: Trial) -> None:
    if trial.is_static:
        return
    record = trial.design.with_name("own.csv")
    record.write_text(SPEEDS)
    with trial.page() as page:
        page.get_by_label("Find a key").fill("site.record")
        enter(page, record.name, "Choose a file for site.record", record)
        energy = shown(page, "energy")
        record.write_text(SPEEDS.replace("1.5", "1.75"))
        page.evaluate("dispatchEvent(new Event('focus'))")
        settle(page)
        assert shown(page, "energy") > energy

        button(page, "Save").dblclick()
        expect(page.locator("#file")).to_have_text("river.toml")
        assert page.get_by_role("dialog").is_hidden()
        trial.design.write_text(trial.design.read_text() + "# from the editor\n")
        change(page, "rotor.blades", "5")
        button(page, "Save").click()
        expect(page.get_by_role("dialog")).to_contain_text("# from the editor")
        button(page, "Write over it").click()
        expect(page.locator("#file")).to_have_text("river.toml")
        button(page, "Undo").click()
        settle(page)
        assert "# from the editor" in text_of(page) and "blades = 5" in trial.design.read_text()


def a_phone_shows_it_all_either_way_up(trial: Trial) -> None:
    for name, (width, height) in {"upright": (360, 740), "sideways": (740, 360)}.items():
        size = {"viewport": {"width": width, "height": height}, "color_scheme": "dark"}
        with trial.page({**PHONE, **size}) as page:
            assert control(page, "flow.speed").get_attribute("inputmode") == "decimal"
            assert page.get_by_role("slider", name="Flow speed").is_hidden()
            for tab in ["Design file", "Details", "Make", "Test", "Runner"]:
                open_tab(page, tab)
                assert page.evaluate("document.documentElement.scrollWidth") <= width, tab
                expect(page.locator("#status")).to_be_in_viewport()
                for chart in page.locator(".results svg:visible").all():
                    box = chart.bounding_box()
                    assert box and box["width"] <= width and box["height"] <= height, tab
            trial.shoot(page, name)


ALL = [
    a_control_holds_what_was_typed,
    an_error_waits_for_the_typing_and_leads_to_its_line,
    lists_keep_their_comments_and_cards_keep_newer_edits,
    the_headline_tells_what_is_in_use,
    unsaved_work_is_asked_about,
    a_design_travels_with_its_files_and_no_others,
    the_disk_and_the_page_stay_in_step,
    a_phone_shows_it_all_either_way_up,
]
