"""Runs the two typesetters, both writing PDF/UA-1, and measures them."""

import statistics
import subprocess
import sys
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import typst

from bench.workloads import Workload

TYPST_PROGRAM = """import sys, typst
source, output, *system_fonts = sys.argv[1:]
typst.compile(source, output=output, ignore_system_fonts=not system_fonts, pdf_standards=["ua-1"])"""
WARM_UP = 10


class BenchError(Exception):
    """A program under measurement failed."""


@dataclass(frozen=True)
class Cost:
    seconds: float
    memory_bytes: float
    file_bytes: float


@dataclass(frozen=True)
class Job:
    command: list[str]
    output: Path


def run(command: Sequence[str]) -> str:
    try:
        done = subprocess.run(command, capture_output=True, text=True, check=False)
    except OSError as error:
        raise BenchError(f"could not run {command[0]}: {error}") from error
    if done.returncode != 0:
        raise BenchError(f"{' '.join(command)} exited with {done.returncode}:\n{done.stderr[-2000:]}")
    return done.stdout


def measure(job: Job) -> Cost:
    # A child of this process would inherit its peak memory, so the small GNU time starts the program.
    usage = job.output.with_suffix(".usage")
    job.output.unlink(missing_ok=True)
    start = time.perf_counter()
    run(["/usr/bin/time", "--format=%M", f"--output={usage}", *job.command])
    seconds = time.perf_counter() - start
    return Cost(seconds, int(usage.read_text()) * 1024, job.output.stat().st_size)


def interleaved(jobs: Sequence[Job], runs: int) -> list[Cost]:
    """The median cost of each job. They take turns, so that a busy spell slows all alike."""
    _warm_up, *rounds = ([measure(job) for job in jobs] for _ in range(runs + 1))
    return [
        Cost(
            statistics.median(cost.seconds for cost in costs),
            statistics.median(cost.memory_bytes for cost in costs),
            statistics.median(cost.file_bytes for cost in costs),
        )
        for costs in zip(*rounds, strict=True)
    ]


def reglet_job(reglet: Path, workload: Workload, stem: Path) -> Job:
    source, output = stem.with_suffix(".md"), stem.with_suffix(".reglet.pdf")
    source.write_text(workload.markdown, encoding="utf-8")
    for name, content in workload.files:
        stem.with_name(name).write_bytes(content)
    return Job([str(reglet.absolute()), "build", str(source), "-o", str(output)], output)


def typst_job(workload: Workload, stem: Path) -> Job:
    source, output = stem.with_suffix(".typ"), stem.with_suffix(".typst.pdf")
    source.write_text(workload.typst, encoding="utf-8")
    fonts = ["system-fonts"] if workload.needs_system_fonts else []
    return Job([sys.executable, "-c", TYPST_PROGRAM, str(source), str(output), *fonts], output)


def warm_reglet(example: str, count: int) -> float:
    """Median seconds for a document from one engine. The example prints milliseconds."""
    which = ["--package", "reglet", "--example", example]
    printed = run(["cargo", "run", "--quiet", "--release", *which, "--", str(count)])
    try:
        return float(printed.split()[0]) / 1000
    except (IndexError, ValueError) as error:
        raise BenchError(f"{example} printed {printed!r}, not milliseconds") from error


def warm_typst(sources: list[str]) -> float:
    """Median seconds for a document from one compiler. The first few only warm it up."""
    compiler = typst.Compiler(ignore_system_fonts=True)
    times = []
    for source in map(str.encode, sources):
        start = time.perf_counter()
        compiler.compile(input=source, format="pdf", pdf_standards=["ua-1"])
        times.append(time.perf_counter() - start)
    return statistics.median(times[WARM_UP:])
