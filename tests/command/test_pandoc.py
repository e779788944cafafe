"""Formats that are read through pandoc, with the system's version and with `pypandoc-binary`."""

import base64
import json
import os
import shutil
import socket
import subprocess
from pathlib import Path

import pytest

from program import DOT, ROOT, build, run, text_of, verapdf, write

PICTURE = ROOT / "examples/harbour.png"
BIB = "@book{kiln, title={Kilns}, author={Potter, Ann}, year=1999}"
NUMERIC = """<style xmlns="http://purl.org/net/xbiblio/csl" version="1.0" class="in-text"><info>{}</info>
<citation><layout prefix="[" suffix="]"><text variable="citation-number"/></layout></citation>
<bibliography second-field-align="flush"><layout><text variable="citation-number" suffix="."/>
<text variable="title"/></layout></bibliography></style>"""


@pytest.fixture(autouse=True, params=["system", "wheel"])
def pandoc(request, monkeypatch):
    if request.param == "wheel":
        [folder] = ROOT.glob("target/venv/lib/*/site-packages/pypandoc/files")
        monkeypatch.setenv("PATH", f"{folder}{os.pathsep}{os.environ['PATH']}")


def latex(body, preamble="", name="a.tex"):
    return write(
        name,
        f"\\documentclass{{article}}\\title{{T}}{preamble}\n\\begin{{document}}\n{body}\n\\end{{document}}",
    )


def built(source, *args):
    done = build(source, "-o", "out.pdf", "--lang", "en", *args)
    assert done.status == 0, done.stderr
    return done, " ".join(text_of("out.pdf").split())


def tree():
    return run("inspect", "out.pdf").stdout.decode()


@pytest.mark.parametrize("extension", ["docx", "odt", "rtf", "rst", "org", "tex", "ipynb"])
def test_one_command_builds_it_with_its_pictures(extension):
    shutil.copy(PICTURE, "wall.png")
    write("a.md", "# Tides\n\nWater *rises* at ![the wall](./wall.png) daily.")
    subprocess.run(["pandoc", "-s", "a.md", "-o", f"a.{extension}"], check=True)
    if extension in ("docx", "odt", "rtf"):
        Path("wall.png").unlink()
    done, text = built(f"a.{extension}")
    assert "Tides Water rises at" in text and "missing-image" not in done.codes
    assert b"/Image" in Path("out.pdf").read_bytes()


def test_without_pandoc_it_says_how_to_get_it():
    done = build(latex("Text"), env={"PATH": str(Path.cwd())})
    assert (done.status, done.codes) == (2, ["call"]) and "pandoc.org/installing" in done.stderr


def test_a_damaged_file_is_the_documents_fault():
    done = build(write("a.docx", "not an archive"))
    assert (done.status, done.codes) == (1, ["pandoc"])


def test_includes_are_read_inside_the_root_only():
    outside = write("outside.tex", "Private").resolve()
    write("paper/parts/one.tex", r"One \input{parts/two}")
    write("paper/parts/two.tex", r"\two")
    write("paper/own.sty", r"\newcommand{\two}{Two}")
    Path("paper/link.tex").symlink_to(outside)
    body = rf"\input{{parts/one}} \input{{../outside}} \input{{link}} \input{{{outside}}}"
    done, text = built(latex(body, r"\usepackage{own}", "paper/a.tex"), "--root", "paper")
    assert (text, done.codes) == ("T One Two", ["pandoc"] * 3)


def test_a_bibliography_outside_the_root_is_not_read():
    write("refs.bib", BIB)
    done, text = built(latex(r"\cite{kiln}\bibliography{../refs}", name="paper/a.tex"), "--root", "paper")
    assert "Potter" not in text and done.codes == ["pandoc", "raw-content"]


def test_nothing_is_fetched():
    with socket.create_server(("127.0.0.1", 0)) as server:
        url = f"http://127.0.0.1:{server.getsockname()[1]}"
        write("refs.bib", BIB)
        write("child.csl", NUMERIC.format(f'<link rel="independent-parent" href="{url}/parent"/>'))
        for bib, csl in [(f"{url}/a.bib", "a"), ("refs.bib", f"{url}/a.csl"), ("refs.bib", "child.csl")]:
            done, _ = built(write("a.rst", f"T\n=\n\n:bibliography: {bib}\n:csl: {csl}\n\nText."))
            assert "network" in done.stderr or "depends on another" in done.stderr
        built(write("b.rst", f".. include:: {url}/a\n\n.. image:: {url}/a.png\n"))
        server.setblocking(False)
        with pytest.raises(BlockingIOError):
            server.accept()


@pytest.mark.parametrize("standard", ["ua-1", "ua-2"])
def test_bibliographies_are_tagged_and_valid(standard):
    write("refs.bib", BIB)
    write("numeric.csl", NUMERIC.format(""))
    typed = r"""\cite{b}\begin{thebibliography}{9}
        \bibitem{a} Clay \texttt{x}. \bibitem{b} Glaze.\end{thebibliography}"""
    write("c.md", "% T\n\nSee [@kiln].")
    options = ["--citeproc", "--bibliography=refs.bib", "--csl=numeric.csl"]
    subprocess.run(["pandoc", "c.md", "-o", "c.json", *options], check=True)
    cases = [
        (
            latex(r"\citet{kiln}\bibliography{refs}"),
            "Potter (1999) References Potter, Ann. 1999. Kilns.",
            False,
        ),
        (latex(typed, name="b.tex"), "[2] References [1] Clay x. [2] Glaze.", True),
        (Path("c.json"), "See [1]. 1. Kilns", True),
    ]
    for source, expected, is_list in cases:
        done, text = built(source, "--standard", standard)
        assert (text, done.codes) == (f"T {expected}", [])
        assert "BibEntry" in tree() and ("LBody" in tree()) == is_list
        shutil.copy("out.pdf", f"{source.stem}.pdf")
    verdict = run("validate", "a.pdf", "b.pdf", "c.pdf", env=verapdf())
    assert verdict.status == 0, verdict.stdout


def test_latex_keeps_its_structure():
    preamble = r"\newtheorem{thm}{Theorem}\renewcommand{\section}[1]{\textbf{#1}}"
    body = r"""\section{Sums} See \ref{more}. \begin{thm}[Gauss] It holds. \end{thm}
        \begin{proof} Add. \end{proof} \appendix \section{More}\label{more}"""
    done, text = built(latex(body, preamble))
    assert text.startswith("T 1 Sums See A. Theorem 1 (Gauss). It holds. Proof. Add. ∎") and done.codes == []
    assert tree().count("theorem-like") == 2


def test_a_latex_picture_is_found_without_its_extension():
    write("art/dot.svg", DOT)
    done, _ = built(latex(r"\includegraphics{dot}", r"\graphicspath{{none/}{art/}}"))
    assert done.codes == ["missing-alt"]


def test_what_pandoc_leaves_out_is_named_with_its_line():
    done, _ = built(latex("\\noindent\\vspace{1em}One\n\\sparkle{two}", r"\pdfoutput=1"))
    [warning] = done.diagnostics
    assert "`\\sparkle`" in warning["message"] and warning["location"]["line"] == 4


def test_an_unknown_command_in_a_formula_is_named():
    done, _ = built(latex(r"$a \ga b$ \[ \diagram{a & b} \]"))
    [warning] = done.diagnostics
    assert "unknown command `\\diagram`" in warning["message"]


def test_a_notebook_shows_each_output_once():
    def output(data):
        return {"output_type": "display_data", "metadata": {}, "data": {"text/plain": "<plain>", **data}}

    picture = {"image/png": base64.b64encode(PICTURE.read_bytes()).decode()}
    outputs = [output(picture), output({"text/html": "<table><tr><th>Port<tr><td>North</table>"}), output({})]
    cell = {"cell_type": "code", "metadata": {}, "execution_count": 1, "source": "show()", "outputs": outputs}
    notebook = {"nbformat": 4, "nbformat_minor": 4, "metadata": {"title": "T"}, "cells": [cell]}
    done, text = built(write("a.ipynb", json.dumps(notebook)))
    assert (text, done.codes) == ("T show() Port North <plain>", ["missing-alt"])


def test_latex_numbers_every_equation():
    body = r"\begin{equation} a \end{equation} \begin{align} b \\ c \label{c} \end{align}"
    body += r"\begin{eqnarray}\label{d} d \nonumber \\ e \end{eqnarray} See \eqref{c}, \eqref{d}."
    assert built(latex(body))[1].endswith("See (3), (4).")


def test_sphinx_directives_and_roles_are_set_as_meant():
    source = "T\n=\n\n.. currentmodule:: kiln\n\n.. versionadded:: 2.0\n\n"
    source += "See :ref:`the list <a>`, :func:`~a.fire`."
    done, text = built(write("a.rst", source))
    assert (text, done.codes) == ("T Added in version 2.0. See the list, fire.", [])


def test_jats_keeps_its_citations_and_captions():
    source = """<article><front><article-meta><title-group><article-title>T</article-title></title-group>
    </article-meta></front><body><p>Hot (<xref ref-type="bibr" rid="b">Potter 1999</xref>), as in
    <xref ref-type="table" rid="t">Table 4</xref>.</p><table-wrap id="t"><caption><p>Heat</p></caption>
    <table><thead><tr><th>A</th></tr></thead><tbody><tr><td>B</td></tr></tbody></table></table-wrap></body>
    <back><ref-list><ref id="b"><element-citation publication-type="book"><article-title>Kilns</article-title>
    <year>1999</year></element-citation></ref></ref-list></back></article>"""
    done, text = built(write("a.xml", source))
    assert text.startswith("T Hot (Potter 1999), as in Table 4. Table 4. Heat A B") and "Kilns" in text
    assert done.codes == []


def test_front_matter_is_read_as_commands_and_as_environments():
    body = r"""\author{Ann \email{a@b.org}} \affiliation{Kiln Lane}

        \begin{keywords}clay\end{keywords} \begin{acknowledgments}Thanks.\end{acknowledgments}"""
    done, text = built(latex(body))
    assert "Kiln Lane Ann a@b.org Keywords: clay Acknowledgments Thanks." in text and done.codes == []
