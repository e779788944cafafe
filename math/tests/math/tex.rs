//! What TeX becomes, how its rows are numbered, and what is refused.

use reglet_math::{Formula, Macros, MathError, Row, Tag};
use reglet_model::Limits;

use crate::{assert_sound, content, display, inline};

#[test]
fn constructs_become_their_mathml_elements() {
    for (source, mathml) in [
        ("x^2+1", "<msup><mi>x</mi><mn>2</mn></msup><mo>+</mo><mn>1</mn>"),
        (r"\frac1x", "<mfrac><mn>1</mn><mi>x</mi></mfrac>"),
        (r"\sqrt[3]{x}", "<mroot><mi>x</mi><mn>3</mn></mroot>"),
        ("a<b", "<mi>a</mi><mo>&lt;</mo><mi>b</mi>"),
        (r"\mathrm{d}", r#"<mi mathvariant="normal">d</mi>"#),
        (r"\mathbb{R}", "<mi>ℝ</mi>"),
        ("1{,}000", "<mn>1,000</mn>"),
        (r"1\,234\,567.891\,2", "<mn>1\u{202f}234\u{202f}567.891\u{202f}2</mn>"),
        (r"a\not\in b", "<mi>a</mi><mo>∉</mo><mi>b</mi>"),
        (r#"\text{a & b <→> \"o 5\%}"#, "<mtext>a &amp; b &lt;→&gt; ö 5%</mtext>"),
        (r"\text{a$x$b}", "<mtext>a</mtext><mi>x</mi><mtext>b</mtext>"),
        ("x % a comment\n y", "<mi>x</mi><mi>y</mi>"),
    ] {
        assert_eq!(content(&inline(source)), mathml, "{source}");
    }
}

#[test]
fn equivalent_spellings_give_the_same_mathml() {
    for (one, other) in [
        (r"a \not\implies b", r"a \nRightarrow b"),
        (r"{a \over b}", r"\frac ab"),
        (r"x^\frac12", r"x^{\frac{1}{2}}"),
        (r"\left<a \rightarrow b\right>", r"\left\langle a \to b\right\rangle"),
        (r"\newcommand{\p}[2][n]{#1_#2} \p1 \p[m]2", "n_1 m_2"),
        (r"\def\t#1{#1#1} \frac{\t a}\alpha", r"\frac{aa}{\alpha}"),
        (r"\def\s{ab} \frac\s\s", r"\frac{ab}{ab}"),
        (r"\let\old\phi \renewcommand\phi{\old_0} \phi", r"\phi_0"),
        (r"\DeclareMathOperator*{\am}{am} \am_x", r"\operatorname*{am}_x"),
        (r"a + \dots + b, \dots, c", r"a + \cdots + b, \ldots, c"),
        (r"a &= b \\ c &= d \\", r"\begin{align*} a &= b \\ c &= d \end{align*}"),
        (r"\textcolor[rgb]{1,0,0}{x}", r"{\color{red} x}"),
    ] {
        assert_eq!(display(one).mathml(), display(other).mathml(), "{one}");
    }
}

#[test]
fn definitions_carry_over_to_later_formulas() {
    let (limits, mut macros) = (Limits::default(), Macros::default());
    assert!(
        Formula::from_tex_with(r"\newcommand{\K}{\mathbb{K}}", false, &limits, &mut macros)
            .unwrap()
            .is_empty()
    );
    assert_eq!(content(&Formula::from_tex_with(r"\K", false, &limits, &mut macros).unwrap()), "<mi>𝕂</mi>");
}

#[test]
fn every_command_of_the_prelude_can_be_used() {
    let definitions =
        include_str!("../../src/tex/prelude.txt").lines().filter_map(|line| line.split_once(" ="));
    for (head, _) in definitions {
        let (name, parameters) = (head.split('#').next().unwrap(), head.matches('#').count());
        let call = match name {
            r"\begingroup" | r"\bgroup" => format!("{name} x}}"),
            r"\endgroup" | r"\egroup" => format!("{{x{name}"),
            r"\mleft" | r"\mright" => r"\mleft( x \mright)".into(),
            _ => format!("{name}{}{{x}}{{y}}", "{1}".repeat(parameters)),
        };
        assert_sound(&display(&format!(r"\begin{{array}}{{c}} {call} \end{{array}}")));
    }
}

#[test]
fn rows_follow_the_numbering_of_amsmath() {
    let (none, auto) = (Row::default(), Row { label: None, tag: Tag::Auto });
    let labelled = Row { label: Some("eq:a_1".into()), tag: Tag::Auto };
    let given = |tag: &str| Row { label: None, tag: Tag::Given(tag.into()) };
    for (source, rows) in [
        ("x", vec![&none]),
        (r"x \label{eq:a_1}", vec![&labelled]),
        (r"x \tag{A.1}", vec![&given("A.1")]),
        (r"\begin{equation} x \end{equation}", vec![&auto]),
        (r"\begin{equation*} x \end{equation*}", vec![&none]),
        (
            r"\begin{equation}\label{eq:a_1}\begin{split} a &= b \\ &= c \end{split}\end{equation}",
            vec![&labelled],
        ),
        (r"\begin{align} a \\ b \notag \\ c \label{eq:a_1} \\ \end{align}", vec![&auto, &none, &labelled]),
        (
            r"\begin{gather*} \begin{matrix} a \\ b \end{matrix} \\ c \tag{x} \end{gather*}",
            vec![&none, &given("x")],
        ),
        (r"\begin{eqnarray} a &=& b \nonumber \\ &=& c \end{eqnarray}", vec![&none, &auto]),
        (r"\begin{multline} \label{eq:a_1} a \\ b \end{multline}", vec![&none, &labelled]),
        (r"\begin{aligned} a \tag{1} \\ b \tag{2} \end{aligned}", vec![&given("1"), &given("2")]),
    ] {
        assert_eq!(display(source).rows().iter().collect::<Vec<_>>(), rows, "{source}");
    }
}

#[test]
fn numbers_appear_as_equation_labels_and_in_speech() {
    let mut formula = display("x");
    formula.set_numbers(&[Some("(1<)".into())]);
    let label =
        r#"<mtr><mtd intent=":equation-label"><mtext>(1&lt;)</mtext></mtd><mtd><mi>x</mi></mtd></mtr>"#;
    assert!(formula.mathml().contains(label));
    let mut lines = display(r"\begin{gather} a \notag \\ b \end{gather}");
    lines.set_numbers(&[None, Some("(7)".into())]);
    assert_eq!(lines.mathml().matches(r#"<mtr><mtd intent=":equation-label"><mtext>(7)"#).count(), 1);
    assert_eq!(lines.speech("en").text, "2 lines; line 1: a; equation 7: b; end lines");
}

#[test]
fn references_take_the_numbers_of_their_labels() {
    let mut formula = display(r"\text{by \eqref{known} and \ref{lost}}");
    assert_eq!(formula.resolve_references(&|label| (label == "known").then(|| "12".into())), ["lost"]);
    assert!(formula.mathml().contains("<mtext>(</mtext><mtext>12</mtext><mtext>)</mtext>"));
}

#[test]
fn errors_name_their_cause_and_place() {
    for (source, cause, place) in [
        (r"é + \frac{\foo}{2}", r"unknown command `\foo`", r"\foo"),
        (r"\def\m{\foo} 1 + \m", r"unknown command `\foo`", r"\m"),
        (r"x \begin{CD} a \end{CD}", "unknown environment `CD`", r"\begin"),
        (r"x \begin{matrix} a \end{array}", r"`\end{matrix}` is missing", r"\begin"),
        (r"\sqrt{x", "a closing `}` is missing", "{x"),
        ("a } b", "`}` is misplaced", "}"),
        (r"\color{nope} x", "unknown colour `nope`", "}"),
        ("x\u{0}", "U+0000 cannot be set", "\u{0}"),
    ] {
        let expected = MathError::Invalid { message: cause.into(), offset: source.rfind(place).unwrap() };
        assert_eq!(Formula::from_tex(source, true, &Limits::default()).unwrap_err(), expected, "{source}");
    }
}
