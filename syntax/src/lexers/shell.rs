//! Shell scripts and sessions, and the build files that hold shell commands.

use crate::Class;
use crate::scanner::{Quote, Scanner, is_blank, is_word, run_length};

/// Reserved words after which a command comes, and those after which none does.
const LEADING: [&str; 10] = ["if", "then", "elif", "else", "while", "until", "do", "time", "function", "!"];
const OTHER: [&str; 12] = [
    "fi", "for", "done", "case", "esac", "select", "export", "local", "readonly", "declare", "return", "exit",
];

pub fn script(scanner: &mut Scanner) {
    // Sessions are often labelled as scripts, and their output is not shell.
    if scanner.rest().trim_start().starts_with("$ ") { session(scanner) } else { commands(scanner, true) }
}

/// Commands after a prompt, between lines of output.
pub fn session(scanner: &mut Scanner) {
    while scanner.peek().is_some() {
        scanner.skip(scanner.run(is_blank).len());
        let line = scanner.line();
        let prompt = line.split(' ').next().unwrap_or_default();
        let is_prompt = matches!(prompt, "$" | "%" | ">" | "❯" | "PS>")
            || (prompt.ends_with(['$', '#']) && prompt.contains('@'));
        if is_prompt {
            scanner.take(prompt.len(), Class::Comment);
            scanner.delegate(continued_line(scanner.rest()), |line| commands(line, true));
        } else {
            scanner.take_line((prompt == "#").then_some(Class::Comment));
        }
        scanner.skip(1);
    }
}

pub fn dockerfile(scanner: &mut Scanner) {
    while scanner.peek().is_some() {
        scanner.skip(scanner.run(|byte| byte.is_ascii_whitespace()).len());
        let instruction = scanner.run(|byte| byte.is_ascii_alphabetic());
        scanner.take(instruction.len(), Class::Keyword);
        let runs = instruction.eq_ignore_ascii_case("run");
        scanner.delegate(continued_line(scanner.rest()), |line| commands(line, runs));
    }
}

pub fn makefile(scanner: &mut Scanner) {
    while let Some(first) = scanner.peek() {
        let line = scanner.line();
        let is_recipe = is_blank(first);
        if !is_recipe && let Some(at) = line.find([':', '=', '#']).filter(|&at| !line[at..].starts_with('#'))
        {
            let assigns = line[at..].trim_start_matches(':').starts_with('=');
            let name = line[..at].trim_end_matches([' ', '?', '+']);
            scanner.take(name.len(), if assigns { Class::Attribute } else { Class::Function });
        }
        scanner.delegate(continued_line(scanner.rest()), |line| commands(line, is_recipe));
        scanner.skip(1);
    }
}

/// The length of a line together with those that backslashes join to it.
fn continued_line(text: &str) -> usize {
    text.match_indices('\n').map(|(at, _)| at).find(|&at| !text[..at].ends_with('\\')).unwrap_or(text.len())
}

fn commands(scanner: &mut Scanner, mut expects_command: bool) {
    let mut here_document = None;
    while let Some(byte) = scanner.peek() {
        let rest = scanner.rest();
        match byte {
            b'#' if scanner.follows_space() => scanner.take_line(Class::Comment),
            b'\\' => scanner.skip(2),
            b'"' => scanner.take(Quote::new("\"").multiline().length(rest), Class::String),
            b'\'' => scanner.take(Quote::new("'").raw().multiline().length(rest), Class::String),
            b'$' => scanner.take(variable_length(rest), Class::Attribute),
            b'<' if rest.starts_with("<<") => {
                let operator = scanner.run(|byte| b"<- ".contains(&byte));
                scanner.skip(operator.len());
                let marker = scanner.run(|byte| is_word(byte) || byte == b'"' || byte == b'\'');
                if !operator.starts_with("<<<") && marker.starts_with(|c: char| !c.is_ascii_digit()) {
                    here_document = Some(marker.trim_matches(['"', '\'']));
                    scanner.take(marker.len(), Class::String);
                }
            }
            b'\n' | b';' | b'|' | b'&' | b'(' | b'`' => {
                expects_command = !(byte == b'&' && scanner.before().ends_with('>'));
                scanner.skip(1);
                if let Some(marker) = here_document.take_if(|_| byte == b'\n') {
                    take_here_document(scanner, marker);
                }
            }
            _ if is_bare(byte) => expects_command = word(scanner, expects_command),
            _ => scanner.skip(1),
        }
    }
}

fn is_bare(byte: u8) -> bool {
    !byte.is_ascii_whitespace() && !b"\\\"'$<>;|&()`".contains(&byte)
}

/// Takes one word, and says whether a command comes next.
fn word(scanner: &mut Scanner, expects_command: bool) -> bool {
    let word = scanner.run(is_bare);
    let name = run_length(word, is_word);
    let is_argument = !expects_command || scanner.before().ends_with(['"', '\'', '}']);
    if is_argument {
        scanner.skip(word.len());
        return expects_command;
    }
    if name > 0 && word[name..].starts_with('=') {
        scanner.take(name, Class::Attribute);
        scanner.skip(word.len() - name);
        return true;
    }
    let leads = LEADING.contains(&word);
    let class = if leads || OTHER.contains(&word) { Class::Keyword } else { Class::Function };
    let is_name = word.bytes().any(|byte| byte.is_ascii_alphabetic()) && !word.starts_with('-');
    scanner.take(word.len(), is_name.then_some(class));
    leads || matches!(word, "sudo" | "{")
}

fn variable_length(rest: &str) -> usize {
    match rest.as_bytes().get(1) {
        Some(b'{') => run_length(rest, |byte| byte != b'}' && byte != b'\n') + 1,
        Some(byte) if b"@*#?$!<^".contains(byte) => 2,
        _ => 1 + run_length(&rest[1..], is_word),
    }
}

fn take_here_document(scanner: &mut Scanner, marker: &str) {
    while scanner.peek().is_some() {
        let is_last = scanner.line().trim() == marker;
        scanner.take_line(Class::String);
        if is_last {
            break;
        }
        scanner.skip(1);
    }
}
