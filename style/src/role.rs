//! PDF's standard structure types, and which of them may nest.

use schemars::JsonSchema;
use serde::Deserialize;

macro_rules! roles {
    ($($role:ident)*) => {
        /// A standard structure type of PDF 1.7 or 2.0.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Deserialize, JsonSchema)]
        pub enum Role {
            $($role,)*
        }

        impl Role {
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$role => stringify!($role),)*
                }
            }

            pub fn named(name: &str) -> Option<Self> {
                match name {
                    $(stringify!($role) => Some(Self::$role),)*
                    _ => None,
                }
            }
        }
    };
}

roles!(Document Part Sect Div Aside BlockQuote Caption TOC TOCI Title P H1 H2 H3 H4 H5 H6 L LI Lbl LBody
    Table THead TBody TFoot TR TH TD Span Em Strong Sub Quote Code Link Reference Note FENote Figure Formula Form BibEntry);

/// What to do with an element that its parent may not contain.
pub enum Repair {
    /// Put an element between the two that may stand in one and contain the other.
    Wrap(Role),
    Replace(Role),
}

impl Role {
    /// The nearest type of PDF 1.7.
    pub fn in_pdf_1_7(self) -> Self {
        match self {
            Self::Title => Self::P,
            Self::Aside => Self::Sect,
            Self::FENote => Self::Note,
            Self::Sub | Self::Em | Self::Strong => Self::Span,
            other => other,
        }
    }

    /// The nearest type that PDF/UA-2 allows.
    pub fn in_pdf_2(self) -> Self {
        if self == Self::Note { Self::FENote } else { self }
    }

    /// Whether a PDF 2.0 file takes it from the namespace of PDF 1.7.
    pub fn is_only_in_pdf_1_7(self) -> bool {
        matches!(
            self,
            Self::BlockQuote
                | Self::TOC
                | Self::TOCI
                | Self::Quote
                | Self::Code
                | Self::Reference
                | Self::BibEntry
        )
    }

    pub fn is_heading(self) -> bool {
        matches!(self, Self::H1 | Self::H2 | Self::H3 | Self::H4 | Self::H5 | Self::H6)
    }

    /// Whether an environment's element can have this type.
    pub fn holds_blocks(self) -> bool {
        matches!(
            self,
            Self::Part | Self::Sect | Self::Div | Self::Aside | Self::BlockQuote | Self::Code | Self::Figure
        )
    }

    /// Whether an element around running text can have this type with no further attributes.
    pub fn is_phrase(self) -> bool {
        matches!(
            self,
            Self::Span | Self::Em | Self::Strong | Self::Quote | Self::Code | Self::Lbl | Self::BibEntry
        )
    }

    /// ISO 32005 looks through these types for an element's parent.
    pub fn is_transparent(self) -> bool {
        matches!(self, Self::Part | Self::Div)
    }

    /// Whether it is a part of a table or list, which stays even when empty so that the rest keeps its place.
    pub fn holds_a_place(self) -> bool {
        matches!(self, Self::TR | Self::TH | Self::TD | Self::LI | Self::LBody)
    }

    /// Whether a name is one of PDF's standard types that Reglet does not write. None may be mapped to another.
    pub fn is_reserved(name: &str) -> bool {
        const OTHERS: &str =
            "Annot Art Artifact DocumentFragment H Index NonStruct Private RB RP RT Ruby WP WT Warichu";
        let is_deep_heading = name.strip_prefix('H').and_then(|level| level.parse::<u64>().ok()) > Some(6);
        is_deep_heading || OTHERS.split(' ').any(|other| other == name)
    }

    /// The rules of ISO 32005 for the pairs that documents and styles can bring about. `parent` is the nearest
    /// element that is more than a grouping, and `is_direct` says that no grouping comes between.
    pub fn repair_in(self, parent: Self, is_direct: bool) -> Option<Repair> {
        use Role::*;
        Some(match (parent, self) {
            (TD | TH, Part) => Repair::Replace(Div),
            (TD | TH, BlockQuote | Aside) | (BlockQuote | Aside, Aside) => Repair::Wrap(Sect),
            (Note | FENote | Code | TD | TH | LBody | Caption | Figure, TOC) => Repair::Wrap(Sect),
            (_, Caption) if !is_direct => Repair::Wrap(Sect),
            (Note | FENote | Code, heading) if heading.is_heading() => Repair::Replace(P),
            (Document | Sect | Aside | BlockQuote | TD | TH | Figure, Sub) => Repair::Replace(P),
            (Lbl, Lbl) | (BibEntry, Code) => Repair::Replace(Span),
            (parent, BibEntry) if parent != P => Repair::Replace(Span),
            (LBody, Lbl) => Repair::Wrap(Span),
            (Lbl | Span | Em | Strong | Quote | BibEntry, L) => Repair::Wrap(Sub),
            _ => return None,
        })
    }
}
