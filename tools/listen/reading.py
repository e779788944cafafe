"""Has Orca read a document line by line. Its Say All command would spell formulas out token by token."""

import os
import re
import subprocess
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import chain, dropwhile, repeat
from pathlib import Path

from listen import firefox
from listen.desktop import PATIENCE, ListenError, press, running, settle
from listen.voice import Voice

# Firefox names each page, and puts bidirectional isolates around its number.
PAGE = re.compile(r"\bPage \W?(\d[\d,]*)")
ABOVE_THE_PAGES = {"blank", "leaving region."}
REPEATS_AT_END = 20
SILENCES_AT_END = 4
MOST_LINES_A_PAGE = 1000
# Unless told otherwise, Orca starts to read as soon as a file has loaded, and names the keys.
CUSTOMIZATIONS = "from orca import settings\n\nsettings.sayAllOnLoad = settings.enableKeyEcho = False\n"


def count_pages(pdf: Path) -> int:
    info = subprocess.run(["pdfinfo", pdf], capture_output=True, text=True, errors="replace")
    if not (counts := re.findall(r"^Pages: +(\d+)$", info.stdout, re.MULTILINE)):
        raise ListenError(f"{pdf} cannot be read as a PDF")
    return int(counts[-1])


def answer_to(key: str, voice: Voice, wait: Callable[[], None]) -> str:
    press(key)
    if not (line := voice.hear(0.5)):
        wait()
        line = voice.hear(0.1)
    if PAGE.search(line):
        # No listener is this fast. Firefox needs a moment to lay out the pages that come into view.
        wait()
    return line


def up_to_the_end(answers: Iterable[str]) -> Iterator[str]:
    """Orca does not say that it has come to the end. It says the last line again and again, or nothing."""
    last, repeats, silences = "", 0, 0
    for line in answers:
        if not line:
            silences += 1
        elif line == last:
            repeats += 1
        else:
            yield from [last] * repeats
            yield line
            last, repeats, silences = line, 0, 0
        if repeats == REPEATS_AT_END or silences == SILENCES_AT_END:
            return
    raise ListenError("Orca did not come to an end")


def wait_for_file(voice: Voice, wait: Callable[[], None]) -> None:
    while "Finished loading" not in (line := voice.hear(PATIENCE)):
        if not line:
            raise ListenError("Firefox did not open the file")
    wait()
    voice.hear(0)


def read_aloud(pdf: Path, home: Path) -> None:
    voice = Voice(home / "voice")
    os.environ["SPEECHD_ADDRESS"] = voice.address
    (home / "orca-customizations.py").write_text(CUSTOMIZATIONS)
    pages = count_pages(pdf)
    keys = chain(["ctrl+Home"], repeat("Down", pages * MOST_LINES_A_PAGE))
    unheard, last = set(range(2, pages + 1)), ""
    with running("openbox"), running("orca", "--user-prefs", home, "--disable", "braille") as orca:
        settle(orca)
        if orca.poll() is not None:
            raise ListenError("Orca did not start. It refuses to while the same user has another running")
        with running(*firefox.command(pdf, home / "profile")) as browser:
            wait = partial(settle, orca, browser)
            wait_for_file(voice, wait)
            answers = (answer_to(key, voice, wait) for key in keys)
            for line in dropwhile(lambda line: line in ABOVE_THE_PAGES, up_to_the_end(answers)):
                # Past the end of a form, Orca starts again at its first field.
                if last == f"leaving region. region Page {pages}" and "form " in line:
                    break
                print(last := line, flush=True)
                unheard -= {int(number.replace(",", "")) for number in PAGE.findall(line)}
    if unheard:
        raise ListenError(f"Orca did not announce these pages: {', '.join(map(str, sorted(unheard)))}")
