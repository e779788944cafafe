"""What Markdown's dialects need of the command line and the style."""

from pathlib import Path

from program import DOT, build, text_of


def tree(files):
    for name, text in files.items():
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_text(text)


def test_an_mdbook_includes_files_from_the_folder_of_its_settings_and_no_further(monkeypatch):
    tree(
        {
            "book/book.toml": '[book]\ntitle = "Canals"\nauthors = ["Ann Lee"]',
            "book/src/SUMMARY.md": "[Canals](front.md)\n\n- [Locks](locks.md)",
            "book/src/front.md": "# Canals\n\nWelcome.",
            "book/src/locks.md": "# Locks\n\n{{#include ../in.txt}}\n\n{{#include ../../out.txt}}",
            "book/in.txt": "Inside.",
            "out.txt": "Outside.",
        }
    )
    monkeypatch.chdir("book/src")
    assert build("SUMMARY.md", "-o", "b.pdf").codes == ["missing-include"]
    text = text_of("b.pdf")
    assert text.split("\n")[:3] == ["Canals", "Ann Lee", "Contents"]
    assert "Inside." in text and "Outside." not in text


def test_docusaurus_call_outs_and_static_pictures_need_no_options():
    tree({"docs/a.mdx": ":::danger\nDeep.\n:::\n\n![A dot](/img/d.svg)", "static/img/d.svg": DOT})
    assert build("docs/a.mdx", "--lang", "en", "-o", "a.pdf").codes == []
    assert text_of("a.pdf").split() == ["Caution", "Deep.", "A", "dot"]


def test_an_embedded_picture_is_found_among_the_vaults_attachments():
    tree({"notes/a.md": "![[d.svg|A dot|40]]", "attachments/d.svg": DOT})
    assert build("notes/a.md", "--lang", "en", "-o", "a.pdf").codes == []
    assert "A dot" in text_of("a.pdf")
