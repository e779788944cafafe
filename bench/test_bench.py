"""The benchmark must be fair before its figures mean anything."""

import subprocess
import sys
from collections import Counter
from pathlib import Path

import pytest

from bench import measure, prose, targets, workloads
from bench.measure import BenchError, Cost, Job


def test_the_generated_book_has_the_statistics_of_a_novel() -> None:
    book = prose.book()
    words = [word.strip(".,;!?“”").lower() for word in book.split()]
    counts = Counter(words)
    assert book == prose.book()
    assert 208_000 <= len(words) < 209_000
    assert 14_000 < len(counts) < 20_000
    assert 0.04 < counts["the"] / len(words) < 0.08
    assert 4 < sum(map(len, words)) / len(words) < 5.2


def test_typst_sets_the_text_that_the_markdown_has(tmp_path: Path) -> None:
    markdown = "# A #1 $5\n\n_One_(two) **x**y @z <b> a//b [c] 2 * 3 snake_case \\*d\\*\n\n= end"
    job = measure.typst_job(workloads.prose(markdown), tmp_path / "sample")
    measure.measure(job)
    text = subprocess.check_output(["pdftotext", job.output, "-"], encoding="utf-8")
    assert " ".join(text.split()) == "A #1 $5 One(two) xy @z <b> a//b [c] 2 * 3 snake_case *d* = end 1"


def test_memory_and_file_size_are_those_of_the_program(tmp_path: Path) -> None:
    output = tmp_path / "out.pdf"
    program = "import sys; held = b'x' * 100_000_000; open(sys.argv[1], 'wb').write(held[:123])"
    [cost] = measure.interleaved([Job([sys.executable, "-c", program, str(output)], output)], runs=1)
    assert cost.file_bytes == 123
    assert 100e6 < cost.memory_bytes < 150e6


def test_a_failed_run_is_not_a_measurement(tmp_path: Path) -> None:
    with pytest.raises(BenchError, match="exited with 3"):
        measure.measure(Job([sys.executable, "-c", "raise SystemExit(3)"], tmp_path / "out.pdf"))


def test_verdicts_follow_the_targets() -> None:
    rows = targets.beside_typst("Book", Cost(1, 30, 6), Cost(6, 100, 10), times=6, memory=0.2, file=0.6)
    rows += targets.tenfold("Ten", Cost(1, 1, 1), Cost(11.5, 299e6, 1), megabytes=300)
    assert [row.met for row in rows] == [True, False, True, False, True, None]
    assert targets.markdown_table(rows).count("MISSED") == 2
