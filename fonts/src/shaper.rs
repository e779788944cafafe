//! Turning words into glyphs, for one font, script, direction, language and set of features.

use std::borrow::Cow;
use std::fmt;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, OnceLock};

use rustybuzz::{BufferClusterLevel, BufferFlags, Direction, Feature, ShapePlan, UnicodeBuffer};
use unicode_normalization::char::canonical_combining_class;
use unicode_script::Script;

use crate::cache::{Budget, Cache};
use crate::chars::{self, SOFT_HYPHEN};
use crate::hyphenate::Hyphenation;
use crate::ideographs::Ideographs;
use crate::pairs::Pairs;
use crate::word::Shaped;
use crate::{Cut, Font, Word, cuts};

/// Longer words seldom come twice.
const MAX_CACHED_BYTES: usize = 64;
const FEW_WORDS: usize = 256;
/// The words that come first are most of a text. A later one is set from pairs sooner than it is found in a table
/// that the processor's cache cannot hold.
const COMMON_WORDS: usize = 3000;
/// What may stand for a hyphen, best first.
const HYPHENS: [char; 5] = ['-', '\u{2010}', '\u{2011}', '\u{2013}', '\u{2212}'];
const NON_JOINER: char = '\u{200C}';
/// Learning pairs costs more than shaping a page, so a short document never starts.
const WORDS_BEFORE_PAIRS: usize = 400;
const BYTES_BEFORE_IDEOGRAPHS: usize = 6000;
/// rustybuzz counts the glyphs of a syllable in a byte, and a character can make three.
const MAX_SYLLABLE_CHARS: usize = 64;
/// An estimate of the memory that a plan and a full table of pairs take.
const FIXED_BYTES: usize = 96 << 10;

/// What all the shapers of a stack have in common.
pub(crate) struct Settings {
    pub features: Vec<Feature>,
    pub language: Option<rustybuzz::Language>,
    pub hyphenation: Hyphenation,
    pub code: bool,
    pub budget: Arc<Budget>,
}

pub struct Shaper {
    font: Font,
    pub(crate) settings: Arc<Settings>,
    script: rustybuzz::Script,
    direction: Direction,
    plan: ShapePlan,
    /// Whether the text is left-to-right Latin, which pairs may be able to set.
    simple: bool,
    pairs: OnceLock<Option<Box<Pairs>>>,
    ideographs: OnceLock<Option<Ideographs>>,
    /// How many words were shaped before `pairs` was made, or bytes before `ideographs` was.
    shaped: AtomicUsize,
    /// The first words, until there are enough to make a large table worth its memory.
    few_words: Cache<Word>,
    stored: AtomicUsize,
    many_words: OnceLock<Cache<Word>>,
    spare_buffer: Mutex<Option<UnicodeBuffer>>,
}

impl Shaper {
    pub(crate) fn new(font: Font, script: Script, rtl: bool, settings: Arc<Settings>) -> Self {
        let simple = script == Script::Latin && !rtl;
        let tag = ttf_parser::Tag::from_bytes_lossy(script.short_name().as_bytes());
        let script = rustybuzz::Script::from_iso15924_tag(tag).unwrap_or(rustybuzz::script::UNKNOWN);
        let direction = if rtl { Direction::RightToLeft } else { Direction::LeftToRight };
        let (language, features) = (settings.language.as_ref(), &settings.features);
        settings.budget.charge(FIXED_BYTES);
        Self {
            plan: ShapePlan::new(font.shaping_face(), direction, Some(script), language, features),
            simple,
            pairs: OnceLock::new(),
            ideographs: OnceLock::new(),
            shaped: AtomicUsize::new(0),
            few_words: Cache::new(4, &settings.budget),
            stored: AtomicUsize::new(0),
            many_words: OnceLock::new(),
            spare_buffer: Mutex::default(),
            font,
            settings,
            script,
            direction,
        }
    }

    pub fn font(&self) -> &Font {
        &self.font
    }

    pub fn is_rtl(&self) -> bool {
        self.direction == Direction::RightToLeft
    }

    /// Whether the script stacks its letters or marks, and so may need more room than a line has.
    pub fn may_stack(&self) -> bool {
        use rustybuzz::script::{CYRILLIC, GREEK, HAN, HANGUL, LATIN};
        ![LATIN, GREEK, CYRILLIC, HAN, HANGUL].contains(&self.script)
    }

    /// Shapes text that has no U+0020.
    #[inline]
    pub fn shape(&self, word: &str) -> Cow<'_, Word> {
        self.cached(word, false)
    }

    /// Shapes the first part of a word together with the hyphen that ends its line. The hyphen's text
    /// is the prefix's final soft hyphen, or else empty. A font with no kind of dash adds no glyph.
    pub fn shape_hyphenated(&self, prefix: &str) -> Cow<'_, Word> {
        self.cached(prefix, true)
    }

    /// Where a line may break strictly inside `word`, which is `text` as this shaper shaped it.
    #[inline]
    pub fn cuts<'w>(&self, text: &str, word: &'w Word, hyphenate: bool) -> &'w [Cut] {
        word.cuts[usize::from(hyphenate)].get_or_init(|| cuts::find(self, text, word, hyphenate))
    }

    /// [`Shaper::shape`] by rustybuzz alone, without the cache or the table of pairs, to check them against.
    pub fn shape_in_full(&self, word: &str) -> Word {
        self.closed_up(word, self.run(word, &[]))
    }

    fn closed_up(&self, word: &str, mut shaped: Vec<Shaped>) -> Word {
        if self.script == rustybuzz::script::HAN && !self.settings.code {
            crate::punctuation::close_up(&self.font, word, &mut shaped);
        }
        self.assemble(word, &shaped, None)
    }

    #[inline]
    fn cached(&self, text: &str, hyphen: bool) -> Cow<'_, Word> {
        match self.words().get(hyphen.into(), text) {
            Some(word) => Cow::Borrowed(word),
            None => self.shape_and_store(text, hyphen),
        }
    }

    #[inline]
    fn words(&self) -> &Cache<Word> {
        self.many_words.get().unwrap_or(&self.few_words)
    }

    fn shape_and_store(&self, text: &str, hyphen: bool) -> Cow<'_, Word> {
        let from_pairs = self.pairs().and_then(|pairs| pairs.set(self, text, hyphen));
        let is_rare = from_pairs.is_some()
            && (self.stored.load(Ordering::Relaxed) >= COMMON_WORDS
                || text.starts_with(|c: char| c.is_ascii_digit()));
        let word = from_pairs.unwrap_or_else(|| self.shape_without_pairs(text, hyphen));
        if is_rare || text.len() > MAX_CACHED_BYTES {
            return Cow::Owned(word);
        }
        let heap = word.heap_size();
        if self.stored.fetch_add(1, Ordering::Relaxed) >= FEW_WORDS {
            self.many_words.get_or_init(|| Cache::new(13, &self.settings.budget));
        }
        let stored = self.words().insert(hyphen.into(), text, word, heap, &self.settings.budget);
        stored.map_or_else(Cow::Owned, Cow::Borrowed)
    }

    /// The table of pairs, once enough words have been shaped to make it worth having.
    pub(crate) fn pairs(&self) -> Option<&Pairs> {
        if self.pairs.get().is_none()
            && (!self.simple || self.shaped.fetch_add(1, Ordering::Relaxed) < WORDS_BEFORE_PAIRS)
        {
            return None;
        }
        self.pairs.get_or_init(|| Pairs::new(&self.font, &self.settings.features).map(Box::new)).as_deref()
    }

    pub(crate) fn shape_afresh(&self, text: &str, hyphen: bool) -> Word {
        let from_pairs = self.pairs().and_then(|pairs| pairs.set(self, text, hyphen));
        from_pairs.unwrap_or_else(|| self.shape_without_pairs(text, hyphen))
    }

    fn shape_without_pairs(&self, text: &str, hyphen: bool) -> Word {
        if hyphen {
            return self.shape_with_hyphen(text);
        }
        let quick = self.ideographs(text).and_then(|table| table.set(self, text));
        self.closed_up(text, quick.unwrap_or_else(|| self.run(text, &[])))
    }

    /// The table of ideographs, once enough text has been shaped to make it worth having.
    fn ideographs(&self, text: &str) -> Option<&Ideographs> {
        let is_han = self.script == rustybuzz::script::HAN && !self.is_rtl();
        if self.ideographs.get().is_none()
            && (!is_han || self.shaped.fetch_add(text.len(), Ordering::Relaxed) < BYTES_BEFORE_IDEOGRAPHS)
        {
            return None;
        }
        self.ideographs.get_or_init(|| Ideographs::new(&self.font, &self.settings)).as_ref()
    }

    fn shape_with_hyphen(&self, prefix: &str) -> Word {
        let Some(hyphen) = HYPHENS.into_iter().find(|&c| self.font.glyph(c).is_some()) else {
            return self.shape_in_full(prefix);
        };
        let stem = prefix.strip_suffix(SOFT_HYPHEN).unwrap_or(prefix);
        let at = stem.len() as u32;
        let mut shaped = self.run(stem, &[hyphen]);
        if shaped.last().is_none_or(|glyph| glyph.cluster != at) {
            // The hyphen went into a ligature, but it needs a glyph of its own.
            shaped = self.run(stem, &[NON_JOINER, hyphen]);
        }
        if let Some(last) = shaped.last_mut() {
            // After nothing but invisible characters, the hyphen has inherited their cluster.
            last.cluster = at;
        }
        self.assemble(prefix, &shaped, Some(at))
    }

    fn assemble(&self, text: &str, shaped: &[Shaped], hyphen: Option<u32>) -> Word {
        Word::from_shaped(&self.font, text, shaped, self.is_rtl(), hyphen)
    }

    /// Runs rustybuzz on `text` and then `suffix`, whose cluster is the length of `text`.
    pub(crate) fn run(&self, text: &str, suffix: &[char]) -> Vec<Shaped> {
        let mut shaped = Vec::new();
        let mut start = 0;
        loop {
            let end = start + shapeable_length(&text[start..]);
            let (piece, suffix) = (&text[start..end], if end == text.len() { suffix } else { &[] });
            // Layout tables are first read here, and rustybuzz trusts them.
            let glyphs = catch_unwind(AssertUnwindSafe(|| self.run_piece(piece, suffix)));
            let glyphs = glyphs.unwrap_or_else(|_| self.nominal(piece, suffix));
            shaped.extend(
                glyphs.into_iter().map(|glyph| Shaped { cluster: glyph.cluster + start as u32, ..glyph }),
            );
            if end == text.len() {
                return shaped;
            }
            start = end;
        }
    }

    /// The glyphs without any of the font's rules.
    fn nominal(&self, text: &str, suffix: &[char]) -> Vec<Shaped> {
        let place = |(at, c): (usize, char)| {
            let id = self.font.glyph(self.stand_in(c)?).filter(|_| !chars::is_invisible(c))?;
            Some(Shaped {
                id,
                cluster: at as u32,
                advance: self.font.advance(id),
                offset: (0, 0),
                safe: true,
            })
        };
        text.char_indices().chain(suffix.iter().map(|&c| (text.len(), c))).filter_map(place).collect()
    }

    fn run_piece(&self, text: &str, suffix: &[char]) -> Vec<Shaped> {
        let spare = self.spare_buffer.try_lock().ok().and_then(|mut spare| spare.take());
        let mut buffer = spare.unwrap_or_default();
        for (at, c) in text.char_indices().chain(suffix.iter().map(|&c| (text.len(), c))) {
            if let Some(c) = self.stand_in(c) {
                buffer.add(c, at as u32);
            }
        }
        buffer.set_direction(self.direction);
        buffer.set_script(self.script);
        buffer.set_cluster_level(BufferClusterLevel::MonotoneCharacters);
        buffer.set_flags(BufferFlags::REMOVE_DEFAULT_IGNORABLES | BufferFlags::DO_NOT_INSERT_DOTTED_CIRCLE);
        let output = rustybuzz::shape_with_plan(self.font.shaping_face(), &self.plan, buffer);
        let glyph_count = u32::from(self.font.face().number_of_glyphs());
        let convert = |(info, position): (&rustybuzz::GlyphInfo, &rustybuzz::GlyphPosition)| Shaped {
            id: if info.glyph_id < glyph_count { info.glyph_id as u16 } else { 0 },
            cluster: info.cluster,
            advance: self.font.to_em(position.x_advance),
            offset: (self.font.to_em(position.x_offset), self.font.to_em(position.y_offset)),
            safe: !info.unsafe_to_break(),
        };
        let mut shaped: Vec<_> =
            output.glyph_infos().iter().zip(output.glyph_positions()).map(convert).collect();
        if self.is_rtl() {
            shaped.reverse();
        }
        if text.len() <= MAX_CACHED_BYTES
            && let Ok(mut spare) = self.spare_buffer.try_lock()
        {
            *spare = Some(output.clear());
        }
        shaped
    }

    /// The character to shape in place of one that fonts commonly lack; `None` for no glyph at all.
    /// rustybuzz itself makes the fixed-width spaces from U+0020.
    fn stand_in(&self, c: char) -> Option<char> {
        let lacking = || self.font.glyph(c).is_none();
        match c {
            ' '..='~' => Some(c),
            '\u{2010}' | '\u{2011}' if lacking() => Some('-'),
            '\t'..='\r' | '\u{85}' | '\u{2028}' | '\u{2029}' => Some(' '),
            '\u{1680}' if lacking() => Some(' '),
            // rustybuzz draws these, though Unicode calls them ignorable.
            '\u{115F}' | '\u{1160}' | '\u{3164}' | '\u{FFA0}' | '\u{180F}' | '\u{1BCA0}'..='\u{1BCA3}' => {
                (!lacking()).then_some(c)
            }
            _ => (!(c.is_control() && chars::is_invisible(c))).then_some(c),
        }
    }
}

/// The length of the text up to the point where a syllable grows longer than any real one.
fn shapeable_length(text: &str) -> usize {
    const VIRAMA: u8 = 9;
    if text.len() <= MAX_SYLLABLE_CHARS {
        return text.len();
    }
    let (mut length, mut linked) = (0, false);
    for (at, c) in text.char_indices() {
        if chars::is_mark(c) || chars::is_invisible(c) {
            linked |= canonical_combining_class(c) == VIRAMA;
        } else if !std::mem::take(&mut linked) {
            length = 0;
        }
        length += 1;
        if length > MAX_SYLLABLE_CHARS {
            return at;
        }
    }
    text.len()
}

impl fmt::Debug for Shaper {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Shaper({}, {}, {:?})", self.font.postscript_name(), self.script.tag(), self.direction)
    }
}
