"""Prints what the screen reader Orca says when it reads a PDF in Firefox from top to bottom."""

import argparse
import signal
import subprocess
import sys
from pathlib import Path

from listen import desktop, reading
from listen.desktop import ListenError


def main() -> int:
    parser = argparse.ArgumentParser(prog="listen", description=__doc__)
    parser.add_argument("file", type=Path, help="a PDF")
    parser.add_argument("--home", type=Path, help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    pdf = arguments.file.resolve()
    # So that the programs are ended and the folder is removed in this case too.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        if arguments.home:
            reading.read_aloud(pdf, arguments.home)
            return 0
        desktop.check_programs()
        reading.count_pages(pdf)
        return desktop.run_privately([sys.executable, "-m", "listen", str(pdf), "--home"])
    except (ListenError, subprocess.CalledProcessError) as error:
        print(f"listen: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130


if __name__ == "__main__":
    sys.exit(main())
