"""The installed wheel, used as a program would use it."""

import json
import multiprocessing
import os
import pickle
import signal
import subprocess
import sys
import threading
import zipfile
from io import BytesIO
from pathlib import Path

import numpy as np
import pytest

import hydroloft

EXAMPLES = Path(__file__).parents[2] / "examples"
HK10 = EXAMPLES / "hk10.toml"
RIVER = {"flow.speed": 1.5, "rotor.blades": 3, "rotor.diameter": 0.8, "rotor.rpm": 125}

pytestmark = pytest.mark.filterwarnings("ignore::hydroloft.Diagnostic")


def command(*arguments):
    program = Path(sys.executable).with_name("hydroloft")
    done = subprocess.run(
        [program, *map(str, arguments), "--json"], capture_output=True, check=True
    )
    return json.loads(done.stdout)


def peak_cp(project):
    return project.analyze(tsr=2)["summary"]["peak_cp"]


def test_each_answer_is_the_commands(tmp_path):
    project = hydroloft.Project(HK10, {"rotor": {"blades": np.int64(3)}})
    three = [HK10, "--set", "rotor.blades=3"]
    assert project.design() == command("design", *three)
    assert project.analyze(np.array([1, 2.5])) == command("analyze", *three, "--tsr", "1,2.5")
    assert project.compare({"blade.pitch": [0, 2]}) == command(
        "compare", *three, "--vary", "blade.pitch=0,2"
    )
    assert project.build(tmp_path, "step,csv") == command(
        "build", *three, "-o", tmp_path, "--formats", "step,csv"
    )
    assert project.export("step") == (tmp_path / "runner.step").read_bytes()
    assert hydroloft.polar("naca4412", 2e5, [0, 4]) == command(
        "polar", "naca4412", "--reynolds", "2e5", "--alpha", "0,4"
    )
    assert hydroloft.section("goe449") == command("section", "goe449")


def test_the_mesh_encloses_the_solids_volume():
    project = hydroloft.Project(HK10)
    vertices, triangles = project.mesh()
    volume = np.linalg.det(vertices[triangles]).sum() / 6
    assert volume == pytest.approx(project.check()["solid"]["volume_mm3"], rel=0.01)
    assert len(zipfile.ZipFile(BytesIO(project.export("curves"))).namelist()) > 2


@pytest.mark.parametrize(
    ("keys", "key"),
    [
        ({"rotor.blades": 0}, "rotor.blades"),
        ({"flow.speed": float("nan")}, "flow.speed"),
        ({"flow.speed": object()}, "flow.speed"),
        ({"rotor.tsr": 3}, "rotor.tsr"),
    ],
)
def test_bad_input_names_its_key(keys, key):
    with pytest.raises(hydroloft.InputError) as raised:
        hydroloft.Project({**RIVER, **keys})
    error = pickle.loads(pickle.dumps(raised.value))
    assert error.key == key and error.remedy in str(error)


@pytest.mark.parametrize("sweep", [{"tsr": []}, {"tsr": "fast"}, {"tsr": 1, "rpm": 1}, {"rpm": -1}])
def test_a_bad_sweep_is_bad_input(sweep):
    with pytest.raises(hydroloft.InputError):
        hydroloft.Project(RIVER).analyze(**sweep)


def test_a_diagnostic_is_a_warning_at_the_users_line():
    with pytest.warns(hydroloft.Diagnostic) as caught:
        hydroloft.Project({**RIVER, "blade.induction": 0.2}).design()
    (found,) = caught
    assert (found.message.code, found.message.key) == ("idle_key", "blade.induction")
    assert found.filename == __file__


def test_users_text_stays_text():
    name = 'a "b"\n</iframe>\\ río 🌊'
    project = hydroloft.Project({**RIVER, "name": name})
    assert project.name == name and project._repr_html_().count("</iframe>") == 1


def test_ctrl_c_stops_a_call_and_the_project_lives_on():
    project = hydroloft.Project(HK10)
    # A job that a shell runs in the background starts with this signal ignored.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(0.1, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        project.analyze(np.linspace(0.5, 4, 1000), speed=np.linspace(0.2, 5, 99))
    assert peak_cp(project) > 0.3


def test_a_forked_worker_gives_the_same_answer():
    project = hydroloft.Project(RIVER).with_keys({"rotor.blades": 4})
    expected = peak_cp(project)
    with multiprocessing.get_context("fork").Pool(1) as workers:
        assert workers.apply_async(peak_cp, [project]).get(timeout=300) == expected


def test_the_example_finds_more_power():
    done = subprocess.run(
        [sys.executable, EXAMPLES / "best_pitch.py"], capture_output=True, text=True, check=True
    )
    before, after = (float(line.split(":")[1].split()[0]) for line in done.stdout.splitlines())
    assert after > before > 0


def test_the_search_takes_ranges_and_lists_and_a_table_needs_no_file(tmp_path):
    keys = {"flow.speed": 1.2, "rotor.blades": 3, "rotor.diameter": 0.8, "rotor.tsr": 5}
    keys |= {"blade.alpha": 5, "blade.cl": 1, "model.trailing_edge": "0.8 mm"}
    project = hydroloft.Project(keys | {"flow.max_speed": 2})
    vary = {"rotor.tsr": (2, 5), "blade.section": ["naca4418", "naca4424"]}
    found = project.optimize(tmp_path / "new.toml", goal="mass", vary=vary)
    assert found["passes"] and {change["key"] for change in found["changes"]} == set(vary)
    assert hydroloft.Project(tmp_path / "new.toml").check()["diagnostics"] == []

    speeds = {"speed (m/s)": [1.0, 1.5], "share (%)": [50, 50]}
    site = project.with_keys({"site.record": speeds}).energy()["site"]
    assert site["mean_speed"] == pytest.approx(1.25)
