"""What real PDF readers get from a file: pdf.js (Firefox), PDFium (Chrome), poppler, pypdf and pdfminer."""

import ctypes
import json
import subprocess
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import pdfminer.high_level
import pypdf
import pypdfium2
import pypdfium2.raw

HERE = Path(__file__).resolve().parent
NODE = HERE.parents[1] / "node_modules/.bin/node"


def pdfjs(pdf: Path, *phrases: str) -> Any:
    """`pages` with `text`, `tree` and `annotations`; `outline`; and in `found` a count for each phrase."""
    printed = subprocess.check_output([NODE, HERE / "pdfjs.js", pdf, *phrases], text=True, timeout=600)
    return json.loads(printed.splitlines()[-1])


def pdfjs_text(pdf: Path) -> str:
    return "\n".join(page["text"] for page in pdfjs(pdf)["pages"])


def pdfjs_nodes(tree: Any) -> Iterator[Any]:
    yield tree
    for child in tree.get("children", []):
        yield from pdfjs_nodes(child)


def pdfium_text(pdf: Path) -> str:
    return "\n".join(page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(pdf))


def pdfium_count(pdf: Path, phrase: str) -> int:
    searches = [page.get_textpage().search(phrase) for page in pypdfium2.PdfDocument(pdf)]
    return sum(1 for search in searches for _ in iter(search.get_next, None))


def pdfium_elements(pdf: Path) -> list[tuple[str, str]]:
    """The type and the alt text of each element, page by page."""
    raw, found = pypdfium2.raw, []

    def text(read: Any, element: Any) -> str:
        buffer = ctypes.create_string_buffer(read(element, None, 0) + 2)
        read(element, buffer, len(buffer))
        return buffer.raw.decode("utf-16-le").rstrip("\0")

    def visit(element: Any) -> None:
        if element:
            kind, alt = raw.FPDF_StructElement_GetType, raw.FPDF_StructElement_GetAltText
            found.append((text(kind, element), text(alt, element)))
            for index in range(raw.FPDF_StructElement_CountChildren(element)):
                visit(raw.FPDF_StructElement_GetChildAtIndex(element, index))

    for page in pypdfium2.PdfDocument(pdf):
        tree = raw.FPDF_StructTree_GetForPage(page)
        for index in range(raw.FPDF_StructTree_CountChildren(tree)):
            visit(raw.FPDF_StructTree_GetChildAtIndex(tree, index))
        raw.FPDF_StructTree_Close(tree)
    return found


def pdfium_link_at(pdf: Path, phrase: str) -> bool:
    """Whether a click on the first letter of the phrase, on the first page, meets a link."""
    page = pypdfium2.PdfDocument(pdf)[0]
    text = page.get_textpage()
    left, bottom, right, top = text.get_charbox(text.search(phrase).get_next()[0])
    return bool(pypdfium2.raw.FPDFLink_GetLinkAtPoint(page, (left + right) / 2, (bottom + top) / 2))


def poppler(program: str, *args: str | Path) -> str:
    """Poppler reports a fault in a file on standard error, and goes on."""
    done = subprocess.run([program, *args], capture_output=True, text=True, check=True)
    # It does not know the owner of the attribute that holds MathML in PDF 1.7, and passes it over.
    assert [line for line in done.stderr.splitlines() if "MSFT_Office" not in line] == []
    return done.stdout


def poppler_text(pdf: Path) -> str:
    return poppler("pdftotext", pdf, "-")


def pypdf_text(pdf: Path) -> str:
    return "\n".join(page.extract_text() for page in pypdf.PdfReader(pdf, strict=True).pages)


def pdfminer_text(pdf: Path) -> str:
    return pdfminer.high_level.extract_text(pdf)


TEXT_READERS: dict[str, Callable[[Path], str]] = {
    "pdf.js": pdfjs_text,
    "PDFium": pdfium_text,
    "poppler": poppler_text,
    "pypdf": pypdf_text,
    "pdfminer": pdfminer_text,
}
