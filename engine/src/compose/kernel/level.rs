//! Galley levels: the main text with its sections, and the independent galleys of notes, cells and floats.

use std::mem::{replace, take};
use std::sync::Arc;

use reglet_model::Location;
use reglet_model::length::{Glue, Sp};
use reglet_style::keys::Start;

use super::Composer;
use crate::compose::galley::Galley;
use crate::look::Format;
use crate::record::{GalleyParams, Node, Section};

/// In ems.
const NARROWEST_JUSTIFIED: Sp = 20;

impl Composer<'_> {
    /// Applies the style to the main text.
    pub fn begin_main_text(&mut self, location: &Location) {
        let style = self.style;
        self.location = location.clone();
        // Reports a main font that cannot be used.
        self.restyle(|_| {});
        self.set_para("justify");
        self.set_galley(&style.galley);
        if style.para_instance != "justify" {
            self.set_para(&style.para_instance);
        }
        // What a style file sets itself wins over the built-in keys of either table.
        if let Some(chosen) = self.setup.style.chosen() {
            self.amend_para(&chosen.para_instance(&style.para_instance, None));
            let mut own = chosen.keys().galley.clone();
            (own.add_left_margin, own.add_right_margin) = (None, None);
            (own.left_margin, own.right_margin) = (None, None);
            self.set_running(&own);
        }
        (self.main_format, self.main_params) = (self.scope.format.clone(), self.galley.params.clone());
    }

    pub fn main_format(&self) -> &Arc<Format> {
        &self.main_format
    }

    pub fn main_params(&self) -> Arc<GalleyParams> {
        self.main_params.clone()
    }

    /// The parameters that a new level starts with: those of the main text, with no indent.
    pub fn inner_params(&self) -> Arc<GalleyParams> {
        let mut params = (*self.main_params).clone();
        params.indent = 0;
        // With no indent, paragraphs need some space to be told apart.
        if self.style.galley.interpar_vspace.is_none() {
            params.interpar_vspace = Glue::fixed(self.look().line() / 3);
        }
        params.into()
    }

    /// Fills an independent galley. Nothing that waits in the outer one reaches it.
    pub fn level(&mut self, width: Sp, params: Arc<GalleyParams>, work: impl FnOnce(&mut Self)) -> Vec<Node> {
        let galley = replace(&mut self.galley, Galley::new(width, params));
        // Boxed, since levels nest and each costs stack.
        let outer =
            Box::new((galley, take(&mut self.paragraph), take(&mut self.line), self.location.clone()));
        self.element(|this| {
            this.scope.enter_level();
            work(this);
            this.end_container();
        });
        let nodes = take(&mut self.galley.nodes);
        (self.galley, self.paragraph, self.line, self.location) = *outer;
        nodes
    }

    /// Fills the galley of a box or a row. It keeps the alignment around it, but is not justified if it is narrow.
    pub fn inner_galley(&mut self, width: Sp, work: impl FnOnce(&mut Self)) -> Vec<Node> {
        let (em, mut params) = (self.look().size, (*self.galley.params).clone());
        (params.indent, params.interpar_vspace) = (0, self.inner_params().interpar_vspace);
        self.level(width.max(em), params.into(), |this| {
            this.scope.percent_of = None;
            if width < NARROWEST_JUSTIFIED * em && this.galley.params.is_justified() {
                this.set_para("raggedright");
            }
            work(this);
        })
    }

    /// Starts a section of the main text: a change of columns, or a new page.
    pub fn section(&mut self, columns: u8, start: Start) {
        self.open_section(Section { columns, start, ..Section::default() });
    }

    pub fn open_section(&mut self, section: Section) {
        if self.scope.galley_level == 0 {
            self.galley.nodes.push(Node::Section(section));
            self.scope.columns = section.columns;
            if let Some(master) = section.master {
                self.geometry = &self.masters[master].flow;
                self.has_page_background = self.masters[master].has_background();
            }
            self.galley.width = self.geometry.column_width(section.columns);
        }
    }

    /// Sets material across all columns if it `spans`, and else in its own.
    pub fn spanning(&mut self, spans: bool, work: impl FnOnce(&mut Self)) {
        let columns = self.scope.columns;
        if !spans || columns == 1 {
            return work(self);
        }
        self.section(1, Start::Here);
        work(self);
        self.section(columns, Start::Here);
    }
}
