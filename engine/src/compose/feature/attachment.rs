//! Files that the document embeds.

use reglet_model::document::{Attachment, Document};

use super::factur_x;
use crate::compose::info::given;
use crate::compose::kernel::Composer;
use crate::record::AttachedFile;
use crate::resources::Unavailable;

pub fn attachments(composer: &mut Composer, document: &Document) -> Vec<AttachedFile> {
    composer.location = document.location.clone();
    let mut files: Vec<_> = document.attachments.iter().filter_map(|it| attach(composer, it)).collect();
    factur_x::prepare(composer, &mut files);
    files
}

fn attach(composer: &mut Composer, attachment: &Attachment) -> Option<AttachedFile> {
    let src = &attachment.src;
    // A viewer that saves the file must not be led into another folder.
    let last_part =
        |path: &str| given(path.rsplit(['/', '\\']).next()).filter(|it| !matches!(&**it, "." | ".."));
    let own = || last_part(src).filter(|_| !src.starts_with("data:"));
    let name =
        attachment.name.as_deref().and_then(last_part).or_else(own).unwrap_or_else(|| "attachment".into());
    match composer.resources.read(src, composer.location.file()) {
        Ok(data) => {
            let (description, media_type) =
                (given(attachment.description.as_deref()), attachment.media_type.clone());
            return Some(AttachedFile {
                name,
                description,
                media_type,
                relationship: attachment.relationship,
                factur_x: attachment.factur_x,
                data,
            });
        }
        Err(Unavailable::Limit(limit, value)) => composer.refuse(limit, value),
        Err(Unavailable::Because(reason)) => {
            let message = format!("`{name}` cannot be attached: {reason}");
            composer.fail("missing-attachment", message, "put the file at that path, inside the root");
        }
    }
    None
}
