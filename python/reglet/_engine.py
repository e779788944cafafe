"""Turns Python's values into those that the native module takes."""

import json
import os
from collections.abc import Iterable, Mapping
from functools import lru_cache
from pathlib import Path
from typing import Any, Literal

from . import _native
from ._files import read_bounded
from ._results import OptionsError, Output

_Path = str | os.PathLike[str]
_Patterns = tuple[tuple[str, bytes], ...]
_Arguments = tuple[tuple[str, ...], tuple[bytes, ...], bool, _Patterns]


class Engine:
    """Fonts and caches, shared by any number of builds and threads.

    `font_dirs` are folders of fonts, and `fonts` the content of font files. Without `system_fonts`, the
    output is the same on every machine. `patterns` maps a language to the content of a file of hyphenation
    patterns. A pickled engine carries these arguments and not its caches.
    """

    def __init__(
        self,
        *,
        font_dirs: Iterable[_Path] = (),
        fonts: Iterable[bytes] = (),
        system_fonts: bool = True,
        patterns: Mapping[str, bytes] | None = None,
    ) -> None:
        folders = [font_dirs] if isinstance(font_dirs, str | os.PathLike) else font_dirs
        paths = tuple(str(Path(it).absolute()) for it in folders)
        self._arguments: _Arguments = paths, tuple(fonts), system_fonts, tuple((patterns or {}).items())
        self._load()

    def _load(self) -> None:
        self._native = _native.Engine(*self._arguments)
        self._process = os.getpid()

    def __reduce__(self) -> tuple[Any, ...]:
        return _shared_engine, self._arguments

    def build(
        self,
        source: str | bytes | os.PathLike[str] | Mapping[str, Any],
        *,
        format: Literal["markdown", "html", "json", "pandoc", "epub"] | None = None,
        name: str | None = None,
        standards: str | Iterable[str] = "ua-1",
        style: _Path | bytes | Mapping[str, Any] = "default",
        paper: str | None = None,
        margin: str | None = None,
        font_size: str | None = None,
        tags: str | None = None,
        title: str | None = None,
        lang: str | None = None,
        resources: Mapping[str, bytes] | None = None,
        root: _Path | None = None,
        forms: bool = False,
        whole_page: bool = False,
        base_url: str | None = None,
        strict: bool = False,
        limits: Mapping[str, int] | None = None,
        timestamp: int | None = None,
        threads: int = 0,
        timeout: float | None = None,
    ) -> Output:
        """Typesets Markdown, HTML or JSON text, a dict in the JSON format, or the file at a `Path`.

        `style` is a built-in style's name, a style file's path, its content as bytes, or its keys as a dict.
        Pictures, CSS and attachments are looked for in `resources`, then inside the folder `root`, and
        nowhere else. A file's folder is its `root` unless one is given. The GIL is released meanwhile.
        Raises `DocumentError`, `OptionsError`, `FontError`, or after `timeout` seconds `BuildTimeoutError`.
        """
        # Another thread may have been holding the lock of a cache when this process was forked.
        if self._process != os.getpid():
            self._load()
        if isinstance(source, os.PathLike):
            name, root = _file_name(source, name), Path(source).parent if root is None else root
            source = read_bounded(source, _native.Limits(tuple((limits or {}).items())).input_bytes)
        if isinstance(source, Mapping):
            source, format = _json(source), format or "json"
        if isinstance(source, str):
            # The byte order mark overrules an encoding that HTML declares.
            source = source.removeprefix("\ufeff").encode("utf-8-sig")
        if not isinstance(source, bytes):
            raise TypeError(f"the source must be a str, bytes, a dict or a Path, not {type(source).__name__}")
        _check_lengths(margin=margin, font_size=font_size)
        if isinstance(timestamp, float):
            raise TypeError(f"timestamp must be whole seconds, such as {timestamp:.0f}")
        job = {
            "source": source,
            "format": format,
            "name": name,
            "standards": standards.split(",") if isinstance(standards, str) else list(standards),
            "style": _style(style),
            "paper": paper,
            "margin": margin,
            "font_size": font_size,
            "tags": tags,
            "title": title,
            "lang": lang,
            "resources": dict(resources or {}),
            "root": root,
            "forms": forms,
            "whole_page": whole_page,
            "base_url": base_url,
            "strict": strict,
            "limits": list((limits or {}).items()),
            "timestamp": timestamp,
            "threads": threads,
            "timeout": timeout,
        }
        pdf, diagnostics, pages, id_pages = self._native.build(job)
        return Output(pdf=pdf, diagnostics=diagnostics, pages=pages, id_pages=id_pages)


def _check_lengths(**lengths: object) -> None:
    for name, value in lengths.items():
        if not isinstance(value, str | None):
            raise TypeError(f'{name} must be a str with a unit, such as "12pt", not {value!r}')


def _file_name(path: os.PathLike[str], name: str | None) -> str:
    if name is not None:
        raise OptionsError("a file is named by its path; to give it another `name`, pass its bytes")
    return os.fsencode(path).decode(errors="replace")


def _json(keys: Mapping[str, Any]) -> str:
    return json.dumps(dict(keys), allow_nan=False, default=_plain)


def _plain(value: object) -> dict[Any, Any]:
    if isinstance(value, Mapping):
        return dict(value)
    raise TypeError(f"a document cannot hold a {type(value).__name__}; make a str of it")


@lru_cache(maxsize=8)
def _shared_engine(
    font_dirs: tuple[str, ...], fonts: tuple[bytes, ...], system_fonts: bool, patterns: _Patterns = ()
) -> Engine:
    """A worker that is sent the same engine with each task keeps one, with its caches warm."""
    return Engine(font_dirs=font_dirs, fonts=fonts, system_fonts=system_fonts, patterns=dict(patterns))


_parsed_style = lru_cache(maxsize=32)(_native.Style)
_json_style = lru_cache(maxsize=32)(_native.Style.from_json)


def _style(style: _Path | bytes | Mapping[str, Any]) -> _native.Style:
    if isinstance(style, Mapping):
        return _json_style(_json(style))
    if isinstance(style, bytes):
        return _parsed_style("style", style)
    if isinstance(style, str) and style.isidentifier():
        return _parsed_style(style, None)
    try:
        return _parsed_style(os.fspath(style), Path(style).read_bytes())
    except OSError as error:
        raise OptionsError(f"cannot read the style: {error}") from error


build = _shared_engine((), (), True, ()).build
