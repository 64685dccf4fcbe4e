"""Tables from arrays and DataFrames, which the core reads as it would read their CSV files."""

from __future__ import annotations

import csv
import functools
import hashlib
import io
import json
import os
from collections.abc import Mapping
from typing import Any

from . import _core
from ._messages import refusal

# The bytes of each table, under the file name that stands for it in a design.
Tables = dict[str, bytes]

_REMEDY = "give a path, a DataFrame, a dict of columns with their headings, or an array of rows"


@functools.cache
def takes_text(key: str) -> bool:
    """Whether the key takes text or a list of texts, as each key for a file does."""
    rule = json.loads(_core.schema())
    for part in key.split("."):
        rule = rule.get("properties", {}).get(part) or rule.get("additionalProperties") or {}
    return bool(rule.get("items", rule).get("type") == "string")


def named(key: str, value: Any, tables: Tables) -> Any:
    """The value with a file's name in place of each table in it. Those are added to `tables`."""
    if value is None or isinstance(value, (str, os.PathLike, int, float)):
        return value
    if isinstance(value, (list, tuple)) and all(map(_is_file_or_table, value)):
        return [named(key, item, tables) for item in value]
    try:
        data = _csv(value)
    except (TypeError, ValueError) as error:
        raise refusal(key, f"this {type(value).__name__} is no table: {error}", _REMEDY) from None
    # The variants of a project share their files, so two different tables need two names.
    name = f"table-{hashlib.sha256(data).hexdigest()[:12]}.csv"
    tables[name] = data
    return name


def _is_file_or_table(value: Any) -> bool:
    return isinstance(value, (str, os.PathLike, Mapping)) or getattr(value, "ndim", 0) == 2


def _csv(table: Any) -> bytes:
    headings, columns = _columns(table)
    cells = [_cells(column) for column in columns]
    if len({len(column) for column in cells}) != 1:
        raise ValueError("it needs columns that all have the same length")
    text = io.StringIO()
    csv.writer(text).writerows([*([headings] if headings else []), *zip(*cells)])
    return text.getvalue().encode()


def _columns(table: Any) -> tuple[list[str], list[Any]]:
    """The headings, if the table has any, and the columns."""
    import numpy as np

    if hasattr(table, "reset_index"):
        # pandas keeps a record's times in the index. Unnamed row numbers are no data.
        counts_rows = table.index.name is None and table.index.dtype.kind in "iu"
        if table.index.name is None and table.index.dtype.kind == "M":
            table = table.rename_axis("time")
        table = table.to_frame() if table.ndim == 1 else table
        table = table.reset_index(drop=counts_rows)
    names = list(table) if isinstance(table, Mapping) else getattr(table, "columns", None)
    if names is None:
        table = np.asarray(table)
        names = table.dtype.names
    if names is not None:
        return [str(name) for name in names], [table[name] for name in names]
    if table.ndim not in (1, 2):
        raise ValueError("it needs rows and columns")
    return [], list(table.reshape(len(table), -1).T)


def _cells(column: Any) -> list[str]:
    """A missing value is an empty cell, and a time is in ISO 8601."""
    import numpy as np

    values = np.asarray(column)
    if values.ndim != 1:
        raise ValueError("each column must be one list of values")
    if values.dtype.kind == "M":
        values = values.astype("datetime64[s]")
    if values.dtype.kind == "m":
        raise ValueError("give a duration as a number, with its unit in the heading")
    return ["" if text in ("nan", "NaT", "None", "<NA>") else text for text in map(str, values)]
