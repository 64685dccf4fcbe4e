"""Python's and NumPy's values as the core takes them."""

from __future__ import annotations

import json
import os
from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, Any, Union

from ._messages import refusal
from ._tables import Tables, named, takes_text

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

AnyPath = Union[str, "os.PathLike[str]"]
Keys = Mapping[str, Any]


def dotted(keys: Keys, prefix: str = "") -> Iterator[tuple[str, Any]]:
    """Each key of nested or dotted dicts, with its value."""
    for name, value in keys.items():
        if isinstance(value, Mapping) and not takes_text(f"{prefix}{name}"):
            yield from dotted(value, f"{prefix}{name}.")
        else:
            yield f"{prefix}{name}", value


def by_name(keys: Keys | None, tables: Tables) -> Keys:
    """The dotted keys, with a file's name in place of each table. Those are added to `tables`."""
    pairs = dotted(keys or {})
    return {key: named(key, value, tables) if takes_text(key) else value for key, value in pairs}


def literal(key: str, value: Any) -> str:
    """The value in TOML, which writes numbers, text and lists as JSON does."""

    def plain(other: Any) -> Any:
        return other.tolist() if hasattr(other, "tolist") else os.fspath(other)

    try:
        return json.dumps(value, ensure_ascii=False, allow_nan=False, default=plain)
    except (TypeError, ValueError, RecursionError):
        remedy = "give a finite number, text, a path, True, False, or a list of those"
        raise refusal(key, f"a design cannot hold this {type(value).__name__}", remedy) from None


def setting(key: str, value: Any) -> str:
    """As for `--set`. None unsets the key."""
    return f"{key}={'default' if value is None else literal(key, value)}"


def settings(keys: Keys | None) -> list[str]:
    return [setting(key, value) for key, value in dotted(keys or {})]


def design_file(keys: Keys) -> str:
    given = ((key, value) for key, value in dotted(keys) if value is not None)
    return "".join(f"{literal(key, key)} = {literal(key, value)}\n" for key, value in given)


def numbers(values: ArrayLike | None) -> list[float] | None:
    """One number, or any sequence or array of them."""
    # Not at the top, so that the command starts without it.
    import numpy as np

    try:
        return None if values is None else [float(x) for x in np.asarray(values, float).ravel()]
    except (TypeError, ValueError) as error:
        remedy = "give a number, or a list or an array of numbers"
        raise refusal(None, str(error), remedy) from None


def varied(key: str, values: tuple[Any, Any] | list[Any]) -> str:
    """A range as `KEY=LOW:HIGH`, or a list of values as `KEY=A,B`."""
    written = [setting(key, value).partition("=")[2] for value in values]
    return f"{key}={(':' if isinstance(values, tuple) else ',').join(written)}"
