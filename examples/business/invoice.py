"""Makes the business invoice from data: `python invoice.py invoice.pdf`."""

import json
import sys
from itertools import accumulate
from pathlib import Path
from typing import TypedDict

import reglet
from reglet import document as d

HERE = Path(__file__).parent
SELLER = "Harbour Supplies GmbH"
NAVY, GREY = "#123c5a", "#55606b"

STYLE = {
    "para-instance": "ragged",
    "font": d.text_style(family="sans-serif", size="10pt"),
    "galley": d.galley_settings(par_indent="0pt", interpar_vspace="0.5lh"),
    "link": d.text_style(color=NAVY, underline=True),
    "page": {"margin": "20mm", "margin-top": "38mm", "margin-bottom": "32mm"},
    "heading": {
        "1": {"font": d.text_style(size="20pt", weight=700, color=NAVY), "snap": False, "before": "1.5lh"},
        "2": {"font": d.text_style(size="12pt", weight=700, color=NAVY), "snap": False},
    },
    "table-style": {
        "items": d.table_style(
            align="justify",
            rule="0pt",
            row_rule="0pt",
            foot_rule="0.6pt",
            rule_color=NAVY,
            stripe="#f3f6f9",
            head_background=NAVY,
            header_font=d.text_style(weight=700, color="white"),
            row_header_font=d.text_style(weight=400),
            foot_font=d.text_style(weight=700),
            padding_y="0.35em",
        )
    },
}


class Item(TypedDict):
    name: str
    quantity: int
    cents: int


class Invoice(TypedDict):
    number: str
    date: str
    facts: list[list[str]]
    due: str
    iban: str
    customer: list[str]
    vat: int
    """In percent."""
    items: list[Item]


def money(cents: int) -> str:
    return f"{cents // 100:,}.{cents % 100:02}"


def amount(item: Item) -> int:
    return item["quantity"] * item["cents"]


def address(name: str, *lines: str, space_before: d.Skip | None = None) -> d.Paragraph:
    content: list[d.Inline] = [d.strong(name)]
    for line in lines:
        content += [d.line_break(), line]
    return d.paragraph(*content, space_before=space_before)


def header(title: str) -> d.Slot:
    row = d.row(
        [d.paragraph(d.image("logo.svg", decorative=True, width="12mm"))],
        [d.paragraph("Harbour Supplies", font=d.text_style(size="15pt", weight=700, color=NAVY))],
        title + ", page {page} of {pages}",
        widths=["auto", "1fr", "auto"],
        align=["start", "start", "end"],
        gap="3mm",
        vertical_align="middle",
    )
    return d.slot(row, offset="15mm", read=True)


def footer() -> d.Slot:
    row = d.row(
        [address(SELLER, "Kaistraße 12", "24103 Kiel, Germany")],
        [address("Contact", "+49 431 000000", "office@example.com")],
        [address("Bank and tax", "IBAN {iban}", "VAT no. DE123456789")],
    )
    small = d.text_style(size="8pt", color=GREY)
    look = d.block_keys(border_top="0.5pt", border_color=NAVY, padding_y="1.5mm", body_font=small)
    return d.slot(d.box(row, options=look), offset="12mm", read=True)


def facts(*rows: d.Array[d.Cell]) -> d.Table:
    """A table of names and values."""
    look = d.table_style(
        padding_x="0pt",
        padding_y="0.1em",
        align="justify",
        font=d.text_style(size="1em"),
        row_header_font=d.text_style(weight=400, color=GREY),
    )
    columns = [d.column(), d.column(align="end")]
    return d.table(*rows, style="plain", options=look, header_columns=1, columns=columns)


def parties(invoice: Invoice) -> d.Row:
    label = d.paragraph("Bill to", font=d.text_style(size="8pt", color=GREY))
    return d.row(
        [label, address(*invoice["customer"], space_before="0pt")],
        [facts(*invoice["facts"], ["Due", invoice["due"]])],
        widths=["1fr", "62mm"],
    )


def item_row(number: int, item: Item, subtotal: int) -> list[d.Cell]:
    last = d.cell(money(amount(item)), marks={"subtotal": money(subtotal)})
    return [str(number), item["name"], str(item["quantity"]), money(item["cents"]), last]


def item_table(items: list[Item]) -> d.Table:
    subtotals = list(accumulate(map(amount, items)))
    number, *figures = (d.column(width=width, align="end") for width in ["11mm", "20mm", "24mm", "26mm"])
    return d.table(
        *(item_row(index + 1, item, subtotals[index]) for index, item in enumerate(items)),
        head=[["No.", "Item", "Quantity", "Unit price", "Amount"]],
        continued_foot=[[d.cell("Carried forward", colspan=4, align="end"), "{subtotal}"]],
        continued_head=[[d.cell("Brought forward", colspan=4, align="end"), "{subtotal}"]],
        style="items",
        header_columns=2,
        columns=[number, d.column(), *figures],
    )


def totals(vat: int, net: int, total: int) -> d.Box:
    label = d.paragraph(d.strong("Total to pay"), font=d.text_style(color="black"))
    table = facts(
        ["Net amount", money(net)],
        [f"VAT at {vat}%", money(total - net)],
        [d.cell(label), d.cell(d.paragraph(d.strong(f"€ {money(total)}")))],
    )
    look = d.block_keys(
        width="70mm", align="end", background="#eef3f7", padding_x="3mm", padding_y="2mm", radius="2mm"
    )
    return d.box(table, options=look)


def payment(invoice: Invoice, total: int) -> d.Row:
    number, iban, euros = invoice["number"], invoice["iban"], f"€ {money(total)}"
    account, figure = "".join(iban.split()), money(total).replace(",", "")
    code = d.qr_code(
        f"BCD\n002\n1\nSCT\n\n{SELLER}\n{account}\nEUR{figure}\n\n\n{number}",
        size="30mm",
        alt=f"Payment code for a transfer of {euros}",
    )
    unbroken = iban.replace(" ", "\N{NO-BREAK SPACE}")
    terms = f" by {invoice['due']} to IBAN {unbroken}, with the reference {number}."
    words = [
        d.paragraph("Please transfer ", d.strong(euros), terms),
        d.paragraph(
            "Scan the code with your banking app to fill in the transfer. "
            "This PDF also holds the invoice as Factur-X data for your accounts."
        ),
    ]
    return d.row(words, [d.paragraph(code)], widths=["1fr", "auto"], gap="10mm")


def document(invoice: Invoice) -> d.Document:
    title = f"Invoice {invoice['number']}"
    net = sum(map(amount, invoice["items"]))
    total = net + (net * invoice["vat"] + 50) // 100
    return d.document(
        parties(invoice),
        d.heading(1, title),
        "Thank you for your order. All prices are in euros, before VAT.",
        item_table(invoice["items"]),
        totals(invoice["vat"], net, total),
        d.heading(2, "How to pay"),
        payment(invoice, total),
        metadata=d.metadata(title=title, lang="en-GB", date=invoice["date"], authors=[SELLER]),
        style=STYLE,
        fields={"iban": invoice["iban"], "subtotal": money(0)},
        attachments=[d.attachment("invoice.xml", factur_x="basic", description="The invoice as data")],
        masters={"default": d.master(header=header(title), footer=footer())},
    )


if __name__ == "__main__":
    data = json.loads((HERE / "data/invoice.json").read_bytes())
    output = reglet.Engine(system_fonts=False).build(document(data), root=HERE, strict=True)
    Path(sys.argv[1] if sys.argv[1:] else "invoice.pdf").write_bytes(output.pdf)
