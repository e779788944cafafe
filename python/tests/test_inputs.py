"""Files as sources, and dicts as styles."""

import zipfile
from pathlib import Path, PurePath

import pytest

import reglet

DOT = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><circle cx="4" cy="4" r="4"/></svg>'
EPUB = {
    "mimetype": "application/epub+zip",
    "META-INF/container.xml": '<container><rootfiles><rootfile full-path="b.opf"/></rootfiles></container>',
    "b.opf": """<package xmlns:dc="http://purl.org/dc/elements/1.1/">
        <metadata><dc:title>Tides</dc:title><dc:language>en</dc:language></metadata>
        <manifest><item id="a" href="a.xhtml" media-type="application/xhtml+xml"/></manifest>
        <spine><itemref idref="a"/></spine></package>""",
    "a.xhtml": "<html><body><p>Twice daily.</p></body></html>",
}


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(tmp_path)


def write(name: str, text: str) -> Path:
    path = Path(name)
    path.parent.mkdir(exist_ok=True)
    path.write_text(text, encoding="utf-8")
    return path


def text(output: reglet.Output) -> str:
    return reglet.inspect(output).reading_text()


def test_a_path_is_a_file_and_a_str_is_text() -> None:
    path = write("a.md", "Inside")
    assert text(reglet.build(path)) == text(reglet.build(PurePath(path))) == "Inside"
    assert text(reglet.build("a.md")) == "a.md"
    assert text(reglet.build(write("caf\udce9.md", "Inside"))) == "Inside"


def test_the_extension_gives_the_format_unless_one_is_named() -> None:
    path = write("a.html", "*Stars*")
    assert text(reglet.build(path)) == "*Stars*"
    assert text(reglet.build(path, format="markdown")) == "Stars"
    with pytest.raises(reglet.DocumentError, match="pandoc"):
        reglet.build(write("a.rst", "Title\n====="))


def test_an_epub_is_read() -> None:
    with zipfile.ZipFile("book.epub", "w") as book:
        for name, content in EPUB.items():
            book.writestr(name, content)
    assert "Twice daily." in text(reglet.build(Path("book.epub")))


def test_its_folder_is_the_root_and_its_path_is_in_diagnostics() -> None:
    write("in/near.svg", DOT)
    write("far.svg", DOT)
    path = write("in/a.md", "# Dots\n\n![Near](near.svg)\n\n![Far](../far.svg)")
    found = [(it.code, it.file, it.line) for it in reglet.build(path, lang="en").diagnostics]
    assert found == [("missing-image", "in/a.md", 5)]
    assert reglet.build(path, lang="en", root=".").diagnostics == ()


def test_a_missing_endless_or_renamed_file_is_refused() -> None:
    with pytest.raises(FileNotFoundError, match=r"missing\.md"):
        reglet.build(Path("missing.md"))
    with pytest.raises(reglet.DocumentError, match="input-bytes"):
        reglet.build(Path("/dev/zero"), limits={"input-bytes": 1 << 20})
    with pytest.raises(reglet.OptionsError, match="name"):
        reglet.build(write("a.md", "Hi"), name="b.html")


def test_a_style_as_a_dict_is_that_of_the_file() -> None:
    keys = {"extends": "report", "page": {"paper": "a5"}}
    toml = b'extends = "report"\n[page]\npaper = "a5"'
    assert reglet.build("Hi", style=keys) == reglet.build("Hi", style=toml) != reglet.build("Hi")


def test_a_wrong_key_of_a_style_is_reported_by_path() -> None:
    with pytest.raises(reglet.DocumentError, match="paper") as raised:
        reglet.build("Hi", style={"page": {"papr": "a5"}})
    assert [(it.file, it.path) for it in raised.value.diagnostics] == [("style", "$.page.papr")]
