"""Inputs of under 100 kB that ask for as much work as they can. Each must be built, or refused at a limit."""

import gzip
import itertools
import random
from collections.abc import Callable

from bench.inputs import (
    Files,
    copied,
    document,
    epub,
    flat_picture,
    flat_png,
    html,
    markdown,
    node,
    pdf,
    pictures,
    styled,
    svg,
)

LONG = "a " * 20_000
NOISE = random.Random(1).randbytes(85_000)
"""Makes a file earn the largest allowance that it can."""
TINY_PAGE = 'page = { paper = "20mmx12mm", margin = "3mm" }\n'
MACROS = r"$\def\a{x+x+x+x+x+}\def\b{\a\a\a\a\a\a\a\a\a\a}\def\c{\b\b\b\b\b\b\b\b\b\b}\def\e{}$" + "\n\n"
OPTIONS = [f"{n:x}" for n in range(6000)]
SCRIPTS = "aαяאبकকકกཀაሀᎠᠠ中한あ"
PAGE_BREAKS = [node("paragraph", content="a"), node("page-break")] * 800


def padded(page: str, **others: str | bytes) -> Files:
    return epub([page], others={"noise": NOISE, **others})


def noisy_svg(picture: str) -> Files:
    return pictures("svg", [picture + f"<!--{NOISE[:40_000].hex()}-->"])


def spans(attribute: str, count: int, text: str = "a") -> Files:
    names = ("".join(name) for name in itertools.product("abcdefghijklmnopqrst", repeat=3))
    return markdown("".join(f"[{text}]{{{attribute}={name}}}" for name in itertools.islice(names, count)))


def slot(body: object, **keys: object) -> Files:
    return document(PAGE_BREAKS, masters={"default": {"background": {"body": body}}}, **keys)


TEXT: dict[str, Callable[[], Files]] = {
    "contents of contents": lambda: markdown("[toc]\n\n" * 500 + "# A\n\n" * 500),
    "contents of a formula": lambda: markdown("[toc]\n\n" * 500 + "# $" + "a+" * 9000 + "a$"),
    "references to a long title": lambda: markdown(f"# {LONG} {{#a}}\n\n" + "[](#a) " * 3000),
    "references in a narrow line": lambda: styled(TINY_PAGE, f"# {'m' * 2000} {{#a}}\n\n" + "[](#a) " * 470),
    "references of short words": lambda: markdown(f"# {LONG} {{#a}}\n\n" + "[](#a) " * 25),
    "links by reference": lambda: markdown(f"[a]: http://a.b/{'c' * 40_000}\n\n" + "[a] " * 14_000),
    "pictures by reference": lambda: markdown(f"[a]: {'c' * 40_000}\n\n" + "![a] " * 11_000),
    "abbreviations": lambda: markdown(f"*[A]: {LONG}\n\n" + "A " * 25_000),
    "long labels": lambda: styled(f'list.enumerate-1.item-label = "{LONG}"', "1. a\n" * 10_000),
    "numbers of numbers": lambda: styled(
        "numbered-levels = 6\n"
        + "".join(f'heading.{level}.number = "{"{parent}" * 100}{{1}}"\n' for level in range(1, 7)),
        "".join("#" * level + " A\n" for level in range(1, 7)),
    ),
    "labels of numbers": lambda: styled(
        f'numbered-levels = 1\nheading.1 = {{ number = "{LONG}", label = "{"{number}" * 6000}" }}', "# A"
    ),
    "a label of braces": lambda: styled(f'list.enumerate-1.item-label = "{"{" * 900}"', "1. a\n" * 15_000),
    "a long mark many times": lambda: document(
        [node("paragraph", content="a", marks={"a": LONG})],
        masters={"default": {"footer": {"body": "{a}" * 15_000}}},
    ),
    "options of a long label": lambda: document(
        [node("paragraph", content=[node("form-field", label=LONG, options=OPTIONS) | {"kind": "radio"}])]
    ),
    "masters that share a slot": lambda: document(
        [node("page-break", master="m0"), node("paragraph", content="a")],
        masters={
            "default": {"footer": {"body": [node("table", body=[[""] * 100] * 150)]}},
            **{f"m{n}": {"extends": f"m{n + 1}", "next": f"m{n + 1}"} for n in range(198)},
            "m198": {"extends": "default"},
        },
    ),
    "a long running head": lambda: styled(f'page.footer.center = "{LONG}"', "a\n\n\\newpage\n\n" * 4000),
    "a long slot": lambda: slot(LONG),
    "a slot of fields": lambda: slot("{a}" * 4000, fields={"a": LONG[:30_000]}),
    "a slot of cells": lambda: slot([node("table", body=[[""] * 100] * 100)]),
    "a long table head": lambda: styled(
        'table.header-font.size = "0.5pt"', f"|{LONG}|\n|-|\n" + "|![a](b){height=9cm}\n" * 2500
    ),
    "tiny pages": lambda: styled(TINY_PAGE, "m" * 99_000),
    "tiny pages of references to pages": lambda: styled(TINY_PAGE, "# a\n\n" + '[](#a "page") m' * 6000),
    "columns": lambda: markdown("::: columns count=9\na\n:::\nb\n\n" * 3000),
    "short rows": lambda: markdown("|a" * 500 + "|\n" + "|-" * 500 + "|\n" + "a\n" * 45_000),
    "many tables of short rows": lambda: markdown(
        ("|a" * 500 + "|\n" + "|-" * 500 + "|\n" + "a\n" * 500 + "\n") * 32
    ),
    "just enough short rows": lambda: html("<table><tr>" + "<th>a" * 1000 + "<tr><td>a" * 255),
    "spans of cells": lambda: html("<table><tr>" + "<th rowspan=0>a" * 999 + "<tr><td>a" * 2500),
    "spanning headers": lambda: html("<table>" + "<tr><th colspan=999>a<tr><td colspan=999>a" * 1200),
    "empty cells": lambda: markdown("|a" * 999 + "|\n" + "|-" * 999 + "|\n" + ("|" * 1000 + "\n") * 94),
    "tables in tables": lambda: html("<table><tr><td>a b c<td>" * 90 + LONG),
    "rows in rows": lambda: markdown('::: row widths="auto auto"\na b\n\n' * 90 + LONG),
    "boxes in boxes": lambda: markdown("::: box border=1pt\n" * 190 + "a\n\n" * 30_000),
    "notices in notices": lambda: markdown("::: note\n" * 190 + "a\n\n" * 30_000),
    "lines in a few tables": lambda: html("<table><tr><td>" * 7 + "<pre>" + "\n" * 99_000 + "a"),
    "quotes in quotes": lambda: html("<blockquote>" * 190 + "<p>a" * 24_000),
    "spans over paragraphs": lambda: html("<b><i><u>" * 60 + "<p>a" * 24_000),
    "languages": lambda: spans("lang", 7000),
    "families": lambda: spans("family", 6000),
    "languages and scripts": lambda: spans("lang", 1500, SCRIPTS),
    "floats": lambda: markdown("::: figure placement=float\na\n:::\n" * 3000),
    "notes": lambda: markdown("a^[b] " * 16_000),
    "empty lines of code": lambda: markdown("```\n" + "\n" * 99_000 + "a\n```"),
    "selectors": lambda: html(
        "<div>" * 150 + "<p>a" * 12_000, "".join(f"a{n} * * p{{color:red}}" for n in range(2000))
    ),
    "a long family by class": lambda: html("<p><b>a</b>" * 4000, f"b{{font-family:{'a' * 40_000}}}"),
    "a long base address": lambda: html(
        f'<base href="http://a.b/{"c" * 40_000}/">' + "<a href=a>a</a>" * 3500
    ),
    "includes": lambda: {
        **markdown("{{#include a.md}}\n" * 9),
        "a.md": "a\n\n" * 99 + "{{#include a.md}}\n" * 9,
    },
    "chapters": lambda: {"SUMMARY.md": "- [a](a.md)\n" * 4000, "a.md": "a\n\n" * 16_000},
    "attachments": lambda: {**document("a", attachments=[{"src": "a"}] * 4000), "a": NOISE[:45_000]},
    "QR codes": lambda: document(
        [node("paragraph", content=[node("qr-code", text=str(n)) for n in range(3000)])]
    ),
    "form fields": lambda: document(
        [node("paragraph", content=[node("form-field", name=f"{n}", label="a") for n in range(2000)])]
    ),
}

FORMULAS: dict[str, Callable[[], Files]] = {
    "macros": lambda: markdown(MACROS + "$\\c$ " * 19_000),
    "small macros": lambda: markdown(MACROS + "$\\a$ " * 19_000),
    "macros that leave nothing": lambda: markdown(
        MACROS + r"$\def\f{" + r"\e" * 9000 + "}$" + "$\\f\\f\\f$ " * 9000
    ),
    "tall brackets": lambda: markdown(r"$\def\a{\left(\rule{1pt}{1999pt}\right)}$" + "$\\a$ " * 19_000),
    "matrices": lambda: markdown((r"$\begin{matrix}" + "&" * 99 + r"\\" * 99 + r"a\end{matrix}$ ") * 300),
}

PICTURES: dict[str, Callable[[], Files]] = {
    "copied paths": lambda: noisy_svg(copied(f'<path id="g0" stroke="red" d="M0 0{"l1 1-1 0" * 1000}"/>', 4)),
    "copied arcs": lambda: noisy_svg(
        copied(f'<path id="g0" stroke="red" d="M0 0{"a9 9 0 111 1" * 550}"/>', 3)
    ),
    "copied text": lambda: noisy_svg(copied(f'<text id="g0">{"@&amp;" * 90}</text>', 3)),
    "many copying pictures": lambda: pictures(
        "svg", [copied(f'<circle id="g0" r="{n + 1}" stroke="red"/>', 4) for n in range(90)]
    ),
    "compressed SVG": lambda: pictures(
        "svg", [gzip.compress(svg(f'<path d="M0 0{"h1v1" * 20_000_000}"/>').encode())]
    ),
    "compressed SVG elements": lambda: pictures("svg", [gzip.compress(svg("<g/>a" * 400_000).encode())] * 1),
    "flat PNGs": lambda: pictures("png", [flat_png(10_000, 10_000, n) for n in range(7)]),
    "flat WebPs": lambda: pictures("webp", [flat_picture("WEBP", 10_000, n) for n in range(2)]),
    "a flat GIF": lambda: pictures("gif", [flat_picture("GIF", 10_000)]),
    "a PDF of blanks": lambda: pictures("pdf", [pdf(b" " * 400_000_000, layers=2)]),
    "a PDF of paths": lambda: pictures("pdf", [pdf(b"0 0 m 1 1 l S\n" * 3_400_000, layers=2) + NOISE]),
    "a PDF of operands": lambda: pictures("pdf", [pdf(b"[" + b"1 " * 23_000_000 + b"] 0 d", layers=2)]),
    "a PDF of text": lambda: pictures("pdf", [pdf(b"BT /F 9 Tf" + b"(@@@@@@@@)Tj" * 900_000 + b" ET")]),
    "pages of a PDF": lambda: {
        **markdown("".join(f"![a](a.pdf#page={n + 1}) " for n in range(700))),
        "a.pdf": pdf(b"0 0 m 1 1 l S\n" * 200_000, pages=700),
    },
}

ARCHIVES: dict[str, Callable[[], Files]] = {
    "an EPUB of blanks": lambda: epub([" " * 90_000_000]),
    "an EPUB of words": lambda: padded("a " * 2_500_000),
    "an EPUB of one word": lambda: padded("m" * 5_000_000),
    "an EPUB of paragraphs": lambda: padded("<p>a" * 140_000),
    "an EPUB of narrow lines": lambda: padded("<table><tr>" + "<td>m" * 99 + "m" * 4_000_000),
    "an EPUB of short narrow lines": lambda: padded(
        "<table><tr>" + "<td>m" * 99 + ("<p>" + "m" * 900) * 4500
    ),
    "an EPUB of cells": lambda: padded("<table>" + ("<tr>" + "<td>a" * 9) * 13_000),
    "an EPUB of lines": lambda: padded("<pre>" + "a\n" * 500_000),
    "an EPUB of formulas": lambda: padded(("<math>" + "<mi>a</mi>" * 99 + "</math> ") * 3800),
    "an EPUB of one page many times": lambda: epub(["<p>a" * 9000], times=9000),
    "an EPUB of one picture many times": lambda: padded("<img alt=a src=noise>" * 9000),
    "an EPUB of one sheet many times": lambda: epub(
        ['<link rel=stylesheet href="a.css">a'], times=9000, others={"a.css": "p{color:red}" * 99_000}
    ),
}

COSTLY = TEXT | FORMULAS | PICTURES | ARCHIVES
