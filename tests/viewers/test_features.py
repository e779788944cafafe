"""A document for each feature, as real readers get it: its text, search, links and tree."""

import re
from pathlib import Path

import pypdf
import pytest

from program import DOT, build, write
from readers import (
    TEXT_READERS,
    pdfium_count,
    pdfium_elements,
    pdfium_link_at,
    pdfjs,
    pdfjs_nodes,
    poppler,
)

# The source, words that come out in this order, and standard types that the tree has in this order.
FEATURES = {
    "headings": ("# Harbour\n\n## Office\n\nAfflicted fjords.", "Harbour Office Afflicted fjords", "H1 H2 P"),
    "lists": ("1. First\n   - Inner\n2. Second", "First Inner Second", "L LI Lbl LBody L LI LI"),
    "table": ("| Item |\n|-|\n| Teapot |\n\nTable: Prices", "Prices Item Teapot", "Table Caption TR TH TD"),
    "note": ("Called[^n] here.\n\n[^n]: Explained below.", "Called here Explained below", "Reference Link"),
    "figure": ('![A dot](dot.svg "Rounded thing")', "Figure Rounded thing", "Figure Caption"),
    "code": ("```rust\nlet first = 1;\nsecond();\n```", "let first second", "Code"),
    "formula": ("Before $a+b$ after.\n\n$$\\frac12$$\n\nFinally.", "Before after Finally", "Formula Formula"),
    "quote": ("Someone said\n\n> Quoted *words* here", "Someone said Quoted words here", "BlockQuote P"),
    "theorem": ("::: theorem\nAll holds.\n:::", "Theorem All holds", "Sect Caption P"),
    "contents": ("::: contents\n:::\n\n# Opening\n\nText", "Opening Opening Text", "TOC TOCI Link H1"),
}


def built(source: str, *args: str) -> Path:
    write("dot.svg", DOT)
    done = build(write("a.md", source), "-o", "a.pdf", "--lang", "en", "--strict", *args)
    assert done.status == 0, done.stderr
    return Path("a.pdf")


def in_order(expected: str, found: list[str]) -> bool:
    rest = iter(found)
    return all(word in rest for word in expected.split())


@pytest.mark.parametrize("standard", ["ua-1", "ua-2"])
@pytest.mark.parametrize("feature", FEATURES)
def test_text_search_and_tree(feature: str, standard: str) -> None:
    source, words, types = FEATURES[feature]
    pdf, last = built(source, "--standard", standard), words.split()[-1]
    seen = pdfjs(pdf, last, "absent")
    texts = {name: read(pdf) for name, read in TEXT_READERS.items() if name != "pdf.js"}
    for name, text in (texts | {"pdf.js": seen["pages"][0]["text"]}).items():
        assert in_order(words, re.findall("[A-Za-z]+", text)), f"{name}: {text!r}"
    assert seen["found"] == [pdfium_count(pdf, last), pdfium_count(pdf, "absent")] == [1, 0]
    assert in_order(types, [node.get("role") for node in pdfjs_nodes(seen["pages"][0]["tree"])])
    assert in_order(types, [kind for kind, _ in pdfium_elements(pdf)])


@pytest.mark.parametrize("feature", FEATURES)
def test_poppler_reads_the_tree_without_complaint(feature: str) -> None:
    source, _, types = FEATURES[feature]
    assert in_order(types, re.findall(r"^ *(\w+)", poppler("pdfinfo", "-struct", built(source)), re.M))


def test_alt_text_reaches_both_browsers() -> None:
    pdf = built("![A round dot](dot.svg)")
    assert ("Figure", "A round dot") in pdfium_elements(pdf)
    assert "A round dot" in [node.get("alt") for node in pdfjs_nodes(pdfjs(pdf)["pages"][0]["tree"])]


@pytest.mark.parametrize("standard", ["ua-1", "a-2a", "ua-2"])
def test_firefox_gets_the_mathml_of_a_formula(standard: str) -> None:
    tree = pdfjs(built("Half is $\\frac12$.", "--standard", standard))["pages"][0]["tree"]
    assert any("<mfrac>" in node.get("mathML", "") for node in pdfjs_nodes(tree))


def test_a_link_over_two_lines_is_one_link() -> None:
    words = "harbour " * 14 + "office"
    pdf = built(f"Before it stand some words, [{words}](https://example.org/a).\n\nBeyond.")
    [link] = pdfjs(pdf)["pages"][0]["annotations"]
    assert (link["url"], link["contentsObj"]["str"]) == ("https://example.org/a", words)
    assert len(link["quadPoints"]) == 2 * 8
    assert [pdfium_link_at(pdf, word) for word in ("harbour", "office", "Beyond")] == [True, True, False]
    assert poppler("pdfinfo", "-url", pdf).count("https://example.org/a") == 1


def test_bookmarks_and_inner_links_lead_to_their_pages() -> None:
    pdf = built("# One\n\n[Go on](#two)\n\n::: page-break\n:::\n\n# Two $x^2$ {#two}")
    reader, seen = pypdf.PdfReader(pdf, strict=True), pdfjs(pdf)
    marks = [mark for mark in reader.outline if isinstance(mark, pypdf.generic.Destination)]
    assert [(it.title, reader.get_destination_page_number(it)) for it in marks] == [("One", 0), ("Two x²", 1)]
    assert seen["pages"][0]["annotations"][0]["dest"] == seen["outline"][1]["dest"]
