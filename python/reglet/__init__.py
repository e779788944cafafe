"""Typesets Markdown, HTML and structured data as tagged, accessible PDF."""

from ._engine import Engine, build
from ._inspect import Annotation, AssociatedFile, Element, Tree, inspect
from ._native import VERSION as __version__
from ._native import licenses
from ._results import (
    BuildTimeoutError,
    Diagnostic,
    DocumentError,
    Error,
    FontError,
    InspectionError,
    OptionsError,
    Output,
    ValidatorError,
    ValidatorNotFoundError,
)
from ._validate import Failure, Verdict, validate

__all__ = [
    "Annotation",
    "AssociatedFile",
    "BuildTimeoutError",
    "Diagnostic",
    "DocumentError",
    "Element",
    "Engine",
    "Error",
    "Failure",
    "FontError",
    "InspectionError",
    "OptionsError",
    "Output",
    "Tree",
    "ValidatorError",
    "ValidatorNotFoundError",
    "Verdict",
    "__version__",
    "build",
    "inspect",
    "licenses",
    "validate",
]
