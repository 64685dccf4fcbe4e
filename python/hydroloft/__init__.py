"""Designs river and tidal turbine runners, and lofts them into one sound solid.

>>> import hydroloft
>>> duty = {"flow.speed": 1.5, "rotor.blades": 3, "rotor.diameter": 0.8, "rotor.tsr": 3.5}
>>> hydroloft.Project(duty).analyze(tsr=3.5)["points"][0]["cp"] > 0.35
True
"""

from . import answers
from ._core import VERSION as __version__
from ._messages import Diagnostic, InputError
from ._project import Project
from ._tools import import_rotor, polar, schema, section

__all__ = [
    "Diagnostic",
    "InputError",
    "Project",
    "__version__",
    "answers",
    "import_rotor",
    "polar",
    "schema",
    "section",
]
