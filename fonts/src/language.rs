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
#[derive(Clone)]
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

    fn has(&self, subtags: &[&str]) -> bool {
        self.0.split('-').skip(1).any(|subtag| subtags.contains(&subtag))
    }

    /// The language for OpenType's localised forms.
    pub fn for_shaping(&self) -> Option<rustybuzz::Language> {
        let well_formed = |subtag: &str| {
            (1..=8).contains(&subtag.len()) && subtag.bytes().all(|byte| byte.is_ascii_alphanumeric())
        };
        (self.language().len() > 1 && self.0.split('-').all(well_formed)).then(|| self.0.parse().ok())?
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
            "sr" if cyrillic => Language::SerbianCyrillic,
            "sh" | "bs" | "cnr" if cyrillic => Language::SerbocroatianCyrillic,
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_dictionary_has_a_tag() {
        let tags = "af sq hy as eu be bn bg ca zh-Latn-pinyin cop hr cs da nl en-GB en eo et am fi fi-x-school fr \
            fur gl ka de-1901 de de-CH-1901 grc el el-polyton gu hi hu is id ia ga it kn kmr la la-x-classic \
            la-x-liturgic lv lt mk ml mr mn nb nn oc or pi pa pms pl pt ro rm ru sa sr sh cu sk sl es sv ta te \
            th tr tk uk hsb cy";
        let both_scripts =
            |tag| [false, true].map(|cyrillic| LanguageTag::new(tag).patterns(cyrillic).unwrap());
        let found: std::collections::BTreeSet<_> = tags.split(' ').flat_map(both_scripts).collect();
        assert_eq!(found.len(), Language::Welsh as usize + 1);
    }
}
