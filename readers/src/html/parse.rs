//! Tokens to a tree, with the end tags that HTML implies. Text keeps the order of the source.

use html5ever::tokenizer::{Tag, TagKind};
use reglet_model::Location;

use super::element::{has_meaning, is_block};
use super::tree::{Id, Node, ROOT, Tree};

/// As in browsers, elements deeper than this hold nothing, so that finding an open one takes bounded time.
const DEEPEST: usize = 512;
const MOST_REOPENED: usize = 8;

const CELLS: &[&str] = &["table", "td", "th", "caption", "template"];
const LISTS: &[&str] = &["ul", "ol", "menu", "dir", "dl", "table", "template"];
const TABLES: &[&str] = &["table", "template"];
const HEADINGS: &[&str] = &["h1", "h2", "h3", "h4", "h5", "h6"];

pub fn is_void(name: &str) -> bool {
    matches!(
        name,
        "area"
            | "base"
            | "br"
            | "col"
            | "embed"
            | "frame"
            | "hr"
            | "img"
            | "input"
            | "link"
            | "meta"
            | "param"
            | "source"
            | "track"
            | "wbr"
    )
}

fn is_formatting(name: &str) -> bool {
    matches!(
        name,
        "b" | "big" | "code" | "em" | "font" | "i" | "s" | "small" | "strike" | "strong" | "tt" | "u"
    )
}

fn is_of_head(name: &str) -> bool {
    matches!(name, "base" | "link" | "meta" | "noscript" | "script" | "style" | "template" | "title")
}

/// The open elements that a start tag ends, and those that shield them from it.
fn implied_ends(name: &str) -> (&'static [&'static str], &'static [&'static str]) {
    match name {
        "li" => (&["li"], LISTS),
        "dt" | "dd" => (&["dt", "dd"], LISTS),
        "td" | "th" => (&["td", "th", "caption", "colgroup"], TABLES),
        "tr" => (&["tr", "td", "th", "caption", "colgroup"], TABLES),
        "thead" | "tbody" | "tfoot" | "colgroup" => {
            (&["thead", "tbody", "tfoot", "tr", "td", "th", "caption", "colgroup"], TABLES)
        }
        "option" => (&["option"], &["select", "datalist"]),
        "optgroup" => (&["option", "optgroup"], &["select"]),
        "rt" | "rp" => (&["rt", "rp"], &["ruby"]),
        _ => (&[], &[]),
    }
}

struct Open {
    id: Id,
    last_element: Option<Id>,
    /// Its end tag came inside a block, so it closes when that does.
    ended: bool,
}

pub struct Parser {
    pub tree: Tree,
    open: Vec<Open>,
    /// Formatting that another element's end has cut off, and that goes on with the next text.
    interrupted: Vec<Id>,
    deepest: usize,
}

impl Parser {
    pub fn new(file: &Location, nesting_depth: u64) -> Self {
        let open = vec![Open { id: ROOT, last_element: None, ended: false }];
        // Past the limit, so that the builder still reports it.
        let deepest = usize::try_from(nesting_depth.saturating_mul(3)).unwrap_or(usize::MAX).max(DEEPEST);
        Self { tree: Tree::new(file), open, interrupted: Vec::new(), deepest }
    }

    fn top(&self) -> Id {
        self.open.last().map_or(ROOT, |open| open.id)
    }

    fn name(&self, index: usize) -> &str {
        self.tree[self.open[index].id].name()
    }

    pub fn text(&mut self, text: &str, at: &Location) {
        if !text.trim_ascii().is_empty() {
            self.leave_head();
            self.reopen();
        }
        let parent = self.top();
        match self.tree[parent].children.last() {
            Some(&last) if self.tree[last].is_text() => self.tree[last].text.push_str(text),
            _ => {
                let id = self.tree.new_text(text, parent);
                self.tree[id].at = at.clone();
                self.tree.append(parent, id);
            }
        }
    }

    fn leave_head(&mut self) {
        if self.tree[self.top()].name() == "head" {
            self.open.pop();
        }
    }

    /// `is_closed` tells whether the source has an end tag of the name further on.
    pub fn tag(&mut self, tag: Tag, at: &Location, is_closed: &mut dyn FnMut(&'static str) -> bool) {
        if tag.kind == TagKind::EndTag {
            return self.end(tag, at);
        }
        let name = &*tag.name.clone();
        if !is_of_head(name) {
            self.leave_head();
        }
        let (ended, shields) = implied_ends(name);
        if !ended.is_empty() {
            let shield = (0..self.open.len()).rfind(|&index| shields.contains(&self.name(index)));
            if let Some(index) =
                (shield.unwrap_or(0)..self.open.len()).find(|&it| ended.contains(&self.name(it)))
            {
                self.close_from(index);
            }
        }
        if is_block(name) || name == "hr" {
            self.end_paragraph(name);
        } else if has_meaning(name) {
            if let Some(index) = (name == "a").then(|| self.nearest(&["a"], CELLS)).flatten() {
                self.end_inline(index);
            }
            self.reopen();
        }
        // These would take the rest of the page with them unseen.
        let unseen =
            ["script", "noscript", "style", "template", "title", "svg", "math", "iframe", "video", "audio"];
        let is_mention = unseen.into_iter().find(|&it| it == name).is_some_and(|name| !is_closed(name));
        let mut node = Node::new(tag, at.clone());
        // Browsers ignore the slash of `<a href="…"/>`, and people rely on that; XHTML means it elsewhere.
        let is_empty =
            is_void(name) || (node.tag.self_closing && !(name == "a" && node.get("href").is_some()));
        node.tag.self_closing = is_empty;
        if is_mention && !is_empty && !matches!(name, "iframe" | "video" | "audio") {
            node.rename("span");
        }
        self.insert(node, is_empty || is_mention);
    }

    fn end_paragraph(&mut self, name: &str) {
        let block = (1..self.open.len()).rfind(|&index| is_block(self.name(index)));
        let ends = |open: &str| open == "p" || (HEADINGS.contains(&open) && HEADINGS.contains(&name));
        if let Some(index) = block.filter(|&index| ends(self.name(index))) {
            self.close_from(index);
        }
    }

    fn insert(&mut self, mut node: Node, is_empty: bool) {
        let parent = self.top();
        self.tree[parent].elements += 1;
        node.position = self.tree[parent].elements;
        let id = self.tree.add(node);
        self.tree[id].previous = self.open.last_mut().and_then(|open| open.last_element.replace(id));
        self.tree.append(parent, id);
        if !is_empty && self.open.len() < self.deepest {
            self.open.push(Open { id, last_element: None, ended: false });
        }
    }

    fn reopen(&mut self) {
        for id in std::mem::take(&mut self.interrupted) {
            let mut copy = Node::new(
                super::tree::tag(TagKind::StartTag, self.tree[id].name()),
                self.tree[id].at.clone(),
            );
            // Every paragraph may get a copy, so it has only short attributes.
            for key in ["class", "style", "color", "face", "lang"] {
                if let Some(value) = self.tree[id].get(key).filter(|value| value.len() <= 200) {
                    copy.set(key, value);
                }
            }
            self.insert(copy, false);
        }
    }

    fn nearest(&self, names: &[&str], shields: &[&str]) -> Option<usize> {
        let is_it = |index: usize| names.contains(&self.name(index)) && !self.open[index].ended;
        (1..self.open.len())
            .rfind(|&it| is_it(it) || shields.contains(&self.name(it)))
            .filter(|&it| is_it(it))
    }

    fn end(&mut self, mut tag: Tag, at: &Location) {
        let name = &*tag.name.clone();
        if let Some(index) = self.interrupted.iter().rposition(|&id| self.tree[id].name() == name) {
            self.interrupted.remove(index);
            return;
        }
        let found = match name {
            "body" | "html" => return,
            "template" | "noscript" => self.nearest(&[name], &[]),
            "td" | "th" => self.nearest(&["td", "th"], TABLES),
            "table" | "tr" | "thead" | "tbody" | "tfoot" => self.nearest(&[name], TABLES),
            _ if HEADINGS.contains(&name) => self.nearest(HEADINGS, CELLS),
            _ => self.nearest(&[name], CELLS),
        };
        match found {
            Some(index) if has_meaning(name) && !is_block(name) && !name.starts_with('t') => {
                self.end_inline(index)
            }
            Some(index) => self.close_from(index),
            None if matches!(name, "br" | "p") => {
                (tag.kind, tag.self_closing) = (TagKind::StartTag, true);
                self.insert(Node::new(tag, at.clone()), true);
            }
            None => {}
        }
    }

    fn end_inline(&mut self, index: usize) {
        if (index..self.open.len()).any(|inner| is_block(self.name(inner))) {
            self.open[index].ended = true;
        } else {
            self.close_from(index);
        }
    }

    fn close_from(&mut self, index: usize) {
        if (index..self.open.len()).any(|inner| CELLS.contains(&self.name(inner))) {
            self.interrupted.clear();
        } else {
            let cut = self.open[index + 1..].iter().filter(|open| !open.ended).map(|open| open.id);
            self.interrupted.splice(..0, cut.filter(|&id| is_formatting(self.tree[id].name())));
            self.interrupted.truncate(MOST_REOPENED);
        }
        self.open.truncate(index);
        while self.open.pop_if(|open| open.ended).is_some() {}
    }
}
