//! Input that is too large, too deep or senseless.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};
use reglet_math::{Formula, MathError};
use reglet_model::Limits;

use crate::assert_sound;

fn read(source: &str, math_nodes: u64) -> Result<Formula, MathError> {
    let mut limits = Limits::default();
    limits.math_nodes = math_nodes;
    if source.starts_with("<m") {
        Formula::from_mathml(source, true, &limits)
    } else {
        Formula::from_tex(source, true, &limits)
    }
}

#[test]
fn the_limit_counts_elements_exactly() {
    for source in ["a+b", "<mi>a</mi><mo>+</mo><mi>b</mi>"] {
        assert_eq!(read(source, 4).unwrap().nodes().len(), 4);
        assert_eq!(read(source, 3).unwrap_err(), MathError::TooComplex);
    }
}

#[test]
fn runaway_macros_and_floods_are_refused() {
    let ruled = format!(r"\begin{{array}}{{*{{100}}{{c}}}}{}\end{{array}}", r"\hline\\".repeat(100));
    let long_token = format!("<mi>{}</mi>", "x".repeat(30_000));
    let sources = [
        r"\def\a{\a}\a",
        r"\def\a{\a\a}x^\a",
        r"\def\a#1{\a{#1#1}}\text{\a x}",
        &"&".repeat(5000),
        &ruled,
        &long_token,
    ];
    for source in sources {
        assert_eq!(read(source, 1000).unwrap_err(), MathError::TooComplex, "{source:.40}");
    }
}

#[test]
fn every_way_of_nesting_fits_half_of_a_small_stack_until_it_is_refused() {
    let nestings = [
        ("{a", "}"),
        (r"\hat ", ""),
        (r"\not ", ""),
        (r"\frac a", ""),
        ("a_{b", "}"),
        (r"\sqrt[{", "}]a"),
        (r"\left(", r"\right)"),
        (r"\color{red}a", ""),
        (r"\scriptstyle ", ""),
        (r"\text{$", "$}"),
        (r"\overset a", ""),
        (r"\boxed{", "}"),
        (r"\xrightarrow{", "}"),
        (r"\begin{cases}", r"\end{cases}"),
        (r"f(_{", "}a)"),
        ("<mover>", ""),
        ("<munderover><mi>a</mi>", ""),
        ("<msup><mo>(</mo>", ""),
        ("<msqrt><mi>a</mi>", ""),
        ("<mtable>", ""),
        ("<mfenced>", ""),
        ("<mfrac><mi>a</mi>", ""),
        ("<mmultiscripts><mi>a</mi>", ""),
        ("<mpadded width='+900%'>", ""),
    ];
    let check = move || {
        for (open, close) in nestings {
            let nest = |depth| read(&format!("{}x{}", open.repeat(depth), close.repeat(depth)), 20_000);
            let refused = (1..300).collect::<Vec<_>>().partition_point(|&depth| nest(depth).is_ok()) + 1;
            assert!(refused > 12, "{open}: {refused}");
            let deepest = nest(refused - 1).unwrap();
            assert!(deepest.speech("en").text.contains('x') && deepest.mathml().contains(">x"), "{open}");
            assert!(
                crate::set(&deepest)
                    .pieces
                    .iter()
                    .flat_map(|piece| &piece.glyphs)
                    .any(|glyph| glyph.text == "x")
            );
            for depth in [refused, 2 * refused, 5000] {
                assert!(matches!(nest(depth), Err(MathError::TooDeep(_) | MathError::TooComplex)), "{open}");
            }
        }
    };
    std::thread::Builder::new().stack_size(1 << 20).spawn(check).unwrap().join().unwrap();
}

const TEX: &str = r"x 1 + = , ( ) | ' ^ _ {} {,} & \\ $ # [ ] é \frac \sqrt \hat \not \text \mathbf \sum
    \limits \over \left( \right. \middle| \big \tag \label \notag \color{red} \hline
    \operatorname \mathop \mathrel \underbrace \xrightarrow \sideset \prescript \boxed
    \phantom \substack \, \rm \displaystyle \dots \ref \intertext \abs \def\a \a \kern1em
    \smash \overset";
const TEX_GROUPS: [(&str, &str); 6] = [
    ("{", "}"),
    (r"\left[", r"\right|"),
    (r"\text{", "}"),
    (r"\begin{align}", r"\end{align}"),
    (r"\begin{pmatrix}", r"\end{pmatrix}"),
    (r"\begin{array}{|c:r}", r"\end{array}"),
];
const ELEMENTS: &str = "math mi mo mn mtext ms mspace mrow mfrac msqrt mroot msub msubsup mover \
    munderover mmultiscripts mprescripts none mtable mtr mlabeledtr mtd mfenced menclose mpadded \
    mphantom maction b";
const ATTRIBUTES: &str = "accent=true stretchy=true largeop=true columnspan=3 rowspan=2 \
    mathvariant=bold width=-1e9em minsize=1e9em scriptlevel=-9 mathsize=0 bevelled=true linethickness=-1 \
    intent=:equation-label open=&quot;";

fn tex() -> impl Strategy<Value = String> {
    select(TEX.split_whitespace().map(String::from).collect::<Vec<_>>()).prop_recursive(4, 24, 4, |inner| {
        (select(&TEX_GROUPS[..]), prop::collection::vec(inner, 0..5))
            .prop_map(|((open, close), parts)| format!("{open}{}{close}", parts.join(" ")))
    })
}

fn mathml() -> impl Strategy<Value = String> {
    let words = |list: &'static str| select(list.split(' ').collect::<Vec<_>>());
    words("x ( | ∑ ^ → ⏞ &#0; &#x338; <mi/> <mo>)</mo> <mo>|</mo>").prop_map(String::from).prop_recursive(
        5,
        32,
        4,
        move |inner| {
            (words(ELEMENTS), words(ATTRIBUTES), prop::collection::vec(inner, 0..5)).prop_map(
                |(name, attribute, parts)| format!("<{name} {attribute}>{}</{name}>", parts.concat()),
            )
        },
    )
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..Config::default() })]

    #[test]
    fn any_tex_is_sound_or_has_a_located_error(parts in prop::collection::vec(tex(), 1..4)) {
        let source = parts.join(" ");
        match read(&source, 1000) {
            Ok(formula) => assert_sound(&formula),
            Err(MathError::Invalid { offset, .. }) => prop_assert!(source.is_char_boundary(offset)),
            Err(MathError::TooComplex | MathError::TooDeep(_) | MathError::TooExpanded) => prop_assert!(source.contains(r"\def")),
        }
    }

    #[test]
    fn any_nesting_of_mathml_elements_is_sound(source in mathml()) {
        assert_sound(&read(&format!("<math>{source}</math>"), 20_000).unwrap());
    }
}
