//! The XMP by which a PDF says that it is a Factur-X or ZUGFeRD invoice.

use reglet_model::document::FacturX;
use xmp_writer::pdfa::PdfAExtSchemasWriter;
use xmp_writer::{CustomNamespace, Namespace, XmpWriter};

const URI: &str = "urn:factur-x:pdfa:CrossIndustryDocument:invoice:1p0#";

const PROPERTIES: [(&str, &str); 4] = [
    ("DocumentFileName", "The name of the embedded invoice"),
    ("DocumentType", "The kind of document"),
    ("Version", "The version of the XML schema"),
    ("ConformanceLevel", "The profile of the embedded invoice"),
];

fn namespace() -> Namespace<'static> {
    Namespace::Custom(Box::new(CustomNamespace::new("Factur-X PDFA Extension", "fx", URI)))
}

pub fn identify(xmp: &mut XmpWriter, profile: FacturX, file_name: &str) {
    let (level, version) = match profile {
        FacturX::Minimum => ("MINIMUM", "1.0"),
        FacturX::BasicWl => ("BASIC WL", "1.0"),
        FacturX::Basic => ("BASIC", "1.0"),
        FacturX::Extended => ("EXTENDED", "1.0"),
        FacturX::Xrechnung => ("XRECHNUNG", "3.0"),
        _ => ("EN 16931", "1.0"),
    };
    for ((name, _), value) in PROPERTIES.into_iter().zip([file_name, "INVOICE", version, level]) {
        xmp.element(name, namespace()).value(value);
    }
}

/// PDF/A-3 allows no property that the file does not describe.
pub fn describe(schemas: &mut PdfAExtSchemasWriter) {
    let mut schema = schemas.add_schema();
    let mut properties = schema.namespace(namespace()).properties();
    for (name, description) in PROPERTIES {
        properties.add_property().name(name).value_type("Text").category(false).description(description);
    }
}
