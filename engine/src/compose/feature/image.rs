//! Pictures in running text.

use reglet_graphics::Picture;
use reglet_model::document::Image;
use reglet_model::length::{Glue, MAX_DIMEN, PT, Sp};
use reglet_style::role::Role;

use crate::compose::kernel::Composer;
use crate::linebreak::INFINITE_PENALTY;
use crate::record::{Extent, Object};
use crate::resources::Unavailable;

fn is_file_name(alt: &str) -> bool {
    let extension =
        alt.rsplit_once('.').map_or(String::new(), |(_, extension)| extension.to_ascii_lowercase());
    matches!(
        extension.as_str(),
        "png" | "jpg" | "jpeg" | "gif" | "svg" | "webp" | "pdf" | "bmp" | "tif" | "tiff"
    )
}

pub fn image(composer: &mut Composer, image: &Image) {
    let alt = image.alt.as_deref().map(|alt| super::field::description(composer, alt));
    let alt = alt.as_deref().map(str::trim).filter(|alt| !alt.is_empty() && !image.decorative);
    if composer.scope.is_echo {
        return composer.text(alt.unwrap_or(""));
    }
    let name: String =
        image.src.chars().take(if image.src.starts_with("data:") { 24 } else { 200 }).collect();
    check_alt(composer, image, alt, &name);
    let from = composer.location.file().map(String::from);
    match composer.resources.picture(image.src.trim(), from.as_deref()) {
        Ok(picture) => {
            for note in picture.notes() {
                composer.warn(
                    "image-changed",
                    format!("in `{name}`: {note}"),
                    "check the page, or save the picture as PNG",
                );
            }
            let extent = picture_extent(composer, image, &picture);
            place_picture(composer, Object::Picture(picture, extent), alt);
        }
        Err(Unavailable::Limit(limit, value)) => composer.refuse(limit, value),
        Err(Unavailable::Because(reason)) => {
            let help = "put a PNG, JPEG, GIF, WebP, SVG or PDF file at that path, inside the root";
            composer.warn("missing-image", format!("the picture `{name}` is left out: {reason}"), help);
            if !image.decorative {
                framed(composer, alt.unwrap_or_else(|| short_name(&name)));
            }
        }
    }
}

/// The name of the file alone: the folders or the host would tell a reader nothing more.
fn short_name(src: &str) -> &str {
    let path = src.split(['?', '#', ';']).next().unwrap_or(src);
    let name =
        path.rsplit(['/', '\\']).find(|part| !part.trim().is_empty()).filter(|_| !src.starts_with("data:"));
    name.unwrap_or(path)
}

fn check_alt(composer: &mut Composer, image: &Image, alt: Option<&str>, name: &str) {
    match alt {
        None if !image.decorative => {
            let message = format!("the picture `{name}` has no alt text, so it is taken as decorative");
            composer.warn("missing-alt", message, "describe it, or mark it as decorative");
        }
        Some(alt) if is_file_name(alt) => {
            composer.warn(
                "alt-is-file-name",
                format!("the alt text `{alt}` is a file name"),
                "say what the picture shows",
            );
        }
        _ => {}
    }
}

pub(super) fn place_picture(composer: &mut Composer, picture: Object, alt: Option<&str>) {
    let Some(alt) = alt else {
        // A group of only artifacts would be left out, and its alt text with it.
        return if composer.tree.is_described() {
            composer.object(picture)
        } else {
            composer.unread(picture)
        };
    };
    composer.element(|composer| {
        let figure = composer.tree.open_standard(Role::Figure);
        composer.tree.attributes(figure).alt = Some(alt.into());
        composer.object(picture);
    });
}

/// A picture about as tall as the line is centred on it; a taller one stands on the baseline.
fn picture_extent(composer: &Composer, image: &Image, picture: &Picture) -> Extent {
    let (width, height) = picture.size();
    let factor = |given, own: f64| Some(composer.length(given?) as f64 / own).filter(|&factor| factor > 0.0);
    let scale = factor(image.width, width)
        .into_iter()
        .chain(factor(image.height, height))
        .reduce(f64::min)
        .unwrap_or(PT as f64);
    let scale = scale.min(MAX_DIMEN as f64 / width.max(height));
    let (width, height, look) =
        (((width * scale) as Sp).max(1), ((height * scale) as Sp).max(1), composer.look());
    let depth = if height <= 2 * look.line() { (height / 2 - look.size * 27 / 100).max(0) } else { 0 };
    Extent { width, height: height - depth, depth }
}

/// The stand-in for a picture is small and plain wherever it is, as a badge would be.
fn framed(composer: &mut Composer, text: &str) {
    let size = composer.look().size.min(composer.main_format().look.size) * 17 / 20;
    let is_short = text.chars().count() as Sp * size < composer.galley.measure();
    composer.element(|composer| {
        composer.tree.open_standard(Role::Span);
        composer.restyle(|look| {
            (look.framed, look.hyphenate, look.size, look.request.weight) = (true, false, size, 400);
        });
        composer.unread(Object::empty_box(size / 3));
        for (index, word) in text.split_ascii_whitespace().enumerate() {
            if index == 0 || is_short {
                composer.unread(Object::Penalty(INFINITE_PENALTY));
            }
            if index > 0 {
                composer.text(" ");
            }
            composer.text(word);
        }
        composer.unread(Object::empty_box(size / 3));
    });
    // Two stand-ins in a row are two phrases, and a line may end between them.
    composer.object(Object::Space(Glue::fixed(size / 3)));
}
