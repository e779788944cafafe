//! Pictures in running text.

use reglet_graphics::Picture;
use reglet_model::Diagnostic;
use reglet_model::document::Image;
use reglet_model::length::{Glue, MAX_DIMEN, PT, Sp};

use super::Composer;
use crate::linebreak::INFINITE_PENALTY;
use crate::resources::Unavailable;
use crate::structure::Role;
use crate::text::{Extent, Object};

fn is_file_name(alt: &str) -> bool {
    let extension =
        alt.rsplit_once('.').map_or(String::new(), |(_, extension)| extension.to_ascii_lowercase());
    matches!(extension.as_str(), "png" | "jpg" | "jpeg" | "gif" | "svg" | "webp" | "bmp" | "tif" | "tiff")
}

impl Composer<'_, '_> {
    pub(super) fn image(&mut self, image: &Image) {
        let alt = image.alt.as_deref().map(str::trim).filter(|alt| !alt.is_empty() && !image.decorative);
        if self.scope.is_echo {
            return self.text(alt.unwrap_or(""));
        }
        let name: String =
            image.src.chars().take(if image.src.starts_with("data:") { 24 } else { 200 }).collect();
        match alt {
            None if !image.decorative => {
                let message = format!("the picture `{name}` has no alt text, so it is taken as decorative");
                self.warn("missing-alt", message, "describe it, or mark it as decorative");
            }
            Some(alt) if is_file_name(alt) => {
                self.warn(
                    "alt-is-file-name",
                    format!("the alt text `{alt}` is a file name"),
                    "say what the picture shows",
                );
            }
            _ => {}
        }
        let from = self.location.file().map(String::from);
        match self.resources.picture(image.src.trim(), from.as_deref()) {
            Ok(picture) => {
                for note in picture.notes() {
                    self.warn(
                        "image-changed",
                        format!("in `{name}`: {note}"),
                        "check the page, or save the picture as PNG",
                    );
                }
                let extent = self.picture_extent(image, &picture);
                self.place_picture(Object::Picture(picture, extent), alt);
            }
            Err(Unavailable::Limit(limit, value)) => {
                self.report(Diagnostic::limit(&self.location, limit, value))
            }
            Err(Unavailable::Because(reason)) => {
                let help = "put a PNG, JPEG, GIF or SVG file at that path, inside the root";
                self.warn("missing-image", format!("the picture `{name}` is left out: {reason}"), help);
                alt.into_iter().for_each(|alt| self.framed(alt));
            }
        }
    }

    fn place_picture(&mut self, picture: Object, alt: Option<&str>) {
        let Some(alt) = alt else { return self.space(picture) };
        self.element(|this| {
            let figure = this.tree.open_standard(Role::Figure);
            this.tree.attributes(figure).alt = Some(alt.into());
            this.object(picture);
        });
    }

    /// A picture about as tall as the line is centred on it; a taller one stands on the baseline.
    fn picture_extent(&self, image: &Image, picture: &Picture) -> Extent {
        let (width, height) = picture.size();
        let factor = |given, own: f64| Some(self.length(given?) as f64 / own).filter(|&factor| factor > 0.0);
        let scale = factor(image.width, width)
            .into_iter()
            .chain(factor(image.height, height))
            .reduce(f64::min)
            .unwrap_or(PT as f64);
        let scale = scale.min(MAX_DIMEN as f64 / width.max(height));
        let (width, height, look) =
            (((width * scale) as Sp).max(1), ((height * scale) as Sp).max(1), self.look());
        let depth = if height <= 2 * look.line() { (height / 2 - look.size * 27 / 100).max(0) } else { 0 };
        Extent { width, height: height - depth, depth }
    }

    /// The stand-in for a picture is small and plain wherever it is, as a badge would be.
    fn framed(&mut self, text: &str) {
        let size = self.look().size.min(self.body.0.look.size) * 17 / 20;
        let is_short = text.chars().count() as Sp * size < self.galley.measure();
        self.element(|this| {
            this.tree.open_standard(Role::Span);
            this.restyle(|look| {
                (look.framed, look.hyphenate, look.size, look.request.weight) = (true, false, size, 400);
            });
            this.space(Object::empty_box(size / 3));
            for (index, word) in text.split_ascii_whitespace().enumerate() {
                if index == 0 || is_short {
                    this.space(Object::Penalty(INFINITE_PENALTY));
                }
                this.text(if index == 0 { "" } else { " " });
                this.text(word);
            }
            this.space(Object::empty_box(size / 3));
        });
        // Two stand-ins in a row are two phrases, and a line may end between them.
        self.object(Object::Space(Glue::fixed(size / 3)));
    }
}
