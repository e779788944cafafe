//! What a language tag means for hyphenation and for the choice of fonts.

use hyphenation::Language;

/// Three-letter and obsolete codes, each with its BCP 47 language.
const ALIASES: &str = "afr:af als:sq alb:sq sqi:sq amh:am ara:ar arb:ar arm:hy hye:hy asm:as baq:eu eus:eu \
    bel:be ben:bn bos:bs bul:bg cat:ca ces:cs cze:cs chi:zh zho:zh cmn:zh chu:cu cym:cy wel:cy dan:da \
    deu:de ger:de dut:nl nld:nl ell:el gre:el eng:en epo:eo est:et ekk:et fas:fa per:fa pes:fa fin:fi \
    fra:fr fre:fr geo:ka kat:ka gle:ga glg:gl guj:gu heb:he iw:he hbs:sh hin:hi hrv:hr hun:hu ice:is isl:is \
    ina:ia ind:id in:id ita:it jpn:ja kan:kn kor:ko kur:ku lat:la lav:lv lvs:lv lit:lt mac:mk mkd:mk mal:ml \
    mar:mr mon:mn khk:mn mo:ro nep:ne npi:ne nno:nn nob:nb nor:no oci:oc ori:or ory:or pan:pa pli:pi pol:pl \
    por:pt roh:rm ron:ro rum:ro rus:ru san:sa slk:sk slo:sk slv:sl spa:es srp:sr swe:sv tam:ta tel:te \
    tha:th tir:ti tuk:tk tur:tr ukr:uk urd:ur vie:vi";

/// A regional style of Han characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum HanStyle {
    Simplified,
    Traditional,
    HongKong,
    Japanese,
    Korean,
}

/// A language tag in lower case, with the shortest code for its language.
#[derive(Clone, PartialEq)]
pub(crate) struct LanguageTag(String);

impl LanguageTag {
    pub fn new(tag: &str) -> Self {
        let mut tag = tag.trim().to_ascii_lowercase().replace('_', "-");
        let end = tag.find('-').unwrap_or(tag.len());
        let mut aliases = ALIASES.split(' ').filter_map(|pair| pair.split_once(':'));
        if let Some((_, short)) = aliases.find(|(long, _)| *long == &tag[..end]) {
            tag.replace_range(..end, short);
        }
        Self(tag)
    }

    pub fn language(&self) -> &str {
        self.0.split('-').next().unwrap_or_default()
    }

    /// What follows the language.
    pub fn subtags(&self) -> impl Iterator<Item = &str> {
        self.0.split('-').skip(1)
    }

    fn has(&self, subtags: &[&str]) -> bool {
        self.subtags().any(|subtag| subtags.contains(&subtag))
    }

    /// Whether patterns for this tag serve a word of `text`'s language. The word itself tells its script.
    pub fn covers(&self, text: &Self, cyrillic: bool) -> bool {
        let holds = |subtag| match subtag {
            "cyrl" => cyrillic,
            "latn" => !cyrillic,
            _ => text.has(&[subtag]),
        };
        self.language() == text.language() && self.subtags().all(holds)
    }

    pub fn is_well_formed(&self) -> bool {
        let well_formed = |subtag: &str| {
            (1..=8).contains(&subtag.len()) && subtag.bytes().all(|byte| byte.is_ascii_alphanumeric())
        };
        self.language().len() > 1 && self.0.split('-').all(well_formed)
    }

    /// The language for OpenType's localised forms.
    pub fn for_shaping(&self) -> Option<rustybuzz::Language> {
        self.is_well_formed().then(|| self.0.parse().ok())?
    }

    pub fn han_style(&self) -> Option<HanStyle> {
        Some(match self.language() {
            "ja" => HanStyle::Japanese,
            "ko" => HanStyle::Korean,
            "zh" | "yue" | "wuu" | "hak" | "nan" | "gan" | "hsn" | "cjy" | "lzh" => match self.language() {
                _ if self.has(&["hans"]) => HanStyle::Simplified,
                _ if self.has(&["hk", "mo"]) => HanStyle::HongKong,
                _ if self.has(&["hant", "tw"]) => HanStyle::Traditional,
                "yue" => HanStyle::HongKong,
                "lzh" => HanStyle::Traditional,
                _ => HanStyle::Simplified,
            },
            _ => return None,
        })
    }

    /// The patterns for words in the Cyrillic script, or for other words.
    pub fn patterns(&self, cyrillic: bool) -> Option<Language> {
        Some(match self.language() {
            "en" if self.has(&["gb", "uk", "au", "nz", "ie", "in", "za"]) => Language::EnglishGB,
            "en" => Language::EnglishUS,
            "de" if self.has(&["1901"]) && self.has(&["ch", "li"]) => Language::GermanSwiss,
            "de" if self.has(&["1901"]) => Language::German1901,
            "de" => Language::German1996,
            "el" if self.has(&["polyton", "polytonic"]) => Language::GreekPoly,
            "el" => Language::GreekMono,
            "fi" if self.has(&["school"]) => Language::FinnishScholastic,
            "la" if self.has(&["classic"]) => Language::LatinClassic,
            "la" if self.has(&["liturgic"]) => Language::LatinLiturgical,
            // The patterns for Serbian alone are under the GPL.
            "sr" | "sh" | "bs" | "cnr" if cyrillic => Language::SerbocroatianCyrillic,
            "sr" | "sh" | "bs" | "cnr" => Language::SerbocroatianLatin,
            "mn" => Language::Mongolian,
            "no" => Language::NorwegianBokmal,
            "ku" => Language::Kurmanji,
            "am" | "ti" | "gez" => Language::Ethiopic,
            "mul" if self.has(&["ethi"]) => Language::Ethiopic,
            "zh" if self.has(&["latn", "pinyin"]) => Language::Chinese,
            code => return Language::try_from_code(code),
        })
    }
}
