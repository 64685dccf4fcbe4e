"""Sets the hub's wall and a skinned blade beside finite elements, for docs/validation.md.

    python benches/calculix.py target/release/hydroloft

It needs CalculiX's `ccx`, and the Python packages gmsh and numpy.
"""

from __future__ import annotations

import json
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import gmsh
import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Indices = NDArray[np.int64]

DESIGN = """
flow.speed = 1.5
rotor = { blades = 3, diameter = 0.6, tsr = 3 }
blade = { section = "naca4421", min_chord = 0.05, alpha = 6, cl = 1.1 }
model.trailing_edge = "2 mm"
"""
BLADES, HUB_MM, SIZE_MM, SKIN_MM = 3, 60.0, 7.0, 1.0
POISSON = 1 / 3


@dataclass
class Mesh:
    """Quadratic elements, whose nodes count from 0 and stand in CalculiX's order."""

    nodes: Floats
    solids: Indices
    faces: Indices


def ask(folder: Path, command: str, *options: str) -> Any:
    line = [sys.argv[1], command, str(folder / "design.toml"), "--json", *options]
    return json.loads(subprocess.run(line, check=True, capture_output=True).stdout)


def build(folder: Path, *keys: str) -> Any:
    settings = [f"--set={key}" for key in keys]
    return ask(folder, "build", "-o", str(folder), "--formats", "step", *settings)


def meshed(step: Path) -> Mesh:
    gmsh.initialize()
    gmsh.option.setNumber("General.Terminal", 0)
    gmsh.option.setNumber("Mesh.MeshSizeMax", SIZE_MM)
    gmsh.option.setNumber("Mesh.SecondOrderLinear", 1)
    gmsh.open(str(step))
    gmsh.model.mesh.generate(3)
    gmsh.model.mesh.setOrder(2)
    gmsh.model.mesh.renumberNodes()
    tags, places, _ = gmsh.model.mesh.getNodes()
    solids, faces = (gmsh.model.mesh.getElementsByType(kind)[1].astype(int) - 1 for kind in (11, 9))
    gmsh.finalize()
    nodes = places.reshape(-1, 3)[np.argsort(tags)]
    return Mesh(nodes, solids.reshape(-1, 10)[:, [*range(8), 9, 8]], faces.reshape(-1, 6))


def around(nodes: Floats) -> Floats:
    """The direction of rotation at each node."""
    turned = np.cross([0, 0, 1], nodes)
    return np.asarray(turned / np.linalg.norm(turned, axis=1, keepdims=True).clip(1e-9))


def flow_loads(folder: Path, nodes: Floats, rpm: float) -> Floats:
    """The analysis's forces, each spread evenly over the blades' nodes near its radius."""
    point = ask(folder, "analyze", "--model", "--spanwise", "--rpm", str(rpm))["points"][0]
    at, normal, tangential = (
        np.array([element[field] for element in point["elements"]])
        for field in ("r", "normal", "tangential")
    )
    radii, forces = np.hypot(nodes[:, 0], nodes[:, 1]), np.zeros_like(nodes)
    edges = np.linspace(HUB_MM + 0.1, 1e3 * at[-1] + 1, 31)
    for inner, outer in zip(edges, edges[1:]):
        band, fine = (inner <= radii) & (radii < outer), np.linspace(inner, outer, 20) / 1e3
        along, across = (np.interp(fine, at, load, right=0).mean() for load in (normal, tangential))
        newtons = across * around(nodes[band]) + [0, 0, along]
        forces[band] = BLADES * (outer - inner) / 1e3 * newtons / band.sum()
    return forces


def solved(
    folder: Path, mesh: Mesh, parts: list[str], forces: Floats, rpm: float, held: list[str]
) -> tuple[Floats, Floats]:
    """Each node's displacement, and each solid element's stress by von Mises."""
    lines = ["*NODE,NSET=all"]
    lines += [f"{i},{x:.6f},{y:.6f},{z:.6f}" for i, (x, y, z) in enumerate(mesh.nodes, 1)]
    lines += ["*ELEMENT,TYPE=C3D10,ELSET=core"]
    lines += [",".join(map(str, [i, *row + 1])) for i, row in enumerate(mesh.solids, 1)]
    lines += [*parts, "*BOUNDARY", *held, "*STEP", "*STATIC", "*CLOAD"]
    lines += [f"{i + 1},{k + 1},{forces[i, k]:.6e}" for i, k in zip(*np.nonzero(forces))]
    lines += ["*DLOAD", f"core,CENTRIF,{(rpm * np.pi / 30) ** 2:.6e},0,0,0,0,0,1"]
    lines += ["*NODE PRINT,NSET=all", "U", "*EL PRINT,ELSET=core", "S", "*END STEP"]
    (folder / "job.inp").write_text("\n".join(lines) + "\n")
    subprocess.run(["ccx", "job"], cwd=folder, check=True, capture_output=True)
    rows = [line.split() for line in (folder / "job.dat").read_text().splitlines()]
    moved, stress = (
        np.array([row[skip:] for row in rows if len(row) == count and row[0].isdigit()], float)
        for count, skip in ((4, 1), (8, 2))
    )
    mean = stress.reshape(-1, 4, 6).mean(axis=1)
    differences = mean[:, :3] - np.roll(mean[:, :3], 1, axis=1)
    return moved, np.sqrt((differences**2).sum(axis=1) / 2 + 3 * (mean[:, 3:] ** 2).sum(axis=1))


def material(name: str, modulus_gpa: float, density: float) -> list[str]:
    elastic = f"{1e3 * modulus_gpa},{POISSON:.4f}"
    return [f"*MATERIAL,NAME={name}", "*ELASTIC", elastic, "*DENSITY", f"{density * 1e-12:.4e}"]


def of_core(report: Any) -> list[str]:
    core = report["materials"]["core"]
    section = "*SOLID SECTION,ELSET=core,MATERIAL=core"
    return [*material("core", core["modulus_gpa"], core["density"]), section]


def hub_wall(folder: Path, bore_mm: float) -> None:
    """The hub is free, and the bore takes the thrust and the torque evenly."""
    report = build(folder, f"model.bore={bore_mm} mm")
    mesh, rpm = meshed(folder / "runner.step"), report["run_up"]["rpm"]
    forces, radii = flow_loads(folder, mesh.nodes, rpm), np.hypot(*mesh.nodes[:, :2].T)
    bore = np.flatnonzero(radii < bore_mm / 2 + 0.01)
    torque = np.cross(mesh.nodes, forces)[:, 2].sum()
    reaction = 2 * torque / bore_mm * around(mesh.nodes[bore]) + [0, 0, forces[:, 2].sum()]
    forces[bore] -= reaction / len(bore)
    east, west, north = (
        bore[np.argmax(mesh.nodes[bore] @ to)] + 1 for to in [[1, 0, 0], [-1, 0, 0], [0, 1, 0]]
    )
    held = [f"{east},1,3", f"{west},2,3", f"{north},3,3"]
    _, stress = solved(folder, mesh, of_core(report), forces, rpm, held)
    in_hub = stress[radii[mesh.solids].max(axis=1) < HUB_MM + 0.01]
    row(
        f"hub's wall of {HUB_MM - bore_mm / 2:g} mm, MPa",
        report["hub"]["stress_mpa"],
        np.percentile(in_hub, 99),
    )


def skinned_blade(folder: Path) -> None:
    """The skin is a shell on its own middle surface, which is the core of half its thickness."""
    report = build(folder, "model.skin=glass", f"model.skin_thickness={SKIN_MM} mm")
    build(folder, "model.skin=glass", f"model.skin_thickness={SKIN_MM / 2} mm")
    mesh, rpm = meshed(folder / "core.step"), report["test_conditions"]["rpm"]
    radii = np.hypot(*mesh.nodes[:, :2].T)
    skin, core = report["materials"]["skin"], report["materials"]["core"]
    on_blades = mesh.faces[radii[mesh.faces].max(axis=1) > HUB_MM]
    parts = [*of_core(report), "*ELEMENT,TYPE=S6,ELSET=skin"]
    parts += [
        ",".join(map(str, [i, *face + 1])) for i, face in enumerate(on_blades, len(mesh.solids) + 1)
    ]
    parts += material("skin", skin["modulus_gpa"] - core["modulus_gpa"] / 2, skin["density"])
    parts += ["*SHELL SECTION,ELSET=skin,MATERIAL=skin", str(SKIN_MM)]
    held = [f"{node + 1},1,3" for node in np.flatnonzero(radii < HUB_MM)]
    moved, _ = solved(folder, mesh, parts, flow_loads(folder, mesh.nodes, rpm), rpm, held)
    at_tip = np.linalg.norm(moved[radii > radii.max() - 0.1], axis=1).mean()
    row("skinned blade's tip, mm", report["strength"]["tip_deflection_mm"], at_tip)


def row(name: str, own: float, by_elements: float) -> None:
    print(f"| {name} | {own:.3g} | {by_elements:.3g} | {own / by_elements - 1:+.0%} |", flush=True)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        Path(scratch, "design.toml").write_text(DESIGN)
        for bore in (60, 100):
            hub_wall(Path(scratch), bore)
        skinned_blade(Path(scratch))
