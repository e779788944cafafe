//! Formats that are mostly prose or plain lines: diffs, Markdown and TeX.

use crate::Class;
use crate::scanner::{Scanner, is_blank, run_length};

pub fn diff(scanner: &mut Scanner) {
    scanner.each_line(|line| {
        let is_header = ["diff ", "index ", "--- ", "+++ "].iter().any(|mark| line.rest().starts_with(mark));
        let class = match line.peek() {
            _ if is_header => Some(Class::Comment),
            Some(b'@') => Some(Class::Attribute),
            Some(b'+' | b'>') => Some(Class::Inserted),
            Some(b'-' | b'<') => Some(Class::Deleted),
            _ => None,
        };
        line.take_line(class);
    });
}

pub fn markdown(scanner: &mut Scanner) {
    let mut fenced = false;
    scanner.each_line(|line| {
        line.skip(line.run(is_blank).len());
        let rest = line.rest();
        let is_fence = rest.starts_with("```") || rest.starts_with("~~~");
        fenced ^= is_fence;
        if fenced || is_fence {
            line.take_line(Class::String);
        } else if rest.starts_with('#') && rest.trim_start_matches('#').starts_with(' ') {
            line.take_line(Class::Keyword);
        } else {
            markdown_inlines(line);
        }
    });
}

fn markdown_inlines(line: &mut Scanner) {
    while let Some(byte) = line.peek() {
        match byte {
            b'\\' => line.skip(2),
            b'`' => {
                let ticks = line.run(|byte| byte == b'`');
                line.take_through(ticks.len(), ticks, Class::String);
            }
            b'(' if line.before().ends_with(']') => line.take_through(1, ")", Class::Attribute),
            b'<' if line.rest().starts_with("<!--") => line.take_through(4, "-->", Class::Comment),
            _ => line.skip(1),
        }
    }
}

pub fn tex(scanner: &mut Scanner) {
    while let Some(byte) = scanner.peek() {
        match byte {
            b'%' => scanner.take_line(Class::Comment),
            b'\\' => {
                let letters =
                    run_length(&scanner.rest()[1..], |byte| byte.is_ascii_alphabetic() || byte == b'@');
                scanner.take(1 + letters.max(1), Class::Keyword);
            }
            b'{' if scanner.before().ends_with("\\begin") || scanner.before().ends_with("\\end") => {
                scanner.skip(1);
                scanner.take(scanner.run(|byte| byte != b'}' && byte != b'\n').len(), Class::Type);
            }
            _ => scanner.skip(1),
        }
    }
}
