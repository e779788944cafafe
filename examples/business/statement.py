"""Writes statement.json: a year of a bank account, as one table whose balance is carried from page to page.

python statement.py [ENTRIES] > statement.json
"""

import json
import random
import sys
from datetime import date, timedelta
from typing import Any

OPENING_CENTS = 1_248_050
NAVY = "#123c5a"
PAID = ["Rope and cordage", "Freight", "Electricity", "Berth rent", "Insurance", "Paint and varnish", "Wages"]
RECEIVED = ["Card takings", "Ferry company", "Sailing club", "Boatyard", "Online shop"]


def amount(cents: int) -> str:
    return f"{cents / 100:,.2f}"


def entries(count: int) -> tuple[list[list[Any]], int]:
    """The rows, and the closing balance. Each row sets the mark that a page break prints."""
    rng, balance, rows = random.Random(7), OPENING_CENTS, []
    for index in range(count):
        day = date(2026, 1, 1) + timedelta(days=index * 365 // count)
        is_paid, cents = rng.random() < 0.48, rng.randrange(900, 90_000)
        balance += -cents if is_paid else cents
        text = f"{rng.choice(PAID if is_paid else RECEIVED)}, no. {1001 + index}"
        sides = [amount(cents), ""] if is_paid else ["", amount(cents)]
        carried = {"body": amount(balance), "marks": {"balance": amount(balance)}}
        rows.append([f"{day:%d %b}", text, *sides, carried])
    return rows, balance


def paragraph(content: Any, **keys: Any) -> dict[str, Any]:
    return {"type": "paragraph", "content": content, **keys}


def card(title: str, value: str) -> list[Any]:
    figure = paragraph(value, font={"size": "14pt", "weight": 700, "color": NAVY})
    return [{"type": "box", "style": "card", "body": [paragraph(title), figure]}]


def header() -> dict[str, Any]:
    logo = paragraph([{"type": "image", "src": "logo.svg", "decorative": True, "width": "9mm"}])
    name = paragraph("Sample Savings Bank", font={"size": "12pt", "weight": 700, "color": NAVY})
    cells = [[logo], [name], "Account {account}, page {page} of {pages}"]
    keys = {"widths": ["auto", "1fr", "auto"], "gap": "3mm", "vertical-align": "middle"}
    return {"body": [{"type": "row", **keys, "cells": cells}], "read": True}


def statement(rows: list[list[Any]], closing: int) -> dict[str, Any]:
    def total(text: str, value: str) -> list[list[Any]]:
        return [[{"body": text, "colspan": 4}, value]]

    cards = [
        card("Opening balance", f"€ {amount(OPENING_CENTS)}"),
        card("Entries", f"{len(rows):,}"),
        card("Closing balance", f"€ {amount(closing)}"),
    ]
    number = {"align": "end", "width": "24mm"}
    table = {
        "type": "table",
        "style": "ledger",
        "header-columns": 1,
        "columns": [{"width": "18mm"}, {}, number, number, number],
        "head": [["Date", "Entry", "Paid out", "Paid in", "Balance"]],
        "continued-head": total("Brought forward", "{balance}"),
        "continued-foot": total("Carried forward", "{balance}"),
        "foot": total("Closing balance", amount(closing)),
        "body": "ROWS",
    }
    return {
        "version": 1,
        "metadata": {"title": "Statement for 2026", "lang": "en-GB"},
        "fields": {"account": "4711 0815", "balance": amount(OPENING_CENTS)},
        "masters": {"default": {"header": header(), "footer": {}}},
        "body": [
            {"type": "heading", "level": 1, "content": "Statement for 2026"},
            paragraph("Business account of Harbour Supplies GmbH. All amounts are in euros."),
            {"type": "row", "gap": "4mm", "cells": cards},
            table,
        ],
    }


def main(count: int) -> None:
    rows, closing = entries(count)
    # A line for each row keeps the file short.
    lines = ",\n".join(json.dumps(row) for row in rows)
    print(json.dumps(statement(rows, closing), indent=1).replace('"ROWS"', f"[\n{lines}\n]"))


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 1180)
