//! The penalties for page breaks between the lines of a paragraph.

/// The galley's penalty arrays. Each is zero past its end.
#[derive(Clone, Debug, Default)]
pub struct Penalties {
    pub interline: i32,
    pub interlines: Vec<i32>,
    pub club: Vec<i32>,
    pub widow: Vec<i32>,
    pub display_club: Vec<i32>,
    pub display_widow: Vec<i32>,
    pub broken: i32,
}

/// Whether a displayed formula comes just before or just after some text of the same paragraph.
#[derive(Clone, Copy, Debug, Default)]
pub struct Displays {
    pub before: bool,
    pub after: bool,
}

impl Penalties {
    /// The penalty after the line with index `line` of `count`, which must not be the last.
    pub fn after_line(&self, line: usize, count: usize, is_broken: bool, displays: Displays) -> i32 {
        let club = if displays.before { &self.display_club } else { &self.club };
        let widow = if displays.after { &self.display_widow } else { &self.widow };
        let added = [club.get(line), widow.get(count - line - 2), is_broken.then_some(&self.broken)];
        let interline = self.interlines.get(line).copied().unwrap_or(self.interline);
        added.into_iter().flatten().fold(interline, |sum, &penalty| sum.saturating_add(penalty))
    }
}
