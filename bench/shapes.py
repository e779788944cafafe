"""Documents that grow in one direction. Each maker takes a factor: 1, and then 10."""

from collections.abc import Callable

from bench.inputs import Files, document, epub, flat_png, html, markdown, node, pdf, pictures, svg

TEXT = "The keeper measured every hour of the tide while others waited near the old stone walls. "
FOOTER = {"default": {"footer": {"markdown": "Page {page} of {pages}: {sum}"}}}


def numbered(pattern: str, count: int) -> str:
    return "".join(pattern.replace("@", str(number)) for number in range(count))


def statement(rows: int) -> Files:
    body = [[str(n), {"body": f"{n}.50", "marks": {"sum": str(n)}}] for n in range(rows)]
    table = node(
        "table", head=[["No", "Sum"]], body=body, continued_foot=[["So far", "{sum}"]], style="striped"
    )
    return document([table], masters=FOOTER)


def chapters(count: int) -> Files:
    texts: Files = {
        f"{n}.md": f"# Chapter {n}\n\n{TEXT * 20}\n\n{{{{#include part.md}}}}" for n in range(count)
    }
    return {"SUMMARY.md": numbered("- [Chapter @](@.md)\n", count), "part.md": TEXT, **texts}


SHAPES: dict[str, Callable[[int], Files]] = {
    "one paragraph": lambda n: markdown(TEXT * 2500 * n),
    "one word": lambda n: markdown("tide" * 10_000 * n),
    "code": lambda n: markdown("```rust\n" + numbered("let tide_@ = measure(@)?;\n", 4000 * n) + "```"),
    "footnotes": lambda n: markdown(numbered(f"{TEXT}^[Note @.]\n\n", 1500 * n)),
    "links in one paragraph": lambda n: markdown(numbered("[tide](https://example.org/@) ", 4000 * n)),
    "headings with contents": lambda n: markdown("[toc]\n\n" + numbered(f"# Tide @\n\n{TEXT}\n\n", 1000 * n)),
    "references to pages": lambda n: markdown(numbered('# T@\n\nSee page [](#t0 "page").\n\n', 1000 * n)),
    "list items": lambda n: markdown(numbered("1. Tide @\n   - high\n", 2000 * n)),
    "columns of a table": lambda n: markdown(
        "|a" * 10 * n + "|\n" + "|-" * 10 * n + "|\n" + ("|1" * 10 * n + "|\n") * 1000
    ),
    "tables": lambda n: markdown(("|a|b|c|\n|-|-|-|\n" + "|1|2|3|\n" * 5 + "\n") * 500 * n),
    "waiting floats": lambda n: markdown(
        numbered(f"::: figure placement=float\n{TEXT * 4}\n\nTide @\n:::\n", 600 * n)
    ),
    "formulas": lambda n: markdown(numbered("The tide $x_{@}^2 + \\alpha$ rose.\n\n", 1500 * n)),
    "sections of columns": lambda n: markdown(f"::: columns count=2\n{TEXT * 6}\n:::\n{TEXT}\n\n" * 200 * n),
    "boxes": lambda n: markdown(f"::: box border=1pt padding=2mm\n{TEXT}\n:::\n" * 1500 * n),
    "one row over many pages": lambda n: document(
        [node("row", cells=[[node("paragraph", content=TEXT)] * 1000 * n] * 2)]
    ),
    "marks and continued rows": lambda n: statement(3000 * n),
    "form fields": lambda n: document(
        [node("paragraph", content=[node("form-field", name=f"f{k}", label="Name")]) for k in range(1000 * n)]
    ),
    "QR codes": lambda n: markdown(numbered('::: qr-code text="https://example.org/@"\n\n', 100 * n)),
    "CSS rules and elements": lambda n: html(
        numbered(f'<p class="c@">{TEXT}', 1500 * n), numbered("body .c@{font-weight:bold}", 1500 * n)
    ),
    "pages of an EPUB": lambda n: epub([f"<h1>Tide {k}</h1><p>{TEXT * 5}" for k in range(300 * n)]),
    "chapters with includes": lambda n: chapters(100 * n),
    "PNG pictures": lambda n: pictures("png", [flat_png(200 + k % 50, 200, k // 50) for k in range(100 * n)]),
    "paths in an SVG": lambda n: pictures("svg", [svg(numbered('<path d="M0 0l@ 9 3 4z"/>', 8000 * n))]),
    "paths in a PDF": lambda n: pictures("pdf", [pdf(numbered("0 0 m @ 9 l S\n", 40_000 * n).encode())]),
}
