"""Typesets Markdown, HTML and structured data as tagged, accessible PDF."""

from ._engine import Engine, build
from ._native import VERSION as __version__
from ._native import licenses
from ._results import BuildTimeoutError, Diagnostic, DocumentError, Error, FontError, OptionsError, Output

__all__ = [
    "BuildTimeoutError",
    "Diagnostic",
    "DocumentError",
    "Engine",
    "Error",
    "FontError",
    "OptionsError",
    "Output",
    "__version__",
    "build",
    "licenses",
]
