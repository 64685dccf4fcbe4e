"""Errors and warnings, and the answers that carry them."""

from __future__ import annotations

import json
import warnings
from typing import TypeVar, cast

Answer = TypeVar("Answer")


class InputError(ValueError):
    """Input that cannot be used. `key` is the design key at fault, if one is."""

    def __init__(self, message: str, key: str | None, remedy: str) -> None:
        super().__init__(message, key, remedy)
        self.key = key
        self.remedy = remedy

    def __str__(self) -> str:
        return str(self.args[0])


def refusal(key: str | None, cause: str, remedy: str) -> InputError:
    """An error in the words of the core's own."""
    return InputError(f"{f'{key}: ' if key else ''}{cause}\n  remedy: {remedy}", key, remedy)


class Diagnostic(UserWarning):
    """A result stands, but its user should know this. `code` is a word that never changes."""

    def __init__(self, code: str, key: str | None, message: str, remedy: str) -> None:
        super().__init__(code, key, message, remedy)
        self.code = code
        self.key = key
        self.message = message
        self.remedy = remedy

    def __str__(self) -> str:
        return f"{self.code}: {self.message}: {self.remedy}"


def answer(text: str, kind: type[Answer]) -> Answer:
    """The command's JSON. Each of its diagnostics is a warning at the user's own line."""
    parsed = json.loads(text)
    for found in parsed["diagnostics"]:
        warning = Diagnostic(found["code"], found["key"], found["message"], found["remedy"])
        warnings.warn(warning, stacklevel=3)
    return cast("Answer", parsed)
