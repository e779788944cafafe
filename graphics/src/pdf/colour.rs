//! Colour spaces, functions and shadings.

use lopdf::{Dictionary, Object, ObjectId, StringFormat, dictionary};

use super::importer::Importer;
use super::source::{self, Source};
use crate::objects;
use crate::raster::is_archival;

/// PDF/A allows no more.
const MAX_COLOURANTS: usize = 32;

impl Importer<'_> {
    pub fn colour_space(&mut self, space: &Object) -> Option<ObjectId> {
        self.once("ColorSpace", space, |this, space| {
            let (family, parameters) = family(this.source, space)?;
            let mut array = vec![Object::from(family)];
            match (family, parameters) {
                ("DeviceGray" | "G", _) => return Some(this.device_space("DeviceGray")),
                ("DeviceRGB" | "RGB", _) => return Some(this.device_space("DeviceRGB")),
                ("DeviceCMYK" | "CMYK" | "CalCMYK", _) => return Some(this.device_space("DeviceCMYK")),
                ("Pattern", []) => {}
                ("Pattern", [base, ..]) => array.push(this.colour_space(base)?.into()),
                ("CalGray" | "CalRGB" | "Lab", [own, ..]) => {
                    let keys = "WhitePoint BlackPoint Gamma Matrix Range";
                    array.push(this.plain_entries(this.source.dictionary(own)?, keys).into());
                }
                ("ICCBased", [profile, ..]) => return this.once("Profile", profile, Self::profile_space),
                ("Indexed" | "I", [base, highest, table, ..]) => {
                    array = this.indexed(base, highest, table)?
                }
                ("Separation" | "DeviceN", [names, alternate, tint, ..]) => {
                    array = this.spot_colours(names, alternate, tint)?;
                }
                _ => return None,
            }
            Some(this.objects.add(array))
        })
    }

    /// PDF/A allows no DeviceCMYK under an RGB output intent, so a profile stands for it.
    pub fn device_space(&mut self, name: &'static str) -> ObjectId {
        *self.device_spaces.entry(name).or_insert_with(|| {
            let space = match name {
                "DeviceCMYK" => self.objects.icc_based(typst_assets::icc::CMYK_TO_XYZ, 4),
                _ => name.into(),
            };
            self.objects.add(space)
        })
    }

    fn profile_space(&mut self, profile: &Object) -> Option<ObjectId> {
        let stream = profile.as_stream().ok()?;
        let components = self.source.number(&stream.dict, "N")? as u8;
        let device = match components {
            1 => "DeviceGray",
            3 => "DeviceRGB",
            4 => "DeviceCMYK",
            _ => return None,
        };
        let Some(bytes) = self.source.bytes(stream).filter(|bytes| is_archival(bytes, components)) else {
            return Some(self.device_space(device));
        };
        let space = self.objects.icc_based(&bytes, components);
        Some(self.objects.add(space))
    }

    fn indexed(&mut self, base: &Object, highest: &Object, table: &Object) -> Option<Vec<Object>> {
        let highest = source::number(self.source.resolve(highest)?)? as u8;
        let length = (usize::from(highest) + 1) * components(self.source, base)?;
        let mut table = match self.source.resolve(table)? {
            Object::String(bytes, _) => bytes[..length.min(bytes.len())].to_vec(),
            other => self.source.bytes(other.as_stream().ok()?)?,
        };
        table.resize(length, 0);
        let table = Object::String(table, StringFormat::Hexadecimal);
        Some(vec!["Indexed".into(), self.colour_space(base)?.into(), i64::from(highest).into(), table])
    }

    /// PDF/A wants one definition for each name of an ink in the whole document, so every ink gets a new name.
    fn spot_colours(&mut self, names: &Object, alternate: &Object, tint: &Object) -> Option<Vec<Object>> {
        let names = self.source.resolve(names)?;
        if source::name(names) == Some("None") {
            return Some(grey_ink("None"));
        }
        let (alternate, tint) = (self.colour_space(alternate)?.into(), self.function(tint)?.into());
        let (digest, (serial, _)) = (self.source.digest, self.objects.add(Object::Null));
        let name = |index: usize| format!("Ink{digest:x}-{serial}-{index}");
        let Object::Array(names) = names else {
            return Some(vec!["Separation".into(), name(0).into(), alternate, tint]);
        };
        let names: Vec<String> = (0..names.len().min(MAX_COLOURANTS + 1)).map(name).collect();
        let colourants: Dictionary = names.iter().map(|it| (it.as_str(), grey_ink(it).into())).collect();
        let attributes = dictionary! { "Colorants" => colourants }.into();
        let names: Vec<Object> = names.into_iter().map(Object::from).collect();
        (names.len() <= MAX_COLOURANTS)
            .then(|| vec!["DeviceN".into(), names.into(), alternate, tint, attributes])
    }

    pub fn function(&mut self, function: &Object) -> Option<ObjectId> {
        self.once("Function", function, |this, function| {
            let own = this.source.dictionary(function)?;
            let keys = "FunctionType Domain Range Size BitsPerSample Order Encode Decode C0 C1 N Bounds";
            let mut dict = this.plain_entries(own, keys);
            if own.has(b"Functions") {
                dict.set("Functions", this.functions(this.source.array(own, "Functions"))?);
            }
            this.add_like(function, dict)
        })
    }

    fn functions(&mut self, functions: &[Object]) -> Option<Vec<Object>> {
        self.source.budget.bytes.spend(size_of_val(functions) as u64).ok()?;
        functions.iter().map(|function| self.function(function).map(Object::from)).collect()
    }

    pub fn shading(&mut self, shading: &Object) -> Option<ObjectId> {
        self.once("Shading", shading, |this, shading| {
            let own = this.source.dictionary(shading)?;
            let keys = "ShadingType Background BBox AntiAlias Domain Matrix Coords Extend BitsPerCoordinate \
                        BitsPerComponent BitsPerFlag Decode VerticesPerRow";
            let mut dict = this.plain_entries(own, keys);
            dict.set("ColorSpace", this.colour_space(own.get(b"ColorSpace").ok()?)?);
            match this.source.get(own, "Function") {
                Some(Object::Array(each)) => dict.set("Function", this.functions(each)?),
                Some(_) => dict.set("Function", this.function(own.get(b"Function").ok()?)?),
                None => {}
            }
            this.add_like(shading, dict)
        })
    }
}

fn grey_ink(name: &str) -> Vec<Object> {
    let tint = dictionary! {
        "FunctionType" => 2, "Domain" => objects::numbers([0.0, 1.0]), "N" => 1,
        "C0" => objects::numbers([1.0]), "C1" => objects::numbers([0.0]),
    };
    vec!["Separation".into(), name.into(), "DeviceGray".into(), tint.into()]
}

fn family<'o>(source: &'o Source, space: &'o Object) -> Option<(&'o str, &'o [Object])> {
    match source.resolve(space)? {
        Object::Array(items) => Some((source::name(source.resolve(items.first()?)?)?, &items[1..])),
        other => Some((source::name(other)?, &[])),
    }
}

/// The numbers in one colour of a space.
pub fn components(source: &Source, space: &Object) -> Option<usize> {
    let count = match family(source, space)? {
        ("DeviceGray" | "G" | "CalGray" | "Indexed" | "I" | "Separation", _) => 1,
        ("DeviceRGB" | "RGB" | "CalRGB" | "Lab", _) => 3,
        ("DeviceCMYK" | "CMYK" | "CalCMYK", _) => 4,
        ("ICCBased", [profile, ..]) => source.number(source.dictionary(profile)?, "N")? as usize,
        ("DeviceN", [names, ..]) => source.resolve(names)?.as_array().ok()?.len(),
        _ => return None,
    };
    (1..=MAX_COLOURANTS).contains(&count).then_some(count)
}
