"""The runner as a document object.

Saved documents name `Runner` and `RunnerView` by this module's path, so neither may move.
"""

from __future__ import annotations

import json
import os
import re
import tempfile
import zipfile
from collections.abc import Sequence
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import FreeCAD
import Part

from . import binary
from .binary import Answer, HydroloftError
from .bundle import Bundle
from .keys import KEYS, NEWER_KEYS, Key, values_in, with_override

RESOURCES = Path(__file__).parent / "resources"
# Raise this when what a document stores changes its meaning, and convert in `onDocumentRestored`.
FORMAT = 1

EDITABLE, READ_ONLY, HIDDEN = 0, 1, 4
# Name, type, group, help and access of the properties that are not keys.
PROPERTIES = (
    (
        "DesignFile",
        "File",
        "Design",
        "Where the design was read; the document has a copy",
        EDITABLE,
    ),
    ("Overrides", "StringList", "Design", "KEY=VALUE lines that override the file", EDITABLE),
    ("Messages", "StringList", "Result", "The last build's error or warnings", READ_ONLY),
    ("Mass", "Float", "Result", "Grams, at model size in the model's material", READ_ONLY),
    ("Checks", "StringList", "Result", "Each check, and its share of what is allowed", READ_ONLY),
    ("NotChecked", "StringList", "Result", "What the checks do not cover", READ_ONLY),
    ("Purchases", "StringList", "Result", "What to buy", READ_ONLY),
    ("FormatVersion", "Integer", "Design", "The layout of what this object stores", HIDDEN),
    ("Bundle", "String", "Design", "The design and the files that it refers to", HIDDEN),
    ("Shown", "String", "Design", "The properties as last built, to tell edits by", HIDDEN),
)


def make_runner(design: str | os.PathLike[str]) -> Any:
    """Adds the design's runner to the active document, or to a new one, and returns it.

    Raises HydroloftError, and adds nothing, if the design cannot be built.
    """
    path = Path(design).expanduser().absolute()
    document = FreeCAD.ActiveDocument or FreeCAD.newDocument()
    runner = document.addObject("Part::FeaturePython", "Runner")
    runner.Proxy = Runner()
    _add_properties(runner, KEYS)
    runner.FormatVersion = FORMAT
    runner.DesignFile = str(path)
    runner.Label = path.stem
    try:
        reload_runner(runner)
    except HydroloftError:
        document.removeObject(runner.Name)
        raise
    if FreeCAD.GuiUp:
        runner.ViewObject.Proxy = RunnerView()
        # FreeCAD's default of 0.5% shows a blade's nose as facets.
        runner.ViewObject.Deviation = 0.05
        runner.ViewObject.ShapeColor = (0.36, 0.6, 0.8)
    runner.purgeTouched()
    return runner


def reload_runner(runner: Any) -> None:
    """Reads `DesignFile` from disk again and rebuilds. The overrides stay."""
    _update(runner, _overrides(runner), from_disk=True)


def export_runner(
    runner: Any, folder: str | os.PathLike[str], formats: str | None = None
) -> list[Path]:
    """Writes what `hydroloft build` writes, for the runner as it stands, and returns the paths.

    `formats` is a list such as "step,drawing".
    """
    built, _ = _ask(runner, _build(Path(folder), formats), _overrides(runner), from_disk=False)
    return [Path(folder) / name for name in built.report["files"]]


def optimize_runner(runner: Any) -> bool:
    """Searches for the best runner that passes every check, and adds its keys to `Overrides`.

    Returns whether it passes. If none does, the runner is the nearest one.
    """
    overrides, from_disk = _overrides(runner), _names_another_file(runner)
    found, _ = _ask(runner, ["optimize"], overrides, from_disk)
    for change in found.report["changes"]:
        value = "default" if change["to"] is None else json.dumps(change["to"], ensure_ascii=False)
        overrides = with_override(overrides, f"{change['key']}={value}")
    _update(runner, overrides, from_disk)
    if not found.report["passes"]:
        runner.Messages = list(dict.fromkeys([*found.warnings, *runner.Messages]))
    return bool(found.report["passes"])


def place_assembly(runner: Any) -> Any:
    """Adds each printed part, rod and pin in its place, and returns the group that holds them.

    They are a copy of the runner as it stands, and do not follow its later changes.
    """
    # FreeCAD's own importer of assemblies crashes some releases, so each solid is placed here.
    with tempfile.TemporaryDirectory(prefix="hydroloft-") as output:
        export_runner(runner, output, "assembly")
        path = Path(output) / "assembly.step"
        solids = Part.read(str(path)).Solids
        names = re.findall(r"USAGE_OCCURRENCE\('[^']*',\s*'([^']*)'", path.read_text("ascii"))
    group = runner.Document.addObject("App::Part", "Assembly")
    group.Label = f"{runner.Label} assembly"
    for name, solid in zip(names, solids):
        part = runner.Document.addObject("Part::Feature", "Piece")
        part.Label, part.Shape = name, solid
        group.addObject(part)
    group.Placement = runner.Placement
    return group


def is_runner(candidate: Any) -> bool:
    return isinstance(getattr(candidate, "Proxy", None), Runner)


class Stateless:
    """All state lives in properties. FreeCAD 0.21 renamed these hooks, so both pairs are here."""

    def dumps(self) -> None:
        return None

    def loads(self, state: object) -> None:
        return None

    __getstate__ = dumps
    __setstate__ = loads


class Runner(Stateless):
    """What FreeCAD calls on the document object."""

    def execute(self, runner: Any) -> None:
        _update(runner, _overrides(runner), _names_another_file(runner))

    def onDocumentRestored(self, runner: Any) -> None:
        """A document from an earlier release gains the newer properties, all unset."""
        missing = [key for key in NEWER_KEYS if key.name not in runner.PropertiesList]
        if missing:
            _show(runner, missing, {})
        # FreeCAD 1.0 and later touch each shape of an older document, to name its faces anew.
        if _was_saved_up_to_date(runner):
            runner.purgeTouched()


class RunnerView(Stateless):
    """What FreeCAD calls on the object's view."""

    def getIcon(self) -> str:
        return str(RESOURCES / "runner.svg")


def _was_saved_up_to_date(runner: Any) -> bool:
    """Whether the document's file says that the runner needed no recompute when it was saved."""
    try:
        with zipfile.ZipFile(runner.Document.FileName) as saved:
            objects = ElementTree.fromstring(saved.read("Document.xml")).iterfind("Objects/Object")
    except (OSError, KeyError, zipfile.BadZipFile, ElementTree.ParseError):
        return False
    own = [entry.attrib for entry in objects if entry.get("name") == runner.Name]
    return bool(own) and not {"Touched", "Invalid"} & own[0].keys()


def _add_properties(runner: Any, keys: Sequence[Key]) -> None:
    """Adds those that are missing."""
    of_keys = [
        (key.name, key.property_type, key.group, f"{key.help} ({key.key})", EDITABLE)
        for key in keys
    ]
    for name, kind, group, text, access in (*PROPERTIES, *of_keys):
        if name not in runner.PropertiesList:
            runner.addProperty(f"App::Property{kind}", name, group, text, access)


def _show(runner: Any, keys: Sequence[Key], values: dict[str, Any]) -> None:
    """Sets these properties, and notes what they show, to tell a later edit by."""
    _add_properties(runner, keys)
    for key in keys:
        key.show(runner, values.get(key.key))
    runner.Shown = json.dumps({**_shown(runner), **{key.name: key.read(runner) for key in keys}})


def _shown(runner: Any) -> dict[str, Any]:
    return dict(json.loads(runner.Shown or "{}"))


def _names_another_file(runner: Any) -> bool:
    return bool(runner.DesignFile != _shown(runner).get("DesignFile"))


def _overrides(runner: Any) -> list[str]:
    """The `Overrides` lines, and one for each property that was edited or has an expression."""
    shown = _shown(runner)
    driven = {path.lstrip(".") for path, _ in runner.ExpressionEngine}
    overrides = [line.strip() for line in runner.Overrides if line.strip()]
    for key in KEYS:
        if key.name in driven or (key.name in shown and key.differs(runner, shown[key.name])):
            overrides = with_override(overrides, key.override(runner))
    return overrides


def _build(output: Path, formats: str | None) -> list[str]:
    """The command's arguments for a build."""
    chosen = [f"--formats={formats}"] if formats else []
    return ["build", f"--output={output.absolute()}", *chosen]


def _ask(
    runner: Any, arguments: list[str], overrides: list[str], from_disk: bool
) -> tuple[Answer, Bundle]:
    """Runs a command on the file on disk or on the document's copy, and bundles what it read."""
    if runner.FormatVersion > FORMAT:
        raise HydroloftError("A later hydroloft add-on saved this runner. Update yours to edit it.")
    with tempfile.TemporaryDirectory(prefix="hydroloft-") as scratch:
        if from_disk:
            design = Path(runner.DesignFile)
            if not design.is_file():
                raise HydroloftError(f"{design} is not a file. Choose a design file (.toml).")
            bundle = Bundle(design.name, {})
        else:
            bundle = Bundle.from_text(runner.Bundle)
            design = bundle.unpack(Path(scratch))
            overrides = [bundle.redirect(line.encode()).decode() for line in overrides]
        answer = binary.ask(arguments, design, overrides)
        return answer, bundle.including(answer.report.get("inputs", []), design.parent)


def _update(runner: Any, overrides: list[str], from_disk: bool) -> None:
    """Rebuilds the shape. On failure only `Messages` changes, so the edit can be taken back."""
    try:
        with tempfile.TemporaryDirectory(prefix="hydroloft-") as output:
            built, bundle = _ask(runner, _build(Path(output), "step"), overrides, from_disk)
            names = [name for name in ("runner.step", "duct.step") if name in built.report["files"]]
            solids = [Part.read(str(Path(output) / name)).Solids[0] for name in names]
    except (HydroloftError, OSError) as error:
        runner.Messages = str(error).splitlines()
        raise HydroloftError(str(error)) from None

    shape = solids[0] if len(solids) == 1 else Part.makeCompound(solids)
    shape.Placement = runner.Placement
    runner.Shape = shape
    runner.Overrides = overrides
    runner.Bundle = bundle.to_text()
    runner.Shown = json.dumps({"DesignFile": runner.DesignFile})
    _show(runner, KEYS, values_in(built.report))
    _show_verdict(runner, built)


def _show_verdict(runner: Any, built: Answer) -> None:
    def line(check: dict[str, Any]) -> str:
        usage = "" if check.get("usage") is None else f", {check['usage']:.0%} of what is allowed"
        return f"{check['name']}: {check['status']}{usage}"

    report = built.report
    runner.Mass = report["solid"]["mass_g"]
    runner.Checks = [line(check) for check in report["checks"]]
    # The command may be older than this add-on.
    runner.NotChecked = report.get("not_checked", [])
    runner.Purchases = [f"{each['count']} × {each['item']}" for each in report.get("purchases", [])]
    runner.Messages = built.warnings
    for warning in built.warnings:
        FreeCAD.Console.PrintWarning(f"{runner.Label}: {warning}\n")
