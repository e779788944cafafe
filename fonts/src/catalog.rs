//! The known faces (added, built in and installed), each loaded when first chosen.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use ttf_parser::Tag;

use crate::font::{Bytes, Location};
use crate::profile::{self, Profile, WEIGHT_AXIS};
use crate::{Font, FontError, Synthesis, builtin};

/// The weight and slant that text asks for.
#[derive(Clone, Copy)]
pub(crate) struct Variant {
    pub weight: u16,
    pub italic: bool,
}

impl Variant {
    /// Weight 0 stands for regular.
    pub fn new(weight: u16, italic: bool) -> Self {
        Self { weight: if weight == 0 { 400 } else { weight.min(1000) }, italic }
    }
}

/// A face that may not have been read yet.
pub(crate) struct Entry {
    pub family: String,
    /// The [`key`] of each name of the family; the first is that of `family`.
    pub keys: Vec<String>,
    postscript_key: String,
    variant: Variant,
    /// Steps from the normal width.
    stretch: u16,
    pub monospace: bool,
    source: Source,
    index: u32,
    profile: OnceLock<Result<Profile, FontError>>,
    instances: Mutex<Vec<(Location, Font)>>,
}

enum Source {
    Memory(Bytes),
    Installed { file: Arc<File>, database: Arc<fontdb::Database>, id: fontdb::ID },
}

/// A file shared by the faces of a collection.
struct File {
    path: PathBuf,
    contents: OnceLock<Result<Bytes, FontError>>,
}

/// A family name without case, spaces or hyphens.
pub(crate) fn key(name: &str) -> String {
    name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

impl Entry {
    pub fn builtin(family: &str, weight: u16, italic: bool, data: &'static [u8]) -> Self {
        Self {
            family: family.into(),
            keys: vec![key(family)],
            postscript_key: String::new(),
            variant: Variant { weight, italic },
            stretch: 0,
            monospace: family == builtin::MONO,
            source: Source::Memory(Bytes::Static(data)),
            index: 0,
            profile: OnceLock::new(),
            instances: Mutex::default(),
        }
    }

    fn described(info: &fontdb::FaceInfo, source: Source) -> Self {
        let family = info.families.first().map_or(&info.post_script_name, |(name, _)| name);
        // Some bold faces state a regular weight.
        let named_bold = ["-Bold", "-BoldItalic"].iter().any(|style| info.post_script_name.ends_with(style));
        let weight = if named_bold && info.weight.0 <= 400 { 700 } else { info.weight.0 };
        let others = info.families.iter().skip(1).map(|(name, _)| key(name));
        Self {
            family: family.clone(),
            keys: std::iter::once(key(family)).chain(others).collect(),
            postscript_key: key(&info.post_script_name),
            variant: Variant { weight, italic: info.style != fontdb::Style::Normal },
            stretch: info.stretch.to_number().abs_diff(fontdb::Stretch::Normal.to_number()),
            monospace: info.monospaced,
            source,
            index: info.index,
            profile: OnceLock::new(),
            instances: Mutex::default(),
        }
    }

    pub fn is_builtin(&self) -> bool {
        matches!(self.source, Source::Memory(Bytes::Static(_)))
    }

    pub fn profile(&self) -> Result<&Profile, FontError> {
        let read = || match &self.source {
            Source::Memory(data) => Profile::read(&self.family, data.as_ref(), self.index),
            Source::Installed { file, database, id } => database
                .with_face_data(*id, |data, index| Profile::read(&self.family, data, index))
                .unwrap_or_else(|| {
                    Err(FontError::unreadable(&file.path, &std::io::ErrorKind::NotFound.into()))
                }),
        };
        self.profile.get_or_init(read).as_ref().map_err(Clone::clone)
    }

    /// Loads the face. The same variant always gives the same `Font`.
    pub fn font(&self, variant: Variant) -> Result<Font, FontError> {
        self.instance(self.location(variant), Synthesis::default())
    }

    /// As [`Entry::font`], but made bold or oblique if the face falls short of the variant.
    pub fn styled_font(&self, variant: Variant) -> Result<Font, FontError> {
        let location = self.location(variant);
        let axis = |tag| location.iter().find(|(axis, _)| axis.to_bytes() == tag).map(|&(_, value)| value);
        let weight = axis(*b"wght").unwrap_or(self.variant.weight.into());
        let slants = self.variant.italic || axis(*b"ital").or(axis(*b"slnt")).is_some_and(|it| it != 0.0);
        let synthesis =
            Synthesis { bold: variant.weight >= 600 && weight <= 500.0, oblique: variant.italic && !slants };
        self.instance(location, synthesis)
    }

    fn instance(&self, location: Location, synthesis: Synthesis) -> Result<Font, FontError> {
        let mut instances = self.instances.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, font)) =
            instances.iter().find(|(known, font)| *known == location && font.synthesis() == synthesis)
        {
            return Ok(font.clone());
        }
        let font = Font::new(&self.family, self.bytes()?, self.index, location.clone(), synthesis)?;
        instances.push((location, font.clone()));
        Ok(font)
    }

    fn bytes(&self) -> Result<Bytes, FontError> {
        match &self.source {
            Source::Memory(data) => Ok(data.clone()),
            Source::Installed { file, .. } => {
                let read = || match std::fs::read(&file.path) {
                    Ok(data) => Ok(Bytes::Shared(Arc::new(data))),
                    Err(error) => Err(FontError::unreadable(&file.path, &error)),
                };
                file.contents.get_or_init(read).clone()
            }
        }
    }

    /// The point of a variable font's design space that is nearest to the variant.
    fn location(&self, variant: Variant) -> Location {
        if self.is_builtin() {
            return Location::new();
        }
        let axes = self.profile().map_or(&[][..], |profile| &profile.axes);
        let has_italic = axes.iter().any(|axis| axis.tag == Tag::from_bytes(b"ital"));
        let place = |axis: &ttf_parser::VariationAxis| {
            let value = match &axis.tag.to_bytes() {
                b"wght" => f32::from(variant.weight),
                b"ital" if variant.italic => 1.0,
                b"slnt" if variant.italic && !has_italic && !self.variant.italic => -12.0,
                _ => return None,
            };
            Some((axis.tag, value.max(axis.min_value).min(axis.max_value)))
        };
        axes.iter().filter_map(place).collect()
    }

    /// Orders the faces of a family as CSS does: by width, then slant, then weight.
    pub fn distance(&self, wanted: Variant) -> (u16, bool, u8, u16) {
        self.distance_at(self.variant.weight, wanted)
    }

    /// As [`Entry::distance`], but reads the face to learn whether its weight varies.
    fn exact_distance(&self, wanted: Variant) -> (u16, bool, u8, u16) {
        let varied = self.location(wanted).into_iter().find(|(axis, _)| *axis == WEIGHT_AXIS);
        self.distance_at(varied.map_or(self.variant.weight, |(_, weight)| weight as u16), wanted)
    }

    fn distance_at(&self, weight: u16, wanted: Variant) -> (u16, bool, u8, u16) {
        let side = match wanted.weight {
            400..=500 if (wanted.weight..=500).contains(&weight) => 0,
            ..=500 => 1 + u8::from(weight > wanted.weight),
            _ => u8::from(weight < wanted.weight),
        };
        (self.stretch, self.variant.italic != wanted.italic, side, weight.abs_diff(wanted.weight))
    }
}

#[derive(Clone)]
pub(crate) struct Catalog {
    pub added: Vec<Arc<Entry>>,
    pub builtin: Vec<Arc<Entry>>,
    /// Added faces that cannot be used, kept to explain a request for their family.
    refused: Vec<(Vec<String>, FontError)>,
    /// `None` when installed fonts are not to be used.
    installed: Option<Arc<OnceLock<Vec<Arc<Entry>>>>>,
}

impl Catalog {
    pub fn new(system_fonts: bool) -> Self {
        Self {
            added: Vec::new(),
            builtin: builtin::entries().into_iter().map(Arc::new).collect(),
            refused: Vec::new(),
            installed: system_fonts.then(Arc::default),
        }
    }

    /// Adds the usable faces of a file, and reports the first that is not.
    pub fn add(&mut self, name: &str, data: Vec<u8>) -> Result<(), FontError> {
        let data = Arc::new(data);
        let mut database = fontdb::Database::new();
        let count = ttf_parser::fonts_in_collection(&data).unwrap_or(1);
        // Each face of a collection has a four-byte offset, so a larger count is false.
        if count as usize <= data.len() / 4 {
            database.load_font_source(fontdb::Source::Binary(data.clone()));
        }
        let mut result = Ok(());
        for info in database.faces() {
            let entry = Entry::described(info, Source::Memory(Bytes::Shared(data.clone())));
            match profile::parse_usable(name, &data, info.index) {
                Ok(_) => self.added.push(Arc::new(entry)),
                Err(error) => {
                    self.refused.push((entry.keys, error.clone()));
                    result = result.and(Err(error));
                }
            }
        }
        if database.len() < count.max(1) as usize {
            result?;
            profile::parse_usable(name, &data, 0)?;
            return Err(FontError::Damaged { name: name.into() });
        }
        result
    }

    /// The system's faces, in the order of their paths. The first call scans them.
    pub fn installed(&self) -> &[Arc<Entry>] {
        self.installed.as_ref().map_or(&[], |installed| installed.get_or_init(scan))
    }

    /// The face of a family that is nearest to the variant. A PostScript name selects one face.
    pub fn find(&self, name: &str, variant: Variant) -> Result<Option<Arc<Entry>>, FontError> {
        let key = key(name);
        if key.is_empty() {
            return Ok(None);
        }
        let nearest = |entries: &[Arc<Entry>]| {
            let family = entries.iter().filter(|entry| entry.keys.contains(&key));
            let face = || entries.iter().find(|entry| entry.postscript_key == key);
            family.min_by_key(|entry| entry.exact_distance(variant)).or_else(face).cloned()
        };
        let found = nearest(&self.added).or_else(|| nearest(&self.builtin));
        match self.refused.iter().find(|(keys, _)| keys.contains(&key)) {
            Some((_, error)) if found.is_none() => Err(error.clone()),
            _ => Ok(found.or_else(|| nearest(self.installed()))),
        }
    }

    /// The known family that a misspelt name most likely means.
    pub fn nearest_name(&self, name: &str) -> Option<&str> {
        let key: String = key(name).chars().take(64).collect();
        let entries = self.added.iter().chain(&self.builtin).chain(self.installed());
        let scored =
            entries.map(|entry| (strsim::normalized_damerau_levenshtein(&key, &entry.keys[0]), entry));
        let (score, entry) = scored.min_by(|a, b| b.0.total_cmp(&a.0))?;
        (score >= 0.5).then_some(&entry.family)
    }
}

fn scan() -> Vec<Arc<Entry>> {
    let mut database = fontdb::Database::new();
    database.load_system_fonts();
    let database = Arc::new(database);
    let mut by_path = BTreeMap::<_, Vec<_>>::new();
    for info in database.faces() {
        if let fontdb::Source::File(path) = &info.source {
            by_path.entry(path).or_default().push(info);
        }
    }
    let mut entries = Vec::new();
    for (path, faces) in by_path {
        let file = Arc::new(File { path: path.clone(), contents: OnceLock::new() });
        entries.extend(faces.into_iter().map(|info| {
            let source = Source::Installed { file: file.clone(), database: database.clone(), id: info.id };
            Arc::new(Entry::described(info, source))
        }));
    }
    entries
}
