//! Obsidian's `[[links]]`, `![[embeds]]` and states of tasks.

use reglet_model::document::{BlockKind, Document};
use rustc_hash::FxHashSet;

use super::Reader;
use super::picture::{Picture, is_picture};
use crate::build::Owner;

/// Obsidian finds a file by its name alone. These are the folders that vaults keep them in.
const FOLDERS: [&str; 6] = ["", "attachments/", "Attachments/", "assets/", "images/", "_attachments/"];

/// Begun, cancelled, put off and scheduled, with the sign that labels each.
const TASK_STATES: [(&str, &str); 4] = [("[/] ", "◐"), ("[-] ", "⊟"), ("[>] ", "→"), ("[<] ", "←")];

/// What a text shows of Obsidian, whose shorter marks are plain text elsewhere.
pub struct Vault<'a> {
    has_links: bool,
    has_tasks: bool,
    linked_blocks: FxHashSet<&'a str>,
}

impl<'a> Vault<'a> {
    pub fn find(text: &'a str) -> Self {
        let has = |sign: &str| memchr::memmem::find(text.as_bytes(), sign.as_bytes()).is_some();
        let name = |at: usize| text[at + 2..].split(|c: char| !c.is_ascii_alphanumeric() && c != '-').next();
        Self {
            has_links: has("[["),
            has_tasks: [" [ ] ", " [x] ", " [/] "].into_iter().any(has),
            linked_blocks: memchr::memmem::find_iter(text.as_bytes(), "#^").filter_map(name).collect(),
        }
    }

    /// A short name may be an exponent, as in `x ^2`.
    pub fn is_block_id(&self, name: &str) -> bool {
        match name.len() {
            0 => false,
            3 if self.has_links && name.starts_with(char::is_alphabetic) => true,
            length => length >= 4 || (self.has_links && self.linked_blocks.contains(name)),
        }
    }
}

/// A note's title is the name of its file. A text is taken for a note if it has a link or an embed outside code.
pub fn title_from_name(text: &str, name: Option<&str>, document: &mut Document) {
    let is_top = |kind: &BlockKind| matches!(kind, BlockKind::Heading(heading) if heading.level == 1);
    if document.metadata.title.is_some() || document.body.iter().any(|block| is_top(&block.kind)) {
        return;
    }
    let mut prose = text.split('`').step_by(2).flat_map(|prose| prose.split("[[").skip(1));
    let is_link = |rest: &str| {
        rest.starts_with(|c: char| c.is_uppercase() || c == '#')
            && rest.split_once("]]").is_some_and(|(name, _)| !name.eq_ignore_ascii_case("toc"))
    };
    if let Some(stem) = name.and_then(|name| name.rsplit(['/', '\\']).next()?.strip_suffix(".md"))
        && prose.any(is_link)
    {
        (document.metadata.title, document.metadata.title_block) = (Some(stem.into()), true);
    }
}

impl<'a> Reader<'a> {
    /// What is between the double brackets, unless they are an index, a shell's test or around a link.
    fn wiki_target(&self, at: usize, open: &str) -> Option<&'a str> {
        let inside = self.between(at, open, "]]")?;
        let after = &self.text[at + open.len() + inside.len() + 2..];
        let is_name = inside.trim() == inside
            && inside.contains(char::is_alphabetic)
            && !inside.contains(['[', ']', '\n', '*', '"'])
            && self.events.reference_definitions().get(inside).is_none();
        let is_apart = !self.follows_word(at)
            && !self.text[..at].ends_with(['[', ']', '!'])
            && !after.starts_with(['(', ']'])
            && !after.starts_with(": /");
        (is_name && is_apart).then_some(inside)
    }

    pub(super) fn task_state(&mut self, at: usize) -> Option<()> {
        let (typed, sign) = TASK_STATES.into_iter().find(|(typed, _)| self.text[at..].starts_with(typed))?;
        let is_meant = (self.vault.has_links || self.vault.has_tasks) && self.visible.start == at;
        let item = self.builder.starting_item().filter(|item| is_meant && item.label.is_none())?;
        item.label = Some(sign.into());
        self.skip(at, typed.len());
        Some(())
    }

    pub(super) fn wiki_link(&mut self, at: usize) -> Option<()> {
        let inside = self.wiki_target(at, "[[")?;
        let (target, label) = inside.split_once('|').unwrap_or((inside, ""));
        let target = target.trim_end_matches('\\');
        let (page, part) = target.split_once('#').unwrap_or((target, ""));
        let part = part.rsplit('#').next().unwrap_or(part);
        let file = if page.is_empty() || page.ends_with(".md") || is_picture(page) { "" } else { ".md" };
        let anchor =
            if part.is_empty() { String::new() } else { format!("#{}", crate::build::anchor_of(part)) };
        self.skip(at, inside.len() + 4);
        let link = self.builder.link(&format!("{}{file}{anchor}", page.replace(' ', "%20")), "");
        self.builder.open_span(link, Owner::Syntax);
        let shown = target.trim_start_matches('#').replace('#', " > ");
        self.builder.text(if label.is_empty() { &shown } else { label });
        self.builder.close_span(&Owner::Syntax);
        Some(())
    }

    pub(super) fn embed(&mut self, at: usize) -> Option<()> {
        let inside = self.wiki_target(at, "![[")?;
        let name = inside.split(['|', '#', '\\']).next().unwrap_or(inside);
        let range = at..at + inside.len() + 5;
        self.skip(at, range.len());
        if is_picture(name) {
            let alt = inside.find('|').map_or("", |at| &inside[at..]);
            self.picture(Picture { src: &self.attachment(name), alt, typed_alt: "", title: "", range });
        } else {
            let typed = &self.text[range];
            self.site_only("a note or a file that Obsidian embeds", typed, "set as typed");
            self.builder.text(typed);
        }
        Some(())
    }

    fn attachment(&self, name: &str) -> String {
        self.find_file(name, &FOLDERS).unwrap_or_else(|| name.into())
    }

    /// The path of a file that is in one of these folders, beside the input or above it.
    pub(super) fn find_file(&self, name: &str, folders: &[&str]) -> Option<String> {
        let mut paths = ["", "../", "../../", "../../../"]
            .iter()
            .flat_map(|up| folders.iter().map(move |it| format!("{up}{it}{name}")));
        paths.find(|path| self.context.options.files.has(path, self.context.options.name.as_deref()))
    }
}
