//! XMP, the information dictionary and the output intent.

use lopdf::{Dictionary, Object, Stream, dictionary};
use reglet_engine::record::{AttachedFile, Info};
use xmp_writer::pdfa::PdfUAIdDescriptionMode;
use xmp_writer::{CustomNamespace, DateTime, LangId, Namespace, RdfCollectionType, Timezone, XmpWriter};

use crate::deflate::stream;
use crate::factur_x;
use crate::file::File;
use crate::standard::{Profile, Standard};
use crate::syntax::{byte_string, readable, text_string};

const PRODUCER: &str = concat!("Reglet ", env!("CARGO_PKG_VERSION"));
const WELL_TAGGED: [&str; 2] =
    ["http://pdfa.org/declarations/wtpdf#accessibility1.0", "http://pdfa.org/declarations/wtpdf#reuse1.0"];

/// A moment in UTC: the year, and the month, day, hour, minute and second.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Date(u16, [u8; 5]);

fn days_in(year: u16, month: u8) -> u8 {
    let is_leap = year.is_multiple_of(4) && (!year.is_multiple_of(100) || year.is_multiple_of(400));
    match month {
        2 => 28 + u8::from(is_leap),
        4 | 6 | 9 | 11 => 30,
        _ => 31,
    }
}

impl Date {
    /// What reproducible builds write where a date is required and none is known.
    pub const EPOCH: Self = Self(1970, [1, 1, 0, 0, 0]);

    /// Reads a date that starts as `2026-03-01`.
    pub fn parse(text: &str) -> Option<Self> {
        let mut parts = text.get(..10)?.split('-');
        let year = parts.next().filter(|year| year.len() == 4)?.parse().ok()?;
        let (month, day) = (parts.next()?.parse().ok()?, parts.next()?.parse().ok()?);
        ((1..=12).contains(&month) && (1..=days_in(year, month)).contains(&day))
            .then_some(Self(year, [month, day, 0, 0, 0]))
    }

    pub fn from_unix(seconds: u64) -> Option<Self> {
        let mut day = seconds / 86_400;
        let months = (1970..10_000).flat_map(|year| (1..=12).map(move |month| (year, month)));
        let has_day = |&(year, month): &(u16, u8)| {
            day.checked_sub(days_in(year, month).into()).map(|rest| day = rest).is_none()
        };
        let (year, month) = months.into_iter().find(has_day)?;
        Some(Self(
            year,
            [
                month,
                day as u8 + 1,
                (seconds / 3600 % 24) as u8,
                (seconds / 60 % 60) as u8,
                (seconds % 60) as u8,
            ],
        ))
    }

    pub fn pdf(self) -> Object {
        byte_string(&format!("D:{:04}{}Z", self.0, self.1.map(|part| format!("{part:02}")).concat()))
    }

    fn xmp(self) -> DateTime {
        let [month, day, hour, minute, second] = self.1;
        DateTime::new(self.0, month, day, hour, minute, second, Timezone::Utc)
    }
}

pub fn xmp(info: &Info, date: Option<Date>, profile: Profile, files: &[AttachedFile]) -> Stream {
    let mut xmp = XmpWriter::new();
    xmp.title([(None, readable(&info.title).as_str())])
        .language([LangId(&info.language.tag)])
        .producer(PRODUCER);
    // PDF/A-2 and A-3 want one creator, equal to the information dictionary's author.
    let is_old_archive = profile.archival.is_some() && !profile.is_pdf_2;
    let authors = if is_old_archive { vec![info.authors.join(", ")] } else { info.authors.clone() };
    if !info.authors.is_empty() {
        xmp.creator(
            authors.iter().map(|author| readable(author)).collect::<Vec<_>>().iter().map(String::as_str),
        );
    }
    if let Some(subject) = &info.subject {
        xmp.description([(None, readable(subject).as_str())]);
    }
    if !info.keywords.is_empty() {
        xmp.pdf_keywords(&readable(&info.keywords.join(", ")));
    }
    if let Some(date) = date {
        xmp.create_date(date.xmp()).modify_date(date.xmp());
    }
    identify(&mut xmp, profile);
    let invoice = files.iter().find_map(|file| Some((file.factur_x?, &file.name)));
    if let Some((profile, name)) = invoice {
        factur_x::identify(&mut xmp, profile, name);
    }
    if is_old_archive {
        let mut schemas = xmp.extension_schemas();
        schemas.pdfua_id().properties().describe_all(PdfUAIdDescriptionMode::UA1);
        if invoice.is_some() {
            factur_x::describe(&mut schemas);
        }
    }
    Stream::new(dictionary! { "Type" => "Metadata", "Subtype" => "XML" }, xmp.finish(None).into_bytes())
}

fn identify(xmp: &mut XmpWriter, profile: Profile) {
    if profile.is_pdf_2 {
        xmp.pdfua_part(2).pdfua_rev(2024)
    } else {
        xmp.pdfua_part(1)
    };
    match profile.archival {
        Some(Standard::A2a) => xmp.pdfa_part(2).pdfa_conformance("A"),
        Some(Standard::A3a) => xmp.pdfa_part(3).pdfa_conformance("A"),
        Some(Standard::A4f) => xmp.pdfa_part(4).pdfa_rev(2020).pdfa_conformance("F"),
        Some(_) => xmp.pdfa_part(4).pdfa_rev(2020),
        None => xmp,
    };
    if profile.is_well_tagged {
        let namespace = || {
            Namespace::Custom(Box::new(CustomNamespace::new(
                "PDF Declarations",
                "pdfd",
                "http://pdfa.org/declarations/",
            )))
        };
        let mut declarations = xmp.element("declarations", namespace()).array(RdfCollectionType::Bag);
        for level in WELL_TAGGED {
            declarations.element().obj().element("conformsTo", namespace()).value(level);
        }
    }
}

/// PDF 2.0 has deprecated this dictionary, and PDF/A-4 forbids it.
pub fn information(info: &Info, date: Option<Date>) -> Dictionary {
    let list = |items: &[String]| (!items.is_empty()).then(|| items.join(", "));
    let texts = [
        ("Title", Some(info.title.clone())),
        ("Author", list(&info.authors)),
        ("Subject", info.subject.clone()),
        ("Keywords", list(&info.keywords)),
        ("Producer", Some(PRODUCER.into())),
    ];
    let dates = date.into_iter().flat_map(|date| [("CreationDate", date.pdf()), ("ModDate", date.pdf())]);
    texts.into_iter().filter_map(|(key, text)| Some((key, text_string(&text?)))).chain(dates).collect()
}

pub fn output_intent(file: &mut File) -> Object {
    let profile = file.add(stream(dictionary! { "N" => 3 }, typst_assets::icc::S_RGB_V4.to_vec()));
    let intent = dictionary! {
        "Type" => "OutputIntent",
        "S" => "GTS_PDFA1",
        "OutputConditionIdentifier" => byte_string("sRGB"),
        "Info" => byte_string("sRGB IEC 61966-2.1"),
        "DestOutputProfile" => profile,
    };
    vec![intent.into()].into()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn dates_follow_the_gregorian_calendar() {
        assert_eq!(Date::from_unix(1_000_000_000), Some(Date(2001, [9, 9, 1, 46, 40])));
        assert_eq!(Date::from_unix(u64::MAX), None);
        assert_eq!(Date::parse("2024-02-29T10:00"), Some(Date(2024, [2, 29, 0, 0, 0])));
        assert_eq!(Date::parse("2100-02-29"), None);
    }
}
