"""`--watch` and the progress bar."""

import os
import pty
import select
import subprocess
import time
from contextlib import suppress
from pathlib import Path

from program import DOT, REGLET, text_of, write


def test_watch_builds_again_after_each_change_and_outlives_faults() -> None:
    source, style = write("a.md", "first"), write("own.toml", "")
    command = [str(REGLET), "build", "a.md", "--lang", "en", "--style", "own.toml", "--strict", "--watch"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, bufsize=0) as watcher:

        def outcome() -> bytes:
            assert watcher.stderr and select.select([watcher.stderr], [], [], 120)[0]
            line: bytes = watcher.stderr.readline()
            assert line
            return line.split(b";")[0] if line.endswith(b"watching for changes\n") else outcome()

        try:
            assert (outcome(), text_of("a.pdf")) == (b"built", "first\n")
            write("new", "![A dot](dot.svg)").replace(source)
            assert (outcome(), text_of("a.pdf")) == (b"failed", "first\n")
            write("new", DOT).replace("dot.svg")
            assert (outcome(), text_of("a.pdf")) == (b"built", "A dot\n")
            write("new", "wrong = 1").replace(style)
            assert outcome() == b"failed"
        finally:
            watcher.kill()


def slow_build(stderr: int, *args: str) -> subprocess.Popen[bytes]:
    """The input is a pipe, which is filled only once a bar is due."""
    os.mkfifo("slow.md")
    process = subprocess.Popen([REGLET, "build", "slow.md", "--lang", "en", *args], stderr=stderr)
    with Path("slow.md").open("w") as pipe:
        time.sleep(0.6)
        pipe.write("Hi")
    Path("slow.md").unlink()
    return process


def on_terminal(*args: str) -> bytes:
    screen, device = pty.openpty()
    assert slow_build(device, *args).wait(120) == 0
    os.close(device)
    shown = b""
    with suppress(OSError):
        while chunk := os.read(screen, 4096):
            shown += chunk
    os.close(screen)
    return shown


def test_long_work_shows_a_bar_on_a_terminal_and_erases_it() -> None:
    shown = on_terminal()
    assert shown.startswith(b"\r\x1b[K[") and shown.endswith(b"\r\x1b[K")
    assert b"documents 1/2" in on_terminal(str(write("b.md", "Hi")), "--out-dir", "out", "--threads", "1")


def test_there_is_no_bar_in_a_pipe_or_among_json() -> None:
    assert slow_build(subprocess.PIPE).communicate(timeout=120)[1] == b""
    assert on_terminal("--diagnostics", "json") == b""
