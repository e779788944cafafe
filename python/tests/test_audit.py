"""`inspect` and `validate`, as a user's tests call them."""

import pickle
import subprocess
import sys
import threading
from pathlib import Path

import pytest

import reglet

ROOT = Path(__file__).parents[2]
DOT = b'<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><circle cx="4" cy="4" r="4"/></svg>'
SOURCE = """# Tides

See [the map](https://example.org/), <span lang="fr">la mer</span> and $x^2$.

![A dot](dot.svg)

| Port | Height |
|---|---|
| Kiel | 0.2 |
"""


@pytest.fixture(scope="module")
def output() -> reglet.Output:
    return reglet.build(SOURCE, lang="en", resources={"dot.svg": DOT}, standards="ua-2,a-4f")


@pytest.fixture(scope="module")
def verapdf() -> str:
    return subprocess.check_output([ROOT / "tools/verapdf/choose"], text=True).strip()


def test_the_tree_has_what_the_source_says(output: reglet.Output) -> None:
    tree = reglet.inspect(output)
    assert (tree.title, tree.lang, tree.pages, tree.root.tag) == ("Tides", "en", 1, "Document")
    assert (tree.first("H1").text, tree.first("H1").pages) == ("Tides", [1])
    assert (tree.first("P").tag, tree.first("text").role) == ("text", "P")
    assert tree.first("Figure").alt == "A dot"
    assert [(it.lang, it.text) for it in tree.root.walk() if it.lang == "fr"] == [("fr", "la mer")]
    assert [(it.page, it.uri) for it in tree.first("Link").annotations] == [(1, "https://example.org/")]
    assert any(b"<msup>" in it.data for it in tree.first("Formula").files)


def test_a_table_is_read_by_rows(output: reglet.Output) -> None:
    table = reglet.inspect(output).first("Table")
    rows = [[cell.text for cell in row.children] for row in table.find_all("TR")]
    assert rows == [["Port", "Height"], ["Kiel", "0.2"]]
    assert [it.role for it in table.find_all("TD", "TH")] == ["TH", "TH", "TD", "TD"]
    assert table.first("TH").attributes["Scope"] == "Column"
    assert table.first("TR").shape().startswith("TR(TH") and repr(table.first("TD")) == "<Element TD 'Kiel'>"
    with pytest.raises(LookupError, match=r"no H1 in Table, which has .*TH"):
        table.first("H1")


def test_the_views_are_those_of_the_command(output: reglet.Output, tmp_path: Path) -> None:
    path, tree = tmp_path / "a.pdf", reglet.inspect(output)
    path.write_bytes(output.pdf)
    assert tree == reglet.inspect(path) == reglet.inspect(str(path)) == reglet.inspect(output.pdf)
    command = [sys.executable, "-m", "reglet", "inspect", str(path)]
    assert subprocess.check_output(command, encoding="utf-8") == tree.outline() == str(tree)
    assert subprocess.check_output([*command, "--text"], encoding="utf-8") == tree.reading_text() + "\n"


def test_a_deep_tree_is_walked_and_pickled_on_a_small_stack() -> None:
    program = """
import concurrent.futures, pickle, threading, reglet
def work():
    tree = reglet.inspect(reglet.build(">" * 200 + " deep"))
    last = tree.find_all("BlockQuote")[199]
    assert pickle.loads(pickle.dumps((tree, last))) == (tree, last)
    assert pickle.loads(pickle.dumps(last)).text == "deep"
threading.stack_size(64 << 10)
concurrent.futures.ThreadPoolExecutor().submit(work).result()
"""
    subprocess.run([sys.executable, "-c", program], check=True, timeout=300)


def test_what_cannot_be_inspected_says_why(output: reglet.Output) -> None:
    with pytest.raises(reglet.InspectionError, match="not a PDF"):
        reglet.inspect(b"Hello")
    for limit in ["inspect-elements", "inspect-bytes"]:
        with pytest.raises(reglet.InspectionError, match=f"`{limit}` of 2.*`limits`"):
            reglet.inspect(output, limits={limit: 2})
    with pytest.raises(reglet.OptionsError, match="no limit"):
        reglet.inspect(output, limits={"pages": 2})


def test_a_sound_file_passes(output: reglet.Output, verapdf: str) -> None:
    verdict = reglet.validate(output, verapdf=verapdf)
    assert verdict and verdict.claimed and verdict.verapdf_version
    assert (verdict.standards, verdict.failures) == (("PDF/A-4f", "PDF/UA-2"), ())
    assert "PASS document.pdf: PDF/UA-2" in str(verdict)


def test_a_broken_file_is_false_and_says_why(
    verapdf: str, tmp_path: Path, monkeypatch: pytest.MonkeyPatch
) -> None:
    monkeypatch.setenv("REGLET_VERAPDF", verapdf)
    path = tmp_path / "untitled.pdf"
    path.write_bytes(reglet.build("# Hi", lang="en").pdf.replace(b"dc:title", b"dc:other"))
    verdict = reglet.validate(path)
    (failure,) = verdict.failures
    assert not verdict and not verdict.passed
    assert (failure.standard, failure.clause, failure.count) == ("PDF/UA-1", "7.1", 1) and failure.fix
    assert "title" in repr(verdict) and f"FAIL {path}" in str(verdict)
    assert pickle.loads(pickle.dumps(verdict)) == verdict


def test_the_test_in_the_manual_passes(verapdf: str, tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setenv("REGLET_VERAPDF", verapdf)
    pieces = (ROOT / "docs/python.md").read_text(encoding="utf-8").split("```")
    (example,) = (piece.removeprefix("python") for piece in pieces if "def test_" in piece)
    (tmp_path / "test_example.py").write_text(example, encoding="utf-8")
    subprocess.run([sys.executable, "-m", "pytest", "--quiet"], cwd=tmp_path, check=True, timeout=300)


def test_what_cannot_be_checked_has_no_verdict(verapdf: str, tmp_path: Path) -> None:
    with pytest.raises(reglet.ValidatorError, match="could not be checked"):
        reglet.validate(b"Hello", verapdf=verapdf)
    with pytest.raises(FileNotFoundError, match=r"missing\.pdf"):
        reglet.validate(tmp_path / "missing.pdf", verapdf=verapdf)


def test_verapdf_is_missing_until_it_is_where_its_installer_puts_it(
    output: reglet.Output, tmp_path: Path, monkeypatch: pytest.MonkeyPatch
) -> None:
    for name, value in {"PATH": "", "REGLET_VERAPDF": "", "HOME": str(tmp_path)}.items():
        monkeypatch.setenv(name, value)
    with pytest.raises(reglet.ValidatorNotFoundError, match=r"\A.*https://verapdf\.org.*\Z"):
        reglet.validate(output)
    program = tmp_path / "verapdf/verapdf"
    program.parent.mkdir()
    program.write_text("#!/bin/sh\necho installed here >&2\n")
    program.chmod(0o755)
    with pytest.raises(reglet.ValidatorError, match="installed here"):
        reglet.validate(output)


def test_inspecting_releases_the_gil() -> None:
    """With so long an interval, this thread runs again only if the other gives the GIL up."""
    long = reglet.build("A paragraph.\n\n" * 2000)
    done: list[reglet.Tree] = []
    reader = threading.Thread(target=lambda: done.append(reglet.inspect(long)))
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)
    try:
        reader.start()
        assert not done
        reader.join()
    finally:
        sys.setswitchinterval(interval)
    assert done[0].pages == long.pages
