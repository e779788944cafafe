//! What a listener hears.

use std::collections::BTreeSet;

use crate::{display, from_mathml, inline};

#[test]
fn english_reads_as_a_lecturer_would() {
    for (source, words) in [
        ("x^2+1", "x squared plus 1"),
        ("a - -b", "a minus negative b"),
        (r"\frac{p}{q} = 3", "p over q equals 3"),
        (r"\frac{a+b}{2}c", "the fraction a plus b, over 2, end fraction, c"),
        (r"\sqrt{x}+1", "the square root of x, end root, plus 1"),
        ("e^{-x}y", "e to the power negative x, end power, y"),
        ("a_n A", "a sub n capital A"),
        ("f'(x)", "f prime of x"),
        (r"\sum_{k=1}^n k", "the sum from k equals 1 to n, of k"),
        (r"\lim_{h \to 0} h", "the limit as h approaches 0, of h"),
        (r"\binom nk", "n choose k"),
        ("|x|", "the absolute value of x, end absolute value"),
        (r"P(A \mid B)", "capital P of open paren capital A given capital B close paren"),
        (r"\{x | x > 0\}", "open brace x such that x is greater than 0 close brace"),
        (r"\mathbf{u} \cdot \vec v \in \mathbb{R}", "bold u dot vector v in the real numbers"),
        (r"2 \cdot 3\phantom{4}", "2 times 3"),
        (
            r"\begin{pmatrix} 1 & 0 \\ 0 & 1 \end{pmatrix}",
            "the 2 by 2 matrix; row 1: 1, 0; row 2: 0, 1; end matrix",
        ),
        (
            r"\begin{cases} 1 & \text{if } p \\ 0 \end{cases}",
            "2 cases; case 1: 1, if p; case 2: 0; end cases",
        ),
        ("", "empty formula"),
    ] {
        assert_eq!(display(source).speech("en-GB").text, words, "{source}");
    }
}

#[test]
fn formulas_that_differ_only_in_grouping_sound_different() {
    let sources = [
        r"\frac{a}{b}+c",
        r"\frac{a}{b+c}",
        r"\frac{a}{b}c",
        r"\frac{a}{bc}",
        r"a+\frac{b}{c}",
        r"\frac{a+b}{c}",
        r"\frac{\frac ab}{c}",
        r"\frac{a}{\frac bc}",
        r"\sqrt{a}+b",
        r"\sqrt{a+b}",
        r"\sqrt{a}b",
        r"\sqrt{ab}",
        r"\sqrt{a}^2",
        r"\sqrt{a^2}",
        "a^b+c",
        "a^{b+c}",
        "a^bc",
        "a^{bc}",
        "a^{b^c}",
        "{a^b}^c",
        "a_b^c",
        "a_{b^c}",
        "a_b+c",
        "a_{b+c}",
        r"\overline{a}b",
        r"\overline{ab}",
        r"a\overline{b}",
        "|a|+b",
        "|a+b|",
        "a",
        "A",
        r"\mathbf a",
        r"\frac{a}{b}^2",
        r"\frac{a}{b^2}",
    ];
    for language in ["en", "de", "fr", "es"] {
        // Pauses are easily missed, so they do not count.
        let spoken = sources.map(|source| inline(source).speech(language).text.replace(',', ""));
        assert_eq!(spoken.iter().collect::<BTreeSet<_>>().len(), sources.len(), "{spoken:#?}");
    }
}

#[test]
fn other_languages_are_spoken_or_said_to_be_missing() {
    for (language, words, in_language) in [
        ("de-CH", "x Quadrat gleich Wurzel aus 2", true),
        ("FR", "x au carré égale la racine carrée de 2", true),
        ("es-419", "x al cuadrado igual a la raíz cuadrada de 2", true),
        ("ja", "x squared equals the square root of 2", false),
    ] {
        let speech = inline(r"x^2 = \sqrt2").speech(language);
        assert_eq!((speech.text.as_str(), speech.in_language), (words, in_language));
    }
}

#[test]
fn mathml_is_spoken_like_the_same_tex() {
    let formula = from_mathml("<mi>sin</mi><mo>&af;</mo><mfenced><mi>x</mi></mfenced><mo>-</mo><mn>1</mn>");
    assert_eq!(formula.speech("en"), inline(r"\sin(x) - 1").speech("en"));
}
