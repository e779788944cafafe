//! Tells a file's format from its first bytes.

use crate::PictureError;

pub const GZIP: &[u8] = b"\x1f\x8b";

pub enum Format {
    Png,
    Jpeg,
    Gif,
    WebP,
    Svg,
    Pdf,
}

/// Offset, signature and name of formats that people bring and that are not read.
const FOREIGN: &[(usize, &[u8], &str)] = &[
    (4, b"ftypavi", "AVIF"),
    (4, b"ftyphei", "HEIC"),
    (4, b"ftypmif", "HEIF"),
    (4, b"ftyp", "Video"),
    (4, b"jP  ", "JPEG 2000"),
    (4, b"JXL ", "JPEG XL"),
    (0, b"\xff\x0a", "JPEG XL"),
    (0, b"II*\0", "TIFF"),
    (0, b"MM\0*", "TIFF"),
    (0, b"BM", "BMP"),
    (0, b"\0\0\x01\0", "ICO"),
    (0, b"8BPS", "Photoshop"),
    (0, b"%!PS", "PostScript"),
    (40, b" EMF", "EMF"),
];

impl Format {
    pub fn of(bytes: &[u8]) -> Result<Self, PictureError> {
        let text = bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(bytes).trim_ascii_start();
        match bytes {
            [] => Err(PictureError::Damaged("the file is empty".into())),
            [0x89, b'P', b'N', b'G', ..] => Ok(Self::Png),
            [0xff, 0xd8, 0xff, ..] => Ok(Self::Jpeg),
            [b'G', b'I', b'F', b'8', ..] => Ok(Self::Gif),
            [b'R', b'I', b'F', b'F', _, _, _, _, b'W', b'E', b'B', b'P', ..] => Ok(Self::WebP),
            _ if text.starts_with(b"%PDF-") => Ok(Self::Pdf),
            [0xff, 0xfe, ..] | [0xfe, 0xff, ..] => Ok(Self::Svg),
            _ if bytes.starts_with(GZIP) || text.starts_with(b"<") => Ok(Self::Svg),
            _ => Err(foreign(bytes)),
        }
    }
}

fn foreign(bytes: &[u8]) -> PictureError {
    if bytes.starts_with(b"version https://git-lfs") {
        return PictureError::Unsupported("the file is a Git LFS pointer; run `git lfs pull`".into());
    }
    let known =
        FOREIGN.iter().find(|(at, mark, _)| bytes.get(*at..).is_some_and(|rest| rest.starts_with(mark)));
    PictureError::Unsupported(match known {
        Some((.., name)) => {
            format!("{name} is not a supported picture format; convert it to PNG, JPEG, SVG or PDF")
        }
        None => {
            "the file is not a PNG, JPEG, GIF, WebP, SVG or PDF picture; convert it to one of these".into()
        }
    })
}
