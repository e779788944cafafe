//! The title and the claims of conformance in a file's XMP metadata.

use crate::file::{File, Result, VALUE_COST};
use crate::xml::{self, Node, Subtree};

const DUBLIN_CORE: &str = "http://purl.org/dc/elements/1.1/";
const PDF_A: &str = "http://www.aiim.org/pdfa/ns/id/";
const PDF_UA: &str = "http://www.aiim.org/pdfua/ns/id/";
const DECLARATIONS: &str = "http://pdfa.org/declarations/";

/// The flavours of PDF/UA and PDF/A that veraPDF has profiles for.
const PROFILES: [&str; 13] = ["ua1", "ua2", "1a", "1b", "2a", "2b", "2u", "3a", "3b", "3u", "4", "4e", "4f"];

pub(crate) struct Metadata(Vec<Node>);

impl Metadata {
    /// Metadata that is absent or malformed is empty: reporting that is the validator's job.
    pub fn read(file: &File) -> Result<Self> {
        let Some(stream) = file.stream(file.catalog()?, "Metadata") else { return Ok(Self(Vec::new())) };
        let data = file.data(stream)?;
        file.charge(data.iter().filter(|byte| b"<=".contains(byte)).count().saturating_mul(4 * VALUE_COST))?;
        Ok(Self(xml::parse(&String::from_utf8_lossy(&data)).unwrap_or_default()))
    }

    fn properties(&self, namespace: &str, name: &str) -> impl Iterator<Item = Subtree<'_>> {
        Subtree::new(&self.0).select(move |node| node.name == name && node.namespace == namespace)
    }

    fn value(&self, namespace: &str, name: &str) -> Option<&str> {
        self.properties(namespace, name).next().map(Subtree::text)
    }

    pub fn title(&self) -> Option<String> {
        let title = self.properties(DUBLIN_CORE, "title").next()?;
        let default = title.all("li").find(|item| item.value("lang") == "x-default");
        let text = default.or_else(|| title.all("li").next()).unwrap_or(title).text();
        (!text.is_empty()).then(|| text.to_owned())
    }

    /// The claimed standards, by veraPDF's names for them.
    pub fn flavours(&self) -> Vec<String> {
        let accessible = self.value(PDF_UA, "part").map(|part| format!("ua{part}"));
        let archival = self.value(PDF_A, "part").map(|part| {
            // A missing level is a fault that veraPDF reports, given the weakest level to check.
            let level = self.value(PDF_A, "conformance").unwrap_or(if part == "4" { "" } else { "b" });
            format!("{part}{}", level.to_lowercase())
        });
        let has_profile = |flavour: &String| PROFILES.contains(&flavour.as_str());
        let mut flavours: Vec<String> = accessible.into_iter().filter(has_profile).collect();
        for (level, flavour) in [("#accessibility1.0", "wt1a"), ("#reuse1.0", "wt1r")] {
            let mut declared = self.properties(DECLARATIONS, "conformsTo").map(Subtree::text);
            if declared.any(|uri| uri.contains("/declarations/wtpdf") && uri.ends_with(level)) {
                flavours.push(flavour.to_owned());
            }
        }
        flavours.extend(archival.filter(has_profile));
        flavours
    }
}
