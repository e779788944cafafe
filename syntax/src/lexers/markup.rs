//! XML and HTML, with the scripts and style sheets inside HTML.

use crate::Class;
use crate::languages::JAVASCRIPT;
use crate::scanner::{Quote, Scanner, is_word, run_length};

fn is_name(byte: u8) -> bool {
    is_word(byte) || b"-:.".contains(&byte)
}

pub fn lex(scanner: &mut Scanner) {
    while let Some(byte) = scanner.peek() {
        let rest = scanner.rest();
        match byte {
            b'<' if rest.starts_with("<!--") => scanner.take_through(4, "-->", Class::Comment),
            b'<' if rest.starts_with("<![CDATA[") => scanner.take_through(9, "]]>", Class::String),
            b'<' => element(scanner),
            b'&' => {
                let length = 1 + run_length(&rest[1..], |byte| byte.is_ascii_alphanumeric() || byte == b'#');
                if rest[length..].starts_with(';') {
                    scanner.take(length + 1, Class::Number)
                } else {
                    scanner.skip(length)
                }
            }
            _ => scanner.skip(1),
        }
    }
}

fn element(scanner: &mut Scanner) {
    scanner.skip(1);
    let mark = scanner.run(|byte| b"/?!".contains(&byte));
    scanner.skip(mark.len());
    if !scanner.rest().starts_with(char::is_alphabetic) {
        return;
    }
    let name = scanner.run(is_name);
    scanner.take(name.len(), Class::Keyword);
    attributes(scanner);
    if mark.is_empty() && !scanner.before().ends_with("/>") && matches!(name, "script" | "style") {
        let length = scanner.rest().find(&format!("</{name}")).unwrap_or(scanner.rest().len());
        scanner.delegate(length, |inner| {
            if name == "script" { JAVASCRIPT.lex(inner) } else { super::css::lex(inner) }
        });
    }
}

fn attributes(scanner: &mut Scanner) {
    while let Some(byte) = scanner.peek() {
        match byte {
            b'<' => return,
            b'>' => return scanner.skip(1),
            b'"' | b'\'' => {
                let quote = Quote::new(if byte == b'"' { "\"" } else { "'" }).raw().multiline();
                scanner.take(quote.length(scanner.rest()), Class::String);
            }
            _ if is_name(byte) => {
                let class = if scanner.before().ends_with('=') { Class::String } else { Class::Attribute };
                scanner.take(scanner.run(is_name).len(), class);
            }
            _ => scanner.skip(1),
        }
    }
}
