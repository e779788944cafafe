//! What Factur-X and ZUGFeRD ask of the attachment that is the invoice.

use reglet_model::document::{FacturX, Relationship};

use crate::compose::kernel::Composer;
use crate::record::AttachedFile;

/// Gives the invoice its name, type and relationship, and checks that it is one, of the profile that is claimed.
pub fn prepare(composer: &mut Composer, files: &mut [AttachedFile]) {
    let mut invoices = files.iter_mut().filter_map(|file| Some((file.factur_x?, file)));
    let Some((profile, file)) = invoices.next() else { return };
    if invoices.next().is_some() {
        composer.fail("factur-x", "two attachments are the invoice", "keep `factur-x` on one of them");
    }
    match guideline(&String::from_utf8_lossy(&file.data)) {
        None => {
            let message = format!("`{}` is not a CrossIndustryInvoice that names its guideline", file.name);
            composer.fail(
                "factur-x",
                message,
                "attach the invoice in the CII syntax, in UTF-8, and not in UBL",
            );
        }
        Some(id) if profile_of(id) != profile => {
            let message = format!("`{}` follows the guideline `{id}`, which is another profile", file.name);
            composer.warn("factur-x", message, "give the profile of the XML in `factur-x`");
        }
        Some(_) => {}
    }
    file.name = if profile == FacturX::Xrechnung { "xrechnung.xml" } else { "factur-x.xml" }.into();
    file.media_type = Some("text/xml".into());
    if file.relationship == Relationship::Unspecified {
        // These two hold too little to stand for the invoice.
        let is_partial = matches!(profile, FacturX::Minimum | FacturX::BasicWl);
        file.relationship = if is_partial { Relationship::Data } else { Relationship::Alternative };
    }
}

fn guideline(xml: &str) -> Option<&str> {
    let (_, context) =
        xml.split_once("CrossIndustryInvoice")?.1.split_once("GuidelineSpecifiedDocumentContextParameter")?;
    Some(context.split_once("ID>")?.1.split_once('<')?.0.trim())
}

fn profile_of(guideline: &str) -> FacturX {
    let marks = [
        ("xrechnung", FacturX::Xrechnung),
        (":extended", FacturX::Extended),
        (":minimum", FacturX::Minimum),
        (":basicwl", FacturX::BasicWl),
        (":basic", FacturX::Basic),
    ];
    marks
        .into_iter()
        .find(|(mark, _)| guideline.contains(mark))
        .map_or(FacturX::En16931, |(_, profile)| profile)
}
