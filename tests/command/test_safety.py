"""No file is destroyed, and nothing is published that is not on the page."""

import io
import json
import subprocess
from pathlib import Path

import pypdf
import pytest
from PIL import Image

from program import DOT, REGLET, build, pipe, run, verapdf, write


def test_no_file_that_a_build_reads_is_replaced() -> None:
    assert build(write("a.md", "Old"), "-o", "p.pdf").status == 0
    old = Path("p.pdf").read_bytes()
    assert build(write("p.md", "New"), "--attach", "p.pdf").status == 2
    assert build(write("p.md", "![A plot](p.pdf)")).status == 2
    assert build(write("p.md", "![A plot](p.pdf)"), "--out-dir", ".").status == 2
    assert Path("p.pdf").read_bytes() == old
    assert build(write("p.md", "New")).status == 0 and Path("p.pdf").read_bytes() != old


def test_the_picture_of_a_later_input_is_not_replaced() -> None:
    inputs = [write("a.md", "Old"), write("b.md", "Old")]
    assert build(*inputs, "--out-dir", "o").status == 0
    old = {path.name: path.read_bytes() for path in Path("o").iterdir()}
    inputs = [write("a.md", "New"), write("b.md", "![A plot](o/a.pdf)")]
    assert build(*inputs, "--out-dir", "o", "--threads", "1").status == 2
    kept = {path.name: path.read_bytes() == old[path.name] for path in Path("o").iterdir()}
    assert kept == {"a.pdf": True, "b.pdf": False}


def test_the_file_behind_standard_input_is_not_replaced() -> None:
    notes = write("notes", "Text")
    done = subprocess.run(["bash", "-c", '"$0" build - -o notes <notes', REGLET], capture_output=True)
    assert (done.returncode, notes.read_text()) == (2, "Text")


def test_the_same_drawing_shows_the_picture_of_each_folder() -> None:
    drawing = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><image href="a.png"/></svg>'
    for width in (3, 5):
        write(f"{width}/s.svg", drawing)
        Image.new("RGB", (width, 2)).save(f"{width}/a.png")
    assert build(write("a.md", "![One](3/s.svg) ![Two](5/s.svg)")).status == 0
    assert sorted(it.image.width for it in pypdf.PdfReader("a.pdf").pages[0].images) == [3, 5]


def test_a_jpeg_2000_in_a_pdf_picture_loses_its_metadata() -> None:
    photo, stored = Image.effect_noise((16, 16), 90).convert("RGB"), io.BytesIO()
    photo.save(stored, "JPEG2000")
    data = stored.getvalue() + b"\0\0\0\x0exml SECRET"
    Image.new("RGB", (16, 16)).save("p.pdf")
    writer = pypdf.PdfWriter("p.pdf")
    [image] = [it.get_object() for it in writer.pages[0]["/Resources"]["/XObject"].values()]
    image._data = data
    image[pypdf.generic.NameObject("/Filter")] = pypdf.generic.NameObject("/JPXDecode")
    writer.write("p.pdf")
    assert build(write("a.md", "![A photo](p.pdf)")).status == 0
    assert b"SECRET" not in Path("a.pdf").read_bytes() and stored.getvalue() in Path("a.pdf").read_bytes()


@pytest.mark.parametrize("first", ["ch1.MD", "ch1.docm", "ch1.adoc", "ch1.rst"])
def test_a_source_after_the_output_option_is_not_replaced(first: str) -> None:
    chapters = [write(name, "Text") for name in (first, "ch2.md")]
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
    assert (
        build(write("a.json", json.dumps({"version": 1, "body": "A", "attachments": attachments}))).status
        == 0
    )
    assert set(pypdf.PdfReader("a.pdf").attachments) == {"evil.txt", "b.txt", "attachment"}


def test_a_chapter_does_not_get_the_picture_of_one_in_the_working_directory() -> None:
    write("fig.svg", DOT)
    chapters = [write(name, "![A dot](fig.svg)") for name in ("a.md", "c2/b.md")]
    assert build(*chapters, "--lang", "en").codes == ["missing-image"]
    assert build(chapters[1], "--lang", "en").codes == []


def test_characters_that_no_pdf_may_have_reach_no_page() -> None:
    bad = "A\ufeff\u0001\uffffB"
    text = [{"type": "paragraph", "content": bad, "marks": {"mark": bad}}, {"type": "page-break"}]
    inlines = [
        {"type": "form-field", "name": "f", "label": bad, "value": bad},
        {"type": "math", "mathml": "<math><mtext>A\ufeffB</mtext></math>"},
        {"type": "image", "src": "none.png", "alt": bad},
    ]
    body = [
        {"type": "heading", "level": 1, "content": bad},
        *text * 3,
        {"type": "paragraph", "content": inlines},
    ]
    masters = {"default": {"footer": {"body": bad + " {h1} {title} {own} {mark}", "read": True}}}
    style = {"page": {"header": {"left": bad + "{title}", "right": "{h1}"}}}
    whole = {
        "metadata": {"title": bad, "lang": "en"},
        "fields": {"own": bad},
        "masters": masters,
        "style": style,
    }
    assert build(write("a.json", json.dumps({"version": 1, "body": body, **whole}))).status == 0
    assert (
        build(
            write("b.md", "# In\ufefftro\n\na\n\n\\newpage\n\nb\n\n\\newpage\n\nc"), "--style=report"
        ).status
        == 0
    )
    assert run("validate", "a.pdf", "b.pdf", env=verapdf()).status == 0


def test_what_has_no_effect_is_reported() -> None:
    table = {"type": "table", "head": [["A"]], "body": [[{"body": [{"type": "page-break"}]}]]}
    assert pipe(json.dumps({"version": 1, "body": [table]})).codes == ["page-break"]
    assert pipe(
        "1. a", "--style", write("s.toml", 'version = 1\nlist.enumerate-1.item-label = "{h1}"')
    ).codes == ["counter"]


def test_only_fields_are_shortened_in_a_running_foot() -> None:
    words = "IBAN DE02 1203 0000 0000 2020 51 " * 5
    style = write("s.toml", f'version = 1\npage.footer.center = "{words}"')
    assert build(write("a.md", "Hi"), "--style", style).status == 0
    assert pypdf.PdfReader("a.pdf").pages[0].extract_text().split() == ["Hi", *words.split()]


def stand_in(script: str) -> dict[str, str]:
    """The real veraPDF, behind some lines of shell."""
    program = write("verapdf.sh", f'#!/bin/bash\n{script}\nexec "{verapdf()["REGLET_VERAPDF"]}" "$@"\n')
    program.chmod(0o755)
    return {"REGLET_VERAPDF": str(program.absolute())}


def test_verapdf_gets_relative_paths_and_a_locale_that_can_spell_them() -> None:
    assert build(write("a.md", "Hi"), "-o", "é.pdf").status == 0
    env = stand_in('echo "$LC_ALL ${*: -1}" > seen') | {"LC_ALL": "C"}
    assert run("validate", "é.pdf", env=env).status == 0
    assert Path("seen").read_text() == "C.UTF-8 ./é.pdf\n"


def test_a_flavour_that_verapdf_lacks_costs_no_other_verdict() -> None:
    for standard in ("ua-1", "ua-2"):
        assert build(write("a.md", "Hi"), "-o", f"{standard}.pdf", "--standard", standard).status == 0
    env = stand_in('[[ " $* " == *" ua2 "* ]] && { echo "Invalid value for --flavour" >&2; exit 2; }')
    done = run("validate", "ua-1.pdf", "ua-2.pdf", "--format", "json", env=env)
    [first], [second] = (file["flavours"] for file in json.loads(done.stdout)["files"])
    assert done.status == 1 and first["compliant"] and "too old" in second["error"]
