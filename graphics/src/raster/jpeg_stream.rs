//! A JPEG file without what a decoder does not need: no position, camera, thumbnail, comment or trailing data.

const START_OF_SCAN: u8 = 0xda;
const END: [u8; 2] = [0xff, 0xd9];

/// The segments are those of ITU-T T.81, annex B.
pub fn bare(mut rest: &[u8]) -> Vec<u8> {
    let mut kept = Vec::with_capacity(rest.len());
    kept.extend([0xff, 0xd8]);
    loop {
        rest = match *rest {
            [] | [0xff, 0xd9, ..] => break,
            [0xff, marker @ (0xc0..=0xcf | 0xda..=0xfe), high, low, ref tail @ ..] => {
                let length = usize::from(u16::from_be_bytes([high, low])).saturating_sub(2);
                let Some((body, tail)) = tail.split_at_checked(length) else { break };
                keep_segment(marker, body, &mut kept);
                let (scan, tail) = tail.split_at(if marker == START_OF_SCAN { scan_length(tail) } else { 0 });
                kept.extend_from_slice(scan);
                tail
            }
            [_, ref tail @ ..] => tail,
        };
    }
    kept.extend(END);
    kept
}

/// Of the applications' segments, only JFIF's and Adobe's say how the colours are stored.
fn keep_segment(marker: u8, body: &[u8], kept: &mut Vec<u8>) {
    let (body, no_thumbnail): (&[u8], &[u8]) = match (marker, body.get(..12)) {
        (0xe0, Some(start)) if start.starts_with(b"JFIF\0") => (start, &[0, 0]),
        (0xee, Some(start)) if start.starts_with(b"Adobe") => (start, &[]),
        (0xe0.., _) => return,
        _ => (body, &[]),
    };
    let length = (2 + body.len() + no_thumbnail.len()) as u16;
    kept.extend([&[0xff, marker], &length.to_be_bytes(), body, no_thumbnail].concat());
}

/// Coded data runs up to the first marker that is not a stuffed byte, a restart or fill.
fn scan_length(data: &[u8]) -> usize {
    data.windows(2).position(|pair| matches!(pair, [0xff, 0xc0..=0xcf | 0xd9..=0xfe])).unwrap_or(data.len())
}
