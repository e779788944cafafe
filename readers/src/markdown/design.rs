//! The fences of rows, QR codes, rules and form fields.

use reglet_model::document::{Block, FormField, Inline, QrCode, Row, RuleStyle};

use super::Reader;
use crate::attributes::Attributes;
use crate::build::{Common, Container};

impl Reader<'_> {
    /// Reads a fence that holds nothing, and says whether it was one of these. A style's own environment of such
    /// a name lacks the key that each needs.
    pub(super) fn design_part(
        &mut self,
        name: &str,
        attributes: &mut Attributes,
        common: &mut Common,
    ) -> bool {
        let location = self.builder.here.clone();
        let block = match name {
            "qr-code" if attributes.get("text").is_some() => {
                let mut code: QrCode = self.keys(attributes, &[]);
                code.location = location;
                Block::paragraph(Inline::from(code))
            }
            "form-field" if attributes.get("label").is_some() => {
                let [options, values] = ["options", "values"].map(|key| parts(attributes.take(key)));
                let mut field: FormField = self.keys(attributes, &[]);
                (field.options, field.values, field.location) = (options, values, location);
                Block::paragraph(Inline::from(field))
            }
            "page-rule" => Block::rule(self.keys::<RuleStyle>(attributes, &[])),
            _ => return false,
        };
        self.builder.continues = false;
        self.builder.block(block, std::mem::take(common));
        true
    }

    pub(super) fn side_by_side(&mut self, attributes: &Attributes) -> Container {
        Container::SideBySide(Box::new(self.keys::<Row>(attributes, &[])))
    }
}

fn parts(list: Option<String>) -> Vec<String> {
    list.iter().flat_map(|list| list.split('|')).map(|part| part.trim().into()).collect()
}
