//! One face, or one instance of a variable face: its metrics, glyphs and subsets.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::{Arc, OnceLock};

use ttf_parser::{Face, GlyphId, Rect, Tag, name_id};

use crate::{EM, Em, FontError, GlyphPicture, picture, profile, saturate};

/// The contents of a font file, shared by all its faces.
#[derive(Clone)]
pub(crate) enum Bytes {
    Static(&'static [u8]),
    Shared(Arc<Vec<u8>>),
}

impl AsRef<[u8]> for Bytes {
    fn as_ref(&self) -> &[u8] {
        match self {
            Self::Static(data) => data,
            Self::Shared(data) => data,
        }
    }
}

type ShapingFace<'a> = rustybuzz::Face<'a>;

self_cell::self_cell!(
    struct Parsed {
        owner: Bytes,
        #[covariant]
        dependent: Face,
    }
);

self_cell::self_cell!(
    struct Shaping {
        owner: Arc<Parsed>,
        #[covariant]
        dependent: ShapingFace,
    }
);

/// A value for each of some variation axes.
pub(crate) type Location = Vec<(Tag, f32)>;

/// A face, cheap to clone and compared by identity. Each instance of a variable font is its own `Font`.
#[derive(Clone)]
pub struct Font(Arc<Inner>);

struct Inner {
    parsed: Arc<Parsed>,
    /// Apart from `parsed`, because it reads every layout lookup and many fonts never shape.
    shaping: OnceLock<Shaping>,
    index: u32,
    location: Location,
    postscript_name: String,
    metrics: Metrics,
    color: bool,
    synthesis: Synthesis,
    recent: crate::recent::RecentSubsets,
    /// By glyph, for a font whose outlines must be traced to find them.
    bounds: OnceLock<Box<[OnceLock<Option<Rect>>]>>,
}

/// What must be done to a font's outlines, since its family has no face of the kind that was asked for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Synthesis {
    pub bold: bool,
    pub oblique: bool,
}

/// Font-wide measures. Values that the font omits are estimated.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Metrics {
    pub ascender: Em,
    /// Negative below the baseline.
    pub descender: Em,
    pub cap_height: Em,
    pub x_height: Em,
    pub underline_position: Em,
    pub underline_thickness: Em,
    pub strike_position: Em,
    pub strike_thickness: Em,
    /// Left, bottom, right, top.
    pub bbox: [Em; 4],
    pub italic_angle: f32,
    pub monospace: bool,
    pub italic: bool,
}

/// A font program that holds only the glyphs asked for.
#[derive(Clone, Debug)]
pub struct Subset {
    pub data: Vec<u8>,
    /// A bare CID-keyed CFF program rather than a TrueType file.
    pub cff: bool,
}

impl Font {
    pub(crate) fn new(
        name: &str,
        data: Bytes,
        index: u32,
        location: Location,
        synthesis: Synthesis,
    ) -> Result<Self, FontError> {
        let parsed = Parsed::try_new(data, |data| {
            let mut face = profile::parse_usable(name, data.as_ref(), index)?;
            for &(axis, value) in &location {
                face.set_variation(axis, value);
            }
            Ok::<_, FontError>(face)
        })?;
        let face = parsed.borrow_dependent();
        Ok(Self(Arc::new(Inner {
            postscript_name: postscript_name(face, &location),
            metrics: Metrics::of(face),
            color: profile::is_color(face),
            shaping: OnceLock::new(),
            parsed: Arc::new(parsed),
            index,
            location,
            recent: Default::default(),
            bounds: OnceLock::new(),
            synthesis,
        })))
    }

    pub fn face(&self) -> &Face<'_> {
        self.0.parsed.borrow_dependent()
    }

    pub(crate) fn shaping_face(&self) -> &ShapingFace<'_> {
        let build = || {
            Shaping::new(self.0.parsed.clone(), |it| ShapingFace::from_face(it.borrow_dependent().clone()))
        };
        self.0.shaping.get_or_init(build).borrow_dependent()
    }

    /// ASCII that needs no escaping in a PDF name, distinct for each instance of a variable font.
    pub fn postscript_name(&self) -> &str {
        &self.0.postscript_name
    }

    pub fn synthesis(&self) -> Synthesis {
        self.0.synthesis
    }

    pub fn metrics(&self) -> &Metrics {
        &self.0.metrics
    }

    /// The nominal glyph of a character; never glyph 0.
    pub fn glyph(&self, c: char) -> Option<u16> {
        let face = self.face();
        profile::glyph(face.tables().cmap?, c).filter(|&id| id < face.number_of_glyphs())
    }

    /// The advance without kerning, as the embedded program states it.
    pub fn advance(&self, glyph: u16) -> Em {
        self.to_em(self.design_advance(glyph).into())
    }

    /// The same in design units.
    pub fn design_advance(&self, glyph: u16) -> u16 {
        self.face().glyph_hor_advance(GlyphId(glyph)).unwrap_or(0)
    }

    /// The bounds of a glyph's ink, in design units.
    pub fn bounds(&self, glyph: u16) -> Option<Rect> {
        let face = self.face();
        let all =
            self.0.bounds.get_or_init(|| (0..face.number_of_glyphs()).map(|_| OnceLock::new()).collect());
        *all.get(usize::from(glyph))?.get_or_init(|| face.glyph_bounding_box(GlyphId(glyph)))
    }

    /// How far a glyph's outline reaches above the baseline, and below it.
    pub fn reach(&self, glyph: u16) -> (Em, Em) {
        let (face, id) = (self.face(), GlyphId(glyph));
        // TrueType states the bounds, which is much quicker than tracing them.
        let bounds = face.tables().glyf.map_or_else(|| self.bounds(glyph), |glyf| glyf.bbox(id));
        bounds.map_or((0, 0), |it| (self.to_em(it.y_max.into()), -self.to_em(it.y_min.into())))
    }

    /// Converts from the font's design units.
    pub fn to_em(&self, units: i32) -> Em {
        to_em(units, self.face().units_per_em())
    }

    /// Whether glyphs are drawn from [`Font::picture`], in which case the font is never embedded.
    pub fn is_color(&self) -> bool {
        self.0.color
    }

    /// The picture of a glyph of a colour font; `None` for a blank glyph.
    pub fn picture(&self, glyph: u16) -> Option<GlyphPicture> {
        self.is_color().then(|| picture::draw(self, GlyphId(glyph)))?
    }

    /// A program in which `glyphs[i]` is glyph and CID `i + 1`. `glyphs` are distinct and omit 0.
    pub fn subset(&self, glyphs: &[u16]) -> Result<Subset, FontError> {
        match self.0.recent.get(glyphs) {
            Some(known) => Ok(known),
            None => self.subset_afresh(glyphs).inspect(|subset| self.0.recent.keep(glyphs, subset)),
        }
    }

    pub(crate) fn subset_afresh(&self, glyphs: &[u16]) -> Result<Subset, FontError> {
        let damaged = || FontError::Damaged { name: self.postscript_name().into() };
        let mapper = subsetter::GlyphRemapper::new_from_glyphs(glyphs);
        let location: Vec<_> = self
            .0
            .location
            .iter()
            .map(|(axis, value)| (subsetter::Tag::new(&axis.to_bytes()), *value))
            .collect();
        let source = self.0.parsed.borrow_owner().as_ref();
        // Glyph programs are first read here, and the subsetter trusts some of their offsets.
        let data = std::panic::catch_unwind(|| {
            subsetter::subset_with_variations(source, self.0.index, &location, &mapper)
        });
        let data = data.map_err(|_| damaged())?.map_err(|_| damaged())?;
        let tables = ttf_parser::RawFace::parse(&data, 0).map_err(|_| damaged())?;
        Ok(match tables.table(Tag::from_bytes(b"CFF ")) {
            Some(cff) => Subset { data: cff.to_vec(), cff: true },
            None => Subset { data, cff: false },
        })
    }

    /// The whole file, and the face's place in it.
    pub fn file(&self) -> (Arc<dyn AsRef<[u8]> + Send + Sync>, u32) {
        (Arc::new(self.0.parsed.borrow_owner().clone()), self.0.index)
    }

    /// A glyph without ink, to carry text that shows nothing.
    pub fn blank(&self) -> u16 {
        let face = self.face();
        let inkless =
            || (1..face.number_of_glyphs()).find(|&id| face.glyph_bounding_box(GlyphId(id)).is_none());
        self.glyph(' ').or_else(inkless).unwrap_or(1)
    }

    pub(crate) fn identity(&self) -> usize {
        Arc::as_ptr(&self.0).addr()
    }
}

impl PartialEq for Font {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl Eq for Font {}

impl Hash for Font {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.identity().hash(state);
    }
}

impl fmt::Debug for Font {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Font({})", self.postscript_name())
    }
}

impl Metrics {
    fn of(face: &Face) -> Self {
        let em = |units: i16| to_em(units.into(), face.units_per_em());
        let height = |stated: Option<i16>, letter, estimate| {
            let drawn = || Some(face.glyph_bounding_box(face.glyph_index(letter)?)?.y_max);
            stated.filter(|&height| height > 0).or_else(drawn).map_or(estimate, em)
        };
        let rule = |stated: Option<ttf_parser::LineMetrics>, position| {
            let stated = stated.filter(|rule| rule.thickness > 0);
            stated.map_or((position, EM / 20), |rule| (em(rule.position), em(rule.thickness)))
        };
        let x_height = height(face.x_height(), 'x', EM / 2);
        let (underline_position, underline_thickness) = rule(face.underline_metrics(), -EM / 10);
        let (strike_position, strike_thickness) = rule(face.strikeout_metrics(), x_height / 2);
        let bbox = face.global_bounding_box();
        Self {
            ascender: em(face.ascender()),
            descender: -em(face.descender()).abs(),
            cap_height: height(face.capital_height(), 'H', EM * 7 / 10),
            x_height,
            underline_position,
            underline_thickness,
            strike_position,
            strike_thickness,
            bbox: [bbox.x_min, bbox.y_min, bbox.x_max, bbox.y_max].map(em),
            italic_angle: face.italic_angle(),
            monospace: face.is_monospaced(),
            italic: face.is_italic() || face.is_oblique(),
        }
    }
}

fn to_em(units: i32, units_per_em: u16) -> Em {
    let per_em = i64::from(units_per_em);
    saturate((i64::from(units) * i64::from(EM) + per_em / 2).div_euclid(per_em))
}

fn postscript_name(face: &Face, location: &Location) -> String {
    let safe = |text: &str| -> String {
        text.chars().filter(|c| c.is_ascii_alphanumeric() || "-_".contains(*c)).take(63).collect()
    };
    let stated = face.names().into_iter().filter(|name| name.name_id == name_id::POST_SCRIPT_NAME);
    // Dropping the zero bytes of UTF-16 leaves the ASCII, whichever encoding the record has.
    let mut stated = stated.map(|name| safe(&String::from_utf8_lossy(name.name)));
    let mut name = stated.find(|name| !name.is_empty()).unwrap_or_else(|| "Unnamed".into());
    for (axis, value) in location {
        name += &safe(&format!("_{value}{axis}"));
    }
    name
}
