"""The command that the wheel installs, beside the one that cargo builds."""

import os
import signal
import subprocess
import sys
import sysconfig
from pathlib import Path

import pytest

import reglet
from program import REGLET

SCRIPT = str(Path(sysconfig.get_path("scripts"), "reglet"))
NOT_UTF_8 = "caf\udce9.md"


@pytest.fixture(autouse=True)
def in_folder_with_input(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(tmp_path)
    for name in ["a.md", NOT_UTF_8]:
        Path(name).write_text("# One\n\n### Three")


def run(*command: str | Path) -> tuple[int, bytes, bytes]:
    without_verapdf = os.environ | {"PATH": "", "REGLET_VERAPDF": "", "HOME": str(Path.cwd())}
    done = subprocess.run(command, input=b"# Piped", capture_output=True, env=without_verapdf, timeout=300)
    return done.returncode, done.stdout, done.stderr


@pytest.mark.parametrize(
    ("status", "arguments"),
    [
        (0, ["--version"]),
        (0, ["build", "--help"]),
        (0, ["build", "-", "-o", "-"]),
        (0, ["build", NOT_UTF_8, "-o", "-"]),
        (1, ["build", "a.md", "--strict"]),
        (1, ["inspect", "-"]),
        (2, []),
        (2, ["build", "a.md", "--papr", "a5"]),
        (2, ["build", "missing.md"]),
    ],
)
def test_it_answers_as_the_rust_program_does(status: int, arguments: list[str]) -> None:
    expected = run(REGLET, *arguments)
    assert expected[0] == status
    assert run(SCRIPT, *arguments) == run(sys.executable, "-m", "reglet", *arguments) == expected


def test_a_missing_verapdf_takes_one_line() -> None:
    status, _, errors = run(SCRIPT, "validate", "a.pdf")
    (line,) = errors.decode().splitlines()
    assert status == 2 and "https://verapdf.org" in line and "tools/" not in line


def test_ctrl_c_ends_watching_without_a_traceback() -> None:
    with subprocess.Popen(
        [SCRIPT, "build", "a.md", "--watch"],
        stderr=subprocess.PIPE,
        # A shell starts its background jobs with the signal ignored.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        try:
            assert process.stderr and any(b"watching" in line for line in process.stderr)
            process.send_signal(signal.SIGINT)
            assert (process.wait(60), process.stderr.read()) == (-signal.SIGINT, b"")
        finally:
            process.kill()


def test_a_closed_pipe_is_no_fault() -> None:
    reader, writer = os.pipe()
    os.close(reader)
    done = subprocess.run([SCRIPT, "schema"], stdout=writer, stderr=subprocess.PIPE, timeout=300)
    os.close(writer)
    assert (done.returncode, done.stderr) == (0, b"")


def test_warnings_stay_out_of_the_file_if_standard_error_is_closed() -> None:
    assert run("/bin/sh", "-c", 'exec "$0" build a.md 2>&-', SCRIPT)[0] == 0
    assert Path("a.pdf").read_bytes() == reglet.build(Path("a.md")).pdf
