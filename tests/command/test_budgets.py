"""What a document makes of its own size is bounded, and the first limit ends the build."""

import re
from pathlib import Path

import pypdf
import pytest

from bench.costly import COSTLY
from program import ROOT, build, pipe, run, text_of, write

REFUSED = {
    "contents of contents": "generated-text",
    "references to a long title": "generated-text",
    "links by reference": "generated-text",
    "a long running head": "generated-text",
    "a long slot": "generated-text",
    "numbers of numbers": "generated-text",
    "labels of numbers": "generated-text",
    "a long mark many times": "generated-text",
    "options of a long label": "generated-text",
    "masters that share a slot": "generated-text",
    "spans over paragraphs": "generated-text",
    "includes": "generated-text",
    "chapters": "generated-text",
    "many tables of short rows": "table-cells",
    "boxes in boxes": "nesting-depth",
    "languages": "fonts",
    "families": "fonts",
    "macros that leave nothing": "math-expansion",
    "copied paths": "svg-segments",
    "compressed SVG": "unpacked-bytes",
    "attachments": "unpacked-bytes",
    "a PDF of operands": "unpacked-bytes",
    "an EPUB of blanks": "unpacked-bytes",
    "an EPUB of one picture many times": "unpacked-bytes",
}


def limits(diagnostics):
    return [re.findall(r"limit `(.*?)`", it["message"]) for it in diagnostics if it["code"] == "limit"]


@pytest.mark.parametrize("case", REFUSED)
def test_a_small_input_that_asks_for_much_names_one_limit(case):
    files = COSTLY[case]()
    for name, content in files.items():
        Path(name).write_bytes(content.encode() if isinstance(content, str) else content)
    done = build(next(iter(files)), *(["--style", "style.toml"] if "style.toml" in files else []))
    assert (done.status, limits(done.diagnostics)) == (1, [[REFUSED[case]]])


def test_macros_are_counted_across_formulas():
    define, use = r"$\def\a{x+x+x+x+x+x+x+x+x+x}$ ", r"$\a$ "
    assert pipe(define + use * 2, "--limit", "math-expansion=100").status == 0
    assert limits(pipe(define + use * 20, "--limit", "math-expansion=100").diagnostics) == [
        ["math-expansion"]
    ]


def test_what_is_written_out_needs_no_budget():
    source = "# Tides\n\n" + "The *tide* rose by $x^2$ at `noon`.\n\n- high\n- low\n\n" * 300
    names = ["generated-text", "math-expansion", "svg-segments", "unpacked-bytes"]
    assert pipe(source, *(f"--limit={name}=0" for name in names)).status == 0


def test_deep_groups_of_tex_name_their_own_bound():
    [error] = pipe("$" + "{" * 70 + "x" + "}" * 70 + "$").diagnostics
    assert error["code"] == "limit" and "64 levels" in error["message"] and "math-nodes" not in error["help"]


def test_every_link_by_reference_stays_a_link():
    done = pipe("[yes][ok] " * 1000 + f"\n\n[ok]: https://example.org/{'a' * 200}\n")
    Path("a.pdf").write_bytes(done.stdout)
    assert sum(len(page["/Annots"]) for page in pypdf.PdfReader("a.pdf").pages) == 1000
    assert done.codes == [] and "[" not in text_of(done.stdout)


def test_a_table_of_short_rows_is_whole_or_refused():
    head = "|a" * 100 + "|\n" + "|-" * 100 + "|\n"
    assert limits(pipe(head + "a\n" * 6000).diagnostics) == [["table-cells"]]
    assert limits(pipe(head + "a\n" * 6000, "--limit", f"table-cells={10**12}").diagnostics) == [
        ["table-cells"]
    ]


def test_floats_that_wait_keep_their_order():
    done = pipe("".join(f"::: figure placement=float\n{'word ' * 90}\n\nNo{n}\n:::\n" for n in range(200)))
    Path("a.pdf").write_bytes(done.stdout)
    shown = "".join(page.extract_text() for page in pypdf.PdfReader("a.pdf").pages)
    assert re.findall(r"No(\d+)", shown) == [str(n) for n in range(200)]


def test_a_timeout_ends_the_build_and_writes_nothing():
    done = build(write("a.md", "Hello"), "--lang", "en", "--timeout", "0")
    assert (done.status, done.codes, Path("a.pdf").exists()) == (1, ["limit"], False)
    assert build("a.md", "--timeout", "600").status == 0 and build("a.md", "--timeout=-1").status == 2


def test_the_manual_has_every_limit():
    names = run("build", "a.md", "--limit", "none=1").stderr.split("use one of: ")[1].split("\n")[0]
    assert re.findall(r"^\| `(.*?)`", (ROOT / "docs/limits.md").read_text(), re.M) == names.split(", ")
