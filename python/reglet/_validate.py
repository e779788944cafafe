"""veraPDF's verdict on a PDF."""

import json
import os
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from . import _native
from ._results import Output, ValidatorError

_Path = str | os.PathLike[str]
_UNNAMED = "document.pdf"


@dataclass(frozen=True, kw_only=True, repr=False)
class Failure:
    """A rule that a file breaks."""

    standard: str
    """What the file was checked as, such as `PDF/UA-1`."""
    specification: str
    """What has the rule, such as `ISO 14289-1:2014`."""
    clause: str
    test: int
    """veraPDF's number for the rule within the clause."""
    description: str
    """The rule in veraPDF's words."""
    message: str | None
    """veraPDF's words on the first place that breaks it."""
    explanation: str | None
    """The fault in plain words. Only the common rules have this and a `fix`."""
    fix: str | None
    count: int
    """How many places break it."""
    contexts: tuple[str, ...]
    """The first three of them, as veraPDF's paths through the file."""

    def __str__(self) -> str:
        summary = self.explanation or self.message or self.description
        return f"{self.standard} {self.clause}-{self.test}: {summary}"

    def __repr__(self) -> str:
        return f"<Failure {self}>"


@dataclass(frozen=True, kw_only=True, repr=False)
class Verdict:
    """True if the file passed. As a str, it is the report that `reglet validate` prints."""

    passed: bool
    standards: tuple[str, ...]
    """What the file was checked as, such as `PDF/UA-1` and `PDF/A-3a`."""
    claimed: bool
    """Whether the file claims them. One that claims none is checked as PDF/UA-1."""
    failures: tuple[Failure, ...]
    verapdf_version: str
    _report: str = field(compare=False)

    def __bool__(self) -> bool:
        return self.passed

    def __str__(self) -> str:
        return self._report

    def __repr__(self) -> str:
        """One line with the faults, since that is what pytest shows of a failed `assert`."""
        details = " ".join(map(str, self.failures)) or ", ".join(self.standards)
        return f"<Verdict {'PASS' if self.passed else 'FAIL'} {details}>"


def validate(
    pdf: bytes | _Path | Output, *, verapdf: _Path | None = None, limits: Mapping[str, int] | None = None
) -> Verdict:
    """Checks any PDF, given as bytes, a path or an `Output`, against each standard that it claims.

    `verapdf` is the program to run, by default the one that `reglet validate` finds. Raises
    `ValidatorNotFoundError` if there is none, and `ValidatorError` if a check did not run to its end.
    """
    bounds = _native.Limits(tuple((limits or {}).items()))
    with _on_disk(pdf) as (path, name):
        report, text, standards = _native.validate(path, name, verapdf, bounds)
    return _verdict(json.loads(report), text, standards)


@contextmanager
def _on_disk(pdf: bytes | _Path | Output) -> Iterator[tuple[_Path, _Path]]:
    """A file for veraPDF to open, and its name in the report."""
    if isinstance(pdf, str | os.PathLike):
        yield pdf, pdf
    elif isinstance(pdf, bytes | Output):
        with TemporaryDirectory(prefix="reglet-") as folder:
            path = Path(folder, _UNNAMED)
            path.write_bytes(pdf.pdf if isinstance(pdf, Output) else pdf)
            yield path, _UNNAMED
    else:
        raise TypeError(f"the PDF must be bytes, a path or an Output, not {type(pdf).__name__}")


def _verdict(report: dict[str, Any], text: str, standards: list[str]) -> Verdict:
    (file,) = report["files"]
    failures = []
    for standard, check in zip(standards, file["flavours"], strict=True):
        # As a verdict, this would have no failures, and so pass `assert not verdict.failures`.
        if check["error"] is not None:
            raise ValidatorError(f"{file['path']} could not be checked as {standard}: {check['error']}")
        for found in check["failures"]:
            failures.append(Failure(standard=standard, **found | {"contexts": tuple(found["contexts"])}))
    return Verdict(
        passed=report["passed"],
        standards=tuple(standards),
        claimed=file["claimed"],
        failures=tuple(failures),
        verapdf_version=report["verapdf_version"],
        _report=text.rstrip("\n"),
    )
