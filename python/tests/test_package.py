"""The Python package, as its users call it."""

import functools
import multiprocessing
import pickle
import re
import subprocess
import sys
import threading
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from pathlib import Path
from typing import Any

import pytest

import reglet

ROOT = Path(__file__).parents[2]
DOT = b'<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><circle cx="4" cy="4" r="4"/></svg>'
LONG = "Remarkable observations of the northern channel were measured every hour.\n\n"


def read(pdf: bytes, program: str = "pdftotext") -> str:
    command = [program, "-", "-"] if program == "pdftotext" else [program, "-"]
    return subprocess.run(command, input=pdf, capture_output=True, check=True).stdout.decode()


def codes(result: reglet.Output | reglet.DocumentError) -> list[str]:
    return [diagnostic.code for diagnostic in result.diagnostics]


def python(program: str) -> None:
    subprocess.run([sys.executable, "-c", program], check=True, timeout=300)


@pytest.mark.parametrize(
    "source",
    [
        "Café *crème*",
        "Café *crème*".encode(),
        '<html><meta charset="windows-1251"><p>Café <em>crème</em>',
        '<html><meta charset="windows-1252"><p>Café <em>crème</em>'.encode("cp1252"),
        {"version": 1, "body": "Café crème"},
    ],
)
def test_every_kind_of_source_is_set(source: Any) -> None:
    output = reglet.build(source, lang="fr", title="Carte")
    assert (output.pages, output.diagnostics) == (1, ())
    assert "Café crème" in read(output.pdf)


def test_options_reach_the_file() -> None:
    pdf = reglet.build("Hi", title="Own", standards=["ua-2", "a-4"], paper="letter", timestamp=86400).pdf
    info = read(pdf, "pdfinfo")
    assert pdf.startswith(b"%PDF-2.0") and b"Own" in pdf and b"1970-01-02" in pdf
    assert "612 x 792" in info and re.search(r"Tagged: +yes", info)


def test_a_style_is_a_name_a_path_or_content(tmp_path: Path) -> None:
    toml = b'[page]\npaper = "100pt x 200pt"\nmargin = "9pt"'
    (tmp_path / "own.toml").write_bytes(toml)
    assert reglet.build("Hi", style=toml) == reglet.build("Hi", style=tmp_path / "own.toml")
    assert "100 x 200" in read(reglet.build("Hi", style=toml).pdf, "pdfinfo")
    assert "419.53 x 595.28" in read(reglet.build("Hi", style="book").pdf, "pdfinfo")
    with pytest.raises(reglet.DocumentError, match=r"style:2:1.*papr"):
        reglet.build("Hi", style=b'[page]\npapr = "a4"')


def test_pictures_come_only_from_the_resources_or_the_root(tmp_path: Path) -> None:
    (tmp_path / "in").mkdir()
    (tmp_path / "dot.svg").write_bytes(DOT)
    build = functools.partial(reglet.build, lang="en")
    assert codes(build("![A dot](dot.svg)", resources={"dot.svg": DOT})) == []
    assert codes(build("![A dot](dot.svg)", root=tmp_path)) == []
    assert codes(build("![A dot](../dot.svg)", root=tmp_path / "in")) == ["missing-image"]
    assert codes(build(f"![A dot]({tmp_path}/dot.svg)")) == ["missing-image"]


def test_warnings_have_places_and_strict_raises_them_all() -> None:
    source = "# One\n\n### Three\n\n[^a]: Unused."
    output = reglet.build(source, name="in.md", lang="en")
    places = {(found.code, found.file, found.line) for found in output.diagnostics}
    assert places == {("heading-level", "in.md", 3), ("unused-footnote", "in.md", 5)}
    with pytest.raises(reglet.DocumentError) as raised:
        reglet.build(source, lang="en", strict=True)
    assert codes(raised.value) == codes(output)


def test_a_faulty_dict_is_reported_by_path_and_the_exception_pickles() -> None:
    with pytest.raises(reglet.DocumentError) as raised:
        reglet.build({"version": 1, "body": [{"type": "paragraf"}]})
    copy = pickle.loads(pickle.dumps(raised.value))
    assert copy.diagnostics == raised.value.diagnostics
    assert copy.diagnostics[0].path == "$.body[0].type" and "paragraph" in str(copy)


@pytest.mark.parametrize(
    "options",
    [
        {"standards": "ua-1,a-4"},
        {"standards": ["ua-3"]},
        {"format": "docx"},
        {"margin": "wide"},
        {"paper": "a44"},
        {"tags": "none"},
        {"style": "novel"},
        {"style": "missing.toml"},
        {"root": "missing"},
        {"limits": {"pages": 1}},
    ],
)
def test_wrong_options_raise_an_options_error(options: dict[str, Any]) -> None:
    with pytest.raises(reglet.OptionsError) as raised:
        reglet.build("Hi", **options)
    assert str(pickle.loads(pickle.dumps(raised.value))) == str(raised.value)


def test_a_limit_and_a_damaged_font_are_refused() -> None:
    with pytest.raises(reglet.DocumentError, match="input-bytes"):
        reglet.build(LONG, limits={"input-bytes": 9})
    with pytest.raises(reglet.FontError):
        reglet.Engine(fonts=[b"no font"])


def test_threads_share_an_engine() -> None:
    engine, sources = reglet.Engine(system_fonts=False), [f"# Notice {number}" for number in range(16)]
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(engine.build, sources)) == [engine.build(source) for source in sources]


def test_the_gil_is_released() -> None:
    """With so long an interval, this thread runs again only if the other gives the GIL up."""
    reglet.build("Loads the style.")
    done: list[reglet.Output] = []
    builder = threading.Thread(target=lambda: done.append(reglet.build(LONG * 500)))
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)
    try:
        builder.start()
        assert not done
        builder.join()
    finally:
        sys.setswitchinterval(interval)
    assert done[0].pages > 1


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_worker_processes_give_the_same_bytes_and_exceptions(method: str) -> None:
    engine = reglet.Engine(system_fonts=False)
    expected = engine.build(LONG * 500)
    with ProcessPoolExecutor(1, multiprocessing.get_context(method)) as pool:
        assert pool.submit(engine.build, LONG * 500).result(300) == expected
        assert isinstance(pool.submit(reglet.build, {"body": 1}).exception(300), reglet.DocumentError)


def test_a_deep_document_builds_on_a_small_stack() -> None:
    python("""
import concurrent.futures, threading, reglet
threading.stack_size(64 << 10)
assert concurrent.futures.ThreadPoolExecutor().submit(reglet.build, ">" * 200 + " deep").result().pages
""")


def test_a_huge_nesting_limit_does_not_overflow_the_stack() -> None:
    python("""
import pytest, reglet
with pytest.raises(reglet.DocumentError, match="nesting-depth"):
    reglet.build(">" * 100_000 + " deep", limits={"nesting-depth": 1_000_000})
""")


def test_a_signal_stops_a_build() -> None:
    python(f"""
import signal, sys, reglet
source = {LONG!r} * 50_000
signal.signal(signal.SIGALRM, lambda *_: sys.exit(0))
signal.setitimer(signal.ITIMER_REAL, 0.05)
reglet.build(source)
sys.exit(1)
""")


def test_the_dask_example_writes_its_batch(tmp_path: Path) -> None:
    subprocess.run([sys.executable, ROOT / "examples/dask_batch.py", tmp_path, "12"], check=True, timeout=300)
    for number in range(1, 13):
        assert f"flat {number} will" in read((tmp_path / f"notice-{number}.pdf").read_bytes())


def test_the_notices_are_there() -> None:
    assert reglet.licenses() == (ROOT / "NOTICE").read_text(encoding="utf-8")


def test_patterns_go_with_a_pickled_engine() -> None:
    def pdf(engine: reglet.Engine) -> bytes:
        return engine.build("a" * 15 + "b" * 15, lang="tlh", paper="100mmx99mm").pdf

    engine = reglet.Engine(patterns={"tlh": b"a1b"})
    assert pdf(reglet.Engine()) != pdf(engine) == pdf(pickle.loads(pickle.dumps(engine)))
    with pytest.raises(reglet.OptionsError, match="line 1"):
        reglet.Engine(patterns={"tlh": b"a11b"})


def test_a_timeout_ends_a_build() -> None:
    with pytest.raises(reglet.BuildTimeoutError) as caught:
        reglet.build(LONG, lang="en", timeout=0)
    assert isinstance(pickle.loads(pickle.dumps(caught.value)), TimeoutError)
    assert reglet.build(LONG, lang="en", timeout=600).pages == 1
    with pytest.raises(reglet.OptionsError):
        reglet.build(LONG, timeout=-1)


@pytest.mark.parametrize("name", ["margin", "font_size", "timestamp"])
def test_a_bare_number_is_refused_by_the_name_of_its_option(name):
    with pytest.raises(TypeError, match=f"^{name} must be"):
        reglet.build("# A", **{name: 12.5})
