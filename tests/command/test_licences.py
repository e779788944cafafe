"""`reglet licenses`, what the program embeds, and `--patterns`."""

import subprocess

import pytest

from program import REGLET, ROOT, pipe, run, write


def test_the_notices_are_printed() -> None:
    done = run("licenses")
    assert (done.status, done.stdout) == (0, (ROOT / "NOTICE").read_bytes())
    for part in ["Source Sans 3", "patterns/en-us", "sRGB", "rustybuzz"]:
        assert part in done.stdout.decode()


def test_the_program_holds_no_font_under_the_gpl() -> None:
    program = REGLET.read_bytes()
    for encoding in ["ascii", "utf-16-be"]:
        assert "released under the GUST".encode(encoding) in program
        assert "released under the GPL".encode(encoding) not in program


def test_patterns_are_read_from_files() -> None:
    def first_line(*args: str) -> bytes:
        pdf = pipe(f"[{'a' * 15}{'b' * 15}]{{lang=ro}}", "--paper", "100mmx99mm", "--strict", *args).stdout
        return subprocess.check_output(["pdftotext", "-raw", "-", "-"], input=pdf).split()[0]

    patterns = ["--patterns", f"ro={write('hyph-ro.pat.txt', 'a1b')}"]
    exceptions = ["--patterns", f"ro={write('hyph-ro.hyp.txt', 'a' * 14 + '-a' + 'b' * 15)}"]
    assert first_line(*patterns).count(b"a") == 15
    assert first_line(*patterns, *exceptions).count(b"a") == 14


@pytest.mark.parametrize(
    ("args", "cause"),
    [
        ("bad.tex", "LANG=FILE"),
        ("ro=absent.tex", "cannot read `absent.tex`"),
        ("ro=bad.tex", "on line 2"),
        ("ro=bad.tex --limit input-bytes=9", "input-bytes"),
    ],
)
def test_faulty_patterns_give_2(args: str, cause: str) -> None:
    write("bad.tex", "\\patterns{\n\\a}")
    done = pipe("Hi", "--patterns", *args.split())
    assert done.status == 2 and cause in done.stderr
