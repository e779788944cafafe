//! Fields and marks: the names in braces that slots print, and the values that blocks and rows give them.

use reglet_model::document::{BlockKind, Document, Fields};
use reglet_style::suggest;

use crate::compose::kernel::Composer;
use crate::compose::kernel::meter::fill_label;
use crate::nesting::each_block;
use crate::record::{Field, Info, Mark, MarkHistory, Marks, Moment, Node, Object};
use crate::text::cleaned;

const BY_PAGE: [(&str, Field); 4] =
    [("page", Field::Page), ("pages", Field::Pages), ("h1", Field::Heading(0)), ("h2", Field::Heading(1))];

#[derive(Default)]
struct Values {
    /// Those that are the same on every page.
    fixed: Fields,
    /// In the order of their names.
    marks: Marks,
    now: Moment,
    /// How many [`Field`]s have been set.
    varying: usize,
}

impl Values {
    fn mark(&self, name: &str) -> Result<usize, usize> {
        self.marks.0.binary_search_by(|mark| mark.name.as_str().cmp(name))
    }
}

/// Keeps the longest value of each mark.
fn note_longest(marks: Option<&Fields>, longest: &mut Fields) {
    for (name, value) in marks.into_iter().flatten() {
        match longest.get_mut(name) {
            Some(known) if known.chars().count() < value.chars().count() => known.clone_from(value),
            Some(_) => {}
            None => drop(longest.insert(name.clone(), value.clone())),
        }
    }
}

/// Finds every name that has a value, since a header is composed before the marks that it prints.
pub fn survey(composer: &mut Composer, document: &Document, info: &Info) {
    let (mut values, mut longest) = (Values::default(), Fields::new());
    let known = [
        ("title", &info.title),
        ("author", &info.authors.join(", ")),
        ("date", &info.date.clone().unwrap_or_default()),
    ];
    let known = known.map(|(name, value)| (name.to_string(), value.clone()));
    let given =
        composer.style.fields.iter().chain(&document.fields).map(|(name, it)| (name.clone(), it.clone()));
    values.fixed.extend(known.into_iter().chain(given));
    each_block(&document.body, |block| {
        note_longest(block.marks.as_deref(), &mut longest);
        if let BlockKind::Table(table) = &block.kind {
            for cell in table.cells() {
                note_longest(cell.marks.as_deref(), &mut longest);
            }
        }
    });
    for (name, longest) in longest {
        let initial = values.fixed.remove(&name).map(|value| cleaned(&value));
        let longest = initial.clone().filter(|it| it.len() > longest.len()).unwrap_or(cleaned(&longest));
        values.marks.0.push(MarkHistory { name, initial, longest, values: Vec::new() });
    }
    for (name, _) in
        BY_PAGE.iter().filter(|(name, _)| values.fixed.contains_key(*name) || values.mark(name).is_ok())
    {
        composer.fail(
            "field",
            format!("`{{{name}}}` is filled in by Reglet, and cannot be set"),
            "choose another name",
        );
    }
    composer.with_state(|state: &mut Values| *state = values);
}

/// Gives marks their values, and returns the moment from which they have them.
pub fn advance(composer: &mut Composer, marks: &Fields) -> Moment {
    composer.with_state(|values: &mut Values| {
        values.now.0 += 1;
        for (name, value) in marks {
            if let Ok(index) = values.mark(name) {
                values.marks.0[index].values.push((values.now, cleaned(value)));
            }
        }
        values.now
    })
}

pub fn now(composer: &mut Composer) -> Moment {
    composer.with_state(|values: &mut Values| values.now)
}

/// Sets marks on the page of the next material.
pub fn set_marks(composer: &mut Composer, marks: Option<&Fields>) {
    if let Some(marks) = marks.filter(|_| !composer.scope.fills_fields) {
        let moment = advance(composer, marks);
        composer.galley.nodes.push(Node::Mark(Mark::Moment(moment)));
    }
}

/// Runs `work` with names in braces filled in, and says whether any of them changes from page to page.
pub fn filling<T>(composer: &mut Composer, work: impl FnOnce(&mut Composer) -> T) -> (T, bool) {
    let before = composer.with_state(|values: &mut Values| values.varying);
    let result = composer.scoped(|composer| {
        composer.scope.fills_fields = true;
        work(composer)
    });
    (result, composer.with_state(|values: &mut Values| values.varying > before))
}

/// Adds text in which a name in braces stands for its value, and a doubled brace for one.
pub fn text(composer: &mut Composer, mut text: &str) {
    let is_name =
        |name: &str| !name.is_empty() && name.chars().all(|c| c.is_alphanumeric() || "-_.".contains(c));
    while let Some(at) = text.find(['{', '}']) {
        let (before, brace, after) = (&text[..at], &text[at..=at], &text[at + 1..]);
        composer.text(before);
        if let Some((name, rest)) = after.split_once('}').filter(|(name, _)| brace == "{" && is_name(name)) {
            field(composer, name);
            text = rest;
        } else {
            composer.text(brace);
            text = after.strip_prefix(brace).unwrap_or(after);
        }
    }
    composer.text(text);
}

fn field(composer: &mut Composer, name: &str) {
    if let Some(value) = composer.with_state(|values: &mut Values| values.fixed.get(name).cloned()) {
        return composer.text(&value);
    }
    let found = composer.with_state(|values: &mut Values| {
        values.varying += 1;
        let by_page = BY_PAGE.iter().find(|(own, _)| *own == name).map(|&(_, field)| (field, "00".into()));
        let mark = || values.mark(name).ok().map(|at| (Field::Mark(at), values.marks.0[at].longest.clone()));
        by_page.or_else(mark).ok_or_else(|| {
            let own = values.fixed.keys().chain(values.marks.0.iter().map(|mark| &mark.name));
            suggest(name, own.map(String::as_str).chain(BY_PAGE.map(|(name, _)| name)))
        })
    });
    match found {
        Ok((field, stand_in)) => {
            if composer.spend_text(stand_in.len()) {
                composer.object(Object::Field(Box::new((field, stand_in))));
            }
        }
        Err(help) => composer.fail("field", format!("there is no field or mark `{name}`"), help),
    }
}

/// An address or a description with the fields in it filled in, where names in braces are. It is made only once, so
/// `vary` says what stands for a name whose value changes from page to page.
fn filled_once(composer: &mut Composer, text: &str, mut vary: impl FnMut(&str) -> String) -> String {
    if !composer.scope.fills_fields {
        return text.into();
    }
    let values = composer.with_state(std::mem::take::<Values>);
    let text = fill_label(text, &composer.budget.text, |name| {
        let varies = BY_PAGE.iter().any(|(own, _)| *own == name) || values.mark(name).is_ok();
        if varies { Some(vary(name)) } else { values.fixed.get(name).cloned() }
    });
    composer.with_state(|state: &mut Values| *state = values);
    composer.paid(text)
}

/// What a screen reader says of a link or a picture. It leaves out what changes from page to page.
pub fn description(composer: &mut Composer, text: &str) -> String {
    filled_once(composer, text, |_| String::new())
}

/// The target of a link, or the text of a QR code.
pub fn address(composer: &mut Composer, text: &str) -> String {
    let mut varying = None;
    let text = filled_once(composer, text, |name| varying.insert(name.to_owned()).clone());
    if let Some(name) = varying {
        let message = format!("`{{{name}}}` changes from page to page, and a link or a QR code cannot");
        composer.fail("field", message, "use a field of the document");
    }
    text
}

/// The fields that never change, and the marks.
pub fn finish(composer: &mut Composer) -> (Fields, Marks) {
    let Values { fixed, marks, .. } = composer.with_state(std::mem::take);
    (fixed.into_iter().map(|(name, value)| (name, cleaned(&value))).collect(), marks)
}
