//! Lists of OpenType features, as in `smcp, -liga, ss01=2`.

use rustybuzz::Feature;
use ttf_parser::Tag;

use crate::Request;

/// The features of a request, later ones overriding earlier ones. Bad items are reported and left out.
pub(crate) fn parse(request: &Request, problems: &mut Vec<String>) -> Vec<Feature> {
    // Programming fonts make their ligatures with contextual alternates.
    let implied = if request.code { "-liga,-clig,-calt" } else { "" };
    let mut features: Vec<Feature> = Vec::new();
    for item in implied.split(',').chain(request.features.split(',')).map(str::trim) {
        match parse_item(item) {
            Some(feature) => {
                features.retain(|earlier| earlier.tag != feature.tag);
                features.push(feature);
            }
            None if item.is_empty() => {}
            None => problems.push(format!(
                "\"{item}\" is not an OpenType feature; write a four-letter tag, as in \"smcp, -liga, ss01=2\""
            )),
        }
    }
    features
}

fn parse_item(item: &str) -> Option<Feature> {
    let (tag, value) = match (item.strip_prefix('-'), item.split_once(['=', ' '])) {
        (Some(tag), _) => (tag, 0),
        (None, Some((tag, value))) => match value.trim_start_matches([' ', '=']) {
            "on" => (tag, 1),
            "off" => (tag, 0),
            number => (tag, number.parse::<u8>().ok()?),
        },
        (None, None) => (item.trim_start_matches('+'), 1),
    };
    let tag: &[u8; 4] = tag.trim_matches(['"', '\'']).as_bytes().try_into().ok()?;
    tag.iter().all(u8::is_ascii_alphanumeric).then(|| Feature::new(Tag::from_bytes(tag), value.into(), ..))
}
