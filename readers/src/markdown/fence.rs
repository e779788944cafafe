//! `:::` fences.

use std::ops::Range;

use reglet_model::document::{BlockKind, Column, Contents, Environment, Figure, Group};
use reglet_model::galley::GalleySettings;
use reglet_model::template::Overrides;
use serde::Deserialize;

use super::Reader;
use crate::attributes::{Attributes, css_length};
use crate::build::{Common, Container, Owner, TableOptions};
use crate::pandoc::quarto;

/// The parts of [`Overrides`], in the order in which they are asked for a key.
const PARTS: [&str; 5] = ["block", "list", "item", "para", "blockenv"];

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct ColumnsKeys {
    count: Option<u8>,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
struct TableKeys {
    header_columns: u16,
    widths: String,
    style: Option<String>,
}

/// An opening fence, taken apart.
struct Fence<'a> {
    name: Option<String>,
    attributes: Attributes,
    /// Markdown, within the line.
    title: &'a str,
}

impl<'a> Fence<'a> {
    fn parse(line: &'a str) -> Self {
        let (name, rest) = line.split_at(line.find([' ', '\t', '{', '[']).unwrap_or(line.len()));
        let rest = rest.trim_start();
        let whole = Attributes::parse(rest).map(|attributes| (attributes, 0));
        let (mut attributes, end) =
            whole.or_else(|| Attributes::trailing(rest)).unwrap_or((Attributes::default(), rest.len()));
        let title = rest[..end].trim_end();
        let bracketed = title.strip_prefix('[').and_then(|title| title.strip_suffix(']'));
        let is_condition = matches!(name, "content-hidden" | "content-visible");
        attributes.classes.extend(is_condition.then(|| name.into()));
        quarto::remove_condition(&mut attributes);
        let name = match if is_condition { "" } else { name } {
            "" => (!attributes.classes.is_empty()).then(|| attributes.classes.remove(0)),
            _ => Some(name.into()),
        };
        Self { name, attributes, title: bracketed.unwrap_or(title) }
    }
}

impl Reader<'_> {
    /// Reads a fence line. Gives the range of its title, whose inlines come next.
    pub(super) fn fence(&mut self, range: Range<usize>) -> Option<Range<usize>> {
        let source = self.text;
        let line = source[range.clone()].trim_start().trim_start_matches(':').trim();
        if line.is_empty() {
            self.close_fence(range);
            return None;
        }
        let line = line.strip_suffix(":::").map_or(line, |line| line.trim_end_matches(':').trim_end());
        let Fence { mut name, mut attributes, title } = Fence::parse(line);
        let mut common = attributes.take_common();
        // Elsewhere this may be the name of an environment in the user's style.
        if self.context.dialect.pandoc && name.as_deref() == Some("callout") {
            name = Some("callout-aside".into());
        }
        if let Some(own) = super::callout::quarto_name(name.as_deref(), common.id.as_deref(), &mut attributes)
        {
            (name, self.title_after) = (Some(own.into()).filter(|_| !own.is_empty()), Some(range.end));
        }
        if name.as_deref() == Some("figure") && common.id.as_deref().is_some_and(|id| id.starts_with("lst-"))
        {
            let defaults = [("label.name", self.listing_name()), ("placement", Some("here".into()))];
            attributes
                .pairs
                .splice(0..0, defaults.into_iter().filter_map(|(key, it)| Some((key.into(), it?))));
        }
        let plain_title = attributes.take("title").or_else(|| attributes.take("caption"));
        self.continue_display(range.start);
        if name.as_deref().is_some_and(|name| self.empty_fence(name, &mut attributes, &mut common)) {
            let next = source[range.end..].trim_start().lines().next().unwrap_or("").trim();
            // Inside another fence the line is that one's, but for the contents, which may always have their own.
            let may_close =
                matches!(name.as_deref(), Some("contents" | "toc")) || !self.builder.is_in_fence();
            if may_close && next.starts_with(":::") && next.bytes().all(|byte| byte == b':') {
                self.builder.open(Container::Plain, Owner::Fence, Common::default());
            }
        } else {
            self.open_fence(name, attributes, common);
        }
        if let Some(title) = plain_title {
            self.builder.begin(Container::Title);
            self.builder.text(&super::Quotes::curl_all(&title, self.builder.lang()));
            self.builder.end();
        }
        let start =
            title.as_ptr().addr().checked_sub(source.as_ptr().addr()).filter(|_| !title.is_empty())?;
        Some(start..start + title.len())
    }

    /// Reads a fence that holds nothing and need not be closed, and says whether it was one.
    fn empty_fence(&mut self, name: &str, attributes: &mut Attributes, common: &mut Common) -> bool {
        if matches!(name, "contents" | "toc") {
            let contents: Contents = self.keys(attributes, &[]);
            self.builder.continues = false;
            self.builder.block(contents, std::mem::take(common));
            return true;
        }
        self.page_setting(name, attributes, common) || self.design_part(name, attributes, common)
    }

    pub(super) fn keys<T: serde::de::DeserializeOwned + Default>(
        &mut self,
        attributes: &Attributes,
        parts: &[&str],
    ) -> T {
        attributes.keys(parts, &self.builder.here, &mut self.builder.diagnostics)
    }

    fn open_fence(&mut self, name: Option<String>, mut attributes: Attributes, common: Common) {
        let container = match name.as_deref() {
            None => Container::Plain,
            Some("galley") => Container::Group(Box::default()),
            Some("columns") => {
                let count = self.keys::<ColumnsKeys>(&attributes, &[]).count;
                Container::Group(make!(Group { columns: count.or(Some(2)) }).into())
            }
            Some("page-slot") => self.page_slot(std::mem::take(&mut attributes)),
            Some("row")
                if ["widths", "gap", "align", "vertical-align"]
                    .iter()
                    .any(|key| attributes.get(key).is_some()) =>
            {
                self.side_by_side(&attributes)
            }
            Some("figure") => Container::Figure(self.keys::<Figure>(&attributes, &[]).into()),
            Some("table") => Container::AroundTable(self.table_options(&attributes).into()),
            Some(name) => {
                let alt = attributes.take("alt");
                let style = if name == "box" { attributes.take("style") } else { None };
                attributes.pairs.extend(style.map(|style| ("block-instance".into(), style)));
                let options = Some(self.keys::<Overrides>(&attributes, &PARTS))
                    .filter(|keys| *keys != Overrides::default());
                Container::Environment(
                    make!(Environment { name: name.into(), alt, options: options.map(Box::new) }).into(),
                )
            }
        };
        self.builder.open(container, Owner::Fence, common);
        if name.as_deref() == Some("galley") {
            let settings: GalleySettings = self.keys(&attributes, &[]);
            self.builder.block(settings, Common::default());
        }
    }

    fn table_options(&mut self, attributes: &Attributes) -> TableOptions {
        let TableKeys { header_columns, widths, style } = self.keys(attributes, &[]);
        let column = |word: &str| {
            let width = css_length(word);
            if width.is_none() && word != "auto" {
                self.builder.warn(
                    "bad-attribute",
                    format!("`{word}` is not a width"),
                    "write `auto` or a length such as `20%`",
                );
            }
            make!(Column { width })
        };
        let columns = widths.split([' ', ',']).filter(|word| !word.is_empty()).map(column).collect();
        TableOptions { caption: None, header_columns, style, columns }
    }

    fn close_fence(&mut self, range: Range<usize>) {
        self.caption_figure();
        if self.builder.close(&Owner::Fence, |container, _| matches!(container, Container::Aside(_))) {
            self.previous = Some(super::Previous { end: range.end, is_fence: true });
        } else {
            self.builder.warn(
                "stray-fence",
                "this `:::` closes nothing, and is set as text",
                "remove it, or open a fence before it",
            );
            self.builder.text(&self.text[range]);
            self.builder.end_paragraph();
        }
    }

    /// Makes the last paragraph of a figure its caption, if it has words and something comes before it.
    fn caption_figure(&mut self) {
        let needs_caption =
            matches!(self.builder.top(), Some(Container::Figure(figure)) if figure.caption.is_none());
        let [_, .., last] = self.builder.siblings() else { return };
        let BlockKind::Paragraph(paragraph) = &mut last.kind else { return };
        if needs_caption && !crate::build::characters(&paragraph.content).trim().is_empty() {
            let caption = std::mem::take(&mut paragraph.content);
            self.builder.remove_sibling(0);
            if let Some(Container::Figure(figure)) = self.builder.top() {
                figure.caption = Some(caption);
            }
        }
    }
}
