"""Turbine runners as parametric FreeCAD objects. The hydroloft command does the work.

from freecad.hydroloft import make_runner

runner = make_runner("hk10.toml")
runner.Blades = 3
runner.Document.recompute()
"""

from .binary import HydroloftError
from .runner import export_runner, make_runner, optimize_runner, place_assembly, reload_runner

__all__ = [
    "HydroloftError",
    "export_runner",
    "make_runner",
    "optimize_runner",
    "place_assembly",
    "reload_runner",
]
