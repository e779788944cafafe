//! The standards that a file can claim, and which go together.

use std::fmt;
use std::str::FromStr;

/// A standard that a PDF can conform to. Every file is PDF/UA-1 or PDF/UA-2.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Standard {
    /// PDF/UA-1, in PDF 1.7.
    Ua1,
    /// PDF/UA-2, in PDF 2.0.
    Ua2,
    /// Well-Tagged PDF 1.0 for accessibility and reuse, with PDF/UA-2.
    Wtpdf,
    /// PDF/A-2a, with PDF/UA-1.
    A2a,
    /// PDF/A-3a, with PDF/UA-1. It allows attachments.
    A3a,
    /// PDF/A-4, with PDF/UA-2.
    A4,
    /// PDF/A-4f, with PDF/UA-2. It allows attachments.
    A4f,
}

const NAMES: [(&str, Standard); 7] = [
    ("ua-1", Standard::Ua1),
    ("ua-2", Standard::Ua2),
    ("wtpdf", Standard::Wtpdf),
    ("a-2a", Standard::A2a),
    ("a-3a", Standard::A3a),
    ("a-4", Standard::A4),
    ("a-4f", Standard::A4f),
];

/// A name that is no standard's.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("`{0}` is not a standard: use ua-1, ua-2, wtpdf, a-2a, a-3a, a-4 or a-4f")]
pub struct UnknownStandard(String);

impl FromStr for Standard {
    type Err = UnknownStandard;

    fn from_str(text: &str) -> Result<Self, UnknownStandard> {
        let bare = |name: &str| name.trim().to_ascii_lowercase().trim_start_matches("pdf/").replace('-', "");
        let found = NAMES.iter().find(|(name, _)| bare(name) == bare(text));
        found.map(|&(_, standard)| standard).ok_or_else(|| UnknownStandard(text.into()))
    }
}

impl fmt::Display for Standard {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(NAMES.iter().find(|(_, standard)| standard == self).map_or("", |(name, _)| name))
    }
}

impl Standard {
    fn is_pdf_2(self) -> bool {
        !matches!(self, Self::Ua1 | Self::A2a | Self::A3a)
    }

    fn is_archival(self) -> bool {
        matches!(self, Self::A2a | Self::A3a | Self::A4 | Self::A4f)
    }
}

/// A set of standards that one file can meet.
#[derive(Clone, Copy, Debug, Default)]
pub struct Profile {
    pub is_pdf_2: bool,
    pub is_well_tagged: bool,
    pub archival: Option<Standard>,
}

impl Profile {
    pub fn new(standards: &[Standard]) -> Result<Self, String> {
        let first = |is_pdf_2: bool| standards.iter().find(|standard| standard.is_pdf_2() == is_pdf_2);
        if let (Some(old), Some(new)) = (first(false), first(true)) {
            return Err(format!(
                "{old} needs PDF 1.7 and {new} needs PDF 2.0: combine ua-1 with a-2a or a-3a, and ua-2 with wtpdf, a-4 or a-4f"
            ));
        }
        let mut archival = standards.iter().copied().filter(|standard| standard.is_archival());
        let part = archival.next();
        if let (Some(part), Some(other)) = (part, archival.find(|&other| Some(other) != part)) {
            return Err(format!("a file can claim only one part of PDF/A: choose {part} or {other}"));
        }
        Ok(Self {
            is_pdf_2: first(true).is_some(),
            is_well_tagged: standards.contains(&Standard::Wtpdf),
            archival: part,
        })
    }

    /// The same for an electronic invoice, which must be in the part of PDF/A that allows attachments.
    pub fn for_invoice(self) -> Self {
        let part = if self.is_pdf_2 { Standard::A4f } else { Standard::A3a };
        Self { archival: self.archival.or(Some(part)), ..self }
    }

    pub fn has_associated_files(&self) -> bool {
        self.is_pdf_2 || self.archival == Some(Standard::A3a)
    }

    pub fn may_embed_files(&self) -> bool {
        !matches!(self.archival, Some(Standard::A2a | Standard::A4))
    }
}
