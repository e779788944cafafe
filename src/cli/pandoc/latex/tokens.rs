//! LaTeX's source in pieces, with its groups matched.

/// Environments whose content is not LaTeX.
const VERBATIM: &str =
    "verbatim verbatim* Verbatim BVerbatim lstlisting minted comment filecontents filecontents*";

/// Commands, comments, verbatim text, runs of letters or blanks, and single other characters.
pub struct Tokens<'a> {
    texts: Vec<&'a str>,
    /// For a brace, bracket or parenthesis that opens and is closed, the index of what closes it.
    closers: Vec<Option<usize>>,
}

impl<'a> Tokens<'a> {
    pub fn new(mut source: &'a str) -> Self {
        let mut texts = Vec::new();
        while !source.is_empty() {
            let (text, rest) = source.split_at(first_length(source));
            texts.push(text);
            source = rest;
        }
        Self { closers: closers(&texts), texts }
    }

    pub fn count(&self) -> usize {
        self.texts.len()
    }

    /// Empty past the end.
    pub fn get(&self, at: usize) -> &'a str {
        self.texts.get(at).copied().unwrap_or("")
    }

    pub fn range(&self, start: usize, end: usize) -> &[&'a str] {
        self.texts.get(start..end).unwrap_or_default()
    }

    /// The first token from here on that is neither space nor a comment.
    pub fn solid(&self, at: usize) -> usize {
        let is_blank = |text: &&&str| text.starts_with('%') || text.trim().is_empty();
        at + self.range(at, self.count()).iter().take_while(is_blank).count()
    }

    /// The indices of the two ends of the group that comes next, if it opens so.
    pub fn group(&self, at: usize, opener: &str) -> Option<(usize, usize)> {
        let start = self.solid(at);
        (self.get(start) == opener).then(|| Some((start, self.closers[start]?)))?
    }

    /// The short text in the braces that come next, and the index after them.
    pub fn name(&self, at: usize) -> Option<(String, usize)> {
        let (start, end) = self.group(at, "{").filter(|(start, end)| end - start < 40)?;
        Some((self.range(start + 1, end).concat().trim().into(), end + 1))
    }

    /// The index after such arguments as are there. Each character of `shape` is `*` or opens a group.
    pub fn after(&self, at: usize, shape: &str) -> usize {
        shape.split_inclusive(|_| true).fold(at, |at, opener| match opener {
            "*" => at + usize::from(self.get(at) == "*"),
            _ => self.group(at, opener).map_or(at, |(_, end)| end + 1),
        })
    }
}

/// Whether a list of words has this one.
pub fn is_in(list: &str, name: &str) -> bool {
    list.split(' ').any(|known| known == name)
}

fn first_length(source: &str) -> usize {
    let run = |text: &str, holds: fn(char) -> bool| text.find(|c| !holds(c)).unwrap_or(text.len());
    let one = |text: &str| text.chars().next().map_or(0, char::len_utf8);
    match source.as_bytes()[0] {
        b'%' => run(source, |c| c != '\n'),
        b' ' | b'\t' | b'\r' => run(source, |c| matches!(c, ' ' | '\t' | '\r')),
        b'\\' => {
            let name = run(&source[1..], |c| c.is_ascii_alphabetic() || c == '@').max(one(&source[1..]));
            let (command, rest) = source.split_at(1 + name);
            command.len() + verbatim_length(command, rest).unwrap_or(0)
        }
        _ => run(source, char::is_alphanumeric).max(one(source)),
    }
}

/// How much of what follows a command is taken as it stands.
fn verbatim_length(command: &str, rest: &str) -> Option<usize> {
    let through = |start: usize, end: char| {
        let found = rest[start..].find([end, '\n']).map_or(rest.len(), |at| start + at);
        found + if rest[found..].starts_with(end) { end.len_utf8() } else { 0 }
    };
    match command {
        r"\verb" | r"\lstinline" => {
            let star = usize::from(rest.starts_with('*'));
            let mark = rest[star..].chars().next().filter(|mark| !"[}\\ \n".contains(*mark))?;
            Some(through(star + mark.len_utf8(), if mark == '{' { '}' } else { mark }))
        }
        // An address may have a bare `%`.
        r"\url" | r"\href" if rest.starts_with("{http") => {
            let end = rest[1..].find(['{', '}', '\n'])? + 1;
            rest[end..].starts_with('}').then_some(end + 1)
        }
        r"\begin" => {
            let inner = rest.strip_prefix('{')?;
            let is_named = |name: &&str| inner.strip_prefix(name).is_some_and(|after| after.starts_with('}'));
            let end = format!(r"\end{{{}}}", VERBATIM.split(' ').find(is_named)?);
            Some(rest.find(&end).map_or(rest.len(), |at| at + end.len()))
        }
        _ => None,
    }
}

/// Braces nest. A bracket or parenthesis ends at the next closing one within the same braces.
fn closers(texts: &[&str]) -> Vec<Option<usize>> {
    let mut closers = vec![None; texts.len()];
    let (mut outer, mut open) = (Vec::new(), [Vec::new(), Vec::new()]);
    for (at, &text) in texts.iter().enumerate() {
        match text {
            "{" => outer.push((at, std::mem::take(&mut open))),
            "}" => {
                if let Some((start, around)) = outer.pop() {
                    (closers[start], open) = (Some(at), around);
                }
            }
            "[" | "(" => open[usize::from(text == "(")].push(at),
            "]" | ")" => {
                for start in open[usize::from(text == ")")].drain(..) {
                    closers[start] = Some(at);
                }
            }
            _ => {}
        }
    }
    closers
}
