"""What a build returns, and the exceptions. All of it can be pickled."""

import json
from dataclasses import dataclass, field
from typing import Literal


@dataclass(frozen=True, kw_only=True)
class Diagnostic:
    """One fault: a code that never changes, the cause, the fix, and as much of the place as is known."""

    severity: Literal["warning", "error"]
    code: str
    message: str
    help: str
    file: str | None
    line: int | None
    column: int | None
    path: str | None
    """A JSON path, such as `$.body[2]`."""

    def __str__(self) -> str:
        place = ":".join(str(part) for part in (self.file or "document", self.line, self.column) if part)
        path = f" at {self.path}" if self.path else ""
        return f"{place}{path}: {self.severity}[{self.code}]: {self.message}; {self.help}"


def diagnostics_from_json(text: str) -> tuple[Diagnostic, ...]:
    return tuple(Diagnostic(**fields.pop("location"), **fields) for fields in json.loads(text))


@dataclass(frozen=True, kw_only=True)
class Output:
    """A finished PDF, its warnings, its number of pages, and the page on which each id fell, from 1."""

    pdf: bytes = field(repr=False)
    diagnostics: tuple[Diagnostic, ...]
    pages: int
    id_pages: dict[str, int] = field(default_factory=dict, hash=False)


class Error(Exception):
    """The base of Reglet's exceptions."""


class DocumentError(Error):
    """The document or the style is at fault. `diagnostics` has all that was found, warnings included."""

    def __init__(self, diagnostics: tuple[Diagnostic, ...]) -> None:
        super().__init__(diagnostics)
        self.diagnostics = diagnostics

    def __str__(self) -> str:
        return "\n".join(str(found) for found in self.diagnostics if found.severity == "error")


class OptionsError(Error, ValueError):
    """An argument names something unknown, or cannot be combined with another."""


class FontError(Error):
    """A font is damaged, or may not be embedded."""


class BuildTimeoutError(Error, TimeoutError):
    """The build took longer than its `timeout`."""


class InspectionError(Error):
    """A PDF has no structure tree that can be read: it is untagged, encrypted, damaged or past a limit."""


class ValidatorError(Error):
    """There is no verdict: veraPDF did not run, or could not check the file to its end."""


class ValidatorNotFoundError(ValidatorError):
    """veraPDF is not installed. The message says how to get it."""
