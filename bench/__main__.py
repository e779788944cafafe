"""Times Reglet beside Typst and prints a table of the results against Reglet's targets."""

import argparse
import os
import platform
import statistics
import sys
import tempfile
from dataclasses import dataclass
from importlib.metadata import version
from pathlib import Path

from bench import bounds, bulk, kinds, measure, prose, targets, workloads
from bench.measure import BenchError, Cost
from bench.targets import Row
from bench.workloads import TABLE_ROWS, Workload

WARM_RUNS = 200


@dataclass(frozen=True)
class Bench:
    reglet: Path
    book_text: str
    runs: int
    folder: Path

    def both(self, workload: Workload, runs: int) -> tuple[Cost, Cost]:
        stem = self.folder / "input"
        jobs = [measure.reglet_job(self.reglet, workload, stem), measure.typst_job(workload, stem)]
        ours, theirs = measure.interleaved(jobs, runs)
        return ours, theirs

    def scaled(self, one: Workload, ten: Workload) -> tuple[Cost, Cost]:
        sizes = {"one": one, "ten": ten}
        jobs = [measure.reglet_job(self.reglet, work, self.folder / name) for name, work in sizes.items()]
        small, large = measure.interleaved(jobs, self.runs)
        return small, large

    def book(self) -> list[Row]:
        costs = self.both(workloads.prose(self.book_text), self.runs)
        return targets.beside_typst("Book", *costs, times=13, memory=1 / 9, file=0.6)

    def table(self) -> list[Row]:
        costs = self.both(workloads.table(TABLE_ROWS), self.runs)
        return targets.beside_typst(
            f"Table, {TABLE_ROWS:,} rows", *costs, times=30, memory=1 / 25, file=1 / 4
        )

    def math(self) -> list[Row]:
        return targets.beside_typst("3,000 formulas", *self.both(kinds.formulas(), self.runs), 12, 1 / 6)

    def code(self) -> list[Row]:
        return targets.beside_typst("1,000 listings", *self.both(kinds.listings(), self.runs), 25, 1 / 8.5)

    def pictures(self) -> list[Row]:
        return targets.beside_typst("60 screenshots", *self.both(kinds.screenshots(), self.runs), 3, 1 / 6.4)

    def chinese(self) -> list[Row]:
        return targets.beside_typst("Chinese", *self.both(kinds.chinese(), self.runs), 7, 1 / 3)

    def million_rows(self) -> list[Row]:
        return bulk.statements(self.reglet, self.folder)

    def invoices(self) -> list[Row]:
        return bulk.invoices(self.reglet.parent / "examples/invoice_bench", self.folder)

    def warm(self, work: str, example: str, sources: list[str]) -> list[Row]:
        pairs = [
            (measure.warm_reglet(example, WARM_RUNS), measure.warm_typst(sources)) for _ in range(self.runs)
        ]
        ours, theirs = map(statistics.median, zip(*pairs, strict=True))
        return [targets.speed(f"{work}, warm library", ours, theirs, at_least=3)]

    def warm_letter(self) -> list[Row]:
        return self.warm("Letter", "letter_bench", [letter.typst for letter in workloads.letters(WARM_RUNS)])

    def warm_invoice(self) -> list[Row]:
        return self.warm(
            "Invoice", "invoice_bench", [workloads.invoice(number) for number in range(WARM_RUNS)]
        )

    def letter(self) -> list[Row]:
        # A run this short is noisy, and more of them cost nothing.
        costs = self.both(workloads.letters(1)[0], 5 * self.runs)
        return targets.beside_typst("Letter, whole process", *costs, times=1)

    def ten_books(self) -> list[Row]:
        costs = self.scaled(
            workloads.prose(self.book_text), workloads.prose("\n\n".join([self.book_text] * 10))
        )
        return targets.tenfold("Ten times the book", *costs, megabytes=300)

    def ten_tables(self) -> list[Row]:
        costs = self.scaled(workloads.table(TABLE_ROWS), workloads.table(10 * TABLE_ROWS))
        return targets.tenfold("Ten times the table", *costs, megabytes=600)

    def costly(self) -> list[Row]:
        return bounds.costly(self.reglet, self.folder)

    def shapes(self) -> list[Row]:
        return bounds.shapes(self.reglet, self.folder, self.runs)


ROWS = {
    "book": Bench.book,
    "table": Bench.table,
    "math": Bench.math,
    "code": Bench.code,
    "pictures": Bench.pictures,
    "chinese": Bench.chinese,
    "warm-letter": Bench.warm_letter,
    "warm-invoice": Bench.warm_invoice,
    "letter": Bench.letter,
    "ten-books": Bench.ten_books,
    "ten-tables": Bench.ten_tables,
    "million-rows": Bench.million_rows,
    "invoices": Bench.invoices,
    "shapes": Bench.shapes,
    "costly": Bench.costly,
}


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m bench", description=__doc__)
    parser.add_argument(
        "--reglet", type=Path, default=Path("target/release/reglet"), help="the release binary"
    )
    parser.add_argument("--book", type=Path, help="Markdown prose to use in place of the generated book")
    parser.add_argument("--rows", default=",".join(ROWS), help="which to measure (default: %(default)s)")
    parser.add_argument("--runs", type=int, default=5, help="timed runs of each (default: %(default)s)")
    parser.add_argument("--check", action="store_true", help="exit with 1 if a target is missed")
    options = parser.parse_args()
    if unknown := [name for name in options.rows.split(",") if name not in ROWS]:
        parser.error(f"no such row: {', '.join(unknown)}. The rows are {', '.join(ROWS)}")
    if options.runs < 1:
        parser.error("--runs must be at least 1")
    if not options.reglet.is_file():
        parser.error(f"{options.reglet} is missing. Build it with `cargo build --release`")
    return options


def main() -> int:
    options = arguments()
    text = workloads.without_front_matter(options.book.read_text("utf-8")) if options.book else prose.book()
    rows: list[Row] = []
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(options.reglet, text, options.runs, Path(folder))
        for name in options.rows.split(","):
            print(f"Measuring {name}", file=sys.stderr)
            rows += ROWS[name](bench)
    print(targets.markdown_table(rows))
    machine = f"{os.cpu_count()} cores, {platform.machine()}"
    print(f"\nMedians; runs: {options.runs}. Typst {version('typst')}. {machine}.")
    print(f"Book: {options.book.name if options.book else 'generated'}, {len(text.split()):,} words.")
    return int(options.check and any(row.met is False for row in rows))


if __name__ == "__main__":
    try:
        sys.exit(main())
    except (BenchError, OSError, UnicodeDecodeError) as error:
        print(f"bench: {error}", file=sys.stderr)
        sys.exit(2)
