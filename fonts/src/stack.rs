//! The fonts of one request, and the division of text among them.

use std::fmt;
use std::ops::Range;
use std::sync::{Arc, OnceLock};

use unicode_script::{Script, UnicodeScript};

use crate::cache::{Budget, Cache};
use crate::catalog::{self, Catalog, Entry, Variant};
use crate::dictionaries::Dictionaries;
use crate::fallback::{Fallback, Need};
use crate::hyphenate::Hyphenation;
use crate::itemize::{self, Class};
use crate::language::{HanStyle, LanguageTag};
use crate::ranking::{self, Taste};
use crate::shaper::Settings;
use crate::{Em, Font, Request, Shaper, builtin, chars, features, grapheme_boundaries};

/// Latin letters and general punctuation, whose coverage is kept in a table.
const TABULATED: usize = 0x2100;

pub struct Stack {
    primary: Font,
    problems: Vec<String>,
    settings: Arc<Settings>,
    fallback: Fallback,
    han: Option<HanStyle>,
    /// For each 32 characters, those that go to the primary font as Latin whatever surrounds them.
    plain: [OnceLock<u32>; TABULATED / 32],
    plain_ascii: bool,
    space: (u16, Em),
    latin: OnceLock<Arc<Shaper>>,
    shapers: Cache<Arc<Shaper>>,
}

impl Stack {
    pub(crate) fn new(
        catalog: Arc<Catalog>,
        dictionaries: &Dictionaries,
        request: &Request,
        budget: Arc<Budget>,
    ) -> Self {
        let variant = Variant::new(request.weight, request.italic);
        let mut problems = Vec::new();
        let mut families = resolve(&catalog, &request.families, variant, &mut problems);
        let sets_text = |(_, font): &(_, Font)| !font.is_color() && font.glyph(' ').is_some();
        let (entry, primary) = families.iter().find(|it| sets_text(it)).cloned().unwrap_or_else(|| {
            families.push(default_font(&catalog, variant));
            families[families.len() - 1].clone()
        });
        let tag = LanguageTag::new(&request.lang);
        let taste = Taste {
            variant,
            serif: ranking::is_serif(&entry.keys[0]),
            monospace: entry.monospace,
            nastaliq: tag.language() == "ur",
        };
        let settings = Settings {
            features: features::parse(request, &mut problems),
            language: tag.for_shaping(),
            hyphenation: Hyphenation::new(dictionaries, request, &tag),
            code: request.code,
            budget: budget.clone(),
        };
        budget
            .charge(size_of::<Self>() + request.families.len() + request.features.len() + request.lang.len());
        let requested = families.into_iter().map(|(entry, _)| entry).collect();
        Self {
            plain_ascii: (' '..='~').all(|c| primary.glyph(c).is_some()),
            plain: [const { OnceLock::new() }; TABULATED / 32],
            space: primary.glyph(' ').map_or((1, 0), |glyph| (glyph, primary.advance(glyph))),
            latin: OnceLock::new(),
            shapers: Cache::new(3, &budget),
            fallback: Fallback::new(catalog, requested, taste, budget),
            settings: Arc::new(settings),
            han: tag.han_style(),
            primary,
            problems,
        }
    }

    /// The first family found, else Libertinus Serif: an embeddable outline font with a space glyph.
    pub fn primary(&self) -> &Font {
        &self.primary
    }

    /// What could not be done as requested, as sentences for a diagnostic.
    pub fn problems(&self) -> &[String] {
        &self.problems
    }

    /// The language, if its patterns are left out of this build for their licence and none were added.
    pub fn missing_patterns(&self) -> Option<&'static str> {
        self.settings.hyphenation.missing_patterns()
    }

    /// Splits text of one bidi level into runs of one font and script, in logical order.
    /// A cluster that no font has is a run of its own, without a shaper.
    pub fn runs(&self, text: &str, rtl: bool, each: &mut dyn FnMut(Range<usize>, Option<Arc<Shaper>>)) {
        if text.is_empty() {
            return;
        }
        if self.is_plain(text) {
            return each(0..text.len(), Some(self.shaper(&self.primary, Script::Latin, rtl)));
        }
        let mut runs = Runs { stack: self, text, rtl, each, start: 0, open: None };
        let context = self.context(text);
        for unit in itemize::units(text, self.has_full_width_punctuation()) {
            match unit.class {
                Class::Blank => runs.add_blank(unit.range),
                Class::Emoji => runs.add_unit(unit.range, Need { emoji: true, ..context }),
                Class::Text(script) => runs.add_unit(unit.range, context.for_script(script)),
            }
        }
        runs.close(text.len());
    }

    /// The glyph and the width of the primary font's word space.
    pub fn space(&self) -> (u16, Em) {
        self.space
    }

    /// The one shaper of a short text of visible Latin characters and spaces, if the primary font has them all.
    pub fn latin_shaper(&self, text: &str) -> Option<&Shaper> {
        let is_visible =
            |c| matches!(c, ' '..='~' | '\u{a0}'..='¬' | '®'..='\u{24f}' | '\u{2010}'..='\u{2027}' | '€');
        let is_simple = text.len() <= 256 && text.chars().all(is_visible) && self.is_plain(text);
        is_simple.then(|| &**self.latin.get_or_init(|| self.new_shaper(&self.primary, Script::Latin, false)))
    }

    fn new_shaper(&self, font: &Font, script: Script, rtl: bool) -> Arc<Shaper> {
        Arc::new(Shaper::new(font.clone(), script, rtl, self.settings.clone()))
    }

    fn has_full_width_punctuation(&self) -> bool {
        self.han.is_some_and(|style| style != HanStyle::Korean)
    }

    fn is_plain(&self, text: &str) -> bool {
        (self.plain_ascii && text.is_ascii()) || text.chars().all(|c| self.is_plain_char(c))
    }

    #[inline]
    fn is_plain_char(&self, c: char) -> bool {
        if self.plain_ascii && c.is_ascii() {
            return true;
        }
        let code = c as u32;
        let tabulate = || {
            let block = (code & !31..=code | 31).filter_map(char::from_u32);
            block.filter(|&c| self.sets_as_latin(c)).fold(0, |bits, c| bits | 1 << (c as u32 % 32))
        };
        self.plain
            .get(code as usize / 32)
            .is_some_and(|bits| bits.get_or_init(tabulate) >> (code % 32) & 1 == 1)
    }

    fn sets_as_latin(&self, c: char) -> bool {
        let claimed = self.has_full_width_punctuation() && itemize::has_full_width_form(c);
        let latin = c.script() != Script::Inherited && c.script_extension().contains_script(Script::Latin);
        chars::is_blank(c) || (latin && !claimed && self.primary.glyph(c).is_some())
    }

    /// What the text as a whole says about the fonts it needs.
    fn context(&self, text: &str) -> Need {
        let guess = || match text {
            _ if text.contains(|c| matches!(c, '\u{3041}'..='\u{30FA}')) => HanStyle::Japanese,
            _ if text.contains(|c| matches!(c, '\u{AC00}'..='\u{D7A3}')) => HanStyle::Korean,
            _ => HanStyle::Simplified,
        };
        Need {
            script: Script::Common,
            han: self.han.unwrap_or_else(guess),
            emoji: false,
            pointed: text.contains(|c| matches!(c, '\u{591}'..='\u{5C7}') && chars::is_mark(c)),
            desperate: false,
        }
    }

    fn shaper(&self, font: &Font, script: Script, rtl: bool) -> Arc<Shaper> {
        let script = if script == Script::Common { Script::Latin } else { script };
        let build = || self.new_shaper(font, script, rtl);
        if *font == self.primary && script == Script::Latin && !rtl {
            return self.latin.get_or_init(build).clone();
        }
        let (tag, name) = ((font.identity() as u64) << 1 | u64::from(rtl), script.short_name());
        if let Some(shaper) = self.shapers.get(tag, name) {
            return shaper.clone();
        }
        // Fonts and scripts bound the number of shapers, so they are kept even when the budget is spent.
        self.shapers
            .insert(tag, name, build(), 0, &Budget::new(usize::MAX))
            .map_or_else(|it| it, Clone::clone)
    }
}

impl fmt::Debug for Stack {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Stack({})", self.primary.postscript_name())
    }
}

impl Need {
    fn for_script(self, script: Script) -> Self {
        Self { script, pointed: self.pointed && script == Script::Hebrew, ..self }
    }
}

/// Joins consecutive units of one font and script.
struct Runs<'a> {
    stack: &'a Stack,
    text: &'a str,
    rtl: bool,
    each: &'a mut dyn FnMut(Range<usize>, Option<Arc<Shaper>>),
    start: usize,
    /// `None` while the run has only blanks.
    open: Option<(Font, Script)>,
}

impl Runs<'_> {
    /// Sets a word in one font if any has all of it, and otherwise cluster by cluster.
    fn add_unit(&mut self, range: Range<usize>, need: Need) {
        let (text, fallback) = (&self.text[range.clone()], &self.stack.fallback);
        if self
            .open
            .as_ref()
            .is_some_and(|(font, script)| *script == need.script && fallback.has_chosen(text, need, font))
        {
            return;
        }
        if let Some(font) = fallback.choose(text, need) {
            return self.add(range.start, font, need.script);
        }
        let mut start = range.start;
        for end in grapheme_boundaries(text).into_iter().map(|at| range.start + at).chain([range.end]) {
            let cluster = &self.text[start..end];
            let font = fallback.choose(cluster, need);
            match font.or_else(|| fallback.choose(cluster, Need { desperate: true, ..need })) {
                Some(font) => self.add(start, font, need.script),
                None if cluster.chars().all(chars::is_blank) => self.add_blank(start..end),
                None => {
                    self.close(start);
                    (self.each)(start..end, None);
                    self.start = end;
                }
            }
            start = end;
        }
    }

    fn add(&mut self, at: usize, font: Font, script: Script) {
        match &self.open {
            Some((open, _)) if *open == font && script == Script::Common => return,
            Some((open, known)) if *open == font && [script, Script::Common].contains(known) => {}
            None if self.takes_blanks(&font, self.start..at) => {}
            _ => self.close(at),
        }
        self.open = Some((font, script));
    }

    fn add_blank(&mut self, range: Range<usize>) {
        if self.open.as_ref().is_some_and(|(font, _)| !self.takes_blanks(font, range.clone())) {
            self.close(range.start);
            self.open = Some((self.stack.primary.clone(), Script::Common));
        }
    }

    /// Fixed-width spaces are made from the font's own space, which in an emoji font is emoji-wide.
    fn takes_blanks(&self, font: &Font, range: Range<usize>) -> bool {
        let fixed_width = self.text[range].contains(|c: char| c != ' ' && c.is_whitespace());
        !fixed_width || (!font.is_color() && font.glyph(' ').is_some())
    }

    fn close(&mut self, end: usize) {
        let (font, script) = self.open.take().unwrap_or_else(|| (self.stack.primary.clone(), Script::Common));
        if self.start < end {
            (self.each)(self.start..end, Some(self.stack.shaper(&font, script, self.rtl)));
        }
        self.start = end;
    }
}

/// The usable families of a comma-separated list, in order.
fn resolve(
    catalog: &Catalog,
    list: &str,
    variant: Variant,
    problems: &mut Vec<String>,
) -> Vec<(Arc<Entry>, Font)> {
    let names =
        list.split(',').map(|name| name.trim().trim_matches(['"', '\''])).filter(|name| !name.is_empty());
    let mut found = Vec::new();
    for name in names.clone() {
        let family = match catalog::key(name).as_str() {
            "serif" => builtin::SERIF,
            "sansserif" => builtin::SANS,
            "monospace" => builtin::MONO,
            _ => name,
        };
        let entry = catalog.find(family, variant).transpose();
        match entry.map(|entry| entry.and_then(|entry| Ok((entry.clone(), entry.styled_font(variant)?)))) {
            Some(Ok(family)) => found.push(family),
            Some(Err(error)) => problems.push(error.to_string()),
            None => {}
        }
    }
    if let Some(first) = names.into_iter().next().filter(|_| found.is_empty() && problems.is_empty()) {
        let nearest = catalog.nearest_name(first).map(|name| format!("; the nearest name is \"{name}\""));
        let (list, default) = (list.trim(), builtin::SERIF);
        problems.push(format!(
            "no font family \"{list}\" was found, so {default} is used{}",
            nearest.unwrap_or_default()
        ));
    }
    found
}

fn default_font(catalog: &Catalog, variant: Variant) -> (Arc<Entry>, Font) {
    let faces = catalog.builtin.iter().filter(|entry| entry.family == builtin::SERIF);
    let entry = faces.min_by_key(|entry| entry.distance(variant)).expect("the default family is built in");
    (entry.clone(), entry.font(variant).expect("the built-in fonts are sound"))
}
