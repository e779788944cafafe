"""Measurements set against their targets, and the table that shows them."""

from collections.abc import Iterable
from dataclasses import dataclass

from bench.measure import Cost

MEGABYTE = 1_000_000
HEADER = ("Work", "Measure", "Reglet", "Typst", "Result", "Target", "Verdict")


@dataclass(frozen=True)
class Row:
    work: str
    measure: str
    reglet: str
    typst: str = ""
    result: str = ""
    target: str = ""
    met: bool | None = None

    def cells(self) -> tuple[str, ...]:
        verdict = {True: "met", False: "MISSED", None: ""}[self.met]
        return (self.work, self.measure, self.reglet, self.typst, self.result, self.target, verdict)


def duration(seconds: float) -> str:
    return f"{seconds:.2f} s" if seconds >= 1 else f"{seconds * 1000:.{1 if seconds >= 0.01 else 2}f} ms"


def size(count: float) -> str:
    if count < MEGABYTE:
        return f"{count / 1000:.0f} kB"
    return f"{count / MEGABYTE:.{2 if count < 10 * MEGABYTE else 0}f} MB"


def speed(work: str, ours: float, theirs: float, at_least: float) -> Row:
    ratio = theirs / ours
    result, target = f"{ratio:.2f}× the speed", f"at least {at_least:g}×"
    return Row(work, "time", duration(ours), duration(theirs), result, target, ratio >= at_least)


def share(work: str, measure: str, ours: float, theirs: float, at_most: float | None) -> Row:
    ratio = ours / theirs
    target, met = ("", None) if at_most is None else (f"at most {at_most:.3g}", ratio <= at_most)
    return Row(work, measure, size(ours), size(theirs), f"{ratio:.3f} of Typst's", target, met)


def beside_typst(
    work: str, ours: Cost, theirs: Cost, times: float, memory: float | None = None, file: float | None = None
) -> list[Row]:
    """The targets are how many times as fast, and what share of the memory and of the file."""
    return [
        speed(work, ours.seconds, theirs.seconds, times),
        share(work, "memory", ours.memory_bytes, theirs.memory_bytes, memory),
        share(work, "file", ours.file_bytes, theirs.file_bytes, file),
    ]


def tenfold(work: str, one: Cost, ten: Cost, megabytes: int) -> list[Row]:
    growth, fits = ten.seconds / one.seconds, ten.memory_bytes < megabytes * MEGABYTE
    return [
        Row(work, "time", duration(ten.seconds), "", f"{growth:.2f}× one", "at most 11×", growth <= 11),
        Row(work, "memory", size(ten.memory_bytes), target=f"under {megabytes} MB", met=fits),
        Row(work, "file", size(ten.file_bytes)),
    ]


def markdown_table(rows: Iterable[Row]) -> str:
    body = [row.cells() for row in rows]
    widths = [max(map(len, column)) for column in zip(HEADER, *body, strict=True)]
    lines = [HEADER, tuple("-" * width for width in widths), *body]
    return "\n".join(f"| {' | '.join(map(str.ljust, line, widths))} |" for line in lines)
