"""Measures that cost stays in proportion: small inputs under a cap, and shapes at ten times the size."""

import json
import re
import resource
import subprocess
import time
from pathlib import Path

from bench import measure
from bench.costly import COSTLY
from bench.inputs import Files
from bench.measure import BenchError, Job
from bench.shapes import SHAPES
from bench.targets import Row, duration, size

SMALL_BYTES = 100_000
CAP_BYTES = 1_000_000_000
CAP_SECONDS = 10
MOST_GROWTH = 12


def job(reglet: Path, files: Files, folder: Path) -> Job:
    folder.mkdir(parents=True)
    for name, content in files.items():
        (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
    style = ["--style", str(folder / "style.toml")] if "style.toml" in files else []
    command = [
        str(reglet.absolute()),
        "build",
        str(folder / next(iter(files))),
        "--diagnostics",
        "json",
        *style,
    ]
    return Job([*command, "-o", str(folder / "out.pdf")], folder / "out.pdf")


def capped(name: str, work: Job) -> Row:
    def cap() -> None:
        resource.setrlimit(resource.RLIMIT_AS, (CAP_BYTES, CAP_BYTES))
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))

    usage, start = work.output.with_suffix(".usage"), time.perf_counter()
    timed = ["/usr/bin/time", "--quiet", "--format=%M", f"--output={usage}", "timeout", str(CAP_SECONDS)]
    done = subprocess.run([*timed, *work.command], capture_output=True, text=True, preexec_fn=cap)
    cost = f"{duration(time.perf_counter() - start)}, {size(int(usage.read_text()) * 1024)}"
    result, met = {0: "built", 124: "out of time"}.get(done.returncode, "aborted"), done.returncode == 0
    if done.returncode == 1:
        error = next(it for it in map(json.loads, done.stderr.splitlines()) if it["severity"] == "error")
        limit = re.search(r"limit `(.*?)`", error["message"])
        result, met = limit[1] if limit else error["message"][:60], error["code"] == "limit"
    return Row(name, "under a cap", cost, "", result, f"1 GB, {CAP_SECONDS} s", met)


def costly(reglet: Path, folder: Path) -> list[Row]:
    rows = []
    for name, make in COSTLY.items():
        files = make()
        if (
            total := sum(len(it.encode() if isinstance(it, str) else it) for it in files.values())
        ) >= SMALL_BYTES:
            raise BenchError(f"the input `{name}` has {total} bytes, and is not small")
        rows.append(capped(name, job(reglet, files, folder / "costly" / name)))
    return rows


def shapes(reglet: Path, folder: Path, runs: int) -> list[Row]:
    rows = []
    for name, make in SHAPES.items():
        one, ten = measure.interleaved([job(reglet, make(n), folder / f"{n}" / name) for n in (1, 10)], runs)
        times, memory = ten.seconds / one.seconds, ten.memory_bytes / one.memory_bytes
        cost, result = (
            f"{duration(ten.seconds)}, {size(ten.memory_bytes)}",
            f"{times:.1f}× and {memory:.1f}× one",
        )
        met = max(times, memory) <= MOST_GROWTH
        rows.append(Row(name, "ten times", cost, "", result, f"at most {MOST_GROWTH}×", met))
    return rows
