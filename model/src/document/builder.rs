//! Constructors, so that a program can write a document in a few readable lines.

use super::*;
use crate::galley::GalleySettings;
use crate::template::Overrides;
use crate::{Length, Skip, TextStyle};

impl Document {
    /// An empty document with a title and a BCP 47 language, the two things that PDF/UA asks for.
    pub fn new(title: impl Into<String>, lang: impl Into<String>) -> Self {
        let metadata = Metadata { title: Some(title.into()), lang: Some(lang.into()), ..Metadata::default() };
        Self { metadata, ..Self::default() }
    }

    /// Adds an author.
    #[must_use]
    pub fn author(mut self, name: impl Into<String>) -> Self {
        self.metadata.authors.push(name.into());
        self
    }

    /// Adds an attachment that has more to say than [`attach`](Self::attach) takes.
    #[must_use]
    pub fn attachment(mut self, attachment: Attachment) -> Self {
        self.attachments.push(attachment);
        self
    }

    /// Appends a block.
    #[must_use]
    pub fn block(mut self, block: impl Into<Block>) -> Self {
        self.body.push(block.into());
        self
    }

    /// Appends a heading.
    #[must_use]
    pub fn heading(self, level: u8, content: impl Into<Inlines>) -> Self {
        self.block(Block::heading(level, content))
    }

    /// Appends a paragraph.
    #[must_use]
    pub fn paragraph(self, content: impl Into<Inlines>) -> Self {
        self.block(Block::paragraph(content))
    }

    /// Embeds a file, read through the resolver.
    #[must_use]
    pub fn attach(mut self, src: impl Into<String>, relationship: Relationship) -> Self {
        self.attachments.push(Attachment { src: src.into(), relationship, ..Attachment::default() });
        self
    }
}

impl From<BlockKind> for Block {
    fn from(kind: BlockKind) -> Self {
        Self {
            kind,
            id: None,
            lang: None,
            dir: None,
            continues: false,
            marks: None,
            space_before: None,
            location: Location::default(),
        }
    }
}

macro_rules! converts {
    ($target:ident as $kind:ident: $($variant:ident($type:ty)),*) => {$(
        impl From<$type> for $target {
            fn from(fields: $type) -> Self {
                $kind::$variant(fields.into()).into()
            }
        }
    )*};
}

converts!(Block as BlockKind: Paragraph(Paragraph), Heading(Heading), List(List), Environment(Environment),
    Code(CodeBlock), Table(Table), Figure(Figure), Math(Math), Group(Group), Galley(GalleySettings),
    Contents(Contents), Rule(Rule), PageBreak(PageBreak), Box(Boxed), Row(Row));

converts!(Inline as Inline: Text(String), Text(&str), Code(Code), Span(Span), Link(Link), Reference(Reference),
    Footnote(Footnote), Image(Image), Math(Math), Minipage(Minipage), LineBreak(LineBreak), Space(Space),
    Penalty(Penalty), QrCode(QrCode), FormField(FormField));

impl From<String> for Block {
    fn from(text: String) -> Self {
        Self::paragraph(text)
    }
}

impl Block {
    /// A paragraph.
    pub fn paragraph(content: impl Into<Inlines>) -> Self {
        Paragraph { content: content.into(), ..Paragraph::default() }.into()
    }

    /// A heading of level 1 to 6.
    pub fn heading(level: u8, content: impl Into<Inlines>) -> Self {
        Heading { level, content: content.into(), ..Heading::default() }.into()
    }

    /// A bulleted list.
    pub fn bullets(items: impl IntoIterator<Item = impl Into<Blocks>>) -> Self {
        List::new("itemize", items).into()
    }

    /// A numbered list.
    pub fn numbered(items: impl IntoIterator<Item = impl Into<Blocks>>) -> Self {
        List::new("enumerate", items).into()
    }

    /// An environment of the style, such as `quote` or `center`.
    pub fn environment(name: impl Into<String>, body: impl Into<Blocks>) -> Self {
        Environment::new(name, body).into()
    }

    /// Source code in the named language, which may be empty.
    pub fn code(language: &str, text: impl Into<String>) -> Self {
        CodeBlock { text: text.into(), language: (!language.is_empty()).then(|| language.into()) }.into()
    }

    /// A picture with a caption.
    pub fn figure(image: Image, caption: impl Into<Inlines>) -> Self {
        let body = Self::paragraph(Inline::from(image)).into();
        Figure { body, caption: Some(caption.into()), ..Figure::default() }.into()
    }

    /// A displayed formula, from TeX source.
    pub fn math(tex: impl Into<String>) -> Self {
        Math { tex: Some(tex.into()), ..Math::default() }.into()
    }

    /// Blocks that share attributes. Galley settings made inside end with it.
    pub fn group(body: impl Into<Blocks>) -> Self {
        Group::new(body).into()
    }

    /// The table of contents.
    pub fn contents() -> Self {
        Contents::default().into()
    }

    /// Ends the column.
    pub fn column_break() -> Self {
        PageBreak { column: true, ..PageBreak::default() }.into()
    }

    /// Names the block for links and references.
    #[must_use]
    pub fn with_id(mut self, id: &str) -> Self {
        self.id = Some(id.into());
        self
    }

    /// Makes the block a part of the paragraph before it.
    #[must_use]
    pub fn continuing(mut self) -> Self {
        self.continues = true;
        self
    }
}

impl List {
    /// A list set by the named environment.
    pub fn new(name: impl Into<String>, items: impl IntoIterator<Item = impl Into<Blocks>>) -> Self {
        let items = items.into_iter().map(Item::from).collect();
        Self { name: Some(name.into()), items, ..Self::default() }
    }

    /// Changes template keys for this list.
    #[must_use]
    pub fn with_options(mut self, options: Overrides) -> Self {
        self.options = Some(options.into());
        self
    }
}

impl Environment {
    /// A use of the named environment.
    pub fn new(name: impl Into<String>, body: impl Into<Blocks>) -> Self {
        Self { name: name.into(), body: body.into(), ..Self::default() }
    }

    /// Changes template keys for this use.
    #[must_use]
    pub fn with_options(mut self, options: Overrides) -> Self {
        self.options = Some(options.into());
        self
    }
}

impl Table {
    /// A table with one row of column headers.
    pub fn new(headers: impl IntoIterator<Item = impl Into<Cell>>) -> Self {
        Self { head: vec![headers.into_iter().map(Into::into).collect()], ..Self::default() }
    }

    /// Appends a row to the head.
    #[must_use]
    pub fn head_row(mut self, cells: impl IntoIterator<Item = impl Into<Cell>>) -> Self {
        self.head.push(cells.into_iter().map(Into::into).collect());
        self
    }

    /// Appends a row to the body.
    #[must_use]
    pub fn row(mut self, cells: impl IntoIterator<Item = impl Into<Cell>>) -> Self {
        self.body.push(cells.into_iter().map(Into::into).collect());
        self
    }

    /// Appends a row to the foot.
    #[must_use]
    pub fn foot_row(mut self, cells: impl IntoIterator<Item = impl Into<Cell>>) -> Self {
        self.foot.push(cells.into_iter().map(Into::into).collect());
        self
    }

    /// Aligns the columns, from the first on.
    #[must_use]
    pub fn align(mut self, aligns: impl IntoIterator<Item = Align>) -> Self {
        for (index, align) in aligns.into_iter().enumerate() {
            self.columns.resize_with(self.columns.len().max(index + 1), Column::default);
            self.columns[index].align = Some(align);
        }
        self
    }

    /// Sets the caption.
    #[must_use]
    pub fn with_caption(mut self, caption: impl Into<Inlines>) -> Self {
        self.caption = Some(caption.into());
        self
    }
}

impl<T: Into<Blocks>> From<T> for Cell {
    fn from(body: T) -> Self {
        Self { body: body.into(), ..Self::default() }
    }
}

impl Cell {
    /// A cell that covers so many columns and rows.
    pub fn spanning(columns: u32, rows: u32, body: impl Into<Blocks>) -> Self {
        Self { colspan: Some(columns), rowspan: Some(rows), ..Self::from(body) }
    }

    /// Names the cell for the [headers](Self::with_headers) of other cells.
    #[must_use]
    pub fn with_id(mut self, id: impl Into<String>) -> Self {
        self.association.get_or_insert_default().id = Some(id.into());
        self
    }

    /// Lists the ids of all its headers, in place of those that its position gives it.
    #[must_use]
    pub fn with_headers(mut self, ids: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.association.get_or_insert_default().headers = Some(ids.into_iter().map(Into::into).collect());
        self
    }
}

impl<T: Into<Blocks>> From<T> for Item {
    fn from(body: T) -> Self {
        Self { body: body.into(), ..Self::default() }
    }
}

impl Image {
    /// A picture with its alternative text.
    pub fn new(src: impl Into<String>, alt: impl Into<String>) -> Self {
        Self { src: src.into(), alt: Some(alt.into()), ..Self::default() }
    }

    /// A picture that says nothing, and is hidden from screen readers.
    pub fn decorative(src: impl Into<String>) -> Self {
        Self { src: src.into(), decorative: true, ..Self::default() }
    }

    /// Sets the width.
    #[must_use]
    pub fn with_width(mut self, width: Length) -> Self {
        self.width = Some(width);
        self
    }
}

impl Marked {
    /// Markup around the text.
    pub fn new(content: impl Into<Inlines>) -> Self {
        Self { content: content.into() }
    }
}

impl Inline {
    /// Plain text.
    pub fn text(text: impl Into<String>) -> Self {
        Self::Text(text.into())
    }

    /// Emphasis.
    pub fn emphasis(content: impl Into<Inlines>) -> Self {
        Self::Emphasis(Marked::new(content))
    }

    /// Strong importance.
    pub fn strong(content: impl Into<Inlines>) -> Self {
        Self::Strong(Marked::new(content))
    }

    /// Text that is struck through.
    pub fn strike(content: impl Into<Inlines>) -> Self {
        Self::Strike(Marked::new(content))
    }

    /// Underlined text.
    pub fn underline(content: impl Into<Inlines>) -> Self {
        Self::Underline(Marked::new(content))
    }

    /// A subscript.
    pub fn subscript(content: impl Into<Inlines>) -> Self {
        Self::Subscript(Marked::new(content))
    }

    /// A superscript.
    pub fn superscript(content: impl Into<Inlines>) -> Self {
        Self::Superscript(Marked::new(content))
    }

    /// Small capitals.
    pub fn small_caps(content: impl Into<Inlines>) -> Self {
        Self::SmallCaps(Marked::new(content))
    }

    /// A quotation, set in the quotation marks of its language.
    pub fn quote(content: impl Into<Inlines>) -> Self {
        Self::Quote(Marked::new(content))
    }

    /// Source code.
    pub fn code(text: impl Into<String>) -> Self {
        Code { text: text.into() }.into()
    }

    /// Text in another font or colour.
    pub fn styled(font: TextStyle, content: impl Into<Inlines>) -> Self {
        Span { content: content.into(), font: Some(font), ..Span::default() }.into()
    }

    /// A link to a URL, or to `#` and an id.
    pub fn link(target: impl Into<String>, content: impl Into<Inlines>) -> Self {
        Link { target: target.into(), content: content.into(), ..Link::default() }.into()
    }

    /// A cross-reference to an id.
    pub fn reference(target: impl Into<String>, form: ReferenceForm) -> Self {
        Reference { target: target.into(), form, ..Reference::default() }.into()
    }

    /// A footnote.
    pub fn footnote(body: impl Into<Blocks>) -> Self {
        Footnote { body: body.into(), id: None }.into()
    }

    /// A formula, from TeX source.
    pub fn math(tex: impl Into<String>) -> Self {
        Math { tex: Some(tex.into()), ..Math::default() }.into()
    }

    /// Blocks in a box of this width: an independent galley.
    pub fn minipage(width: Length, body: impl Into<Blocks>) -> Self {
        Minipage { body: body.into(), width: Some(width) }.into()
    }

    /// Horizontal glue, read as a space.
    pub fn space(width: impl Into<Skip>) -> Self {
        Space { width: width.into() }.into()
    }

    /// A possible line break: -10000 forces it, and 10000 forbids it.
    pub fn penalty(value: i32) -> Self {
        Penalty { value }.into()
    }

    /// A forced line break.
    pub fn line_break() -> Self {
        LineBreak::default().into()
    }
}
