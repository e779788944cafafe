"""EPUB, and several inputs as one book."""

import zipfile
from pathlib import Path

from program import DOT, build, run, text_of, verapdf, write

CONTAINER = '<container><rootfiles><rootfile full-path="b/p.opf"/></rootfiles></container>'
NAVIGATION = """<html xmlns="http://www.w3.org/1999/xhtml"><body><nav><ol>
<li><a href="t/titlepage.xhtml">Tides</a><ol><li><a href="t/one.xhtml">Ebb</a>
<ol><li><a href="t/two%202.xhtml">Slack</a></li></ol></li></ol></li></ol></nav></body></html>"""
PAGES = {
    "t/titlepage.xhtml": "<h1>Tides</h1><p>By A. Writer</p>",
    "nav.xhtml": "",
    "t/one.xhtml": '<h3>Ebb</h3><p>Out<a href="notes.xhtml#n1" epub:type="noteref" id="r1">1</a> to '
    '<a href="two%202.xhtml">sea</a>. <img src="../dot.svg" alt="A dot"/></p>',
    "t/two 2.xhtml": "<h3>Slack</h3><p>Still.</p>",
    "t/notes.xhtml": "<h2>Notes</h2><ol>"
    '<li id="n1"><p>Twice a day. <a href="one.xhtml#r1">↩</a></p></li></ol>',
}


def epub(pages: dict[str, str], others: dict[str, str] | None = None) -> Path:
    items = "".join(
        f'<item id="i{index}" href="{name.replace(" ", "%20")}" properties="{name.removesuffix(".xhtml")}"/>'
        for index, name in enumerate(pages)
    )
    spine = "".join(f'<itemref idref="i{index}"/>' for index in range(len(pages)))
    metadata = "<dc:title>Tides</dc:title><dc:creator>A. Writer</dc:creator><dc:language>en</dc:language>"
    package = f'<package xmlns:dc="dc">{metadata}<manifest>{items}</manifest><spine>{spine}</spine></package>'
    files = {
        f"b/{name}": f"<html><head><title>x</title></head><body>{body}</body></html>"
        for name, body in pages.items()
    }
    files |= {
        "META-INF/container.xml": CONTAINER,
        "b/p.opf": package,
        "b/nav.xhtml": NAVIGATION,
        "b/dot.svg": DOT,
    }
    with zipfile.ZipFile("a.epub", "w") as archive:
        archive.writestr("mimetype", "application/epub+zip")
        for name, text in (files | (others or {})).items():
            archive.writestr(name, text, zipfile.ZIP_DEFLATED)
    return Path("a.epub")


def test_an_epub_is_a_book_with_a_title_page_contents_and_footnotes() -> None:
    done = build(epub(PAGES), "--strict")
    assert done.status == 0, done.stderr
    words = "Tides A. Writer Contents Ebb 1 Slack 2 Ebb Out1 to sea. A dot 1 Twice a day. Slack Still."
    assert text_of("a.pdf").split() == words.split()
    tree = run("inspect", "a.pdf").stdout.decode()
    assert '-> H1 title="Ebb"' in tree and '-> H2 title="Slack"' in tree and "-> Note" in tree
    assert run("validate", "a.pdf", env=verapdf()).status == 0


def test_an_epub_reaches_no_file_outside_itself() -> None:
    write("secret.svg", DOT)
    links = ["secret.svg", "../../secret.svg", str(Path("secret.svg").resolve())]
    done = build(epub({"a.xhtml": "A" + "".join(f'<img src="{link}" alt="x"/>' for link in links)}))
    assert done.status == 0 and set(done.codes) == {"missing-image"}
    assert "Figure" not in run("inspect", "a.pdf").stdout.decode()


def test_an_epub_that_cannot_be_read_says_why() -> None:
    assert build(epub({"a.xhtml": "a " * 50_000}), "--limit", "input-bytes=20000").codes == ["limit"]
    cipher = (
        '<encryption><EncryptionMethod Algorithm="http://www.w3.org/2001/04/xmlenc#aes128-cbc"/></encryption>'
    )
    assert "encrypted" in build(epub(PAGES, {"META-INF/encryption.xml": cipher})).stderr
    assert build(write("b.epub", "not an archive")).codes == ["epub"]


def test_chapters_print_their_titles_once_and_a_title_gives_the_book_its_title_page() -> None:
    pages = [
        write(f"{n}.html", f"<html lang=en><title>Part {n}</title><h2>Part {n}</h2><p>Text.") for n in (1, 2)
    ]
    assert build(*pages, "-o", "a.pdf", "--strict").status == 0
    assert " ".join(text_of("a.pdf").split()) == "Part 1 Text. Part 2 Text."
    assert build(*pages, "-o", "a.pdf", "--title", "Whole", "--author", "A", "--author", "B").status == 0
    assert " ".join(text_of("a.pdf").split()) == "Whole A, B Part 1 Text. Part 2 Text."


def test_the_relative_links_of_a_web_page_need_its_address() -> None:
    page = write("a.html", '<html lang=en><h1>A</h1><p><a href="/wiki/Tea">Tea</a> <a href="b.html">B</a>')
    assert build(page).codes == ["relative-link"]
    assert "Link" not in run("inspect", "a.pdf").stdout.decode()
    assert build(page, "--base-url", "https://example.org/x/").codes == []
    assert "https://example.org/x/b.html" in run("inspect", "a.pdf").stdout.decode()


def test_a_warning_that_repeats_is_given_once_with_a_count() -> None:
    [warning] = build(write("a.md", "[a](javascript:b)\n\n" * 9), "--lang", "en").diagnostics
    assert warning["message"].endswith("(here and in 8 more places)")
    chapters = [write(f"{count}.md", "A\n\n" + ":::\n\n" * count) for count in (2, 5)]
    [warning] = build(*chapters, "--lang", "en").diagnostics
    assert warning["message"].endswith("(here and in 6 more places)")
