"""The business examples, in the tools that their recipients use."""

import json
import subprocess
import sys
from pathlib import Path

import facturx
import pypdf
import pypdfium2
import pytest
import zxingcpp

from program import ROOT, build, run, verapdf, write
from readers import HERE, NODE, pdfjs, poppler, poppler_text

BUSINESS = ROOT / "examples/business"
PAGES = {
    "invoice": 2,
    "letter": 2,
    "statement": 30,
    "report": 6,
    "certificate": 1,
    "cv": 2,
    "contract": 2,
    "form": 1,
}


def built(name: str, standard: str = "ua-1") -> Path:
    style, pdf = BUSINESS / f"{name}.toml", Path(f"{name}-{standard}.pdf")
    options = [
        "--strict",
        "--no-system-fonts",
        "--standard",
        standard,
        *(["--style", str(style)] if style.exists() else []),
    ]
    done = build(BUSINESS / f"{name}.json", "-o", pdf, *options)
    assert done.status == 0, done.stderr
    return pdf


def test_each_builds_strictly_and_is_valid() -> None:
    assert {path.stem for path in BUSINESS.glob("*.json")} == set(PAGES)
    files = {(name, standard): built(name, standard) for name in PAGES for standard in ("ua-1", "ua-2")}
    assert {name: len(pypdf.PdfReader(files[name, "ua-1"]).pages) for name in PAGES} == PAGES
    done = run("validate", *files.values(), env=verapdf())
    assert done.status == 0, done.stdout.decode()


def test_the_statement_is_what_its_program_writes() -> None:
    written = subprocess.check_output([sys.executable, BUSINESS / "statement.py"], text=True)
    assert written == (BUSINESS / "statement.json").read_text()


def test_the_invoice_is_factur_x_and_pdf_a_3() -> None:
    pdf = built("invoice")
    name, xml = facturx.get_xml_from_pdf(pdf.read_bytes(), check_xsd=True)
    assert (name, xml) == ("factur-x.xml", (BUSINESS / "invoice.xml").read_bytes())
    xmp = poppler("pdfinfo", "-meta", pdf)
    for entry in [
        "<pdfaid:part>3<",
        "<pdfuaid:part>1<",
        "<fx:ConformanceLevel>BASIC<",
        "<fx:DocumentType>INVOICE<",
    ]:
        assert entry in xmp


@pytest.mark.parametrize("text", ["https://example.org/?a=1&b=(2)", "Grüße, 日本", "BCD\n002\n1\nSCT"])
def test_a_scanner_reads_a_qr_code(text: str) -> None:
    body = [{"type": "paragraph", "content": [{"type": "qr-code", "text": text}]}]
    source = write("a.json", json.dumps({"version": 1, "metadata": {"lang": "en"}, "body": body}))
    assert build(source, "-o", "a.pdf", "--strict").status == 0
    page = pypdfium2.PdfDocument("a.pdf")[0].render(scale=3).to_pil()
    assert [code.text for code in zxingcpp.read_barcodes(page)] == [text]


def test_the_form_has_labelled_fields_in_reading_order() -> None:
    widgets = pdfjs(built("form"))["pages"][0]["annotations"]
    names = "company street postcode town country vat email telephone "
    names += "business invoices notes terms price-list date signature"
    assert list(dict.fromkeys(widget["fieldName"] for widget in widgets)) == names.split()
    assert all(widget["alternativeText"] for widget in widgets)
    assert widgets[8]["alternativeText"] == "Kind of business: Shipping company"


def test_the_form_can_be_filled_in_pdf_js_in_its_own_font() -> None:
    values = {
        "company": "Łódź Fähren Œuvre",
        "country": "DK",
        "business": "Club",
        "terms": True,
        "notes": "Quay 3",
    }
    subprocess.run([NODE, HERE / "fill.js", built("form"), "filled.pdf", json.dumps(values)], check=True)
    reader = pypdf.PdfReader("filled.pdf")
    found = {name: (reader.get_fields() or {})[name]["/V"] for name in values}
    assert found == values | {"business": "/Club", "terms": "/Yes"}
    text = poppler_text(Path("filled.pdf"))
    assert "Łódź Fähren Œuvre" in text and "Denmark" in text
    assert all(" yes " in font for font in poppler("pdffonts", "filled.pdf").splitlines()[2:])
