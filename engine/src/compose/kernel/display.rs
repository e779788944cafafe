//! Displays: groups with gaps of their own, inside a paragraph's `text-unit` or between two.

use reglet_model::length::Glue;

use super::Composer;
use crate::record::{Edge, Gap, GapOverride};

/// A block's own gaps above and below.
#[derive(Clone, Copy, Default)]
pub struct DisplayGaps {
    pub begin: Edge<Gap>,
    pub end: Edge<Gap>,
}

impl DisplayGaps {
    pub fn even(space: Glue, penalty: i32) -> Self {
        let gap = Gap { space, penalty };
        Self { begin: Edge { within: gap, par: gap }, end: Edge { within: gap, par: gap } }
    }
}

/// How a display stands to the paragraph before it.
#[derive(Clone, Copy)]
pub struct Stance {
    /// No `\par` comes before it.
    pub continues: bool,
    /// It is outside any `text-unit`.
    pub stands_alone: bool,
}

impl Composer<'_> {
    /// Sets a display. It inherits the settings around it, and what it sets ends with it.
    pub fn display(&mut self, stance: Stance, gaps: DisplayGaps, body: impl FnOnce(&mut Self)) {
        let params = &self.galley.params;
        let begin = overridden(gaps.begin, params.display_begin, params.interpar_vspace);
        let end = overridden(gaps.end, params.display_end, params.interpar_vspace);
        // An environment with no element of its own leaves the `text-unit` around it open here.
        let mut outer_units = Vec::new();
        if stance.stands_alone {
            self.par();
            outer_units = self.tree.suspend(self.tree.depth_outside_units());
        } else {
            self.open_unit();
        }
        let above = if stance.continues { begin.within } else { begin.par };
        self.galley.add_gap(above.space, Some(above.penalty));
        let (unit, start, outer) =
            (self.paragraph.unit.take(), self.galley.paragraph_start, self.galley.enter());
        self.element(|this| {
            this.scope.is_top_level = false;
            body(this);
            // A formula's paragraph goes on outside its display.
            let interruption = this.paragraph.interruption.take();
            this.flush_run_in();
            this.par();
            this.paragraph.interruption = interruption;
        });
        self.galley.leave(outer);
        self.tree.reopen(outer_units);
        (self.paragraph.unit, self.paragraph.after_display) = (unit, Some(end));
        if !stance.stands_alone {
            self.galley.paragraph_start = start;
        }
    }
}

/// A display's own gaps add to the space between paragraphs, unless the galley replaces them.
fn overridden(own: Edge<Gap>, galley: Edge<GapOverride>, interpar: Glue) -> Edge<Gap> {
    let gap = |own: Gap, galley: GapOverride| Gap {
        space: galley.space.unwrap_or(own.space + interpar),
        penalty: galley.penalty.unwrap_or(own.penalty),
    };
    Edge { within: gap(own.within, galley.within), par: gap(own.par, galley.par) }
}
