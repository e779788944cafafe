"""The examples in every combination of standards, through the real veraPDF."""

import json
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import pytest

from program import ROOT, build, pipe, run, verapdf, write

EXAMPLES = sorted(path for path in (ROOT / "examples").iterdir() if path.suffix in {".md", ".html", ".json"})
FLAVOURS = {
    "ua-1": {"ua1"},
    "ua-2": {"ua2"},
    "a-2a": {"ua1", "2a"},
    "a-3a": {"ua1", "3a"},
    "a-4": {"ua2", "4"},
    "a-4f": {"ua2", "4f"},
    "wtpdf": {"ua2", "wt1a", "wt1r"},
    "wtpdf,a-4": {"ua2", "wt1a", "wt1r", "4"},
    "ua-2,wtpdf,a-4f": {"ua2", "wt1a", "wt1r", "4f"},
}
WITHOUT_FILES = ["a-2a", "a-4", "wtpdf,a-4"]


def test_every_example_and_an_attachment_pass_in_every_combination() -> None:
    attached = write("größe (1).csv", "a,b\n1,2\n")
    for standard in FLAVOURS:
        done = build(*EXAMPLES, "--standard", standard, "--strict", "--out-dir", standard)
        assert done.status == 0, done.stderr
        if standard not in WITHOUT_FILES:
            pdf = pipe("Hi", "--standard", standard, "--attach", attached).stdout
            Path(standard, "attached.pdf").write_bytes(pdf)
    done = run("validate", "--format", "json", *Path().glob("*/*.pdf"), env=verapdf())
    files = json.loads(done.stdout)["files"]
    assert [file for file in files if not all(it["compliant"] for it in file["flavours"])] == []
    assert done.status == 0 and len(files) == len(FLAVOURS) * (len(EXAMPLES) + 1) - len(WITHOUT_FILES)
    for file in files:
        assert {it["flavour"] for it in file["flavours"]} == FLAVOURS[Path(file["path"]).parent.name]


def test_an_attachment_comes_out_as_it_went_in() -> None:
    attached = write("data/größe (1).csv", "a,b\n1,2\n")
    Path("a.pdf").write_bytes(pipe("Hi", "--standard", "a-3a", "--attach", attached).stdout)
    subprocess.run(["pdfdetach", "-saveall", "a.pdf"], check=True)
    assert Path(attached.name).read_bytes() == attached.read_bytes()


@pytest.mark.parametrize("standard", WITHOUT_FILES)
def test_an_attachment_is_refused_where_the_standard_forbids_it(standard: str) -> None:
    done = pipe("Hi", "--standard", standard, "--attach", write("a.csv", "1"))
    assert (done.status, done.codes) == (1, ["attachment-not-allowed"])


def test_a_broken_file_fails_beside_a_sound_one() -> None:
    pdf = pipe("Hi").stdout
    assert pdf.count(b"dc:title") == 2
    Path("sound.pdf").write_bytes(pdf)
    Path("<broken> & co.pdf").write_bytes(pdf.replace(b"dc:title", b"dc:other"))
    done = run("validate", "sound.pdf", "<broken> & co.pdf", "--format", "junit", env=verapdf())
    sound, broken = ElementTree.fromstring(done.stdout).iter("testcase")
    assert done.status == 1 and len(sound) == 0 and "<broken> & co.pdf" in broken.attrib.values()
    assert broken[0].tag == "failure" and "title" in "".join(broken.itertext())


def test_a_missing_verapdf_gives_2_and_says_how_to_get_it() -> None:
    done = run(
        "validate", write("a.pdf", ""), env={"PATH": "", "REGLET_VERAPDF": "", "HOME": str(Path.cwd())}
    )
    assert done.status == 2 and "https://verapdf.org" in done.stderr
