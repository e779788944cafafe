//! Where a heading stands among the others, and its number.

use reglet_model::document::{Heading, Metadata};

use crate::compose::kernel::Composer;

#[derive(Default)]
struct Outline {
    /// The levels, as written, of the headings above the latest one and of itself.
    levels: Vec<u8>,
    /// At each depth, the latest value and how it was printed.
    values: [i64; 6],
    printed: [Option<String>; 6],
    appendices: i64,
    numbered_levels: u8,
}

/// Where a heading stands in an outline with no gaps.
pub struct Rank {
    pub depth: usize,
    pub number: Option<String>,
    /// What references call it, such as "Section".
    pub name: String,
    /// What stands before its text: the number, perhaps with the name.
    pub label: Option<String>,
}

impl Outline {
    /// The number of the heading above this depth. One that has none counts as 0.
    fn parent(&self, depth: usize) -> String {
        self.printed[..depth - 1].iter().fold(String::new(), |above, own| {
            own.clone().unwrap_or_else(|| if above.is_empty() { "0".into() } else { above + ".0" })
        })
    }

    fn step(&mut self, depth: usize, heading: &Heading) -> i64 {
        self.values[depth..].fill(0);
        self.printed[depth..].fill(None);
        let value = if heading.appendix { &mut self.appendices } else { &mut self.values[depth - 1] };
        *value = heading.number.map_or(*value + 1, i64::from);
        *value
    }
}

pub fn choose_numbering(composer: &mut Composer, metadata: &Metadata) {
    let levels = match (metadata.number_headings, composer.style.numbered_levels) {
        (Some(true), 0) => 3,
        (Some(false), _) => 0,
        (_, levels) => levels,
    };
    composer.with_state(|outline: &mut Outline| outline.numbered_levels = levels);
}

/// Forgets the headings of this level or deeper, so that no later one counts as being under them.
pub fn leave(composer: &mut Composer, level: u8) {
    composer.with_state(|outline: &mut Outline| outline.levels.retain(|&above| above < level));
}

pub fn rank(composer: &mut Composer, level: u8, heading: &Heading) -> Rank {
    let depth = depth(composer, level);
    let keys = composer.style.heading.get(&level.to_string());
    let (name, label) = match heading.appendix {
        true => (composer.word("appendix"), composer.style.appendix_label.as_str()),
        false => (
            keys.and_then(|keys| keys.name.clone()).unwrap_or_else(|| composer.word("section")),
            keys.and_then(|keys| keys.label.as_deref()).unwrap_or("{number}"),
        ),
    };
    let number = number(composer, depth, heading, keys.and_then(|keys| keys.number.as_deref()));
    let label = number.as_deref().map(|number| super::caption::label(composer, label, &name, number));
    Rank { depth, number, name, label }
}

fn depth(composer: &mut Composer, level: u8) -> usize {
    let (skips_a_level, depth) = composer.with_state(|Outline { levels, .. }| {
        let skips_a_level = level > levels.last().unwrap_or(&0) + 1;
        levels.retain(|&above| above < level);
        levels.push(level);
        (skips_a_level, levels.len())
    });
    if skips_a_level {
        let above = level - 1;
        let message = format!(
            "a heading of level {level} has none of level {above} above it, so it is tagged as level {depth}"
        );
        composer.warn("heading-level", message, "go down one level at a time");
    }
    depth
}

/// An appendix has its letter even where no other heading has a number.
fn number(composer: &mut Composer, depth: usize, heading: &Heading, pattern: Option<&str>) -> Option<String> {
    let (value, parent) = composer.with_state(|outline: &mut Outline| {
        let is_numbered =
            !heading.unnumbered && (heading.appendix || depth <= outline.numbered_levels.into());
        is_numbered.then(|| (outline.step(depth, heading), outline.parent(depth)))
    })?;
    let pattern = if heading.appendix { "{A}" } else { pattern.unwrap_or("{parent}.{1}") };
    let number = Some(composer.number(pattern, value, &parent)).filter(|number| !number.is_empty())?;
    composer.counters.chapter = composer.with_state(|outline: &mut Outline| {
        outline.printed[depth - 1] = Some(number.clone());
        outline.printed.iter().flatten().next().cloned().unwrap_or_default()
    });
    composer.counters.section.clone_from(&number);
    Some(number)
}
