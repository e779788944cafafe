"""Input past a limit is refused within a cap on memory and on processor time."""

import json
import resource
import struct
import zlib
from pathlib import Path

import pytest

from program import build, pipe, run, text_of, write

CAPS = {resource.RLIMIT_AS: 1536 << 20, resource.RLIMIT_CPU: 20}
SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9">{}</svg>'
DEEP = 100_000


def png(width: int, height: int) -> bytes:
    """Its header claims the size, and its data holds nine grey pixels."""

    def chunk(kind: bytes, data: bytes) -> bytes:
        return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))

    header = chunk(b"IHDR", struct.pack(">IIBBBBB", width, height, 8, 0, 0, 0, 0))
    return b"\x89PNG\r\n\x1a\n" + header + chunk(b"IDAT", zlib.compress(bytes(12))) + chunk(b"IEND", b"")


def doubling_svg() -> str:
    groups = (f'<g id="g{n + 1}"><use href="#g{n}"/><use href="#g{n}"/></g>' for n in range(40))
    return SVG.format('<rect id="g0" width="1" height="1"/>' + "".join(groups))


def table(rows: list[list[dict[str, int]]]) -> str:
    return json.dumps({"version": 1, "body": [{"type": "table", "body": rows}]})


PAST_THE_DEFAULT = {
    "quotes": ("nesting-depth", ">" * DEEP + " a"),
    "lists": ("nesting-depth", "- " * DEEP + "a"),
    "emphasis": ("nesting-depth", "*a **a " * 5000 + "a** a* " * 5000),
    "html": ("nesting-depth", "<html>" + "<blockquote>" * DEEP + "a"),
    "json": ("nesting-depth", '{"version": 1, "body": ' + '[{"type": "group", "body": ' * DEEP),
    "span": ("table-columns", table([[{"colspan": 4_000_000_000}]])),
    "columns": ("table-columns", "|a" * 1001 + "|\n" + "|-" * 1001 + "|"),
    "cells": ("table-cells", table([[{"colspan": 1000}]] * 5001)),
    "png": ("image-pixels", "![Wide](wide.png)"),
    "svg": ("svg-elements", "![Many](many.svg)"),
    "math": ("math-nodes", "$" + "a+" * 20_000 + "a$"),
    "macros": ("math-nodes", r"$\def\a{\a\a}\a$"),
    "picture": ("input-bytes", "![Huge](huge.png)"),
}


@pytest.mark.parametrize("case", PAST_THE_DEFAULT)
def test_the_default_limits_refuse(case: str) -> None:
    name, source = PAST_THE_DEFAULT[case]
    Path("wide.png").write_bytes(png(60_000, 60_000))
    write("many.svg", doubling_svg())
    with Path("huge.png").open("wb") as sparse:
        sparse.truncate(4 << 30)
    done = pipe(source, "--threads", "1", caps=CAPS)
    assert (done.status, done.stdout) == (1, b""), done.stderr
    assert any(it["code"] == "limit" and f"--limit {name}=" in it["help"] for it in done.diagnostics)


def test_an_endless_input_is_refused() -> None:
    for args in [("/dev/zero",), (str(write("a.md", "Hi")), "--style", "/dev/zero")]:
        done = build(*args, "-o", "a.pdf", caps=CAPS)
        assert (done.status, done.codes) == (1, ["limit"])


@pytest.mark.parametrize(
    ("name", "enough", "source"),
    [
        ("input-bytes", 5, "Hello"),
        ("nesting-depth", 1000, ":::: {lang=de}\n" * 1000 + "a"),
        ("table-cells", 4, "|a|b|\n|-|-|\n|c|d|"),
        ("table-columns", 2, "|a|b|\n|-|-|"),
        ("image-pixels", 9, "![Grey](grey.png)"),
    ],
    ids=lambda value: str(value)[:13],
)
def test_a_limit_can_be_set_and_is_exact(name: str, enough: int, source: str) -> None:
    Path("grey.png").write_bytes(png(3, 3))
    assert pipe(source, "--limit", f"{name}={enough}").status == 0
    assert "limit" in pipe(source, "--limit", f"{name}={enough - 1}").codes


@pytest.mark.parametrize("limit", ["inspect-elements=3", "inspect-bytes=100", "inspect-bytes=20000"])
def test_inspect_stops_at_its_limits(limit: str) -> None:
    pdf = pipe("a\n\n" * 200).stdout
    done = run("inspect", "-", "--limit", limit, stdin=pdf, caps=CAPS)
    assert done.status == 1 and f"--limit {limit.split('=')[0]}=" in done.stderr
    assert text_of(pdf) == "a\n" * 200
