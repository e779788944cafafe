"""A desktop of its own, with no screen, no sound and no network, and the programs that run on it."""

import contextlib
import os
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

PROGRAMS = ["dbus-run-session", "firefox-esr", "openbox", "orca", "pdfinfo", "unshare", "xdotool", "xvfb-run"]
SCREEN = "1000x2400x24"
# So many looks in a row, so many seconds apart, must find no program at work.
IDLE_LOOKS = 20
LOOK_INTERVAL = 0.025
PATIENCE = 120


class ListenError(Exception):
    """Why there is no whole transcript."""


def check_programs() -> None:
    if missing := [program for program in PROGRAMS if not shutil.which(program)]:
        raise ListenError(f"{', '.join(missing)} not found. `tools/setup listen` installs what is needed")


def run_privately(command: list[str]) -> int:
    """Runs the command on a new desktop, with that desktop's home folder as its last argument."""
    as_user = [] if os.geteuid() == 0 else ["--map-current-user"]
    offline = ["unshare", "--net", *as_user]
    screen = ["xvfb-run", "--auto-servernum", "--server-args", f"-screen 0 {SCREEN}"]
    with tempfile.TemporaryDirectory(prefix="listen-", ignore_cleanup_errors=True) as home:
        # Nothing else is inherited, so that no program finds the user's own display, bus or settings.
        environment = {
            "GNOME_ACCESSIBILITY": "1",
            "HOME": home,
            "LANG": "C.UTF-8",
            "PATH": os.environ["PATH"],
            "PYTHONPATH": str(Path(__file__).resolve().parents[1]),
            "XDG_RUNTIME_DIR": home,
        }
        # The bus and its services chatter on both streams, so only the command gets the real ones.
        hush = ["sh", "-c", 'exec dbus-run-session -- "$@" 3>&1 4>&2 >/dev/null 2>&1', "sh"]
        restore = ["sh", "-c", 'exec "$@" >&3 2>&4 3>&- 4>&-', "sh"]
        sys.stdout.flush()
        return subprocess.call([*offline, *screen, *hush, *restore, *command, home], env=environment)


@contextlib.contextmanager
def running(*command: str | Path) -> Iterator[subprocess.Popen[bytes]]:
    """A program that is ended, with all that it starts, at the end of the block."""
    silent = subprocess.DEVNULL
    program = subprocess.Popen(command, stdin=silent, stdout=silent, stderr=silent, start_new_session=True)
    try:
        yield program
    finally:
        with contextlib.suppress(ProcessLookupError):
            os.killpg(program.pid, signal.SIGKILL)
        program.wait()


def press(key: str) -> None:
    subprocess.run(["xdotool", "key", key], check=True)


def is_at_work(sessions: set[int]) -> bool:
    """Whether a main thread in one of these sessions is running, or waiting for a processor or a disk."""
    for path in Path("/proc").glob("[0-9]*/stat"):
        with contextlib.suppress(OSError):
            state, _parent, _group, session, *_ = path.read_bytes().rpartition(b")")[2].split()
            if state in (b"R", b"D") and int(session) in sessions:
                return True
    return False


def settle(*programs: subprocess.Popen[bytes]) -> None:
    """Waits until the programs have nothing to do. A fixed pause would be too short on a busy machine."""
    sessions = {program.pid for program in programs}
    deadline, idle = time.monotonic() + PATIENCE, 0
    while idle < IDLE_LOOKS and time.monotonic() < deadline:
        time.sleep(LOOK_INTERVAL)
        idle = 0 if is_at_work(sessions) else idle + 1
