"""HTML pages, from the command line to the finished PDF."""

from program import build, run, text_of, verapdf, write

PAGE = """<!doctype html><html lang="en"><title>Locks</title><link rel="stylesheet" href="css/a.css">
<nav>Menu</nav><main><h1>Locks</h1><p class="draft">Draft</p><p class="hint">Close the gate.</p>
<p>Built in 1820<a href="#n" role="doc-noteref">1</a></p><div class="poem"><p>Up<br>Down</p></div>
<table><tr><th>Lock<tr><td bgcolor="navy">Shut</table>
<aside id="n" role="doc-footnote">Or later.</aside></main>"""


def test_a_page_is_read_with_its_sheet_and_the_classes_of_the_style() -> None:
    write("css/a.css", ".draft { display: none }")
    style = write("a.toml", '[class]\nhint = { environment = "tip" }')
    assert build(write("a.html", PAGE), "-o", "a.pdf", "--style", style).codes == []
    text = " ".join(text_of("a.pdf").split())
    assert "Tip Close the gate." in text and "Or later." in text
    assert "Menu" not in text and "Draft" not in text
    assert run("validate", "a.pdf", env=verapdf()).status == 0
    build("a.html", "-o", "a.pdf", "--whole-page")
    assert "Menu" in text_of("a.pdf")


def test_a_class_must_name_an_environment_of_the_style() -> None:
    style = write("a.toml", '[class]\nhint = { environment = "tipp" }')
    [fault] = build(write("a.html", PAGE), "-o", "a.pdf", "--style", style).diagnostics
    assert (fault["code"], fault["help"]) == ("style", "did you mean `tip`?")
