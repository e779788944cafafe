"""What generators bring: one very long statement, and very many invoices."""

from pathlib import Path

from bench import bounds, measure
from bench.inputs import Files, document, node
from bench.targets import Row, size, tenfold

PAYEES = ["Harbour dues", "Island Ferries, freight", "Mooring", "Fuel for the launch", "Chandlery"]
MILLION = 1_000_000


def statement(count: int) -> Files:
    """Five columns, two of them aligned at their decimal points."""

    def row(n: int) -> list[str]:
        amount, balance = n * 7919 % 100_000 / 100, n * 104_729 % 10_000_000 / 100
        return [
            str(n),
            f"2026-{1 + n % 12:02}-{1 + n % 28:02}",
            PAYEES[n % 5],
            f"{amount:,.2f}",
            f"{balance:,.2f}",
        ]

    columns = [{}, {}, {}, {"decimal": "."}, {"decimal": "."}]
    head = [["Entry", "Date", "Payee", "Amount", "Balance"]]
    return document(
        [node("table", style="striped", columns=columns, head=head, body=list(map(row, range(count))))]
    )


def statements(reglet: Path, folder: Path) -> list[Row]:
    jobs = (
        bounds.job(reglet, statement(count), folder / f"{count} rows") for count in (MILLION // 10, MILLION)
    )
    tenth, whole = map(measure.measure, jobs)
    return tenfold("1,000,000 rows", tenth, whole, megabytes=2000)


def invoices(program: Path, folder: Path) -> list[Row]:
    def run(count: int, threads: int) -> tuple[str, int]:
        usage = folder / "invoices.usage"
        printed = measure.run(
            ["/usr/bin/time", "--format=%M", f"--output={usage}", str(program), str(count), str(threads)]
        )
        return printed.split(", ")[1].strip(), int(usage.read_text()) * 1024

    rows = []
    for threads, name in enumerate(["one thread", "two threads"], 1):
        (_, early), (rate, memory) = run(2000, threads), run(10_000, threads)
        work, growth = f"10,000 invoices, {name}", memory / early
        rows.append(Row(work, "rate", rate))
        rows.append(
            Row(work, "memory", size(memory), "", f"{growth:.2f}× 2,000", "at most 1.1×", growth <= 1.1)
        )
    return rows
