"""The manual's examples run, and its lists are complete."""

import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from program import ROOT, build, pipe, run, write

PAGES = [*ROOT.glob("README.md"), *sorted(ROOT.glob("docs/**/*.md"))]
FENCE = re.compile(r"^(`{3,})(\w*)\n(.*?)^\1$", re.MULTILINE | re.DOTALL)
SUFFIXES = {"markdown": "md", "html": "html", "json": "json"}


def examples(*languages: str) -> list[object]:
    return [
        pytest.param(fence[2], fence[3], id=f"{page.name}-{number}")
        for page in PAGES
        for number, fence in enumerate(FENCE.finditer(page.read_text()), 1)
        if fence[2] in languages
    ]


@pytest.mark.parametrize(("language", "text"), examples(*SUFFIXES))
def test_a_document_builds(language: str, text: str) -> None:
    done = build(write(f"example.{SUFFIXES[language]}", text), "--root", ROOT / "examples")
    assert done.status == 0, done.stderr


@pytest.mark.parametrize(("language", "text"), examples("toml"))
def test_a_style_loads(language: str, text: str) -> None:
    done = pipe("# Hi\n\nHello.", "--style", write(f"example.{language}", text))
    assert done.status == 0, done.stderr


@pytest.mark.parametrize(("language", "text"), examples("python"))
def test_a_program_runs(language: str, text: str) -> None:
    shutil.copytree(ROOT / "examples", "examples")
    subprocess.run([sys.executable, write(f"example.{language[:2]}", text)], check=True, timeout=300)


def test_every_page_with_rust_is_a_doctest() -> None:
    library = (ROOT / "src/lib.rs").read_text()
    for page in PAGES:
        assert "```rust" not in page.read_text() or f'include_str!("../{page.relative_to(ROOT)}")' in library


def test_links_between_pages_lead_somewhere() -> None:
    for page in PAGES:
        prose = re.sub(r"`[^`\n]+`", "", FENCE.sub("", page.read_text()))
        for target in re.findall(r"\]\(([^):#]+)[#)]", prose):
            assert (page.parent / target).exists(), f"{page.name} links to {target}"


def listed(page: str) -> set[str]:
    return set(re.findall(r"^\| `([a-z-]+)`", (ROOT / "docs" / page).read_text(), re.MULTILINE))


def test_the_codes_in_the_source_are_those_in_the_manual() -> None:
    sources: list[Path] = [*ROOT.glob("src/**/*.rs"), *ROOT.glob("*/src/**/*.rs")]
    call = re.compile(r'(?:\.(?:warn|fail|error)|::(?:warning|error))\(\s*"([a-z-]+)",')
    assert {code for path in sources for code in call.findall(path.read_text())} == listed("diagnostics.md")


def test_every_option_and_limit_is_in_the_manual() -> None:
    options = set(re.findall(r"--[a-z][a-z-]+", run("build", "--help").stdout.decode()))
    assert options <= set(re.findall(r"--[a-z-]+", (ROOT / "docs/command-line.md").read_text()))
    names = run("schema", "--limit", "none=1").stderr.partition("one of: ")[2].splitlines()[0]
    assert set(names.split(", ")) == listed("limits.md")


def test_each_condition_of_the_matterhorn_protocol_has_one_answer() -> None:
    counts = "7 4 3 1 3 4 2 2 8 1 7 1 8 7 5 3 3 2 4 3 1 1 1 1 1 2 1 18 1 2 30"
    numbered = enumerate(map(int, counts.split()), 1)
    wanted = [f"{checkpoint:02}-{index + 1:03}" for checkpoint, count in numbered for index in range(count)]
    page = (ROOT / "docs/accessibility.md").read_text()
    assert sorted(re.findall(r"\b\d\d-0\d\d\b", page)) == wanted
    warnings = re.findall(r"`([a-z-]+)`", " ".join(re.findall(r"Warned: [^|]+", page)))
    assert warnings
    assert all(f"| `{code}` |" in (ROOT / "docs/diagnostics.md").read_text() for code in warnings)
