"""The `reglet` command, which `python -m reglet` runs too."""

import os
import signal
import sys

from . import _native


def main() -> int:
    """Runs the command line in a process that is set up as the Rust program's is."""
    _restore_signals()
    _fill_closed_streams()
    return _native.command(["reglet", *sys.argv[1:]])


def _restore_signals() -> None:
    # Python's handler only sets a flag, which nothing reads while the command runs.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    if sys.platform != "win32":
        signal.signal(signal.SIGXFSZ, signal.SIG_DFL)


def _fill_closed_streams() -> None:
    """Otherwise the PDF could be opened as descriptor 2, and get the warnings written into it."""
    while (descriptor := os.open(os.devnull, os.O_RDWR)) <= 2:
        os.set_inheritable(descriptor, True)
    os.close(descriptor)


if __name__ == "__main__":
    sys.exit(main())
