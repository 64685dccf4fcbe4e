"""Prints a table of docs/validation.md: hydroloft's polars beside XFOIL's, on the same outlines.

    xvfb-run -a python3 benches/xfoil.py target/release/hydroloft

It needs the `xfoil` binary on the PATH.
"""

from __future__ import annotations

import json
import os
import subprocess
import sys
import tempfile
from contextlib import suppress
from pathlib import Path
from statistics import mean
from typing import Any, NamedTuple

# Errors are averaged over the angles at which blades work.
WORKING = (-2, 10)


class Case(NamedTuple):
    section: str
    reynolds: float
    ncrit: float = 9
    trip: float = 1


class Point(NamedTuple):
    cl: float
    cd: float
    cm: float
    cpmin: float


def cases(sections: str, *reynolds: float, ncrit: float = 9, trip: float = 1) -> list[Case]:
    return [Case(name, number, ncrit, trip) for name in sections.split() for number in reynolds]


GROUPS = {
    "NACA 0012, 2408, 4415, 23012; Re 2e5 to 2e7": cases(
        "naca0012 naca2408 naca4415 naca23012", 2e5, 1e6, 2e7
    ),
    "NACA 63-415, 63-618, 63-815; Re 3e5, 3e6": cases("naca63415 naca63618 naca63815", 3e5, 3e6),
    "Göttingen 398, 449, 623, 797; Re 2e5, 1e6": cases("goe398 goe449 goe623 goe797", 2e5, 1e6),
    "E387, S1223, SG6043, SD7062; Re 2e5, 5e5": cases("e387 s1223 sg6043 sd7062", 2e5, 5e5),
    "NACA 4424, 0030; Re 5e5, 3e6": cases("naca4424 naca0030", 5e5, 3e6),
    "NACA 4412, E387, Clark Y, Göttingen 417a; Re 6e4, 1e5": cases(
        "naca4412 e387 clarky goe417a", 6e4, 1e5
    ),
    "NACA 0012, 4412, Clark Y; Re 3e4": cases("naca0012 naca4412 clarky", 3e4),
    "NACA 4415, Göttingen 449; Re 3e5; `ncrit` 3, 12": [
        case for ncrit in (3, 12) for case in cases("naca4415 goe449", 3e5, ncrit=ncrit)
    ],
    "NACA 4415, SD7062; Re 3e5; trip at 0.05, 0.3": [
        case for trip in (0.05, 0.3) for case in cases("naca4415 sd7062", 3e5, trip=trip)
    ],
}


def ask(folder: Path, *args: object) -> Any:
    command = [sys.argv[1], *map(str, args), "--json"]
    environment = {**os.environ, "XDG_CACHE_HOME": str(folder)}
    done = subprocess.run(command, env=environment, capture_output=True, check=True)
    return json.loads(done.stdout)


def hydroloft(case: Case, folder: Path) -> tuple[dict[float, Point], int]:
    """The points that are not extended, and how many of them converged."""
    options = ["--reynolds", case.reynolds, "--ncrit", case.ncrit, "--transition", case.trip]
    rows = ask(folder, "polar", case.section, "--alpha", "-6:20:0.5", *options)["polars"][0]
    known = [row for row in rows["points"] if row["origin"] != "extended"]
    points = {row["alpha"]: Point(*(row[field] for field in Point._fields)) for row in known}
    return points, sum(row["origin"] == "solved" for row in known)


def xfoil(case: Case, folder: Path) -> dict[float, Point]:
    outline = ask(folder, "section", case.section)["points"]
    (folder / "foil").write_text("foil\n" + "".join(f"{x:.8f} {y:.8f}\n" for x, y in outline))
    found: dict[float, Point] = {}
    for sweep in ("0 20 0.5", "-0.5 -6 -0.5"):
        keys = (
            f"LOAD foil|PANE|OPER|VPAR|N {case.ncrit}|XTR {case.trip} {case.trip}||"
            f"VISC {case.reynolds}|ITER 100|CINC|PACC|polar||ASEQ {sweep}||QUIT|"
        )
        (folder / "polar").unlink(missing_ok=True)
        typed = keys.replace("|", "\n").encode()
        # XFOIL can hang past stall. The points before that are in its file.
        with suppress(subprocess.TimeoutExpired):
            subprocess.run(["xfoil"], input=typed, cwd=folder, capture_output=True, timeout=60)
        found |= read_polar(folder / "polar")
    return found


def read_polar(path: Path) -> dict[float, Point]:
    lines = path.read_text().splitlines()[12:]
    rows = [[float(word) for word in line.split()[:6]] for line in lines]
    return {alpha: Point(cl, cd, cm, cpmin) for alpha, cl, cd, _, cm, cpmin in rows}


def errors(ours: dict[float, Point], theirs: dict[float, Point]) -> list[float]:
    """In the order of the table's columns, at the angles that both programs have."""
    shared = [alpha for alpha in theirs if alpha in ours]
    pairs = [(ours[alpha], theirs[alpha]) for alpha in shared if WORKING[0] <= alpha <= WORKING[1]]
    best, most = zip(
        *(
            (max(polar[a].cl / polar[a].cd for a in shared), max(polar[a].cl for a in shared))
            for polar in (ours, theirs)
        )
    )
    return [
        mean(abs(a.cl - b.cl) for a, b in pairs),
        mean(100 * abs(a.cd / b.cd - 1) for a, b in pairs),
        mean(abs(a.cm - b.cm) for a, b in pairs),
        mean(100 * abs(a.cpmin / b.cpmin - 1) for a, b in pairs),
        100 * abs(best[0] / best[1] - 1),
        abs(most[0] - most[1]),
    ]


def main(folder: Path) -> None:
    print("| polars | CL | CD, % | Cm | Cpmin, % | best CL/CD, % | CL max | converged, % |")
    print("| --- " * 8 + "|")
    for title, group in GROUPS.items():
        found, solved, solved_by_xfoil = [], 0, 0
        for case in group:
            (ours, count), theirs = hydroloft(case, folder), xfoil(case, folder)
            found.append(errors(ours, theirs))
            solved, solved_by_xfoil = solved + count, solved_by_xfoil + len(theirs)
        cells = [
            f"{mean(column):.{digits}f} ({max(column):.{digits}f})"
            for column, digits in zip(zip(*found), (3, 1, 3, 1, 1, 2))
        ]
        shares = (f"{100 * count / (53 * len(group)):.0f}" for count in (solved, solved_by_xfoil))
        print("|", " | ".join([title, *cells, " / ".join(shares)]), "|", flush=True)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
