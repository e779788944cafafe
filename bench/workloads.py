"""Each document twice: as Markdown for Reglet, and as markup that gives Typst the same page and text."""

import json
import random
import re
from dataclasses import dataclass
from pathlib import Path

from bench.prose import Writer

FRONT_MATTER = "---\ntitle: Benchmark\nlang: en\n---\n\n"
# Reglet's defaults.
PREAMBLE = """#set document(title: "Benchmark")
#set page(paper: "a4", margin: 25mm, numbering: "1")
#set text(font: "Libertinus Serif", size: 11pt, lang: "en")
#set par(justify: true, first-line-indent: 1.5em, spacing: 0.65em)
"""
TABLE_ROWS = 10_000
LOGO = Path(__file__).parents[1] / "examples/business/logo.svg"
ITEMS = ["Mooring line", "Fender", "Shackle", "Anchor chain", "Life jacket", "Deck varnish"]


@dataclass(frozen=True)
class Workload:
    markdown: str
    typst: str
    files: tuple[tuple[str, bytes], ...] = ()
    needs_system_fonts: bool = False


def without_front_matter(markdown: str) -> str:
    return re.sub(r"\A---\n.*?\n(---|\.\.\.)\n", "", markdown, flags=re.DOTALL).strip()


def typst_block(block: str) -> str:
    """Translates a heading or a paragraph with emphasis. Other Markdown is set as plain text."""
    heading = re.match(r"(#{1,6}) +", block)
    text = " ".join(block[heading.end() if heading else 0 :].split())
    text = re.sub(r"\\([!-/:-@\[-`{-~])|([\\#$@<>~/=+`\[\]-])", lambda m: "\\" + (m[1] or m[2]), text)
    for function, mark in (("strong", r"\*\*|__"), ("emph", r"\*|_")):
        text = re.sub(rf"(?<!\\)({mark})(?=\S)([^*_]*[^*_\s\\])\1", rf"#{function}[\2];", text)
    text = re.sub(r"(?<!\\)[*_]|(?<=\d)\.(?= )", r"\\\g<0>", text)
    return f"{'=' * len(heading[1])} {text}" if heading else text


def prose(markdown: str) -> Workload:
    blocks = (typst_block(block.strip()) for block in re.split(r"\n\s*\n", markdown))
    return Workload(f"{FRONT_MATTER}{markdown}\n", PREAMBLE + "\n\n".join(blocks) + "\n")


def table(count: int) -> Workload:
    """A ledger of five columns, with a header that repeats on each page."""
    rng = random.Random(2)
    words = Writer(seed=2).words
    header = ["Entry", "Account", "Memo", "Units", "Amount"]
    rows = [
        [
            str(entry),
            rng.choice(words),
            " ".join(rng.sample(words, 3)),
            str(rng.randrange(1, 1000)),
            f"{rng.randrange(1_000_000) / 100:.2f}",
        ]
        for entry in range(1, count + 1)
    ]
    markdown = "".join(f"| {' | '.join(row)} |\n" for row in (header, ["---"] * len(header), *rows))
    head, *body = (", ".join(f'"{cell}"' for cell in row) for row in (header, *rows))
    cells = ",\n".join(body)
    typst = f"#table(columns: {len(header)}, table.header({head}),\n{cells})\n"
    return Workload(FRONT_MATTER + markdown, PREAMBLE + typst)


def letters(count: int) -> list[Workload]:
    """One-page letters of about 250 words, no two with a paragraph in common."""
    writer = Writer(seed=3)

    def letter(number: int) -> Workload:
        body = [writer.phrase(80).capitalize() + "." for _ in range(3)]
        greeting, name = f"Dear {writer.phrase(2).title()},", writer.phrase(2).title()
        return prose("\n\n".join([f"# Notice {number}", greeting, *body, f"Yours sincerely, {name}"]))

    return [letter(number) for number in range(count)]


def invoice(number: int) -> str:
    """For Typst, the invoice of examples/invoice_bench.rs."""
    lines = [
        (index, 1 + (number + index) % 9, 100 + (number * 37 + index * 411) % 9000) for index in range(12)
    ]
    rows = "".join(
        f'"{ITEMS[(number + index) % len(ITEMS)]}", "{count}", '
        f'"{price / 100:.2f}", "{count * price / 100:.2f}",\n'
        for index, count, price in lines
    )
    total = sum(count * price for _, count, price in lines) / 100
    logo = f'image(bytes({json.dumps(LOGO.read_text())}), width: 12mm, alt: "Logo")'
    return f"""{PREAMBLE}#set page(margin: (top: 40mm), footer: [IBAN DE02 1203 0000 0000 2020 51],
  header: grid(columns: (auto, 1fr), gutter: 1.2em, {logo}, [Harbour Supplies]))
= Invoice {number}
Customer {number * 7}. Please pay within thirty days.
#table(columns: (1fr, auto, auto, auto), align: (start, end, end, end), stroke: none,
  fill: (_, y) => if calc.even(y) and y > 0 {{ rgb("#f1f3f5") }},
  table.header([*Item*], [*Quantity*], [*Price*], [*Amount*]),
{rows}table.footer([Total], [], [], "{total:.2f}"))
"""
