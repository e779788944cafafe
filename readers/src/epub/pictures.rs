//! Puts a page's pictures into the document, so that it can be built without the archive.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use reglet_model::document::{Document, Inline};
use reglet_model::resolver::is_remote;

use super::archive::{Archive, target};
use crate::walk::{Node, walk};

const INLINE_SVG: &str = "data:image/svg+xml;base64,";

pub fn embed(document: &mut Document, archive: &Archive, page: &str) {
    walk(&mut document.body, |node, _| {
        let Node::Inline(Inline::Image(image)) = node else { return };
        if let Some(svg) = image.src.strip_prefix(INLINE_SVG).and_then(|data| STANDARD.decode(data).ok()) {
            image.src = svg_url(&svg, archive, page);
        } else if is_local(&image.src) {
            let path = target(&image.src, page);
            image.src = match archive.get(&path) {
                Ok(svg) if path.to_lowercase().ends_with(".svg") => svg_url(&svg, archive, &path),
                read => url(read.ok(), archive, &path),
            };
        }
    });
}

fn is_local(link: &str) -> bool {
    !link.starts_with("data:") && !link.starts_with('#') && !is_remote(link)
}

/// A missing picture gets a name inside the EPUB, so that no file beside the book is taken for it.
fn url(bytes: Option<Vec<u8>>, archive: &Archive, path: &str) -> String {
    bytes.map_or_else(|| archive.outer_name(path), |bytes| format!("data:;base64,{}", STANDARD.encode(bytes)))
}

/// Covers and plates are often a photograph inside an SVG picture.
fn svg_url(svg: &[u8], archive: &Archive, own_path: &str) -> String {
    let svg = String::from_utf8_lossy(svg);
    let (mut parts, mut whole) = (svg.split("href="), String::new());
    whole.extend(parts.next());
    for part in parts {
        let quoted = ['"', '\''].into_iter().find_map(|quote| part.strip_prefix(quote)?.split_once(quote));
        whole += "href=";
        match quoted.filter(|(link, _)| is_local(link)) {
            Some((link, rest)) => {
                let path = target(link, own_path);
                let url = url(archive.get(&path).ok(), archive, &path).replace(['"', '<', '&'], "_");
                whole.extend(["\"", &url, "\"", rest]);
            }
            None => whole += part,
        }
    }
    format!("{INLINE_SVG}{}", STANDARD.encode(whole))
}
