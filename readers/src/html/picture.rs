//! The `source` of a `picture` that is meant for a light page, as paper is.

use html5ever::tokenizer::{Tag, TagKind};

use super::css::is_for_paper;
use super::element::attributes;

pub fn is_remote(src: &str) -> bool {
    src.starts_with("//") || src.contains("://")
}

/// The address that the next `img` is to have.
#[derive(Default)]
pub struct LightSource(Option<String>);

impl LightSource {
    /// Gives the tag that takes the place of this one, if any does.
    pub fn tag(&mut self, tag: &Tag) -> Option<Tag> {
        match (&*tag.name, tag.kind) {
            ("picture", _) => self.0 = None,
            ("source", TagKind::StartTag) if self.0.is_none() => self.0 = address(tag),
            ("img", TagKind::StartTag) => {
                let (light, mut image) = (self.0.take()?, tag.clone());
                let src = image.attrs.iter_mut().find(|it| &*it.name.local == "src")?;
                // A browser saves only the picture that it shows.
                if is_remote(&light) && !is_remote(&src.value) {
                    return None;
                }
                src.value = light.into();
                return Some(image);
            }
            _ => {}
        }
        None
    }
}

fn address(source: &Tag) -> Option<String> {
    let attributes = attributes(source);
    attributes.get("media").filter(|media| media.contains("prefers-color-scheme") && is_for_paper(media))?;
    Some(attributes.get("srcset")?.split_ascii_whitespace().next()?.trim_end_matches(',').into())
}
