"""No file is destroyed, and nothing is published that is not on the page."""

import io
import json
import subprocess
from pathlib import Path

import pypdf
import pytest
from PIL import Image

from program import DOT, REGLET, build, write


def test_no_file_that_a_build_reads_is_replaced() -> None:
    assert build(write("a.md", "Old"), "-o", "p.pdf").status == 0
    old = Path("p.pdf").read_bytes()
    assert build(write("p.md", "New"), "--attach", "p.pdf").status == 2
    assert build(write("p.md", "![A plot](p.pdf)")).status == 2
    assert build(write("p.md", "![A plot](p.pdf)"), "--out-dir", ".").status == 2
    assert Path("p.pdf").read_bytes() == old
    assert build(write("p.md", "New")).status == 0 and Path("p.pdf").read_bytes() != old


def test_a_source_after_the_output_option_is_not_replaced() -> None:
    chapters = [write(name, "Text") for name in ("ch1.MD", "ch2.md")]
    done = build("-o", *chapters)
    assert (done.status, chapters[0].read_text()) == (2, "Text") and "not replaced" in done.stderr


@pytest.mark.parametrize("redirect", ["/dev/stdout >>", "/dev/fd/3 3>>"])
def test_a_descriptor_is_written_to(redirect: str) -> None:
    log = write("log.txt", "Before\n")
    write("a.md", "Hi")
    subprocess.run(["bash", "-c", f'"$0" build a.md --lang en -o {redirect} log.txt', REGLET], check=True)
    assert log.read_bytes().startswith(b"Before\n%PDF")


def test_a_chapter_does_not_get_the_picture_of_another() -> None:
    write("c1/fig.svg", DOT)
    chapters = [write(name, "![A dot](fig.svg)") for name in ("c1/a.md", "c2/b.md")]
    [warning] = build(*chapters, "--lang", "en").diagnostics
    assert (warning["code"], warning["location"]["file"]) == ("missing-image", "c2/b.md")


@pytest.mark.parametrize("options", [{}, {"progressive": True}, {"restart_marker_blocks": 1}])
@pytest.mark.parametrize("mode", ["RGB", "CMYK"])
def test_a_photograph_is_embedded_without_its_metadata(mode: str, options: dict[str, int]) -> None:
    exif, stored = Image.Exif(), io.BytesIO()
    exif[0x010F] = "SECRET camera"
    photo = Image.effect_noise((64, 48), 90).convert(mode)
    photo.save(stored, "JPEG", exif=exif, comment="SECRET comment", **options)
    Path("a.jpg").write_bytes(stored.getvalue() + b"SECRET trailer\xff\xd9")
    assert build(write("a.md", "![A photo](a.jpg)")).status == 0
    pdf = Path("a.pdf").read_bytes()
    assert b"SECRET" not in pdf
    assert Image.open(io.BytesIO(pdf[pdf.index(b"\xff\xd8\xff") :])).tobytes() == Image.open(stored).tobytes()


def test_the_name_of_an_attachment_leads_to_no_folder() -> None:
    names = ["../../evil.txt", "C:\\Users\\b.txt", ".."]
    attachments = [{"src": "data:,x", "name": name} for name in names]
    assert build(write("a.json", json.dumps({"version": 1, "body": "A", "attachments": attachments}))).status == 0
    assert set(pypdf.PdfReader("a.pdf").attachments) == {"evil.txt", "b.txt", "attachment"}
