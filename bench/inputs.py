"""Makers of the files that the costly inputs and the shapes are written in."""

import io
import json
import struct
import zipfile
import zlib
from collections.abc import Sequence
from typing import Any

from PIL import Image

Files = dict[str, str | bytes]
"""By name. The first is the input."""

FRONT = "---\ntitle: T\nlang: en\n---\n\n"


def markdown(text: str) -> Files:
    return {"in.md": FRONT + text}


def html(body: str, css: str = "") -> Files:
    return {"in.html": f'<!DOCTYPE html><html lang="en"><title>T</title><style>{css}</style><body>{body}'}


def document(body: Any, **keys: Any) -> Files:
    whole = {"version": 1, "metadata": {"title": "T", "lang": "en"}, "body": body, **keys}
    return {"in.json": json.dumps(whole, separators=(",", ":"))}


def node(kind: str, **keys: Any) -> dict[str, Any]:
    return {"type": kind, **{name.replace("_", "-"): value for name, value in keys.items()}}


def styled(toml: str, text: str) -> Files:
    return {**markdown(text), "style.toml": f"version = 1\n{toml}"}


def pictures(extension: str, contents: Sequence[str | bytes]) -> Files:
    files: Files = {f"{number}.{extension}": content for number, content in enumerate(contents)}
    return {**markdown("".join(f"![A]({name})\n\n" for name in files)), **files}


def svg(body: str) -> str:
    return f'<svg xmlns="http://www.w3.org/2000/svg" width="99" height="99">{body}</svg>'


def copied(element: str, times: int) -> str:
    """An SVG that draws the element with the id `g0` 10 ** `times` times."""
    groups = (f'<g id="g{n + 1}">' + f'<use href="#g{n}"/>' * 10 + "</g>" for n in range(times))
    return svg(f'<defs>{element}{"".join(groups)}</defs><use href="#g{times}"/>')


def flat_png(width: int, height: int, shade: int = 0) -> bytes:
    """One bit a pixel, with a palette that is half transparent."""

    def chunk(kind: bytes, data: bytes) -> bytes:
        return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))

    rows = zlib.compress(bytes((1 + (width + 7) // 8) * height), 9)
    header = chunk(b"IHDR", struct.pack(">IIBBBBB", width, height, 1, 3, 0, 0, 0))
    palette = chunk(b"PLTE", bytes([shade] * 3)) + chunk(b"tRNS", b"\x80")
    return b"\x89PNG\r\n\x1a\n" + header + palette + chunk(b"IDAT", rows) + chunk(b"IEND", b"")


def flat_picture(kind: str, side: int, shade: int = 0) -> bytes:
    stored = io.BytesIO()
    picture = (
        Image.new("RGBA", (side, side), (shade, 0, 0, 128))
        if kind == "WEBP"
        else Image.new("P", (side, side))
    )
    picture.save(stored, kind, lossless=True, method=0, quality=0, comment=bytes([shade]))
    return stored.getvalue()


def pdf(content: bytes, pages: int = 1, layers: int = 1) -> bytes:
    """Its pages share one content stream, which is compressed so many times."""
    for _ in range(layers):
        content = zlib.compress(content, 9)
    font = b"/Resources<</Font<</F<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>>>>>"
    kids = b" ".join(b"%d 0 R" % (4 + number) for number in range(pages))
    objects = [
        b"<</Type/Catalog/Pages 2 0 R>>",
        b"<</Type/Pages/MediaBox[0 0 99 99]%s/Count %d/Kids[%s]>>" % (font, pages, kids),
        b"<</Length %d/Filter[%s]>>stream\n%s\nendstream" % (len(content), b"/FlateDecode" * layers, content),
        *[b"<</Type/Page/Parent 2 0 R/Contents 3 0 R>>"] * pages,
    ]
    file, table = b"%PDF-1.4\n", b"0000000000 65535 f \n"
    for number, body in enumerate(objects, 1):
        table += b"%010d 00000 n \n" % len(file)
        file += b"%d 0 obj\n%s\nendobj\n" % (number, body)
    size = len(objects) + 1
    trailer = b"trailer<</Size %d/Root 1 0 R>>\nstartxref\n%d\n%%%%EOF\n" % (size, len(file))
    return file + b"xref\n0 %d\n" % size + table + trailer


def epub(pages: list[str], times: int = 1, others: Files | None = None) -> Files:
    """Its spine lists the pages so many times."""
    items = "".join(
        f'<item id="p{n}" href="{n}.xhtml" media-type="application/xhtml+xml"/>' for n in range(len(pages))
    )
    spine = "".join(f'<itemref idref="p{n}"/>' for n in range(len(pages))) * times
    about = "<metadata><dc:title>T</dc:title><dc:language>en</dc:language></metadata>"
    container = '<container><rootfiles><rootfile full-path="a.opf"/></rootfiles></container>'
    files: Files = {
        "META-INF/container.xml": container,
        "a.opf": f"<package xmlns:dc='http://purl.org/dc/elements/1.1/'>{about}<manifest>{items}</manifest><spine>{spine}</spine></package>",
        **{f"{n}.xhtml": f"<html><body>{page}" for n, page in enumerate(pages)},
        **(others or {}),
    }
    stored = io.BytesIO()
    with zipfile.ZipFile(stored, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("mimetype", "application/epub+zip", zipfile.ZIP_STORED)
        for name, content in files.items():
            archive.writestr(name, content)
    return {"in.epub": stored.getvalue()}
