from collections.abc import Mapping, Sequence
from typing import final

from ._results import Diagnostic

__all__ = ["VERSION", "Engine", "Style", "licenses"]

VERSION: str

def licenses() -> str: ...

@final
class Style:
    def __new__(cls, name: str, toml: bytes | None) -> Style: ...

@final
class Engine:
    def __new__(
        cls,
        font_dirs: Sequence[str],
        fonts: Sequence[bytes],
        system_fonts: bool,
        patterns: Sequence[tuple[str, bytes]],
    ) -> Engine: ...
    def build(
        self, job: Mapping[str, object]
    ) -> tuple[bytes, tuple[Diagnostic, ...], int, dict[str, int]]: ...
