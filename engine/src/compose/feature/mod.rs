//! What a document can hold besides environments. Each file is a few functions of the composer.

pub mod ahead;
pub mod attachment;
mod caption;
pub mod columns;
pub mod contents;
mod factur_x;
pub mod field;
pub mod figure;
mod figure_kind;
pub mod form;
pub mod front;
pub mod heading;
pub mod image;
pub mod link;
pub mod margin_note;
pub mod markup;
pub mod master;
pub mod math;
pub mod minipage;
pub mod note;
pub mod outline;
pub mod qr_code;
pub mod row;
pub mod rule;
mod subfigure;
pub mod table;
pub mod text;
