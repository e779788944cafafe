//! The cascade, which leaves on each element what its style changes from its parent's.
//!
//! What only dresses a site, such as the grey of its text and the look of its links, is left to Reglet's style.

use reglet_model::{Color, Diagnostic, Location};

use super::generated::{self, Place};
use super::property::{Declared, color};
use super::sheets::{self, Sheets};
use crate::ReadOptions;
use crate::html::element::is_block;
use crate::html::tree::{COMPUTED, Id, Node, Presence, ROOT, Tree};

#[derive(Clone, Copy, Default)]
struct Inherited {
    bold: bool,
    italic: bool,
    /// None for the colour of ordinary text.
    color: Option<Color>,
    /// The colour that the elements around it have asked for.
    color_set: Option<Color>,
    /// None for the start of the line.
    align: Option<&'static str>,
    is_rtl: bool,
    row_background: Option<Color>,
    /// The text is on a dark ground that is not painted, so its colours would not suit the paper.
    on_dark: bool,
    in_heading: bool,
    in_link: bool,
    in_listing: bool,
    is_foreign: bool,
}

/// An element for which a sheet asks for layout: the declaration, and the place of the sheet.
pub type Layout = (Id, String, Location);

pub fn apply(tree: &mut Tree, options: &ReadOptions, report: &mut Vec<Diagnostic>) -> Vec<Layout> {
    let sheets = sheets::load(tree, options, report);
    let (mut states, mut layouts) = (vec![Inherited::default(); tree.ids().end], Vec::new());
    for id in tree.ids() {
        // A drawing or a formula has a style of its own, which goes with it.
        let parent = tree[id].parent;
        states[id].is_foreign = states[parent].is_foreign || matches!(tree[parent].name(), "svg" | "math");
        if tree[id].is_text() || states[id].is_foreign {
            continue;
        }
        let [own, own_important] = Declared::read_attribute(tree[id].get("style").unwrap_or(""));
        let mut matched = sheets.selectors.matching(tree, id);
        matched.sort_by_key(|&(specificity, _)| specificity);
        let rules = || matched.iter().map(|&(_, index)| &sheets.rules[index]);
        let mut style = Declared::default();
        for (importance, own) in [&own, &own_important].into_iter().enumerate() {
            for rule in rules() {
                style.overlay(&rule.declared[importance]);
            }
            style.overlay(own);
        }
        substitute(&mut style, &sheets);
        if let Some(property) = style.layout().filter(|_| !style.is_off_screen()) {
            let asking =
                rules().find(|rule| rule.declared.iter().any(|it| it.layout().as_ref() == Some(&property)));
            layouts.extend(asking.map(|rule| (id, property, rule.at.clone())));
        }
        let mut state = states[parent];
        let contents = sheets.contents.of(tree, id, &style);
        let node = &mut tree[id];
        node.presence = presence(node, &style);
        leave_out_dress(node, &mut style, &own, &state);
        state.emphasis(node, &mut style);
        state.colors(node, &mut style);
        state.alignment(node, &mut style, &own);
        write(node, &style);
        state.in_listing |= node.name() == "pre";
        let Inherited { in_heading, in_link, in_listing, .. } = state;
        for (side, found) in &contents {
            generated::keep(node, *side, found, Place { in_heading, in_link, in_listing });
        }
        states[id] = state;
    }
    let is_exhausted = sheets.selectors.is_exhausted() || sheets.contents.selectors.is_exhausted();
    if is_exhausted {
        let at = sheets.rules.first().map_or(&tree[ROOT].at, |rule| &rule.at);
        let message = "the style sheets take too long to match, and only the start of the page has them";
        report.push(Diagnostic::warning("css", at, message, "remove the rules that the page does not need"));
    }
    layouts
}

fn substitute(style: &mut Declared, sheets: &Sheets) {
    for (_, value) in &mut style.0 {
        // A variable may name another, or itself.
        for _ in 0..4 {
            let Some(inside) = value.strip_prefix("var(").and_then(|rest| rest.strip_suffix(')')) else {
                break;
            };
            let (name, fallback) = inside.split_once(',').unwrap_or((inside, "inherit"));
            *value = sheets.variables.get(name.trim()).map_or(fallback.trim(), String::as_str).into();
        }
    }
}

fn presence(node: &Node, style: &Declared) -> Presence {
    let is_marked = node.get("hidden").is_some_and(|value| value != "until-found")
        || (node.name() == "dialog" && node.get("open").is_none());
    match node.name() {
        // A page hides these only until its scripts have run, and the others are read for what they say.
        "html" | "body" | "head" | "title" | "meta" | "base" | "script" => Presence::Shown,
        _ if style.is_hidden() || is_marked => Presence::Hidden,
        _ if style.is_off_screen() => Presence::OffScreen,
        _ => Presence::Shown,
    }
}

fn leave_out_dress(node: &Node, style: &mut Declared, own: &Declared, around: &Inherited) {
    let mut of_sheets = Vec::new();
    if node.name() == "a" || around.in_link {
        of_sheets.extend(["color", "background-color", "text-decoration"]);
    }
    if matches!(node.name(), "code" | "kbd" | "samp" | "tt" | "pre" | "abbr" | "html" | "body") {
        of_sheets.extend(["color", "text-decoration", "white-space"]);
        of_sheets.extend((!matches!(node.name(), "html" | "body")).then_some("background-color"));
    }
    // A picture that fills its box must not fill the page.
    if node.name() != "img" || style.get("width") == Some("100%") {
        of_sheets.extend(["width", "height"]);
    }
    for property in of_sheets.into_iter().filter(|property| own.get(property).is_none()) {
        style.unset(property);
    }
}

fn is_ordinary(ink: Color) -> bool {
    let channels = ink.channels();
    let spread = channels.iter().max().zip(channels.iter().min()).map_or(0, |(most, least)| most - least);
    spread <= 32 && ink.contrast(Color::WHITE) >= 7.0
}

impl Inherited {
    fn emphasis(&mut self, node: &mut Node, style: &mut Declared) {
        let (bold, italic) = (style.is_bold(), style.is_italic());
        // Google Docs puts a whole document in a `b` that is not bold.
        if (node.name() == "b" && bold == Some(false))
            || (matches!(node.name(), "i" | "cite") && italic == Some(false))
        {
            node.rename("span");
        }
        if node.name() == "q" && style.get("quotes") == Some("none") {
            node.rename("span");
        }
        self.in_heading |= node.heading_level().is_some();
        self.in_link |= node.name() == "a" && node.get("href").is_some();
        self.bold |= self.in_heading || matches!(node.name(), "b" | "strong" | "th" | "dt");
        self.italic |= matches!(node.name(), "i" | "em" | "cite" | "dfn" | "var");
        if self.in_heading || bold == Some(self.bold) {
            style.unset("font-weight");
        }
        if italic == Some(self.italic) {
            style.unset("font-style");
        }
        (self.bold, self.italic) = (bold.unwrap_or(self.bold), italic.unwrap_or(self.italic));
    }

    fn colors(&mut self, node: &Node, style: &mut Declared) {
        let name = node.name();
        let is_page = matches!(name, "html" | "body");
        let mut ground = style.get("background-color").or(node.get("bgcolor")).and_then(color);
        let is_rows = matches!(name, "tr" | "thead" | "tbody" | "tfoot");
        match name {
            "table" => self.row_background = None,
            _ if is_rows => self.row_background = ground.or(self.row_background),
            "td" | "th" => ground = ground.or(self.row_background),
            _ => {}
        }
        let is_painted = matches!(name, "td" | "th") || !(is_block(name) || is_page || is_rows);
        if let Some(ground) = ground {
            self.on_dark = !is_painted && !is_rows && ground.contrast(Color::WHITE) > 3.0;
        }
        if let Some(ink) = style.get("color").or(node.get("color")).and_then(color).filter(|_| !is_page) {
            self.color = Some(ink).filter(|&ink| !is_ordinary(ink));
        }
        style.unset("color");
        style.unset("background-color");
        if let Some(ground) = ground.filter(|&ground| is_painted && ground != Color::WHITE) {
            style.set("background-color", &ground.to_string());
        }
        let ink = self.color.filter(|_| !self.on_dark);
        let has_ground = style.get("background-color").is_some();
        if !is_rows && name != "table" && (ink != self.color_set || (has_ground && ink.is_some())) {
            style.set("color", &ink.unwrap_or(Color::BLACK).to_string());
            self.color_set = ink;
        }
    }

    fn alignment(&mut self, node: &Node, style: &mut Declared, own: &Declared) {
        self.is_rtl = node.get("dir").map_or(self.is_rtl, |dir| dir.eq_ignore_ascii_case("rtl"));
        let (start, end) = if self.is_rtl { ("right", "left") } else { ("left", "right") };
        let hint = node
            .get("align")
            .filter(|_| node.name() != "table")
            .or((node.name() == "center").then_some("center"));
        // A table's cells have their own.
        if !is_block(node.name()) || node.name() == "table" {
            self.align = self.align.filter(|_| node.name() != "table");
            return style.unset("text-align");
        }
        // Lines that are kept as typed start flush, the first one too.
        let keeps_lines = style.get("white-space").is_some_and(|value| value.starts_with("pre"));
        if keeps_lines
            && matches!(node.name(), "p" | "div")
            && style.get("text-align").or(hint).or(self.align).is_none()
        {
            return style.set("text-align", start);
        }
        let align = match style.get("text-align").or(hint) {
            None | Some("inherit") => return style.unset("text-align"),
            Some(value) if value.ends_with("center") => Some("center"),
            Some(value) if value == end || value == "end" => Some(end),
            Some(_) => None,
        };
        if align != self.align {
            style.set("text-align", align.unwrap_or(start));
        } else if own.get("text-align").is_none() && (node.heading_level().is_none() || align.is_none()) {
            style.unset("text-align");
        }
        self.align = align;
    }
}

fn write(node: &mut Node, style: &Declared) {
    // The tree knows what is hidden, and a rule may yet show it.
    let is_kept = |(property, value): &&(&str, String)| {
        !matches!(*property, "visibility" | "mso-hide") && (*property, value.as_str()) != ("display", "none")
    };
    let text: String =
        style.0.iter().filter(is_kept).flat_map(|(property, value)| [property, ":", value, ";"]).collect();
    if !text.is_empty() || node.get("style").is_some() {
        node.set(COMPUTED, &text);
    }
    node.unset("hidden");
    if node.name() == "font" {
        node.unset("color");
    }
}
