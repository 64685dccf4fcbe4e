"""Tries the add-on inside FreeCAD, installed in a fresh user folder.

Usage: freecad_check.py HYDROLOFT

Needs `freecadcmd` on the PATH. The script starts it on itself, and the checks run there.
"""

import math
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

PASSED = "The add-on works in FreeCAD."
DESIGN = """
[flow]
speed = 1.5
[rotor]
blades = 3
diameter = "200 mm"
tsr = 2.5
[blade]
alpha = 5
cl = 1
"""
TABLE_DESIGN = """
[flow]
speed = 1.5
[rotor]
blades = 2
tsr = 3
[blade]
method = "table"
table = "../tables/pála.csv"
[sections.own]
coordinates = '{coordinates}'
polars = ["polars/own.csv"]
"""
TABLE = "r,chord,twist,section\n0.02,0.03,30,own\n0.06,0.025,15,own\n0.1,0.02,8,own\n"
POLAR = "alpha,cl,cd\n" + "".join(f"{a},{0.1 * a},{0.01 + 1e-4 * a * a}\n" for a in range(-10, 15))


def write(path: Path, text: str, encoding: str = "utf-8") -> Path:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding=encoding)
    return path


def coordinates() -> str:
    """A symmetric section with a round nose and a sharp tail."""
    angles = [2 * math.pi * index / 60 for index in range(61)]
    points = [((1 + math.cos(t)) / 2, 0.07 * math.sin(t) * math.sin(t / 2)) for t in angles]
    return "own\n" + "".join(f"{x:.6f} {y:.6f}\n" for x, y in points)


def volume(runner: Any) -> float:
    """The volume after a recompute that must succeed."""
    runner.Document.recompute()
    assert "Invalid" not in runner.State, runner.Messages
    assert runner.Shape.isValid() and len(runner.Shape.Solids) == 1
    return float(runner.Shape.Volume)


def failure(runner: Any) -> str:
    """The message of a recompute that must fail and keep the shape."""
    runner.Document.recompute()
    assert "Invalid" in runner.State and len(runner.Shape.Solids) == 1
    return " ".join(runner.Messages)


def check_properties(folder: Path) -> None:
    import FreeCAD

    from freecad.hydroloft import export_runner, make_runner, reload_runner

    design = write(folder / "-river ü.toml", DESIGN)
    runner = make_runner(design)
    plain = volume(runner)
    assert (runner.Blades, runner.Diameter.Value, runner.Overrides) == (3, 200, [])

    runner.Placement.Base = FreeCAD.Vector(0, 0, 500)
    runner.Diameter = 400
    assert math.isclose(volume(runner), 8 * plain, rel_tol=0.02)
    assert math.isclose(runner.HubDiameter.Value, 80), "an untouched property follows the others"
    assert runner.Shape.BoundBox.ZMin > 400

    runner.TipSpeedRatio = 2
    volume(runner)
    runner.Rpm = 200
    volume(runner)
    assert runner.Overrides == ["rotor.diameter=400 mm", "rotor.rpm=200"]
    assert math.isclose(runner.TipSpeedRatio, 200 * math.pi / 30 * 0.2 / 1.5)
    runner.Overrides = []
    assert math.isclose(volume(runner), plain, rel_tol=1e-6) and runner.Diameter.Value == 200

    runner.Scale = 0.5
    assert math.isclose(volume(runner), plain / 8, rel_tol=0.02)
    runner.Overrides = []
    volume(runner)

    runner.Blades = 99
    assert "rotor.blades" in failure(runner)
    runner.Blades = 3
    runner.Nose = "cone"
    assert volume(runner) > plain and runner.Overrides == ['hub.nose="cone"']
    assert any("nozzle" in line for line in runner.Messages), "the thin edge is warned of"

    write(design, DESIGN.replace("blades = 3", "blades = 2"))
    reload_runner(runner)
    assert (runner.Blades, runner.Nose) == (2, "cone")
    assert folder / "out/runner.stl" in export_runner(runner, folder / "out")

    runner.FormatVersion += 1
    assert "Update" in failure(runner)


def check_a_document_travels(folder: Path) -> None:
    import FreeCAD

    from freecad.hydroloft import make_runner

    section = write(folder / "home/elsewhere/own.dat", coordinates())
    write(folder / "home/tables/pála.csv", TABLE)
    write(folder / "home/designs/polars/own.csv", POLAR)
    text = TABLE_DESIGN.format(coordinates=section)
    document = FreeCAD.newDocument()
    runner = make_runner(write(folder / "home/designs/table.toml", text, "utf-16"))
    two = volume(runner)
    runner.Blades = 3
    three = volume(runner)
    document.saveAs(str(folder / "runner.FCStd"))
    FreeCAD.closeDocument(document.Name)
    shutil.rmtree(folder / "home")

    runner = FreeCAD.openDocument(str(folder / "runner.FCStd")).Runner
    assert math.isclose(volume(runner), three, rel_tol=1e-6) and three > two
    runner.Blades = 2
    assert math.isclose(volume(runner), two, rel_tol=1e-6)


def check_a_stored_document(folder: Path) -> None:
    """The first release saved it, with an override and a volume of 102,895 mm³."""
    import FreeCAD

    stored = shutil.copy(Path(__file__).parent.parent / "tests/stored/runner.FCStd", folder)
    runner = FreeCAD.openDocument(str(stored)).Runner
    assert runner.State == ["Up-to-date"] and (runner.Blades, runner.Pitch.Value) == (2, 2)
    runner.Rake = 40
    assert math.isclose(volume(runner), 102_895, rel_tol=0.02)
    assert runner.Overrides == ["blade.pitch=2", "blade.rake=40 mm"]
    assert 40 < runner.Shape.BoundBox.ZMax < 43, "the tip lies 40 mm downstream"

    runner.Overrides = []
    runner.Document.save()
    FreeCAD.closeDocument(runner.Document.Name)
    assert "Touched" in FreeCAD.openDocument(str(stored)).Runner.State, "an edit still waits"


def check_shapes_and_the_duct(folder: Path) -> None:
    import FreeCAD

    from freecad.hydroloft import export_runner, make_runner

    runner = make_runner(write(folder / "swept.toml", DESIGN + "sweep = [[0.2, 0], [1, 20]]"))
    assert runner.Sweep.Value == 20
    runner.Split, runner.Joint, runner.MaxSpeed = True, "round", "9 m/s"
    runner.Bed = FreeCAD.Vector(200, 200, 200)
    volume(runner)
    assert any("strength" in line and "9 m/s" in line for line in runner.Messages)
    assert folder / "out/hub.3mf" in export_runner(runner, folder / "out")

    runner.DuctLength = 120
    runner.Document.recompute()
    assert runner.Shape.isValid() and len(runner.Shape.Solids) == 2, runner.Messages
    runner.DuctLength = 0
    volume(runner)


def check_the_search_and_the_assembly(folder: Path) -> None:
    from freecad.hydroloft import make_runner, optimize_runner, place_assembly

    runner = make_runner(write(folder / "weak.toml", DESIGN + "[model]\ntrailing_edge = '1 mm'"))
    slender = volume(runner)
    assert any("impact" in line.lower() for line in runner.NotChecked)
    runner.Thickness = "[[0.2, 0.3], [1, 0.2]]"
    assert volume(runner) > slender and runner.Thickness == "[[0.2, 0.3], [1.0, 0.2]]"
    runner.Thickness, runner.MaxSpeed = "", "5 m/s"
    assert math.isclose(volume(runner), slender, rel_tol=1e-6)
    assert any(line.startswith("strength: warn") for line in runner.Checks)

    assert optimize_runner(runner), runner.Messages
    volume(runner)
    assert not any(": warn" in line for line in runner.Checks if "solidity" not in line)

    runner.Overrides = ["model.split=true"]
    whole = volume(runner)
    assert any("pin" in line.lower() or "rod" in line.lower() for line in runner.Purchases)
    parts = place_assembly(runner).Group
    solids = [part.Shape for part in parts]
    assert [part.Label for part in parts[:2]] == ["hub", "blade 1"]
    assert abs(solids[0].Solids[0].CenterOfMass.x) < 0.1 < solids[1].Solids[0].CenterOfMass.x
    assert len(solids) >= 4 and math.isclose(sum(s.Volume for s in solids), whole, rel_tol=0.05)


def check_refusals(folder: Path) -> None:
    import FreeCAD

    from freecad.hydroloft import HydroloftError, binary, make_runner

    def refusal(design: Path) -> str:
        try:
            make_runner(design)
        except HydroloftError as error:
            assert FreeCAD.ActiveDocument.Objects == []
            return str(error)
        raise AssertionError(f"{design} was accepted")

    FreeCAD.newDocument()
    assert "missing.toml" in refusal(folder / "missing.toml")
    assert "line 5" in refusal(write(folder / "bad.toml", DESIGN.replace("blades", "blads")))
    FreeCAD.ParamGet(binary.PREFERENCES).SetString("Binary", str(folder / "nothing"))
    assert "Preferences" in refusal(write(folder / "good.toml", DESIGN))


def run_checks() -> None:
    documents = (check_a_document_travels, check_a_stored_document)
    shapes = (check_shapes_and_the_duct, check_the_search_and_the_assembly)
    for check in (check_properties, *shapes, *documents, check_refusals):
        with tempfile.TemporaryDirectory() as folder:
            check(Path(folder))
    print(PASSED, flush=True)


def start_freecad(binary: Path) -> None:
    here = Path(__file__).resolve()
    with tempfile.TemporaryDirectory() as home:
        add_on = Path(home) / "Mod/hydroloft"
        shutil.copytree(here.parent.parent / "freecad", add_on / "freecad")
        shutil.copy(here.parent.parent / "package.xml", add_on)
        # FreeCAD reports a script's failure without its traceback, and exits with 0.
        starter = write(
            Path(home) / "starter.py",
            f"import runpy, traceback\ntry: runpy.run_path({str(here)!r})['run_checks']()\n"
            "except Exception: traceback.print_exc()\n",
        )
        done = subprocess.run(
            ["freecadcmd", str(starter)],
            env={**os.environ, "FREECAD_USER_HOME": home, "HYDROLOFT": str(binary.resolve())},
            stdin=subprocess.DEVNULL,
            capture_output=True,
            text=True,
            timeout=900,
            check=False,
        )
    if PASSED not in done.stdout:
        sys.exit(done.stdout + done.stderr)
    print(PASSED)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    start_freecad(Path(sys.argv[1]))
