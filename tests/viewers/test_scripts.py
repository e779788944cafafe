"""Each script as real readers get it: the words of the source in order, and found by search."""

import unicodedata
from pathlib import Path

import pytest

from program import build, text_of, write
from readers import TEXT_READERS, pdfium_count, pdfjs, poppler, pypdf_text

# A sentence, and a phrase in it.
SCRIPTS = {
    "en": ("The official left fifty waffles", "fifty waffles"),
    "ru": ("Прилив всё выше у причала", "всё выше"),
    "el": ("Το πλοίο φεύγει νωρίς", "πλοίο φεύγει"),
    "vi": ("Nước triều lên ở cảng", "triều lên"),
    "ar": ("السفينة لا تغادر الميناء ليلا", "لا تغادر"),
    "ur": ("یہ ایک نئی کتاب ہے", "نئی کتاب"),
    "he": ("הספינה יוצאת מן הנמל בבוקר", "מן הנמל"),
    "hi": ("राष्ट्र की स्थिति किताबों में अच्छी है", "स्थिति किताबों"),
    "bn": ("বাংলা ভাষায় কোনো বই", "কোনো বই"),
    "ta": ("தமிழ் மொழி கோடு", "மொழி கோடு"),
    "th": ("น้ำขึ้นที่ท่าเรือทำให้เรือลอย", "ที่ท่าเรือ"),
    "zh": ("港口的潮水正在上涨", "潮水"),
    "ja": ("港の潮は満ちている", "満ちて"),
    "ko": ("항구의 물이 찬다", "물이 찬다"),
}
RIGHT_TO_LEFT = {
    "digits": ("he", "בשנת 1948 נבנה הנמל", "בשנת 1948 נבנה הנמל"),
    "arabic digits": ("ar", "وصلت ٣٤ سفينة اليوم", "وصلت ٣٤ سفينة اليوم"),
    "latin": ("ar", "يعمل نظام Linux في الميناء", "يعمل نظام Linux في الميناء"),
    "style": ("he", "זה **נמל חדש** ליד *הים* הגדול", "זה נמל חדש ליד הים הגדול"),
    "link": ("ar", "اقرأ [جدول السفن](https://example.org) هنا", "اقرأ جدول السفن هنا"),
    "full stop": ("he", "הנמל סגור היום.", "הנמל סגור היום."),
    "hebrew vowels": ("he", "הַסְּפִינָה שֶׁלּוֹ בַּנָּמֵל שֶׁלָּךְ", "הַסְּפִינָה שֶׁלּוֹ בַּנָּמֵל שֶׁלָּךְ"),
    "arabic vowels": ("ar", "وَصَلَتِ السَّفِينَةُ لَيْلًا بِسَلَامٍ", "وَصَلَتِ السَّفِينَةُ لَيْلًا بِسَلَامٍ"),
    "in english": ("en", "They wrote נמל חדש above it", "They wrote נמל חדש above it"),
}
# pdfminer leaves right-to-left text in the order in which it is seen.
TURNING_READERS = [name for name in TEXT_READERS if name != "pdfminer"]
NARROW = ("--paper", "70mmx200mm", "--margin", "15mm")


def built(lang: str, source: str, *args: str) -> Path:
    done = build(write("a.md", source), "-o", "a.pdf", "--lang", lang, "--title", "Test", *args)
    assert done.status == 0, done.stderr
    return Path("a.pdf")


def plain(text: str) -> str:
    """With single spaces, marks in their canonical order, and no direction marks."""
    visible = "".join(c for c in text if unicodedata.category(c) != "Cf")
    return " ".join(unicodedata.normalize("NFC", visible).split())


@pytest.mark.parametrize("lang", SCRIPTS)
def test_a_sentence_is_read_and_found(lang: str) -> None:
    sentence, phrase = SCRIPTS[lang]
    pdf = built(lang, sentence)
    for name in TURNING_READERS if lang in ("ar", "ur", "he") else TEXT_READERS:
        assert plain(sentence) in plain(TEXT_READERS[name](pdf)), name
    assert (pdfjs(pdf, phrase)["found"], pdfium_count(pdf, phrase)) == ([1], 1)


@pytest.mark.parametrize("case", RIGHT_TO_LEFT)
def test_right_to_left_text_keeps_its_order_and_its_spaces(case: str) -> None:
    lang, source, expected = RIGHT_TO_LEFT[case]
    pdf = built(lang, source)
    assert text_of(pdf).strip() == expected
    # PDFium orders the words of every line in the document's direction.
    for name in [name for name in TURNING_READERS if (name, lang) != ("PDFium", "en")]:
        assert plain(expected) in plain(TEXT_READERS[name](pdf)), name


def test_brackets_read_as_they_were_typed() -> None:
    source = "הנמל (החדש מאוד) סגור"
    pdf = built("he", source)
    for name in ("pdf.js", "poppler", "pypdf"):
        assert source in plain(TEXT_READERS[name](pdf)), name
    # PDFium mirrors what it turns round.
    assert "הנמל )החדש מאוד( סגור" in TEXT_READERS["PDFium"](pdf)


@pytest.mark.parametrize("lang", ["ar", "he"])
def test_loosely_justified_lines_keep_their_order(lang: str) -> None:
    source = " ".join([SCRIPTS[lang][0]] * 6)
    pdf = built(lang, source, *NARROW)
    for name in ("pdf.js", "PDFium", "pypdf"):
        assert source in plain(TEXT_READERS[name](pdf)), name


def test_a_hyphenated_word_is_found() -> None:
    pdf = built("en", "incomprehensibility notwithstanding " * 6, *NARROW)
    text = pypdf_text(pdf)
    assert "-\n" in text and "\0" not in text
    words = ("incomprehensibility", "notwithstanding")
    assert pdfjs(pdf, *words)["found"] == [6, 6]
    # PDFium marks the hyphen as one that joins, but its own search does not pass over the mark.
    joined = TEXT_READERS["PDFium"](pdf).replace("\ufffe", "")
    assert [joined.count(word) for word in words] == [6, 6]


def test_a_soft_hyphen_inside_a_line_costs_no_letter() -> None:
    pdf = built("en", "har\u00adbour mas\u00adter")
    for name, read in TEXT_READERS.items():
        assert "harbour master" in plain(read(pdf)), name


def test_the_pieces_of_a_tall_bracket_read_as_no_letter() -> None:
    alphabet = "abcdefghijklmnopqrstuvwxyz"
    tall = r"\left(\begin{matrix}" + r"\\".join("+" * 8) + r"\end{matrix}\right)"
    pdf = built("en", f"${alphabet}{alphabet.upper()}$\n\n$${tall}$$")
    for name in ("pdf.js", "PDFium"):
        assert "".join(filter(str.isalpha, TEXT_READERS[name](pdf))) == alphabet + alphabet.upper(), name


def test_every_font_is_under_identity_h() -> None:
    source = " ".join(sentence for sentence, _ in SCRIPTS.values())
    fonts = poppler("pdffonts", built("en", source, *NARROW)).splitlines()[2:]
    assert len(fonts) > 5 and all(" Identity-H " in font for font in fonts)
