//! Breaks a label into lines, and writes them as SVG text.

use std::fmt::Write;

use super::label::{Frame, Label, Paragraph};
use super::look::Look;
use super::markup::Escaped;
use super::measure::Measurer;
use crate::{PictureError, budget::Budget};

/// The sizes at which text is tried in a box that was measured in another font.
const SCALES: [f32; 7] = [1.0, 0.95, 0.9, 0.85, 0.8, 0.75, 0.7];
/// What kerning may take off a line, as a share of its width.
const TOLERANCE: f32 = 1.01;
/// How far the baseline is below the middle of a line, in ems.
const BASELINE: f32 = 0.35;

/// A word or a space, or a part of a word that has one look.
#[derive(Clone, Copy)]
struct Piece<'a> {
    look: &'a Look,
    text: &'a str,
    width: f32,
    /// A line may end before it.
    may_break: bool,
}

struct Line<'a> {
    paragraph: &'a Paragraph,
    pieces: Vec<Piece<'a>>,
    width: f32,
    top: f32,
    height: f32,
}

pub fn draw(
    label: &Label,
    measurer: &mut Measurer,
    out: &mut String,
    budget: &Budget,
) -> Result<(), PictureError> {
    let frame = &label.frame;
    let pieces: Vec<_> =
        label.paragraphs.iter().map(|paragraph| (paragraph, pieces(paragraph, measurer))).collect();
    let (mut scale, mut lines) = (1.0, Vec::new());
    for tried in SCALES {
        (scale, lines) = (tried, break_lines(&pieces, frame.width / tried, frame.is_snug));
        let (width, height) = extent(&lines);
        let fits = |own: f32, room: f32| room <= 0.0 || own * tried <= room * TOLERANCE + 1.0;
        if !frame.is_snug || (fits(width, frame.width) && fits(height, frame.height)) {
            break;
        }
    }
    lines.retain(|line| frame.most_height.is_none_or(|most| line.top + line.height / 2.0 <= most));
    let (width, height) = block_size(frame, &lines, scale);
    let x = frame.x + (frame.width - width * scale) * frame.across;
    let y = frame.y + (frame.height - height * scale) * frame.down;
    let _ =
        write!(out, r#"<g transform="matrix({scale} 0 0 {scale} {x} {y})" stroke="none" fill-opacity="1">"#);
    for line in &lines {
        write_line(line, width, out);
        budget.bytes.afford(out.len() as u64)?;
    }
    out.push_str("</g>");
    Ok(())
}

fn pieces<'a>(paragraph: &'a Paragraph, measurer: &mut Measurer) -> Vec<Piece<'a>> {
    let (mut pieces, mut is_after_gap) = (Vec::<Piece>::new(), false);
    for (look, text) in paragraph.runs.iter().filter(|(look, _)| look.size > 0.0) {
        let ends_word = |it: char| it == '-' || is_ideograph(it);
        for part in text.split_inclusive(|it: char| it.is_ascii_whitespace() || ends_word(it)) {
            let word = part.trim_ascii_end();
            let mut push = |text, may_break| {
                let width = measurer.width(&look.typeface, text) * look.size;
                // White space collapses, and none starts a line.
                if text != " " || pieces.last().is_some_and(|last| last.text != " ") {
                    pieces.push(Piece { look, text, width, may_break });
                }
            };
            if !word.is_empty() {
                push(word, is_after_gap && look.wraps);
            }
            if word.len() < part.len() {
                push(" ", false);
            }
            is_after_gap = word.len() < part.len() || word.ends_with(ends_word);
        }
    }
    pieces
}

fn is_ideograph(character: char) -> bool {
    matches!(character, '\u{3000}'..='\u{9fff}' | '\u{ff00}'..='\u{ff60}')
}

fn break_lines<'a>(
    paragraphs: &[(&'a Paragraph, Vec<Piece<'a>>)],
    measure: f32,
    is_snug: bool,
) -> Vec<Line<'a>> {
    // A snug box was measured where the page's style sheet had taken the margins away.
    let first_gap = paragraphs.first().filter(|_| is_snug).map_or(0.0, |(first, _)| first.gap);
    let (mut lines, mut top) = (Vec::new(), -first_gap);
    for &(paragraph, ref pieces) in paragraphs {
        let room = if measure > 0.0 { (measure - paragraph.indent) * TOLERANCE } else { f32::INFINITY };
        let (mut rows, mut used) = (Vec::new(), 0.0);
        let mut row: Vec<Piece> = Vec::new();
        for word in pieces.chunk_by(|_, next| !next.may_break) {
            if !row.is_empty() && used + width(trimmed(word)) > room {
                rows.push(std::mem::take(&mut row));
                used = 0.0;
            }
            used += width(word);
            row.extend(word);
        }
        top += paragraph.gap;
        for row in rows.iter().chain([&row]) {
            let looks = row.iter().map(|piece| piece.look).chain([&*paragraph.look]);
            let tallest = looks.map(|look| look.size * look.line_height).fold(0.0, f32::max);
            let (pieces, height) = (trimmed(row).to_vec(), if paragraph.is_rule { 2.0 } else { tallest });
            lines.push(Line { paragraph, width: width(&pieces), pieces, top, height });
            top += height;
        }
    }
    lines
}

fn trimmed<'p, 'a>(pieces: &'p [Piece<'a>]) -> &'p [Piece<'a>] {
    match pieces {
        [words @ .., last] if last.text == " " => words,
        _ => pieces,
    }
}

fn width(pieces: &[Piece]) -> f32 {
    pieces.iter().map(|piece| piece.width).sum()
}

fn extent(lines: &[Line]) -> (f32, f32) {
    let width = lines.iter().map(|line| line.width + line.paragraph.indent).fold(0.0, f32::max);
    (width, lines.last().map_or(0.0, |line| line.top + line.height))
}

/// A block shrinks to its widest line, unless it had to be wrapped.
fn block_size(frame: &Frame, lines: &[Line], scale: f32) -> (f32, f32) {
    let (width, height) = extent(lines);
    let is_wrapped = lines.windows(2).any(|pair| std::ptr::eq(pair[0].paragraph, pair[1].paragraph));
    (if frame.is_filled || is_wrapped { width.max(frame.width / scale) } else { width }, height)
}

fn write_line(line: &Line, measure: f32, out: &mut String) {
    let Line { paragraph, top, height, .. } = line;
    if paragraph.is_rule {
        let _ = write!(out, r#"<rect y="{top}" width="{measure}" height="1" fill="gray"/>"#);
    }
    let (align, runs) = (paragraph.look.align, || line.pieces.chunk_by(|a, b| std::ptr::eq(a.look, b.look)));
    let anchor = paragraph.indent + (measure - paragraph.indent) * align;
    let mut x = anchor - line.width * align;
    for run in runs() {
        let width = width(run);
        if let Some(fill) = run[0].look.background.as_deref().map(Escaped) {
            let _ =
                write!(out, r#"<rect x="{x}" y="{top}" width="{width}" height="{height}" fill="{fill}"/>"#);
        }
        x += width;
    }
    let size = line.pieces.iter().map(|piece| piece.look.size).fold(0.0, f32::max);
    let (y, side) =
        (top + height / 2.0 + BASELINE * size, ["start", "middle", "end"][(align * 2.0) as usize]);
    let _ = write!(out, r#"<text x="{anchor}" y="{y}" text-anchor="{side}" xml:space="preserve">"#);
    for run in runs() {
        let Look { typeface, size, colour, decoration, rise, .. } = run[0].look;
        let (weight, slant) = (typeface.weight, if typeface.italic { "italic" } else { "normal" });
        let quoted = |name: &str| if name.contains(' ') { format!("'{name}'") } else { name.into() };
        let families = typeface.families.split(',').map(quoted).collect::<Vec<_>>().join(",");
        let _ = write!(
            out,
            r#"<tspan font-family="{}" font-size="{size}" font-weight="{weight}" font-style="{slant}" fill="{}" "#,
            Escaped(&families),
            Escaped(colour),
        );
        let text: String = run.iter().map(|piece| piece.text).collect();
        let _ = write!(
            out,
            r#"text-decoration="{decoration}" baseline-shift="{rise}">{}</tspan>"#,
            Escaped(&text)
        );
    }
    out.push_str("</text>");
}
