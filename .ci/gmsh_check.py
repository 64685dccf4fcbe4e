"""Meshes the CFD domains with gmsh, and checks their names, their volumes and the periodic faces.

Usage: gmsh_check.py HYDROLOFT
"""

import math
import subprocess
import sys
import tempfile
from pathlib import Path

import gmsh
import numpy as np

DESIGN = Path(__file__).parent.parent / "examples/hk10.toml"
BLADES, TIP_RADIUS = 7, 1.1
# So many blades of this width overlap, so the sector's faces must twist.
KEYS = [f"rotor.blades={BLADES}", "blade.design_blades=4", "hub.nose=elliptic"]


def volume(script: Path) -> float:
    gmsh.clear()
    gmsh.open(str(script))
    return float(sum(gmsh.model.occ.getMass(*solid) for solid in gmsh.model.getEntities(3)))


def check_sector() -> None:
    gmsh.model.mesh.generate(3)
    nodes = {
        gmsh.model.getPhysicalName(*group): gmsh.model.mesh.getNodesForPhysicalGroup(*group)[1]
        for group in gmsh.model.getPhysicalGroups(2)
    }
    tip, first, second = (nodes[n].reshape(-1, 3) for n in ("tip", "periodic_1", "periodic_2"))
    assert np.allclose(np.hypot(tip[:, 0], tip[:, 1]), TIP_RADIUS, atol=1e-4)
    turned = (first[:, 0] + 1j * first[:, 1]) * np.exp(2j * math.pi / BLADES)
    turned = np.column_stack([turned.real, turned.imag, first[:, 2]])
    assert np.linalg.norm(turned[:, None] - second, axis=2).min(axis=1).max() < 1e-6
    cells = gmsh.model.mesh.getElementsByType(4)[0]
    assert gmsh.model.mesh.getElementQualities(cells, "minSICN").min() > 0


def main(binary: str) -> None:
    with tempfile.TemporaryDirectory() as folder:
        settings = [word for key in KEYS for word in ("--set", key)]
        command = [binary, "cfd", str(DESIGN), "-o", folder, *settings]
        subprocess.run(command, check=True, capture_output=True)
        gmsh.initialize()
        gmsh.option.setNumber("General.Terminal", 0)
        names = ("fluid", "sliding", "sector")
        fluid, sliding, sector = (volume(Path(folder, f"{name}.geo")) for name in names)
        assert np.allclose([sliding, BLADES * sector], fluid, rtol=1e-6)
        check_sector()
    print("gmsh meshes the CFD domains")


if __name__ == "__main__":
    main(sys.argv[1])
