"""Finds the hydroloft command and runs it."""

from __future__ import annotations

import json
import os
import shutil
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import FreeCAD

PREFERENCES = "User parameter:BaseApp/Preferences/Mod/Hydroloft"
WHERE_TO_SET = "Edit > Preferences > hydroloft"
# FreeCAD waits for the command, so it must not wait for ever.
SECONDS_ALLOWED = 600


class HydroloftError(Exception):
    """A failure whose message is meant for the user."""


@dataclass(frozen=True)
class Answer:
    """What a command printed with `--json`: its answer, and its warnings on stderr."""

    report: dict[str, Any]
    warnings: list[str]


def find() -> str:
    """The command's path: from the preferences, $HYDROLOFT or the PATH, in that order."""
    choices = {
        WHERE_TO_SET: FreeCAD.ParamGet(PREFERENCES).GetString("Binary", ""),
        "the variable HYDROLOFT": os.environ.get("HYDROLOFT", ""),
    }
    for origin, choice in choices.items():
        if choice.strip():
            # Windows' "Copy as path" adds quotes.
            path = Path(choice.strip().strip('"')).expanduser()
            found = _executable(path)
            if found is None:
                raise HydroloftError(f"{path} is not a program. Correct or clear {origin}.")
            return found
    # A FreeCAD started from the desktop often lacks the PATH that the shell has.
    found = _executable(Path("hydroloft")) or _executable(Path.home() / ".cargo/bin/hydroloft")
    if found is None:
        raise HydroloftError(
            f"The hydroloft command was not found. Install it, and name it in {WHERE_TO_SET}."
        )
    return found


def _executable(path: Path) -> str | None:
    found = shutil.which(str(path)) or shutil.which(f"{path}.exe")
    return str(Path(found).absolute()) if found else None


def ask(arguments: list[str], design: Path, overrides: list[str]) -> Answer:
    """Runs in the design's folder, so that the report's `inputs` are as the design names them."""
    command = [find(), *arguments, "--json", *(f"--set={override}" for override in overrides)]
    try:
        done = subprocess.run(
            [*command, "--", design.name],
            cwd=design.parent,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            encoding="utf-8",
            errors="replace",
            timeout=SECONDS_ALLOWED,
            check=False,
            # Without this, Windows flashes a console at each recompute.
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
    except subprocess.TimeoutExpired:
        raise HydroloftError(f"hydroloft was stopped after {SECONDS_ALLOWED} s.") from None
    except (OSError, ValueError) as error:
        raise HydroloftError(f"{command[0]} could not be run on {design}: {error}") from None
    if done.returncode != 0:
        raise HydroloftError(done.stderr.strip() or f"hydroloft ended with {done.returncode}.")
    try:
        report = json.loads(done.stdout)
    except ValueError:
        raise HydroloftError(f"{command[0]} is not hydroloft. See {WHERE_TO_SET}.") from None
    return Answer(report, [line for line in done.stderr.splitlines() if line.strip()])
