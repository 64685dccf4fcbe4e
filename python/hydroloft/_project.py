"""One design and all that follows from it."""

from __future__ import annotations

import html
import os
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any, Literal

from . import _core, answers
from ._messages import answer, refusal
from ._tables import Tables, named
from ._values import (
    AnyPath,
    Keys,
    by_name,
    design_file,
    dotted,
    numbers,
    setting,
    settings,
    varied,
)

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import ArrayLike, NDArray


class Project:
    """A valid design, from a design file or from a dict of its keys, nested or dotted.

    `keys` override the design's. A project never changes. Its methods give the JSON of the
    commands of the same names, as dicts and lists. A key that names a table's file also takes the
    table itself: a DataFrame, a dict of columns, or an array of rows.
    """

    def __init__(self, design: AnyPath | Keys, keys: Keys | None = None) -> None:
        self._tables: Tables = {}
        changes = settings(by_name(keys, self._tables))
        if isinstance(design, Mapping):
            text = design_file(by_name(design, self._tables))
            self._core = _core.Project("design", text, changes, self._tables)
        else:
            self._core = _core.Project(os.fspath(design), None, changes, self._tables)

    @property
    def name(self) -> str:
        return self._core.name()

    def with_keys(self, keys: Keys) -> Project:
        """This design with some keys changed. None unsets a key. The two share their polars."""
        changed = object.__new__(type(self))
        added: Tables = {}
        changes = settings(by_name(keys, added))
        self._core.hold(added)
        changed._core, changed._tables = self._core.with_settings(changes), self._tables | added
        return changed

    def design(self) -> answers.Design:
        """Chord and twist at each station, and the design point."""
        return answer(self._core.design(), answers.Design)

    def analyze(
        self,
        tsr: ArrayLike | None = None,
        *,
        rpm: ArrayLike | None = None,
        speed: ArrayLike | None = None,
        spanwise: bool = False,
        model: bool = False,
        generator_rpm: float | None = None,
        beside: Any = None,
        columns: Iterable[str] = (),
    ) -> answers.Prediction:
        """Power, torque and thrust at each speed and rate. By default, from rest to runaway.

        `beside` is a table of tsr and cp, or a list of such tables, to set beside the prediction.
        `columns` names their columns, as for `measure`.
        """
        curves = self._files("beside", [] if beside is None else beside), list(columns)
        lists = numbers(tsr), numbers(rpm), numbers(speed)
        return answer(
            self._core.analyze(lists, (bool(spanwise), bool(model)), generator_rpm, curves),
            answers.Prediction,
        )

    def energy(self) -> answers.Energy:
        """A year's yield at the design's site."""
        return answer(self._core.energy(), answers.Energy)

    def measure(self, log: Any, columns: Iterable[str] = ()) -> answers.Measurements:
        """A model's test-stand readings as Cp, beside the prediction.

        `log` is a path or a table. `columns` names those whose headings are not known, each as in
        "torque = ch1 (N cm)".
        """
        files = self._files("log", log)
        if len(files) != 1:
            raise refusal("log", f"{len(files)} logs are given", "give one path or one table")
        return answer(self._core.measure(files[0], list(columns)), answers.Measurements)

    def _files(self, argument: str, given: Any) -> list[str]:
        """The names under which the core finds one path or table, or a list of them."""
        tables: Tables = {}
        names = named(argument, given, tables)
        self._core.hold(tables)
        return [os.fspath(name) for name in (names if isinstance(names, list) else [names])]

    def compare(
        self, vary: Mapping[str, Iterable[Any]], *, model: bool = False
    ) -> answers.Comparison:
        """One row for each combination of values, such as `{"rotor.blades": [2, 3, 4]}`."""
        choices = [[setting(key, value) for value in values] for key, values in dotted(vary)]
        return answer(self._core.compare(choices, bool(model)), answers.Comparison)

    def optimize(
        self,
        file: AnyPath | None = None,
        *,
        goal: Literal["power", "energy", "mass"] | None = None,
        vary: Mapping[str, tuple[Any, Any] | list[Any]] | None = None,
    ) -> answers.Optimum:
        """Finds the best design that passes every check, and writes it to a new `file`.

        In `vary`, a tuple is a range from low to high, and a list holds the values to try. Without
        it, the search varies what a designer would.
        """
        ranges = [varied(key, values) for key, values in dotted(vary or {})]
        path = None if file is None else os.fspath(file)
        return answer(self._core.optimize(goal, ranges, path), answers.Optimum)

    def check(self) -> answers.Report:
        """What `build` gives, with no file written."""
        return answer(self._core.check(), answers.Report)

    def build(
        self, folder: AnyPath | None = None, formats: Iterable[str] | None = None
    ) -> answers.Report:
        """Lofts the runner, checks it and writes its files, by default to `output/NAME`."""
        if isinstance(formats, str):
            formats = formats.split(",")
        names = None if formats is None else list(formats)
        return answer(
            self._core.build(None if folder is None else os.fspath(folder), names), answers.Report
        )

    def export(self, format: str) -> bytes:
        """The runner's file, such as `"step"` or `"3mf"`. A folder of files comes as a zip."""
        data, report = self._core.export(format)
        answer(report, answers.Report)
        return data

    def mesh(self) -> tuple[NDArray[np.float64], NDArray[np.int64]]:
        """The closed mesh: vertices in millimetres, and three of their indices a triangle."""
        import numpy as np

        vertices, triangles = self._core.mesh()
        return (
            np.frombuffer(vertices, np.float64).reshape(-1, 3).copy(),
            np.frombuffer(triangles, np.uint32).reshape(-1, 3).astype(np.int64),
        )

    def cfd(
        self,
        folder: AnyPath,
        mesh: Literal["coarse", "medium", "fine"] = "coarse",
        *,
        rpm: ArrayLike | None = None,
        tsr: ArrayLike | None = None,
        model: bool = False,
        overwrite: bool = False,
    ) -> answers.CfdCase:
        """Writes the surfaces, the domains with their gmsh scripts, and an OpenFOAM case.

        The case solves each value of `rpm`, or else each value of `tsr`.
        """
        rates = numbers(rpm) or [], (numbers(tsr) if rpm is None else None) or []
        return answer(
            self._core.cfd(os.fspath(folder), mesh, rates, (model, overwrite)), answers.CfdCase
        )

    def __repr__(self) -> str:
        return f"<hydroloft.Project {self.name!r}>"

    def _repr_html_(self) -> str:
        """In a notebook: the report, which opens on the runner in 3D."""
        page = html.escape(self._core.export("html")[0].decode())
        look = 'style="width:100%;height:640px;border:0" sandbox="allow-scripts"'
        return f'<iframe title="{html.escape(self.name)}" {look} srcdoc="{page}"></iframe>'

    def __getstate__(self) -> tuple[Any, ...]:
        return (*self._core.source(), self._tables)

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        path, text, changes, *tables = state
        # The first release's pickles hold no tables.
        self._tables = tables[0] if tables else {}
        self._core = _core.Project(path, text, changes, self._tables)
