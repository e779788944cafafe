"""The structure tree of a tagged PDF."""

import os
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from . import _native
from ._files import read_bounded
from ._results import Output


class _File:
    """A PDF that has been read. It is pickled as its bytes, which no depth of the tree can defeat."""

    def __init__(self, pdf: bytes, limits: tuple[tuple[str, int], ...]) -> None:
        self.pdf, self.limits = pdf, limits
        self.native = _native.Tagged(pdf, _native.Limits(limits))

    def __reduce__(self) -> tuple[Any, ...]:
        return _File, (self.pdf, self.limits)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _File) and self.pdf == other.pdf

    def __hash__(self) -> int:
        return hash(self.pdf)

    def element(self, place: tuple[int, ...]) -> "Element":
        entries = self.native.entries(place)
        classes, refs = tuple(entries.pop("classes")), tuple(entries.pop("refs"))
        return Element(**entries, classes=classes, refs=refs, _file=self, _place=place)


@dataclass(frozen=True, kw_only=True)
class Annotation:
    """An annotation, usually a link: to the address `uri`, or to `target_page`. Pages count from 1."""

    page: int
    uri: str | None
    contents: str | None
    target_page: int | None


@dataclass(frozen=True, kw_only=True)
class AssociatedFile:
    """A file attached to an element, such as a formula's MathML."""

    name: str
    relationship: str
    data: bytes = field(repr=False)


@dataclass(frozen=True, kw_only=True, repr=False)
class Element:
    """A structure element. Two are equal if they are the same element of files with the same bytes."""

    tag: str
    """The tag as written, such as `text`."""
    role: str
    """The standard tag that it maps to, such as `P`."""
    namespace: str | None
    id: str | None
    alt: str | None
    actual_text: str | None
    lang: str | None
    """Its own language. None if it has that of its parent."""
    title: str | None
    expansion: str | None
    classes: tuple[str, ...]
    attributes: dict[str, str] = field(hash=False)
    """Those given directly or by class, such as `{"Scope": "Column"}`."""
    refs: tuple[str, ...]
    """The tags of the elements that it refers to."""
    _file: _File
    _place: tuple[int, ...]

    @property
    def children(self) -> list["Element"]:
        """The elements directly below it."""
        indexes = self._file.native.children(self._place)
        return [self._file.element((*self._place, index)) for index in indexes]

    @property
    def text(self) -> str:
        """All the text below it, without soft hyphens and with nothing added between blocks."""
        return self._file.native.text(self._place)

    @property
    def pages(self) -> list[int]:
        """The pages that have content of it, from 1."""
        return self._file.native.pages(self._place)

    @property
    def annotations(self) -> list[Annotation]:
        """The annotations directly below it."""
        return [
            Annotation(page=page, uri=uri, contents=contents, target_page=target_page)
            for page, uri, contents, target_page in self._file.native.annotations(self._place)
        ]

    @property
    def files(self) -> list[AssociatedFile]:
        """The files attached to it."""
        files = self._file.native.files(self._place)
        return [AssociatedFile(name=name, relationship=kind, data=data) for name, kind, data in files]

    def walk(self) -> Iterator["Element"]:
        """This element and all below it, in reading order."""
        pending = [self]
        while pending:
            element = pending.pop()
            yield element
            pending += reversed(element.children)

    def find_all(self, *tags: str) -> list["Element"]:
        """The elements of `walk` whose tag or role is one of these."""
        return list(self._matching(tags))

    def first(self, *tags: str) -> "Element":
        """The first of `find_all`. Raises `LookupError` if there is none."""
        for element in self._matching(tags):
            return element
        present = sorted({name for element in self.walk() for name in (element.tag, element.role)})
        raise LookupError(f"there is no {' or '.join(tags)} in {self.tag}, which has {', '.join(present)}")

    def _matching(self, tags: tuple[str, ...]) -> Iterator["Element"]:
        if not tags or not all(isinstance(tag, str) for tag in tags):
            raise TypeError("name one tag or more, each as a str")
        return (element for element in self.walk() if element.tag in tags or element.role in tags)

    def outline(self) -> str:
        """The indented tree, as `reglet inspect` prints it."""
        return self._file.native.outline(self._place)

    def reading_text(self) -> str:
        """The text as it is read out, one block a line, as `reglet inspect --text` prints it."""
        return self._file.native.reading_text(self._place)

    def shape(self) -> str:
        """The tags alone, as in `TR(TH TD)`."""
        return self._file.native.shape(self._place)

    def __str__(self) -> str:
        return self.outline()

    def __repr__(self) -> str:
        role, text = "" if self.role == self.tag else f" -> {self.role}", self.text or self.alt or ""
        return f"<Element {self.tag}{role} {text if len(text) <= 60 else text[:60] + '…'!r}>"


@dataclass(frozen=True, kw_only=True)
class Tree:
    """A tagged PDF as assistive technology sees it: its title, language, number of pages and top element."""

    title: str | None
    lang: str | None
    pages: int
    root: Element

    def find_all(self, *tags: str) -> list[Element]:
        """The elements whose tag or role is one of these, in reading order."""
        return self.root.find_all(*tags)

    def first(self, *tags: str) -> Element:
        """The first of `find_all`. Raises `LookupError` if there is none."""
        return self.root.first(*tags)

    def outline(self) -> str:
        """The indented tree, as `reglet inspect` prints it."""
        return self.root.outline()

    def reading_text(self) -> str:
        """The text as it is read out, one block a line, as `reglet inspect --text` prints it."""
        return self.root.reading_text()

    def __str__(self) -> str:
        return self.outline()


def inspect(pdf: bytes | str | os.PathLike[str] | Output, *, limits: Mapping[str, int] | None = None) -> Tree:
    """Reads the structure tree of any tagged PDF, given as bytes, a path or an `Output`.

    Raises `InspectionError` if it is untagged, encrypted, damaged or past one of the `limits`.
    """
    changes = tuple((limits or {}).items())
    if isinstance(pdf, Output):
        pdf = pdf.pdf
    elif isinstance(pdf, str | os.PathLike):
        pdf = read_bounded(pdf, _native.Limits(changes).inspect_bytes)
    elif not isinstance(pdf, bytes):
        raise TypeError(f"the PDF must be bytes, a path or an Output, not {type(pdf).__name__}")
    file = _File(pdf, changes)
    title, lang, pages = file.native.summary()
    return Tree(title=title, lang=lang, pages=pages, root=file.element(()))
