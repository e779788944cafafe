//! Reads rows and their cells, which may be bare strings.

use std::fmt;

use serde::de::{self, MapAccess, Visitor, value::MapAccessDeserializer};
use serde::{Deserialize, Deserializer};

use super::{Align, Association, Blocks, Cell, CellStyle, Fields, Scope};

pub(super) fn rows<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<Vec<Cell>>, D::Error> {
    let rows = Vec::<Vec<AnyCell>>::deserialize(deserializer)?;
    Ok(rows.into_iter().map(|row| row.into_iter().map(|AnyCell(cell)| cell).collect()).collect())
}

struct AnyCell(Cell);

impl<'de> Deserialize<'de> for AnyCell {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(StringOrObject).map(Self)
    }
}

struct StringOrObject;

impl<'de> Visitor<'de> for StringOrObject {
    type Value = Cell;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a string or an object")
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Cell, E> {
        Ok(text.into())
    }

    fn visit_map<A: MapAccess<'de>>(self, fields: A) -> Result<Cell, A::Error> {
        Cell::deserialize(MapAccessDeserializer::new(fields))
    }
}

/// A cell as JSON has it. Serde's `flatten` would box an association for every cell, and hide its faults.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct CellKeys {
    body: Blocks,
    colspan: Option<u32>,
    rowspan: Option<u32>,
    header: Option<bool>,
    scope: Option<Scope>,
    marks: Option<Box<Fields>>,
    style: Option<Box<CellStyle>>,
    align: Option<Align>,
    id: Option<String>,
    headers: Option<Vec<String>>,
}

impl From<CellKeys> for Cell {
    fn from(keys: CellKeys) -> Self {
        let CellKeys { body, colspan, rowspan, header, scope, marks, style, align, id, headers } = keys;
        let association = (id.is_some() || headers.is_some())
            .then(|| Box::new(Association { id, headers, ..Association::default() }));
        Self { body, colspan, rowspan, header, scope, marks, style, align, association }
    }
}
