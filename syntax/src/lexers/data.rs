//! Configuration formats: TOML, INI and YAML.

use crate::Class;
use crate::scanner::{Quote, Scanner, is_blank, is_word, run_length};

const QUOTES: [Quote; 4] = [
    Quote::new("\"\"\"").multiline(),
    Quote::new("'''").raw().multiline(),
    Quote::new("\""),
    Quote::new("'").raw(),
];

fn quoted_length(text: &str) -> Option<usize> {
    QUOTES.iter().find(|quote| text.starts_with(quote.mark)).map(|quote| quote.length(text))
}

fn constant(value: &str) -> Option<Class> {
    let digits = value.trim_start_matches(['+', '-']);
    let is_number = digits.starts_with(|c: char| c.is_ascii_digit())
        && digits.bytes().all(|byte| byte.is_ascii_hexdigit() || b"._:+-xoTZ".contains(&byte));
    (is_number || matches!(digits, "true" | "false" | "null" | "inf" | "nan" | "~")).then_some(Class::Number)
}

pub fn toml(scanner: &mut Scanner) {
    let is_bare = |byte| is_word(byte) || b".+-:".contains(&byte);
    let mut open_arrays = 0_usize;
    while let Some(byte) = scanner.peek() {
        let rest = scanner.rest();
        let is_key = |length: usize| rest[length..].trim_start_matches([' ', '\t']).starts_with('=');
        if let Some(length) = quoted_length(rest) {
            scanner.take(length, if is_key(length) { Class::Attribute } else { Class::String });
            continue;
        }
        match byte {
            b'#' => scanner.take_line(Class::Comment),
            b'[' if open_arrays == 0 && scanner.starts_line() => {
                scanner.take(scanner.run(|byte| byte != b'#' && byte != b'\n').trim_end().len(), Class::Type);
            }
            b'[' | b']' => {
                open_arrays = open_arrays.saturating_add_signed(if byte == b'[' { 1 } else { -1 });
                scanner.skip(1);
            }
            _ if is_bare(byte) => {
                let word = scanner.run(is_bare);
                scanner.take(
                    word.len(),
                    if is_key(word.len()) { Some(Class::Attribute) } else { constant(word) },
                );
            }
            _ => scanner.skip(1),
        }
    }
}

pub fn ini(scanner: &mut Scanner) {
    scanner.each_line(|line| {
        line.skip(line.run(is_blank).len());
        match line.peek() {
            Some(b'#' | b';') => line.take_line(Class::Comment),
            Some(b'[') => line.take_through(1, "]", Class::Type),
            _ => {
                let Some(at) = line.rest().find(['=', ':']) else { return };
                line.take(line.rest()[..at].trim_end().len(), Class::Attribute);
                line.skip(line.run(is_blank).len() + 1);
                line.skip(line.run(is_blank).len());
                line.take_line(constant(line.rest()).or(quoted_length(line.rest()).map(|_| Class::String)));
            }
        }
    });
}

pub fn yaml(scanner: &mut Scanner) {
    // Lines indented further than this belong to a block scalar.
    let mut block_parent = None;
    scanner.each_line(|line| {
        let indent = line.run(is_blank).len();
        line.skip(indent);
        if line.peek().is_none() || block_parent.is_some_and(|parent| indent > parent) {
            line.take_line(Class::String);
        } else {
            block_parent = yaml_line(line, indent);
        }
    });
}

/// Returns the column of the node that owns a block scalar, if the line opens one.
fn yaml_line(line: &mut Scanner, mut column: usize) -> Option<usize> {
    let (mut flow_depth, mut opens_block) = (0_usize, false);
    while let Some(byte) = line.peek() {
        let rest = line.rest();
        match byte {
            b'#' if line.follows_space() => line.take_line(Class::Comment),
            b'-' if rest.trim_start_matches('-').bytes().next().is_none_or(is_blank) => {
                line.skip(run_length(rest, |b| b == b'-'))
            }
            b'[' | b'{' | b']' | b'}' => {
                flow_depth =
                    flow_depth.saturating_add_signed(if matches!(byte, b'[' | b'{') { 1 } else { -1 });
                line.skip(1);
            }
            b' ' | b'\t' | b',' | b':' => line.skip(1),
            b'&' | b'*' | b'!' => {
                line.take(line.run(|byte| !is_blank(byte) && !b",]}".contains(&byte)).len(), Class::Type)
            }
            b'|' | b'>' => {
                opens_block = true;
                line.skip(line.run(|byte| !is_blank(byte)).len());
            }
            _ => {
                let length = quoted_length(rest).unwrap_or_else(|| plain_scalar(rest, flow_depth > 0).len());
                if rest[length..].starts_with(':') {
                    column = line.before().len();
                    line.take(length, Class::Attribute);
                } else {
                    line.take(length, constant(&rest[..length]).unwrap_or(Class::String));
                }
            }
        }
    }
    opens_block.then_some(column)
}

/// Never empty, given text that does not start with a blank.
fn plain_scalar(text: &str, in_flow: bool) -> &str {
    let bytes = text.as_bytes();
    let ends = |&at: &usize| match bytes[at] {
        b':' => bytes.get(at + 1).is_none_or(|&next| is_blank(next)),
        b'#' => is_blank(bytes[at - 1]),
        byte => in_flow && b",]}".contains(&byte),
    };
    text[..(1..bytes.len()).find(ends).unwrap_or(bytes.len())].trim_end_matches([' ', '\t'])
}
