"""Running the `reglet` that `cargo build` made, or the one that $REGLET names."""

import json
import os
import resource
import subprocess
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
TARGET = ROOT / os.environ.get("CARGO_TARGET_DIR", "target")
REGLET = ROOT / os.environ.get("REGLET", TARGET / "debug/reglet")
DOT = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><circle cx="4" cy="4" r="4"/></svg>'


@dataclass
class Run:
    status: int
    stdout: bytes
    stderr: str

    @property
    def diagnostics(self) -> list[Any]:
        return [json.loads(line) for line in self.stderr.split("\n") if line]

    @property
    def codes(self) -> list[str]:
        return [diagnostic["code"] for diagnostic in self.diagnostics]


def run(
    *args: str | Path,
    stdin: str | bytes = b"",
    env: dict[str, str] | None = None,
    caps: dict[int, int] | None = None,
) -> Run:
    def cap() -> None:
        for kind, value in {resource.RLIMIT_CORE: 0, **(caps or {})}.items():
            resource.setrlimit(kind, (value, value))

    done = subprocess.run(
        [REGLET, *args],
        input=stdin.encode() if isinstance(stdin, str) else stdin,
        capture_output=True,
        env=os.environ | (env or {}),
        preexec_fn=cap,
        timeout=900,
    )
    return Run(done.returncode, done.stdout, done.stderr.decode())


def build(*args: str | Path, **how: Any) -> Run:
    return run("build", "--diagnostics", "json", *args, **how)


def pipe(source: str | bytes, *args: str | Path, **how: Any) -> Run:
    """Builds English text from standard input to standard output."""
    return build("-", "-o", "-", "--lang", "en", *args, stdin=source, **how)


def text_of(pdf: str | Path | bytes) -> str:
    done = run("inspect", "-", "--text", stdin=pdf if isinstance(pdf, bytes) else Path(pdf).read_bytes())
    assert done.status == 0, done.stderr
    return done.stdout.decode()


def write(name: str, text: str) -> Path:
    path = Path(name)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text)
    return path


@cache
def verapdf() -> dict[str, str]:
    chosen = subprocess.check_output([ROOT / "tools/verapdf/choose"], text=True)
    return {"REGLET_VERAPDF": chosen.strip()}
