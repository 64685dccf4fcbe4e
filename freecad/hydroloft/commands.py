"""The workbench's buttons."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import FreeCAD
import FreeCADGui
from PySide import QtCore, QtGui

from .binary import HydroloftError
from .runner import (
    RESOURCES,
    export_runner,
    is_runner,
    make_runner,
    optimize_runner,
    place_assembly,
    reload_runner,
)


@contextmanager
def _step(document: Any, name: str) -> Iterator[None]:
    """One step to undo, with a wait cursor while it runs and a dialog if it fails."""
    failure = None
    document.openTransaction(name)
    QtGui.QApplication.setOverrideCursor(QtCore.Qt.WaitCursor)
    try:
        yield
        document.commitTransaction()
    except (HydroloftError, OSError) as error:
        document.abortTransaction()
        failure = str(error)
    finally:
        QtGui.QApplication.restoreOverrideCursor()
    if failure is not None:
        FreeCAD.Console.PrintError(f"{failure}\n")
        box = QtGui.QMessageBox(FreeCADGui.getMainWindow())
        box.setIcon(QtGui.QMessageBox.Critical)
        box.setWindowTitle(name)
        # The message quotes the user's file, which must not be read as markup.
        box.setTextFormat(QtCore.Qt.PlainText)
        box.setText(failure)
        box.exec_()


def _chosen_runner() -> Any:
    """The selected runner, or else the document's only one."""
    everything = FreeCAD.ActiveDocument.Objects if FreeCAD.ActiveDocument else []
    for objects in (FreeCADGui.Selection.getSelection(), everything):
        runners = list(filter(is_runner, objects))
        if len(runners) == 1:
            return runners[0]
    return None


def _resources(icon: str, text: str, tip: str) -> dict[str, str]:
    return {"Pixmap": str(RESOURCES / icon), "MenuText": text, "ToolTip": tip}


class Open:
    def GetResources(self) -> dict[str, str]:
        return _resources("runner.svg", "Open design…", "Add a design file's runner")

    def Activated(self) -> None:
        path, _ = QtGui.QFileDialog.getOpenFileName(
            FreeCADGui.getMainWindow(), "Open design", "", "hydroloft designs (*.toml);;All (*)"
        )
        if path:
            with _step(FreeCAD.ActiveDocument or FreeCAD.newDocument(), "Open design"):
                make_runner(path)
                FreeCADGui.SendMsgToActiveView("ViewFit")


class OnRunner:
    def IsActive(self) -> bool:
        return _chosen_runner() is not None


class Reload(OnRunner):
    def GetResources(self) -> dict[str, str]:
        return _resources("reload.svg", "Reload design", "Read the runner's design file again")

    def Activated(self) -> None:
        runner = _chosen_runner()
        with _step(runner.Document, "Reload design"):
            reload_runner(runner)
            runner.Document.recompute()


class Export(OnRunner):
    def GetResources(self) -> dict[str, str]:
        return _resources("export.svg", "Export files…", "Write STEP, STL, 3MF, DXF and the report")

    def Activated(self) -> None:
        runner = _chosen_runner()
        folder = QtGui.QFileDialog.getExistingDirectory(FreeCADGui.getMainWindow(), "Export files")
        if folder:
            with _step(runner.Document, "Export files"):
                for path in export_runner(runner, folder):
                    FreeCAD.Console.PrintMessage(f"Wrote {path}\n")


class Optimize(OnRunner):
    def GetResources(self) -> dict[str, str]:
        return _resources("pass.svg", "Make it pass", "Find the best runner that passes each check")

    def Activated(self) -> None:
        runner = _chosen_runner()
        with _step(runner.Document, "Make it pass"):
            if not optimize_runner(runner):
                FreeCAD.Console.PrintWarning("No runner passes. This is the nearest one.\n")
            runner.Document.recompute()


class Assemble(OnRunner):
    def GetResources(self) -> dict[str, str]:
        return _resources("assembly.svg", "Place assembly", "Add each part, rod and pin in place")

    def Activated(self) -> None:
        runner = _chosen_runner()
        with _step(runner.Document, "Place assembly"):
            place_assembly(runner)
            runner.Visibility = False
            runner.Document.recompute()


COMMANDS = {
    "Hydroloft_Open": Open(),
    "Hydroloft_Reload": Reload(),
    "Hydroloft_Optimize": Optimize(),
    "Hydroloft_Assemble": Assemble(),
    "Hydroloft_Export": Export(),
}
