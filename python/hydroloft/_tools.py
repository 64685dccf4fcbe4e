"""The commands that need no design."""

from __future__ import annotations

import json
import os
from typing import TYPE_CHECKING, Any

from . import _core, answers
from ._messages import answer
from ._values import AnyPath, Keys, numbers, settings

if TYPE_CHECKING:
    from numpy.typing import ArrayLike


def section(name: AnyPath) -> answers.Geometry:
    """The geometry of a named section, or of a coordinate file."""
    return answer(_core.section(os.fspath(name)), answers.Geometry)


def polar(
    name: AnyPath,
    reynolds: ArrayLike | None = None,
    alpha: ArrayLike | None = None,
    *,
    ncrit: float | None = None,
    transition: float | None = None,
) -> answers.PolarReport:
    """A section's computed polars, or those of a polar file. Angles are in degrees."""
    lists = numbers(reynolds), numbers(alpha)
    return answer(_core.polar(os.fspath(name), lists, (ncrit, transition)), answers.PolarReport)


def import_rotor(file: AnyPath, folder: AnyPath, keys: Keys | None = None) -> answers.ImportReport:
    """Turns a rotor of QBlade, OpenFAST or windIO into `folder`/design.toml and its files."""
    return answer(
        _core.import_rotor(os.fspath(file), os.fspath(folder), settings(keys)), answers.ImportReport
    )


def schema() -> dict[str, Any]:
    """The JSON Schema of a design: every key, with its limits and its meaning."""
    parsed: dict[str, Any] = json.loads(_core.schema())
    return parsed
