//! Pictures, and the figures that they make.

use std::ops::Range;

use reglet_model::Length;
use reglet_model::document::{Block, Figure, Inline, Placement, Span};

use super::{Previous, Quotes, Reader};
use crate::attributes::{Attributes, css_length};
use crate::build::{Container, Owner};
use crate::walk::{Node, walk};

/// Attributes that only a web page or LaTeX has a use for.
const IGNORED: [&str; 9] =
    ["loading", "style", "class", "fig-align", "fig-pos", "fig-env", "fig-scap", "data-gallery", "group"];

pub struct Picture<'a> {
    pub src: &'a str,
    pub alt: &'a str,
    /// The alt text with its markup.
    pub typed_alt: &'a str,
    pub title: &'a str,
    pub range: Range<usize>,
}

pub fn is_picture(path: &str) -> bool {
    let extension = path.rsplit_once('.').map_or("", |(_, extension)| extension).to_ascii_lowercase();
    matches!(extension.as_str(), "png" | "jpg" | "jpeg" | "gif" | "svg" | "webp" | "pdf" | "bmp" | "avif")
}

/// Leaves out the pictures that GitHub and MkDocs show only on a dark page.
pub fn keep_light(body: &mut [Block]) {
    walk(body, |node, _| {
        let Node::Inline(inline) = node else { return };
        let address = match inline {
            Inline::Image(image) => &mut image.src,
            Inline::Link(link) if link.content.iter().any(|it| matches!(it, Inline::Image(_))) => {
                &mut link.target
            }
            _ => return,
        };
        match address.rsplit_once('#') {
            Some((_, "gh-dark-mode-only" | "only-dark")) => *inline = Inline::text(""),
            Some(("", "gh-light-mode-only" | "only-light")) => {
                if let Inline::Link(link) = inline {
                    *inline = make!(Span { content: std::mem::take(&mut link.content) }).into();
                }
            }
            Some((path, "gh-light-mode-only" | "only-light")) => *address = path.into(),
            _ => {}
        }
    });
}

/// Obsidian's `alt|120` and `alt|120x80` give a size in pixels.
fn without_size<'a>(alt: &'a str, attributes: &mut Attributes) -> &'a str {
    let Some((words, size)) = alt.rsplit_once('|') else { return alt };
    let sizes = || size.trim().splitn(2, 'x');
    if sizes().any(|number| number.parse::<u32>().is_err()) {
        return alt.trim_start_matches('|');
    }
    attributes
        .pairs
        .extend(["width", "height"].into_iter().zip(sizes()).map(|(key, it)| (key.into(), it.into())));
    words.trim_matches(['|', '\\'])
}

impl Reader<'_> {
    /// `![Plan](weir plan.png)`, which CommonMark leaves as text for its space.
    pub(super) fn spaced_path(&mut self, at: usize) -> Option<()> {
        let inside = self.text[at..].strip_prefix("![")?;
        let (alt, rest) = inside[..inside.floor_char_boundary(1000)].split_once("](")?;
        let ends = rest.match_indices(')').take(4).map(|(end, _)| &rest[..end]);
        let (target, src, title) = ends.into_iter().find_map(|target| {
            let titled = target.strip_suffix('"').and_then(|it| it.split_once(" \""));
            let (src, title) = titled.unwrap_or((target, ""));
            is_picture(src.trim()).then_some((target, src, title))
        })?;
        if !src.contains(' ') || src.contains(['{', '<', '\n']) || alt.contains([']', '\n']) {
            return None;
        }
        let range = at..at + alt.len() + target.len() + 5;
        self.skip(at, range.len());
        self.picture(Picture { src, alt, typed_alt: alt, title, range });
        Some(())
    }

    pub(super) fn picture(&mut self, Picture { src, alt, typed_alt, title, range }: Picture) {
        let mut attributes = self.attributes_after(range.end, false);
        let end = self.visible.start.max(range.end);
        self.previous = Some(Previous { end, is_fence: false });
        let mut common = attributes.take_common();
        let (alt, described) = (without_size(alt, &mut attributes), attributes.take("fig-alt"));
        // To pandoc, what is in the brackets is the caption.
        let is_pandocs = self.context.dialect.pandoc
            || described.is_some()
            || common.id.as_deref().is_some_and(|id| id.starts_with("fig-") || id.starts_with("fig:"));
        let mut image = attributes
            .image(src, described.or(attributes.get("alt").map(Into::into)).as_deref().unwrap_or(alt));
        image.src = self.static_file(src).unwrap_or(image.src);
        image.location = self.builder.here.clone();
        let mut figure = self.figure_keys(attributes);
        let is_alone = range.start == self.leaf.start
            && self.text.get(end..self.leaf.end).is_some_and(|rest| rest.trim_start().is_empty());
        let has_no_room =
            matches!(self.builder.top(), Some(Container::Cell(_) | Container::Heading(_) | Container::Term));
        if is_alone && !title.is_empty() {
            figure.caption = Some(Quotes::curl_all(title, self.builder.lang()).into());
        } else if is_alone && is_pandocs && !typed_alt.is_empty() {
            figure.caption = Some(self.phrase(typed_alt));
        }
        if !is_alone || has_no_room || (figure.caption.is_none() && figure.placement.is_none()) {
            self.builder.anchor(common.id.take());
            return self.builder.inline(image);
        }
        if matches!(figure.placement, Some(Placement::Left | Placement::Right)) && image.width.is_some() {
            figure.width = image.width.replace(Length::percent(100.0));
        }
        self.builder.open(Container::Figure(figure.into()), Owner::Syntax, common);
        self.builder.inline(image);
        self.builder.end();
    }

    /// Docusaurus and Hugo serve `/img/a.png` from the folder `static`, and `@site` is the folder above that.
    fn static_file(&self, src: &str) -> Option<String> {
        if let Some(path) = src.strip_prefix("@site/") {
            return self.find_file(path, &[""]);
        }
        let path = src.strip_prefix('/').filter(|path| !path.starts_with('/'))?;
        self.find_file(path, &["static/", "website/static/"])
    }

    fn figure_keys(&mut self, mut attributes: Attributes) -> Figure {
        for key in ["width", "height"] {
            if let Some(size) =
                attributes.take(key).filter(|size| size != "auto" && css_length(size).is_none())
            {
                let help = "write a length such as `4cm` or `50%`";
                self.builder.warn("bad-attribute", format!("`{size}` is not a {key}"), help);
            }
        }
        let side = attributes.take("align").filter(|side| matches!(side.as_str(), "left" | "right"));
        attributes.pairs.extend(side.map(|side| ("placement".into(), side)));
        attributes.pairs.retain(|(key, _)| key != "alt" && !IGNORED.contains(&key.as_str()));
        self.keys(&attributes, &[])
    }
}
