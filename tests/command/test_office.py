"""What pandoc alone would drop from Word and OpenDocument files."""

import subprocess
import zipfile

import pytest

from program import write
from test_pandoc import built, pandoc

__all__ = ["pandoc"]

PREFIXES = "mc wps wpg v c dgm"
BOX = "<w:txbxContent><w:p><w:r><w:t>Boxed</w:t></w:r></w:p></w:txbxContent>"
OLD_BOX = f"<w:pict><v:shape><v:textbox>{BOX}</v:textbox></v:shape></w:pict>"


def document(extension, xml):
    """Two paragraphs, with the XML in the middle of the first."""
    write("a.md", "# Tides\n\nBefore HERE after.\n\nLast.")
    subprocess.run(["pandoc", "a.md", "-o", f"plain.{extension}"], check=True)
    if extension == "docx":
        declared = " ".join(f'xmlns:{prefix}="urn:{prefix}"' for prefix in PREFIXES.split())
        xml = f'</w:t></w:r><w:r {declared}>{xml}</w:r><w:r><w:t xml:space="preserve">'
    with zipfile.ZipFile(f"plain.{extension}") as plain, zipfile.ZipFile(f"a.{extension}", "w") as changed:
        for name in plain.namelist():
            changed.writestr(name, plain.read(name).replace(b"HERE", xml.encode()))
    return f"a.{extension}"


def either(new, old=""):
    choice = f"<mc:Choice><w:drawing>{new}</w:drawing></mc:Choice>"
    return f"<mc:AlternateContent>{choice}<mc:Fallback>{old}</mc:Fallback></mc:AlternateContent>"


@pytest.mark.parametrize(
    ("extension", "xml"),
    [
        ("docx", either(f"<wps:wsp><wps:txbx>{BOX}</wps:txbx></wps:wsp>", OLD_BOX)),
        ("docx", OLD_BOX),
        ("odt", "<draw:frame><draw:text-box><text:p>Boxed</text:p></draw:text-box></draw:frame>"),
    ],
)
def test_a_text_box_follows_its_paragraph_once(extension, xml):
    done, text = built(document(extension, xml))
    assert (text, done.codes) == ("Tides Before after. Boxed Last.", [])


@pytest.mark.parametrize(
    ("extension", "xml", "what"),
    [
        ("docx", '<w:commentReference w:id="0"/>', "comment"),
        ("docx", '<w:drawing><a:blip r:link="rId99"/></w:drawing>', "linked"),
        ("docx", "<w:drawing><c:chart/></w:drawing>", "chart"),
        ("docx", "<w:drawing><dgm:relIds/></w:drawing>", "SmartArt"),
        ("docx", "<w:object><o:OLEObject/></w:object>", "embedded object"),
        ("docx", either("<wpg:wgp><wps:wsp/><wps:wsp/></wpg:wgp>", "<v:group><v:line/></v:group>"), "shapes"),
        ("odt", "<office:annotation><text:p>Check</text:p></office:annotation>", "comment"),
        ("odt", '<draw:frame><draw:object xlink:href="./Object 1"/></draw:frame>', "chart"),
    ],
)
def test_what_is_left_out_is_named_with_the_words_before_it(extension, xml, what):
    done, text = built(document(extension, xml))
    [warning] = done.diagnostics
    assert what in warning["message"] and warning["message"].endswith(", after “Tides Before”")
    assert text == "Tides Before after. Last."


def test_a_border_and_a_formula_are_no_loss():
    assert built(document("docx", either("<wps:wsp/>")))[0].codes == []
    subprocess.run(["pandoc", write("b.md", "# Sums\n\nSo $a+b$."), "-o", "b.odt"], check=True)
    assert built("b.odt")[0].codes == []
