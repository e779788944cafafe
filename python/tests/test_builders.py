"""The builders of `reglet.document`, at run time and under mypy."""

import json
import re
import subprocess
import sys
from pathlib import Path
from typing import Any

import pytest

import reglet
from reglet import document as d

ROOT = Path(__file__).parents[2]
DOT = b'<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><circle cx="4" cy="4" r="4"/></svg>'

BLOCKS: list[d.Block] = [
    d.paragraph("Some ", d.strong("words"), align="center"),
    d.heading(2, "Later"),
    d.list_(d.item("One"), d.item("Two", d.paragraph("More")), name="enumerate", start=3),
    d.environment("quote", "Quoted"),
    d.code_block("x = 1", language="python"),
    d.table(["a", d.cell("b", align="end")], ("c", "d"), head=[["A", "B"]], caption="Letters"),
    d.figure(d.paragraph(d.image("dot.svg", alt="A dot")), caption=["A ", d.emphasis("dot")]),
    d.math_block("x^2", numbered=True),
    d.group("Left", "Right", columns=2),
    d.galley(left_margin="2cm"),
    d.contents(depth=1),
    d.rule(options=d.rule_style(thickness="2pt")),
    d.page_break(),
    d.box("Boxed", options=d.block_keys(border="1pt")),
    d.row("Left", [d.paragraph("Right")], widths=["1fr", "auto"]),
]
INLINES: list[d.InlineObject] = [
    d.emphasis("word"),
    d.strong("word"),
    d.strike("word"),
    d.underline("word"),
    d.subscript("2"),
    d.superscript("2"),
    d.small_caps("word"),
    d.quote("word"),
    d.code("x"),
    d.span("mot", lang="fr"),
    d.link("https://example.org/", "the map"),
    d.reference("top", form="page"),
    d.footnote("A note."),
    d.image("dot.svg", decorative=True),
    d.math(mathml="<math><mi>x</mi></math>", alt="x"),
    d.minipage("Inside", width="3cm"),
    d.line_break(),
    d.space("2cm"),
    d.penalty(-10000),
    d.qr_code("text", alt="A code"),
    d.form_field("Name", kind="text"),
]


def command(*arguments: str | Path) -> bytes:
    return subprocess.check_output([sys.executable, "-m", "reglet", *arguments], timeout=300)


def pdf(*blocks: d.Block) -> bytes:
    metadata = d.metadata(title="All", lang="en")
    document = d.document(d.heading(1, "Top", id="top"), *blocks, "The end.", metadata=metadata)
    return reglet.build(document, resources={"dot.svg": DOT}, strict=True).pdf


def test_the_module_is_what_the_schema_gives() -> None:
    done = subprocess.run([sys.executable, ROOT / "tools/python_builders.py", "--check"], capture_output=True)
    assert (done.returncode, done.stderr) == (0, b"")


def test_the_samples_have_every_type_of_the_schema() -> None:
    definitions = json.loads(command("schema", "document"))["$defs"]
    assert {it["type"] for it in BLOCKS} == set(definitions["Block"]["properties"]["type"]["enum"])
    assert {it["type"] for it in INLINES} == set(definitions["InlineObject"]["properties"]["type"]["enum"])


@pytest.mark.parametrize("block", BLOCKS, ids=lambda it: it["type"])
def test_a_block_shows_in_the_file(block: d.Block) -> None:
    assert pdf(block) != pdf()


@pytest.mark.parametrize("inline", INLINES, ids=lambda it: it["type"])
def test_an_inline_shows_in_the_file(inline: d.InlineObject) -> None:
    assert pdf(d.paragraph("Before ", inline, " after")) != pdf(d.paragraph("Before ", " after"))


def test_keys_get_hyphens_and_only_none_is_left_out() -> None:
    built: Any = d.heading(1, "Hi", space_before="0pt", unlisted=False, number=0, id=None)
    keys = {"level": 1, "content": ["Hi"], "space-before": "0pt", "unlisted": False, "number": 0}
    assert built == {"type": "heading", **keys}
    assert d.document() == {"version": 1, "body": []}
    assert d.slot(markdown="*Hi*") == {"markdown": "*Hi*"}


def test_a_document_goes_through_json() -> None:
    document = d.document(*BLOCKS, d.paragraph(*INLINES))
    assert reglet.build(json.dumps(document)) == reglet.build(document)


def test_builders_mix_with_dicts() -> None:
    mixed = d.box({"type": "paragraph", "content": ["A ", d.strong("word")]}, options={"padding-x": "9mm"})
    built = d.box(d.paragraph("A ", d.strong("word")), options=d.block_keys(padding_x="9mm"))
    assert pdf(mixed) == pdf(built)


def test_the_invoice_has_the_bytes_of_its_json(tmp_path: Path) -> None:
    folder = ROOT / "examples/business"
    subprocess.run([sys.executable, folder / "invoice.py", "out.pdf"], cwd=tmp_path, check=True, timeout=300)
    expected = command("build", folder / "invoice.json", "--no-system-fonts", "-o", "-")
    assert (tmp_path / "out.pdf").read_bytes() == expected


RIGHT = """
from pathlib import Path
import reglet
from reglet import document as d

rows = [["Rope", "12"], ["Sail", "340"]]
paragraphs = [d.paragraph(name) for name, _ in rows]
extra: d.Block | None = None
document = d.document(
    d.heading(len(rows), "Prices ", d.math("x"), d.image("a.svg", alt="A")),
    d.table(*rows, [d.cell("Total", colspan=2)], head=[("Item", "Price")], columns=[{}, {"align": "end"}]),
    d.row(paragraphs, "Beside"),
    {"type": "paragraph", "content": ["Plain ", {"type": "strong", "content": "dicts"}]},
    metadata={"title": "Prices", "authors": ["Ann"]},
)
output = reglet.build(document, style={"font": {"size": "9pt"}})
headings: list[str] = [it.text for it in reglet.inspect(output).find_all("H2")]
clauses: list[str] = [it.clause for it in reglet.validate(reglet.build(Path("a.md"))).failures]
"""

WRONG = [
    'd.paragraph("Hi", alignment="center")',
    'd.paragraph("Hi", align="middle")',
    "d.paragraph(12)",
    'd.paragraph(d.paragraph("A block among inlines"))',
    'd.document(d.strong("An inline among blocks"))',
    'd.document(d.code("The inline of that name"))',
    'd.document({"type": "paragraf"})',
    'd.document({"type": "heading", "content": "No level"})',
    'd.heading("No level")',
    'd.image("no-alt.png")',
    'd.image("no-alt.png", decorative=False)',
    "d.math()",
    'd.table("A row that is a str")',
    'd.table(head=["A row that is a str"])',
    'd.metadata(authors="Ann")',
    'd.span("Hi", font={"colour": "red"})',
    'd.box("Hi", options=d.table_style(stripe="red"))',
    "d.space(12)",
    'reglet.inspect(b"").first("P").txt',
    "reglet.validate(12)",
]


def mypy(program: str, folder: Path) -> str:
    """Checks a program as its author would: away from this repository's settings."""
    (folder / "program.py").write_text(program, encoding="utf-8")
    checker = [sys.executable, "-m", "mypy", "--strict", "--python-version=3.10", "program.py"]
    return subprocess.run(checker, cwd=folder, capture_output=True, text=True, timeout=600).stdout


def test_mypy_accepts_a_right_program_and_refuses_each_wrong_line(tmp_path: Path) -> None:
    report = mypy(RIGHT, tmp_path)
    assert report.startswith("Success"), report
    lines = (RIGHT + "\n".join(WRONG)).splitlines()
    numbers = re.findall(r"^program\.py:(\d+): error", mypy("\n".join(lines), tmp_path), re.MULTILINE)
    assert {lines[int(number) - 1] for number in numbers} == set(WRONG)
