"""`reglet build`: inputs, outputs, diagnostics and exit codes."""

import subprocess
from pathlib import Path

import pytest

from program import REGLET, build, pipe, run, text_of, write

FAULTY = '{"version": 1, "body": [{"type": "paragraf"}, {"type": "heading", "level": 9}]}'


def test_the_output_is_named_after_the_input() -> None:
    done = build(write("note.md", "---\nlang: en\n---\n# Tides\n\nTwice daily."))
    assert (done.status, done.stdout, done.stderr) == (0, b"", "")
    assert text_of("note.pdf") == "Tides\nTwice daily.\n"


def test_streams_give_the_bytes_that_files_do() -> None:
    build(write("a.md", "# Tides"), "--lang", "en")
    assert pipe("# Tides").stdout == Path("a.pdf").read_bytes()


def test_from_overrules_the_content() -> None:
    assert text_of(pipe("<p>*a*</p> *b*", "--from", "html").stdout) == "*a*\n*b*\n"


def test_a_faulty_document_gives_1_every_fault_and_keeps_the_old_file() -> None:
    old = write("a.pdf", "old")
    done = build(write("a.json", FAULTY))
    assert (done.status, old.read_text()) == (1, "old")
    assert [it["location"]["path"] for it in done.diagnostics] == ["$.body[0].type", "$.body[1].level"]
    assert set(done.diagnostics[0]) == {"severity", "code", "location", "message", "help"}


@pytest.mark.parametrize(
    ("args", "cause"),
    [
        ("missing.md", "cannot read `missing.md`"),
        (".", "cannot read"),
        ("a.md -o a.md", "both an input and the output"),
        ("a.md -o no/a.pdf", "cannot write `no/a.pdf`"),
        ("a.md -o /dev/full", "cannot write"),
        ("-", "name the PDF"),
        ("a.md --standard ua-3", "not a standard"),
        ("a.md --standard ua-1,a-4", "needs PDF 2.0"),
        ("a.md --standard ua-2,a-2a", "needs PDF 1.7"),
        ("a.md --standard a-2a,a-3a", "only one part of PDF/A"),
        ("a.md --style missing.toml", "cannot read `missing.toml`"),
        ("a.md --style bok", "book"),
        ("a.md --paper a44", "a44"),
        ("a.md --margin 25", "not a length"),
        ("a.md --tags latx", "latex"),
        ("a.md --root missing", "root"),
        ("a.md --font-dir missing", "font folder"),
        ("a.md --attach missing.csv", "cannot attach `missing.csv`"),
        ("a.md --limit pages=1", "nesting-depth"),
        ("a.md -o b.pdf --out-dir out", "cannot be used with"),
        ("- -o b.pdf --watch", "--watch needs files"),
    ],
)
def test_a_faulty_call_gives_2(args: str, cause: str) -> None:
    write("a.md", "Hi")
    done = run("build", *args.split())
    assert done.status == 2 and cause in done.stderr
    assert [path.name for path in Path().iterdir()] == ["a.md"]


def test_a_warning_has_a_place_and_a_fix_and_strict_makes_it_an_error() -> None:
    write("a.md", "# One\n\n### Three\n\n[^a]: Unused.")
    strict = build("a.md", "--lang", "en", "--strict")
    assert (strict.status, sorted(strict.codes)) == (1, ["heading-level", "unused-footnote"])
    assert {it["severity"] for it in strict.diagnostics} == {"error"} and not Path("a.pdf").exists()
    lenient = run("build", "a.md", "--lang", "en")
    assert lenient.status == 0 and Path("a.pdf").exists()
    assert "a.md:3:1: warning[heading-level]: " in lenient.stderr and "\n  help: " in lenient.stderr


def test_a_document_cannot_steer_the_terminal_or_break_a_json_line() -> None:
    write("a.json", r'{"version": 1, "body": "a", "\u001b[2J\n\"": 1}')
    human = run("build", "a.json").stderr
    assert "[2J" in human and "\x1b" not in human and human.count("\n") == 2
    assert '\x1b[2J\n"' in build("a.json").diagnostics[0]["message"]


def test_out_dir_carries_on_and_keeps_inputs_of_one_name_apart() -> None:
    inputs = [
        write("x/a.md", "first"),
        write("bad.json", FAULTY),
        write("y/a.md", "second"),
        write("a-2.md", "third"),
    ]
    done = build(*inputs, "--out-dir", "out/pdf", "--lang", "en")
    assert done.status == 1 and {it["location"]["file"] for it in done.diagnostics} == {"bad.json"}
    texts = {pdf.name: text_of(pdf).strip() for pdf in Path("out/pdf").iterdir()}
    assert texts == {"a.pdf": "first", "a-3.pdf": "second", "a-2.pdf": "third"}
    assert build("missing.md", "x/a.md", "--out-dir", "more").status == 2 and Path("more/a.pdf").exists()


def test_inputs_are_chapters_that_can_link_to_each_other() -> None:
    chapters = [write("one.md", "# One\n\n[On](two.html#end)"), write("two.html", '<h1 id="end">Two</h1>')]
    done = build(*chapters, "-o", "book.pdf", "--lang", "en")
    assert (done.status, done.codes, text_of("book.pdf")) == (0, [], "One\nOn\nTwo\n")
    tree = run("inspect", "book.pdf").stdout.decode()
    assert "@annotation" in tree and "uri=" not in tree


def test_page_options_reach_the_file() -> None:
    pdf = pipe("# Tides", "--paper", "letter", "--title", "Own", "--toc", "--number-headings").stdout
    info = subprocess.check_output(["pdfinfo", "-"], input=pdf).decode()
    assert "612 x 792" in info and "Own" in info
    assert text_of(pdf).count("1 Tides") == 2
    assert len({pipe("Hi", *args).stdout for args in [(), ("--margin", "1in"), ("--font-size", "9pt")]}) == 3


def test_the_date_comes_from_source_date_epoch_and_never_the_clock() -> None:
    assert b"CreateDate" not in pipe("Hi").stdout
    assert b"CreateDate>2001-09-09T01:46:40" in pipe("Hi", env={"SOURCE_DATE_EPOCH": "1000000000"}).stdout
    assert pipe("Hi", env={"SOURCE_DATE_EPOCH": "today"}).status == 2


def test_inspect_prints_the_tree_and_refuses_what_is_no_pdf() -> None:
    tree = run("inspect", "-", stdin=pipe("- Hi").stdout).stdout.decode()
    assert "itemize -> L" in tree and '"Hi"' in tree
    refused = run("inspect", write("a.pdf", "text"))
    assert refused.status == 1 and "not a PDF" in refused.stderr
    assert run("inspect", "missing.pdf").status == 2


def test_bash_completes_an_option() -> None:
    script = f'source <("{REGLET}" completions bash); COMP_WORDS=(reglet build --sta); COMP_CWORD=2; '
    script += '_reglet reglet --sta build; echo "${COMPREPLY[@]}"'
    assert subprocess.check_output(["bash", "-c", script], text=True) == "--standard\n"
    assert all(b"out-dir" in run("completions", shell).stdout for shell in ["zsh", "fish", "powershell"])
