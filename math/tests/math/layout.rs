//! Geometry, against the MATH table as `ttf-parser` reads it and the rules of The TeXbook.

use reglet_math::{Break, Formula, Glyph, Piece};
use reglet_model::Color;
use reglet_model::length::Sp;
use ttf_parser::GlyphId;
use ttf_parser::math::Constants;

use crate::{MATH_FONT, SIZE, UNIT, display, font, from_mathml, inline, set, set_in};

fn constants() -> Constants<'static> {
    MATH_FONT.tables().math.unwrap().constants.unwrap()
}

macro_rules! constant {
    ($name:ident) => {
        Sp::from(constants().$name().value) * UNIT
    };
}

/// The pieces of a formula put together again.
fn whole(formula: &Formula) -> Piece {
    let mut whole = Piece::default();
    for piece in set(formula).pieces {
        whole
            .glyphs
            .extend(piece.glyphs.into_iter().map(|glyph| Glyph { x: glyph.x + whole.width, ..glyph }));
        whole.rules.extend(
            piece.rules.into_iter().map(|rule| reglet_math::Rule { x: rule.x + whole.width, ..rule }),
        );
        whole.strokes.extend(piece.strokes);
        whole.width += piece.width + piece.after.map_or(0, |(_, glue)| glue.width);
        (whole.height, whole.depth) = (whole.height.max(piece.height), whole.depth.max(piece.depth));
    }
    whole
}

fn find(piece: &Piece, text: &str) -> Glyph {
    piece.glyphs.iter().find(|glyph| glyph.text == text).unwrap_or_else(|| panic!("no {text}")).clone()
}

fn width(source: &str) -> Sp {
    whole(&inline(source)).width
}

fn id(c: char) -> u16 {
    MATH_FONT.glyph_index(c).unwrap().0
}

fn advance(glyph: &Glyph) -> Sp {
    Sp::from(MATH_FONT.glyph_hor_advance(GlyphId(glyph.id)).unwrap()) * glyph.size / 1000
}

fn italic_correction(glyph: &Glyph) -> Sp {
    let corrections = MATH_FONT.tables().math.unwrap().glyph_info.unwrap().italic_corrections.unwrap();
    Sp::from(corrections.get(GlyphId(glyph.id)).unwrap().value) * glyph.size / 1000
}

/// The bottom and top of a glyph's ink.
fn ink(glyph: &Glyph) -> (Sp, Sp) {
    let bounds = MATH_FONT.glyph_bounding_box(GlyphId(glyph.id)).unwrap();
    (
        glyph.y + Sp::from(bounds.y_min) * glyph.size / 1000,
        glyph.y + Sp::from(bounds.y_max) * glyph.size / 1000,
    )
}

fn mu(count: Sp) -> Sp {
    count * SIZE / 18
}

#[test]
fn atoms_are_spaced_by_class() {
    for (source, atoms, space) in [
        ("1+2", "1{+}2", 2 * mu(4)),
        ("1=2", "1{=}2", 2 * mu(5)),
        ("1,2", "1{,}2", mu(3)),
        ("-1", "{-}1", 0),
        ("1=-2", "1{=}{-}2", 2 * mu(5)),
        ("(+1)", "({+}1)", 0),
        (r"2\sin 1", r"2{\sin}1", 2 * mu(3)),
        (r"\sin(1)", r"{\sin}(1)", 0),
        (r"1\mathrel{2}3", "1{}2{}3", 2 * mu(5)),
        ("1^{2+3=5}", "1^{2{+}3{=}5}", 0),
        (r"1\color{red}+2", "1{+}2", 2 * mu(4)),
    ] {
        assert_eq!(width(source) - width(atoms), space, "{source}");
    }
}

#[test]
fn mathml_operators_can_set_their_own_spaces() {
    let width =
        |attributes| whole(&from_mathml(&format!("<mn>1</mn><mo {attributes}>+</mo><mn>2</mn>"))).width;
    assert_eq!(width("lspace='1em' rspace='0'") - width(""), SIZE - 2 * mu(4));
}

#[test]
fn the_top_level_breaks_after_binary_operators_and_relations() {
    let breaks = |source| -> Vec<_> {
        set(&inline(source))
            .pieces
            .iter()
            .filter_map(|piece| piece.after)
            .map(|(kind, glue)| (kind, glue.width))
            .collect()
    };
    assert_eq!(breaks("a+b=c"), [(Break::BinaryOperator, mu(4)), (Break::Relation, mu(5))]);
    assert_eq!(breaks("a:=-b"), [(Break::Relation, mu(5))]);
    assert_eq!(breaks(r"a=\hspace{1em}b"), [(Break::Relation, mu(5) + SIZE)]);
    assert_eq!(breaks(r"{a+b}\left(c=d\right)\frac{e+f}{g}"), []);
    assert_eq!(breaks(r"\left(c=d\right)"), []);
    assert_eq!(breaks("a="), []);
}

#[test]
fn scripts_are_shifted_scaled_and_reshaped() {
    let sup = find(&whole(&inline("x^2")), "2");
    assert_eq!(sup.y, constant!(superscript_shift_up));
    assert_eq!(sup.size, SIZE * Sp::from(constants().script_percent_scale_down()) / 100);
    assert_ne!(sup.id, id('2'));
    assert_eq!(find(&whole(&inline("x_n")), "n").y, -constant!(subscript_shift_down));
    assert_eq!(find(&whole(&inline(r"\sqrt{x^2}")), "2").y, constant!(superscript_shift_up_cramped));
    let deepest = find(&whole(&inline("a^{b^{c^d}}")), "d");
    assert_eq!(deepest.size, SIZE * Sp::from(constants().script_script_percent_scale_down()) / 100);
}

#[test]
fn two_scripts_keep_apart_and_only_the_upper_takes_the_italic_correction() {
    let piece = whole(&inline("f_b^g"));
    let (base, sub, sup) = (find(&piece, "f"), find(&piece, "b"), find(&piece, "g"));
    assert_eq!(ink(&sup).0 - ink(&sub).1, constant!(sub_superscript_gap_min));
    assert_eq!((sub.x, sup.x), (advance(&base), advance(&base) + italic_correction(&base)));
}

#[test]
fn prescripts_end_at_their_base() {
    let piece = whole(&inline(r"\prescript{123}{4}{X}"));
    for digit in [find(&piece, "3"), find(&piece, "4")] {
        assert!((0..100 * UNIT).contains(&(find(&piece, "X").x - digit.x - advance(&digit))));
    }
}

#[test]
fn fractions_hang_on_the_axis() {
    for (formula, up, down) in [
        (
            inline(r"\frac xz"),
            constant!(fraction_numerator_shift_up),
            constant!(fraction_denominator_shift_down),
        ),
        (
            display(r"\frac xz"),
            constant!(fraction_numerator_display_style_shift_up),
            constant!(fraction_denominator_display_style_shift_down),
        ),
    ] {
        let piece = whole(&formula);
        assert_eq!((find(&piece, "x").y, find(&piece, "z").y), (up, -down));
        assert_eq!(piece.rules[0].height, constant!(fraction_rule_thickness));
        assert_eq!(piece.rules[0].y + piece.rules[0].height / 2, constant!(axis_height));
    }
    assert_eq!(whole(&display(r"\binom nk")).rules, []);
}

#[test]
fn the_bar_of_a_root_meets_its_sign_and_clears_the_radicand() {
    let piece = whole(&display(r"\sqrt[n]{\frac bc}"));
    let (sign, bar) = (find(&piece, "√"), piece.rules[0]);
    assert_eq!((bar.x, bar.y + bar.height), (sign.x + advance(&sign), ink(&sign).1));
    assert!(bar.y - ink(&find(&piece, "b")).1 >= constant!(radical_display_style_vertical_gap));
    let (bottom, top) = ink(&sign);
    let raise = Sp::from(constants().radical_degree_bottom_raise_percent());
    assert_eq!(ink(&find(&piece, "n")).0, bottom + (top - bottom) * raise / 100);
}

#[test]
fn large_operators_grow_and_take_limits_in_displays() {
    let (text, shown) = (whole(&inline(r"\sum_n")), whole(&display(r"\sum_n")));
    let (sum, limit) = (find(&shown, "∑"), find(&shown, "n"));
    let (bottom, top) = ink(&sum);
    assert!(top - bottom >= Sp::from(constants().display_operator_min_height()) * UNIT);
    assert_eq!((top + bottom) / 2, constant!(axis_height));
    assert_eq!(limit.y, bottom - constant!(lower_limit_baseline_drop_min));
    assert_eq!(find(&text, "∑").id, id('∑'));
    assert!(find(&text, "n").x >= advance(&find(&text, "∑")) - 50 * UNIT);
    let integral = whole(&display(r"\int_a^b"));
    assert_eq!(find(&integral, "b").x - find(&integral, "a").x, italic_correction(&find(&integral, "∫")));
}

#[test]
fn delimiters_grow_by_variants_and_then_by_parts() {
    assert_eq!(find(&whole(&display(r"(\frac ab)")), "(").id, id('('));
    assert_eq!(find(&whole(&display(r"\left(x\right)")), "(").id, id('('));
    let piece = whole(&display(r"\left\{\rule[-4.75em]{0em}{10em}\right."));
    let (bottom, top) =
        piece.glyphs.iter().map(ink).fold((0, 0), |all, one| (all.0.min(one.0), all.1.max(one.1)));
    // Ten ems less TeX's shortfall of half an em.
    assert!((top - bottom - 9500 * UNIT).abs() < 20 * UNIT, "{}", top - bottom);
    assert_eq!(piece.glyphs.iter().map(|glyph| glyph.text.as_str()).collect::<String>(), "{");
    assert!(piece.glyphs.windows(2).all(|pair| ink(&pair[1]).0 < ink(&pair[0]).1));
}

#[test]
fn sized_delimiters_have_the_sizes_of_tex() {
    for (command, size) in [("big", 1200), ("Big", 1800), ("bigg", 2400), ("Bigg", 3000)] {
        let (bottom, top) = ink(&find(&whole(&inline(&format!("\\{command}l["))), "["));
        assert!((top - bottom - size * UNIT).abs() < 20 * UNIT, "{command}: {}", top - bottom);
    }
}

#[test]
fn mathml_brackets_grow_only_with_what_they_hold() {
    let piece = whole(&from_mathml(
        "<mo>(</mo><mi>x</mi><mo>)</mo><mo>[</mo><mfrac><mi>a</mi><mi>b</mi></mfrac><mo>]</mo>",
    ));
    assert_eq!(find(&piece, "(").id, id('('));
    assert_ne!(find(&piece, "[").id, id('['));
}

#[test]
fn accents_sit_on_attachment_points_and_remove_dots() {
    let attachment = |glyph: &Glyph| {
        let points = MATH_FONT.tables().math.unwrap().glyph_info.unwrap().top_accent_attachments.unwrap();
        glyph.x + Sp::from(points.get(GlyphId(glyph.id)).unwrap().value) * UNIT
    };
    let [letter, hat] = whole(&inline(r"\hat A")).glyphs.try_into().unwrap();
    assert_eq!(attachment(&hat), attachment(&letter));
    assert_eq!(hat.y, ink(&letter).1 - constant!(accent_base_height));
    assert_eq!(find(&whole(&inline(r"\hat i")), "i").id, id('𝚤'));
    assert_ne!(whole(&inline(r"\widehat{AB}")).glyphs[2].id, hat.id);
    assert_eq!(find(&whole(&inline(r"\hat A^2")), "2").y, constant!(superscript_shift_up));
}

#[test]
fn lines_braces_and_arrows_span_their_base() {
    let piece = whole(&inline(r"\overline{x}"));
    assert_eq!(piece.rules[0].y, ink(&find(&piece, "x")).1 + constant!(overbar_vertical_gap));
    assert_eq!(piece.rules[0].width, piece.width);
    for source in
        [r"\underbrace{\hspace{9em}}", r"\xrightarrow{\hspace{13em}}", r"\overrightarrow{\hspace{9em}}"]
    {
        let piece = whole(&inline(source));
        let last = piece.glyphs.last().unwrap();
        assert!(last.x + advance(last) - piece.glyphs[0].x >= 8990 * UNIT, "{source}");
    }
}

#[test]
fn alphabets_use_the_letters_that_fill_their_holes() {
    for (source, letter) in
        [("h", 'ℎ'), ("x", '𝑥'), (r"\mathrm x", 'x'), (r"\mathbb R", 'ℝ'), (r"\Gamma", 'Γ'), (r"\alpha", '𝛼')]
    {
        assert_eq!(whole(&inline(source)).glyphs[0].id, id(letter), "{source}");
    }
    for (variant, letter) in [("script", 'ℋ'), ("fraktur", 'ℌ'), ("bold", '𝐇'), ("monospace", '𝙷')]
    {
        assert_eq!(
            whole(&from_mathml(&format!("<mi mathvariant='{variant}'>H</mi>"))).glyphs[0].id,
            id(letter)
        );
    }
}

#[test]
fn aligned_lines_share_their_relations_and_report_their_baselines() {
    let formula = display(r"\begin{align} xxx &= 1 \\ y &< 2 \end{align}");
    let (piece, baselines) = (whole(&formula), set(&formula).row_baselines);
    assert_eq!(find(&piece, "=").x, find(&piece, "<").x);
    assert_eq!(baselines, [find(&piece, "1").y, find(&piece, "2").y]);
    // A baseline skip of 1.2 em and a jot of 0.3 em.
    assert_eq!(baselines[0] - baselines[1], 1500 * UNIT);
    assert_eq!((piece.height - piece.depth) / 2, constant!(axis_height));
}

#[test]
fn the_rules_of_an_array_run_its_whole_width_and_height() {
    let piece = whole(&display(r"\begin{array}{c|c} 1 & 2 \\ \hline 3 \end{array}"));
    let (across, down): (Vec<_>, Vec<_>) =
        piece.rules.iter().partition::<Vec<&reglet_math::Rule>, _>(|rule| rule.width > rule.height);
    assert_eq!(across.iter().map(|rule| rule.width).sum::<Sp>(), piece.width);
    assert_eq!(down.iter().map(|rule| rule.height).sum::<Sp>(), piece.height + piece.depth);
}

#[test]
fn phantoms_boxes_strikes_and_colours() {
    let phantom = whole(&inline(r"\phantom{xy}"));
    assert_eq!((phantom.width, phantom.glyphs.len()), (width("xy"), 0));
    let smashed = whole(&inline(r"\smash{y}"));
    assert_eq!((smashed.height, smashed.depth, smashed.glyphs.len()), (0, 0, 1));
    assert_eq!(whole(&inline(r"\boxed{x}")).rules.len(), 4);
    assert_eq!(whole(&inline(r"\xcancel{x}")).strokes.len(), 2);
    let piece = whole(&inline(r"\textcolor{#0000ff}{\frac ab}c"));
    let blue = Some(Color::rgb(0, 0, 255));
    assert_eq!((find(&piece, "a").color, piece.rules[0].color, find(&piece, "c").color), (blue, blue, None));
}

#[test]
fn text_and_missing_characters_go_to_the_documents_fonts() {
    let formula = inline(r"x\text{a \textbf{b}}中");
    let glyphs = whole(&formula).glyphs;
    let read: Vec<_> = glyphs
        .iter()
        .map(|glyph| (glyph.text.as_str(), glyph.font, formula.nodes()[glyph.node].name))
        .collect();
    assert_eq!(
        read,
        [("x", 0, "mi"), ("a", 1, "mtext"), (" ", 1, "mtext"), ("b", 2, "mtext"), ("中", 1, "mi")]
    );
}

#[test]
fn a_font_without_a_math_table_still_sets_everything() {
    let layout = set_in(&display(r"\left(\sqrt{\frac{x^2}{y}}\right)"), &font("LibertinusSerif-Regular"));
    let piece = &layout.pieces[0];
    assert_eq!(piece.glyphs.iter().map(|glyph| glyph.text.as_str()).collect::<String>(), "(√x2y)");
    assert!(find(piece, "2").y > find(piece, "x").y && find(piece, "x").y > 0 && find(piece, "y").y < 0);
}
