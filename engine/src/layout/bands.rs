//! Cuts material that stands side by side into bands, between which a page may end.

use reglet_model::length::Sp;

use crate::frame::{Content, Placed};

/// Only a row or a box that takes more than this part of a page is cut.
pub const TALL_PART: Sp = 4;

/// Gives each item to the band in which it ends. A background or an upright is shared out, so that it overhangs none.
pub fn into_bands<'a>(items: Vec<Placed<'a>>, cuts: &[Sp]) -> Vec<Vec<Placed<'a>>> {
    let mut bands = vec![Vec::new(); cuts.len()];
    for mut item in items {
        let last = cuts.partition_point(|&cut| cut < item.y + item.height).min(cuts.len() - 1);
        if matches!(item.content, Content::Background(..) | Content::Upright(..)) {
            for band in cuts.partition_point(|&cut| cut <= item.y)..last {
                let height = cuts[band] - item.y;
                bands[band].push(Placed { height, ..item.clone() });
                (item.y, item.height) = (cuts[band], item.height - height);
            }
        }
        bands[last].push(item);
    }
    bands
}
