// Generated from `reglet schema document` by `npm run types`. Do not edit.

/** A structured document. */
export type Document = {
  "$schema"?: string | undefined;
  /** Files to embed in the PDF. */
  attachments?: ReadonlyArray<Attachment> | undefined;
  /** The content, in reading order. */
  body: Blocks;
  /** Values that slots print: `{account}`. One that has the name of a mark is its value at the start. */
  fields?: { [key: string]: string } | undefined;
  /** Page masters by name, laid over those of the style. */
  masters?: { [key: string]: Master } | undefined;
  /** The title, the language and so on. */
  metadata?: Metadata | undefined;
  /** Keys of a style file, for this document alone. */
  style?: StyleSettings | undefined;
  /** The version of the format: 1. */
  version: number;
};

/** Horizontal alignment. */
export type Align = "start" | "center" | "end" | "left" | "right" | "justify";

/** A file embedded in the PDF. */
export type Attachment = {
  /** What it is, for people. */
  description?: string | null | undefined;
  /** Makes the PDF a Factur-X (ZUGFeRD) invoice of this profile, with this file as its XML. */
  "factur-x"?: FacturX | null | undefined;
  /** Its media type; by default from its extension. */
  "media-type"?: string | null | undefined;
  /** Its name in the PDF; by default the last part of `src`. */
  name?: string | null | undefined;
  /** How it relates to the document. */
  relationship?: Relationship | undefined;
  /** Where to read it. */
  src?: string | undefined;
};

/** A block, with the attributes that any kind can have. */
export type Block = {
  /** No `\par` comes before it: a display that continues is inside the paragraph before, and text that continues goes on with that paragraph after the display, unindented. */
  continues?: boolean | undefined;
  /** Its direction; by default that of `lang`, else as around it. */
  dir?: Direction | null | undefined;
  /** The name by which links and references reach it. */
  id?: string | null | undefined;
  /** Its language, as a BCP 47 tag. */
  lang?: string | null | undefined;
  /** Values that slots print from here on. */
  marks?: { [key: string]: string } | null | undefined;
  /** The space above it, in place of the design's. */
  "space-before"?: Skip | null | undefined;
  type: "paragraph";
  /** Its alignment. With one, its first line is not indented. */
  align?: Align | null | undefined;
  /** The text. */
  content?: Inlines | undefined;
  /** Sets the first letter so many lines deep. */
  "drop-cap"?: number | null | undefined;
  /** Its font and colour. */
  font?: TextStyle | null | undefined;
  /** Galley settings for this paragraph alone. */
  galley?: GalleySettings | null | undefined;
  /** Runs no paragraph hooks but the galley's begin hook, and gets no `text-unit`. */
  raw?: boolean | undefined;
} | {
  /** No `\par` comes before it: a display that continues is inside the paragraph before, and text that continues goes on with that paragraph after the display, unindented. */
  continues?: boolean | undefined;
  /** Its direction; by default that of `lang`, else as around it. */
  dir?: Direction | null | undefined;
  /** The name by which links and references reach it. */
  id?: string | null | undefined;
  /** Its language, as a BCP 47 tag. */
  lang?: string | null | undefined;
  /** Values that slots print from here on. */
  marks?: { [key: string]: string } | null | undefined;
  /** The space above it, in place of the design's. */
  "space-before"?: Skip | null | undefined;
  type: "heading";
  /** Its alignment, in place of the style's. */
  align?: Align | null | undefined;
  /** It is an appendix, and has a letter. */
  appendix?: boolean | undefined;
  /** The text. */
  content?: Inlines | undefined;
  /** From 1 to 6. */
  level: number;
  /** The value of its counter, from which later headings count on. */
  number?: number | null | undefined;
  /** Is left out of the table of contents. */
  unlisted?: boolean | undefined;
  /** Gets no number, even if other headings do. */
  unnumbered?: boolean | undefined;
} | {
  /** No `\par` comes before it: a display that continues is inside the paragraph before, and text that continues goes on with that paragraph after the display, unindented. */
  continues?: boolean | undefined;
  /** Its direction; by default that of `lang`, else as around it. */
  dir?: Direction | null | undefined;
  /** The name by which links and references reach it. */
  id?: string | null | undefined;
  /** Its language, as a BCP 47 tag. */
  lang?: string | null | undefined;
  /** Values that slots print from here on. */
  marks?: { [key: string]: string } | null | undefined;
  /** The space above it, in place of the design's. */
  "space-before"?: Skip | null | undefined;
  type: "list";
  /** The items. */
  items?: ReadonlyArray<Item> | undefined;
  /** The environment that sets it: `itemize` (the default), `enumerate`, `description` or one of the style's own. */
  name?: string | null | undefined;
  /** Template keys changed for this list. */
  options?: Overrides | null | undefined;
  /** The first number. */
  start?: number | null | undefined;
  /** No space is added between its items. */
  tight?: boolean | undefined;
} | {
  /** No `\par` comes before it: a display that continues is inside the paragraph before, and text that continues goes on with that paragraph after the display, unindented. */
  continues?: boolean | undefined;
  /** Its direction; by default that of `lang`, else as around it. */
  dir?: Direction | null | undefined;
  /** The name by which links and references reach it. */
  id?: string | null | undefined;
  /** Its language, as a BCP 47 tag. */
  lang?: string | null | undefined;
  /** Values that slots print from here on. */
  marks?: { [key: string]: string } | null | undefined;
  /** The space above it, in place of the design's. */
  "space-before"?: Skip | null | undefined;
  type: "environment";
  /** A description that is read in place of the body, which makes it a `Figure`. */
  alt?: string | null | undefined;
  /** The content. */
  body?: Blocks | undefined;
  /** The name of the blockenv instance. */
  name: string;
  /** The number in its heading, in place of the counter's. With an empty one it has none. */
  number?: string | null | undefined;
  /** Template keys changed for this use. */
  options?: Overrides | null | undefined;
  /** A note after the heading, such as a theorem's name; the heading itself if the environment has none. */
  title?: Inlines | null | undefined;
} | {
  /** No `\par` comes before it: a display that continues is inside the paragraph before, and text that continues goes on with that paragraph after the display, unindented. */
  continues?: boolean | undefined;
  /** Its direction; by default that of `lang`, else as around it. */
  dir?: Direction | null | undefined;
  /** The name by which links and references reach it. */
  id?: string | null | undefined;
  /** Its language, as a BCP 47 tag. */
  lang?: string | null | undefined;
  /** Values that slots print from here on. */
  marks?: { [key: string]: string } | null | undefined;
  /** The space above it, in place of the design's. */
  "space-before"?: Skip | null | undefined;
  type: "code";
  /** The name or file extension of its language, for syntax colours. */
  language?: string | null | undefined;
  /** The lines, separated by line feeds, with none after the last. */
  text?: string | undefined;
} | {
  /** No `\par` comes before it: a display that continues is inside the paragraph before, and text that continues goes on with that paragraph after the display, unindented. */
  continues?: boolean | undefined;
  /** Its direction; by default that of `lang`, else as around it. */
  dir?: Direction | null | undefined;
  /** The name by which links and references reach it. */
  id?: string | null | undefined;
  /** Its language, as a BCP 47 tag. */
  lang?: string | null | undefined;
  /** Values that slots print from here on. */
  marks?: { [key: string]: string } | null | undefined;
  /** The space above it, in place of the design's. */
  "space-before"?: Skip | null | undefined;
  type: "table";
  /** The rows. */
  body?: ReadonlyArray<ReadonlyArray<Cell>> | undefined;
  /** The caption. */
  caption?: Inlines | null | undefined;
  /** Groups of columns, from the first column on. */
  "column-groups"?: ReadonlyArray<ColumnGroup> | undefined;
  /** The columns that have a width or an alignment. */
  columns?: ReadonlyArray<Column> | undefined;
  /** Rows at the foot of each page but the last, in which names in braces are filled in. */
  "continued-foot"?: ReadonlyArray<ReadonlyArray<Cell>> | undefined;
  /** Rows below the head on each later page, in which names in braces are filled in. */
  "continued-head"?: ReadonlyArray<ReadonlyArray<Cell>> | undefined;
  /** Rows of totals and the like. */
  foot?: ReadonlyArray<ReadonlyArray<Cell>> | undefined;
  /** Rows of column headers, repeated on each page. */
  head?: ReadonlyArray<ReadonlyArray<Cell>> | undefined;
  /** So many columns at the start hold row headers. */
  "header-columns"?: number | undefined;
  /** The name and the number of its caption, in place of Reglet's. */
  label?: CaptionLabel | null | undefined;
  /** Keys of its style, changed for this table. */
  options?: TableStyle | null | undefined;
  /** Divides the body into groups of rows, from its start. The rows that are left make one more. */
  "row-groups"?: ReadonlyArray<RowGroup> | undefined;
  /** The name of one of the style's table styles. */
  style?: string | null | undefined;
} | {
  /** No `\par` comes before it: a display that continues is inside the paragraph before, and text that continues goes on with that paragraph after the display, unindented. */
  continues?: boolean | undefined;
  /** Its direction; by default that of `lang`, else as around it. */
  dir?: Direction | null | undefined;
  /** The name by which links and references reach it. */
  id?: string | null | undefined;
  /** Its language, as a BCP 47 tag. */
  lang?: string | null | undefined;
  /** Values that slots print from here on. */
  marks?: { [key: string]: string } | null | undefined;
  /** The space above it, in place of the design's. */
  "space-before"?: Skip | null | undefined;
  type: "figure";
  /** The content: most often a paragraph with one image. */
  body?: Blocks | undefined;
  /** The caption. */
  caption?: Inlines | null | undefined;
  /** The name and the number of its caption, in place of Reglet's. */
  label?: CaptionLabel | null | undefined;
  /** Where it goes; by default as the style says. */
  placement?: Placement | null | undefined;
  /** The width that it takes when text wraps around it. */
  width?: Length | null | undefined;
} | {
  /** No `\par` comes before it: a display that continues is inside the paragraph before, and text that continues goes on with that paragraph after the display, unindented. */
  continues?: boolean | undefined;
  /** Its direction; by default that of `lang`, else as around it. */
  dir?: Direction | null | undefined;
  /** The name by which links and references reach it. */
  id?: string | null | undefined;
  /** Its language, as a BCP 47 tag. */
  lang?: string | null | undefined;
  /** Values that slots print from here on. */
  marks?: { [key: string]: string } | null | undefined;
  /** The space above it, in place of the design's. */
  "space-before"?: Skip | null | undefined;
  type: "math";
  /** How it is spoken, in place of the generated text. */
  alt?: string | null | undefined;
  /** A MathML `math` element, used if there is no `tex`. */
  mathml?: string | null | undefined;
  /** Gives a displayed formula a number. One with an id has a number anyway. */
  numbered?: boolean | undefined;
  /** TeX source, without dollar signs. */
  tex: string | null;
} | {
  /** No `\par` comes before it: a display that continues is inside the paragraph before, and text that continues goes on with that paragraph after the display, unindented. */
  continues?: boolean | undefined;
  /** Its direction; by default that of `lang`, else as around it. */
  dir?: Direction | null | undefined;
  /** The name by which links and references reach it. */
  id?: string | null | undefined;
  /** Its language, as a BCP 47 tag. */
  lang?: string | null | undefined;
  /** Values that slots print from here on. */
  marks?: { [key: string]: string } | null | undefined;
  /** The space above it, in place of the design's. */
  "space-before"?: Skip | null | undefined;
  type: "math";
  /** How it is spoken, in place of the generated text. */
  alt?: string | null | undefined;
  /** A MathML `math` element, used if there is no `tex`. */
  mathml: string | null;
  /** Gives a displayed formula a number. One with an id has a number anyway. */
  numbered?: boolean | undefined;
  /** TeX source, without dollar signs. */
  tex?: string | null | undefined;
} | {
  /** No `\par` comes before it: a display that continues is inside the paragraph before, and text that continues goes on with that paragraph after the display, unindented. */
  continues?: boolean | undefined;
  /** Its direction; by default that of `lang`, else as around it. */
  dir?: Direction | null | undefined;
  /** The name by which links and references reach it. */
  id?: string | null | undefined;
  /** Its language, as a BCP 47 tag. */
  lang?: string | null | undefined;
  /** Values that slots print from here on. */
  marks?: { [key: string]: string } | null | undefined;
  /** The space above it, in place of the design's. */
  "space-before"?: Skip | null | undefined;
  type: "group";
  /** The content. */
  body?: Blocks | undefined;
  /** Sets the content in so many columns. */
  columns?: number | null | undefined;
} | {
  /** No `\par` comes before it: a display that continues is inside the paragraph before, and text that continues goes on with that paragraph after the display, unindented. */
  continues?: boolean | undefined;
  /** Its direction; by default that of `lang`, else as around it. */
  dir?: Direction | null | undefined;
  /** The name by which links and references reach it. */
  id?: string | null | undefined;
  /** Its language, as a BCP 47 tag. */
  lang?: string | null | undefined;
  /** Values that slots print from here on. */
  marks?: { [key: string]: string } | null | undefined;
  /** The space above it, in place of the design's. */
  "space-before"?: Skip | null | undefined;
  type: "galley";
  /** Added to the left margin in force. */
  "add-left-margin"?: Length | null | undefined;
  /** Added to the right margin in force. */
  "add-right-margin"?: Length | null | undefined;
  /** Charged for a break in a formula after a binary operator. */
  "binop-penalty"?: number | null | undefined;
  /** Added after a hyphenated line. */
  "broken-penalty"?: number | null | undefined;
  /** Added after the first, second, … line of a paragraph. */
  "club-penalties"?: ReadonlyArray<number> | null | undefined;
  /** The penalty before a display that starts a paragraph, in place of the block's own. */
  "display-begin-par-penalty"?: number | null | undefined;
  /** The space before a display that starts a paragraph, in place of the block's own. */
  "display-begin-par-vspace"?: Skip | null | undefined;
  /** The penalty before a display that interrupts a paragraph, in place of the block's own. */
  "display-begin-penalty"?: number | null | undefined;
  /** The space before a display that interrupts a paragraph, in place of the block's own. */
  "display-begin-vspace"?: Skip | null | undefined;
  /** In place of `club-penalties` in the text that continues after a displayed formula. */
  "display-club-penalties"?: ReadonlyArray<number> | null | undefined;
  /** The penalty after a display that ends a paragraph, in place of the block's own. */
  "display-end-par-penalty"?: number | null | undefined;
  /** The space after a display that ends a paragraph, in place of the block's own. */
  "display-end-par-vspace"?: Skip | null | undefined;
  /** The penalty after a display when the paragraph goes on, in place of the block's own. */
  "display-end-penalty"?: number | null | undefined;
  /** The space after a display when the paragraph goes on, in place of the block's own. */
  "display-end-vspace"?: Skip | null | undefined;
  /** In place of `widow-penalties` in the text before a displayed formula. */
  "display-widow-penalties"?: ReadonlyArray<number> | null | undefined;
  /** Charged for two hyphenated lines in a row. */
  "double-hyphen-demerits"?: number | null | undefined;
  /** For the next paragraph only: sets its first letter so many lines deep. */
  "drop-cap"?: number | null | undefined;
  /** Stretch assumed in each line when no setting is within the tolerance. */
  "emergency-stretch"?: Length | null | undefined;
  /** Charged for a break after a hyphen or dash of the text. */
  "ex-hyphen-penalty"?: number | null | undefined;
  /** How far letters may widen or narrow in justified lines, in thousandths: from 0 to 20. */
  expansion?: number | null | undefined;
  /** Charged when the last line but one is hyphenated. */
  "final-hyphen-demerits"?: number | null | undefined;
  /** Word spaces neither stretch nor shrink. */
  "fixed-word-spaces"?: boolean | null | undefined;
  /** For the next paragraph only: the lines before `hang-indent` applies, or if negative the lines it applies to. */
  "hang-after"?: number | null | undefined;
  /** For the next paragraph only: indents lines on the left, or on the right if negative. */
  "hang-indent"?: Length | null | undefined;
  /** The fewest letters before a hyphen; by default the language's own number. */
  "hyphen-left"?: number | null | undefined;
  /** Charged for a break at an added hyphen. */
  "hyphen-penalty"?: number | null | undefined;
  /** The fewest letters after a hyphen; by default the language's own number. */
  "hyphen-right"?: number | null | undefined;
  /** In place of `interline-penalty` after the first, second, … line. */
  "interline-penalties"?: ReadonlyArray<number> | null | undefined;
  /** The penalty for a page break between the lines of a paragraph. */
  "interline-penalty"?: number | null | undefined;
  /** The penalty for a page break between paragraphs. */
  "interpar-penalty"?: number | null | undefined;
  /** The space between paragraphs. */
  "interpar-vspace"?: Skip | null | undefined;
  /** From 0 to 1000: how far the last line's spacing follows that of the line before. */
  "last-line-fit"?: number | null | undefined;
  /** The left margin, from the galley's edge. It may be negative. */
  "left-margin"?: Length | null | undefined;
  /** Glue at the left of every line. */
  "line-left-skip"?: Skip | null | undefined;
  /** Charged for each line. */
  "line-penalty"?: number | null | undefined;
  /** Glue at the right of every line. */
  "line-right-skip"?: Skip | null | undefined;
  /** An underfull line with a badness above this is reported. */
  "linebreak-badness"?: number | null | undefined;
  /** A line overfull by more than this is reported. */
  "linebreak-fuzz"?: Length | null | undefined;
  /** For the next paragraph only: so many lines more than the best setting, or fewer if negative. */
  looseness?: number | null | undefined;
  /** Charged for a tight line next to a loose one: TeX's `\adjdemerits`. */
  "mismatch-demerits"?: number | null | undefined;
  /** Once: forbids a page break before the next paragraph, unless `user-penalty` is set. */
  "no-break-next"?: boolean | null | undefined;
  /** Once: the next paragraph is not indented. */
  "omit-next-indent"?: boolean | null | undefined;
  /** Glue at the start of the first line. */
  "par-begin-skip"?: Skip | null | undefined;
  /** Glue at the end of the last line. */
  "par-end-skip"?: Skip | null | undefined;
  /** The indent of the first line. */
  "par-indent"?: Length | null | undefined;
  /** An underfull page with a badness above this is reported. */
  "parbreak-badness"?: number | null | undefined;
  /** A page overfull by more than this is reported. */
  "parbreak-fuzz"?: Length | null | undefined;
  /** The penalty for a page break just after a displayed formula. */
  "post-display-penalty"?: number | null | undefined;
  /** The penalty for a page break just before a displayed formula. */
  "pre-display-penalty"?: number | null | undefined;
  /** The worst badness allowed without hyphenation; negative skips that pass. */
  pretolerance?: number | null | undefined;
  /** Lets punctuation hang into the margins. */
  protrusion?: boolean | null | undefined;
  /** Charged for a break in a formula after a relation. */
  "relation-penalty"?: number | null | undefined;
  /** The right margin, from the galley's edge. It may be negative. */
  "right-margin"?: Length | null | undefined;
  /** Charged for a last line that is only a short word or a part of one. */
  "runt-penalty"?: number | null | undefined;
  /** The shape of paragraphs within the measure. */
  shape?: Shape | null | undefined;
  /** The worst badness allowed with hyphenation. */
  tolerance?: number | null | undefined;
  /** Once, before the next paragraph: a penalty in place of any other. */
  "user-penalty"?: number | null | undefined;
  /** Once, before the next paragraph: a space in place of any other. */
  "user-vspace"?: Skip | null | undefined;
  /** Once: an id for links and references, at the start of the next paragraph. */
  "whatsit-next"?: string | null | undefined;
  /** Once: an id for links and references, at the end of the previous paragraph. */
  "whatsit-previous"?: string | null | undefined;
  /** Added before the last, last but one, … line of a paragraph. */
  "widow-penalties"?: ReadonlyArray<number> | null | undefined;
} | {
  /** No `\par` comes before it: a display that continues is inside the paragraph before, and text that continues goes on with that paragraph after the display, unindented. */
  continues?: boolean | undefined;
  /** Its direction; by default that of `lang`, else as around it. */
  dir?: Direction | null | undefined;
  /** The name by which links and references reach it. */
  id?: string | null | undefined;
  /** Its language, as a BCP 47 tag. */
  lang?: string | null | undefined;
  /** Values that slots print from here on. */
  marks?: { [key: string]: string } | null | undefined;
  /** The space above it, in place of the design's. */
  "space-before"?: Skip | null | undefined;
  type: "contents";
  /** The deepest level listed; by default as the style says. */
  depth?: number | null | undefined;
  /** What it lists. */
  of?: Listing | undefined;
} | {
  /** No `\par` comes before it: a display that continues is inside the paragraph before, and text that continues goes on with that paragraph after the display, unindented. */
  continues?: boolean | undefined;
  /** Its direction; by default that of `lang`, else as around it. */
  dir?: Direction | null | undefined;
  /** The name by which links and references reach it. */
  id?: string | null | undefined;
  /** Its language, as a BCP 47 tag. */
  lang?: string | null | undefined;
  /** Values that slots print from here on. */
  marks?: { [key: string]: string } | null | undefined;
  /** The space above it, in place of the design's. */
  "space-before"?: Skip | null | undefined;
  type: "rule";
  /** Its look, over the style's. */
  options?: RuleStyle | null | undefined;
} | {
  /** No `\par` comes before it: a display that continues is inside the paragraph before, and text that continues goes on with that paragraph after the display, unindented. */
  continues?: boolean | undefined;
  /** Its direction; by default that of `lang`, else as around it. */
  dir?: Direction | null | undefined;
  /** The name by which links and references reach it. */
  id?: string | null | undefined;
  /** Its language, as a BCP 47 tag. */
  lang?: string | null | undefined;
  /** Values that slots print from here on. */
  marks?: { [key: string]: string } | null | undefined;
  /** The space above it, in place of the design's. */
  "space-before"?: Skip | null | undefined;
  type: "page-break";
  /** Ends only the column. */
  column?: boolean | undefined;
  /** The master of the new page. */
  master?: string | null | undefined;
} | {
  /** No `\par` comes before it: a display that continues is inside the paragraph before, and text that continues goes on with that paragraph after the display, unindented. */
  continues?: boolean | undefined;
  /** Its direction; by default that of `lang`, else as around it. */
  dir?: Direction | null | undefined;
  /** The name by which links and references reach it. */
  id?: string | null | undefined;
  /** Its language, as a BCP 47 tag. */
  lang?: string | null | undefined;
  /** Values that slots print from here on. */
  marks?: { [key: string]: string } | null | undefined;
  /** The space above it, in place of the design's. */
  "space-before"?: Skip | null | undefined;
  type: "box";
  /** A description that is read in place of the body, which makes it a `Figure`. */
  alt?: string | null | undefined;
  /** The content. */
  body?: Blocks | undefined;
  /** Keys of the block template for this box. */
  options?: BlockKeys | null | undefined;
  /** The block instance of the style that it starts from. */
  style?: string | null | undefined;
} | {
  /** No `\par` comes before it: a display that continues is inside the paragraph before, and text that continues goes on with that paragraph after the display, unindented. */
  continues?: boolean | undefined;
  /** Its direction; by default that of `lang`, else as around it. */
  dir?: Direction | null | undefined;
  /** The name by which links and references reach it. */
  id?: string | null | undefined;
  /** Its language, as a BCP 47 tag. */
  lang?: string | null | undefined;
  /** Values that slots print from here on. */
  marks?: { [key: string]: string } | null | undefined;
  /** The space above it, in place of the design's. */
  "space-before"?: Skip | null | undefined;
  type: "row";
  /** The alignment of the text in each. */
  align?: ReadonlyArray<Align> | undefined;
  /** The content of each. */
  cells?: ReadonlyArray<Blocks> | undefined;
  /** The space between two. */
  gap?: Length | null | undefined;
  /** Where the shorter ones stand. By default at the top, and one that is only a box grows to the row's height. */
  "vertical-align"?: VerticalAlign | null | undefined;
  /** The width of each; by default `1fr`. */
  widths?: ReadonlyArray<Track> | undefined;
};

/** An environment: which instances lay it out, and how it is tagged. */
export type BlockEnvKeys = {
  /** The block instance, less the `-level` at the end of its name. */
  "block-instance"?: string | null | undefined;
  /** The name shown in traces. */
  "env-name"?: string | null | undefined;
  /** Galley settings made last. */
  "final-code"?: GalleySettings | null | undefined;
  /** The font of its body. */
  font?: TextStyle | null | undefined;
  /** The inner instance. */
  "inner-instance"?: string | null | undefined;
  /** The type of the inner instance. */
  "inner-instance-type"?: InnerType | null | undefined;
  /** The counter whose value is appended to the name of the inner instance. */
  "inner-level-counter"?: string | null | undefined;
  /** Whether it counts as a level of nesting. */
  "level-increase"?: boolean | null | undefined;
  /** The highest value of `inner-level-counter`. */
  "max-inner-levels"?: number | null | undefined;
  /** Paragraphs inside get a `text` element and no `text-unit` of their own. */
  "para-flattened"?: boolean | null | undefined;
  /** The para instance; without one, paragraphs stay as they are outside. */
  "para-instance"?: string | null | undefined;
  /** Galley settings made before the block instance is applied. */
  "setup-code"?: GalleySettings | null | undefined;
  /** The attribute class of its structure element. */
  "tag-class"?: string | null | undefined;
  /** The name of its structure element. */
  "tag-name"?: string | null | undefined;
  /** How it sits in the structure tree. */
  "tagging-recipe"?: Recipe | null | undefined;
};

/** The edges of a block: space, penalties, margins and heading. */
export type BlockKeys = {
  /** Where a narrower box stands in the measure. */
  align?: Align | null | undefined;
  /** A colour behind the block. */
  background?: Color | null | undefined;
  /** The colour of a bar on the side where lines start. */
  bar?: Color | null | undefined;
  /** Added to `beginsep` when the block starts a paragraph. */
  "begin-par-skip"?: Skip | null | undefined;
  /** The penalty for a break before the block. */
  beginpenalty?: number | null | undefined;
  /** The space before the block. */
  beginsep?: Skip | null | undefined;
  /** The font of its body, over that of its environment. */
  "body-font"?: TextStyle | null | undefined;
  /** The thickness of the border on each side that has none of its own. */
  border?: Length | null | undefined;
  /** The thickness of the bottom border. */
  "border-bottom"?: Length | null | undefined;
  /** The colour of the border. */
  "border-color"?: Color | null | undefined;
  /** The thickness of the left border. */
  "border-left"?: Length | null | undefined;
  /** The thickness of the right border. */
  "border-right"?: Length | null | undefined;
  /** The thickness of the top border. */
  "border-top"?: Length | null | undefined;
  /** Its distance from the bottom of the paper. */
  bottom?: Length | null | undefined;
  /** The length of the border's dashes; by default it is solid. */
  dash?: Length | null | undefined;
  /** A mark at the end of the last line, such as a proof's `∎`. */
  "end-mark"?: string | null | undefined;
  /** Added to `end-skip` when the block ends a paragraph; by default `begin-par-skip`. */
  "end-par-skip"?: Skip | null | undefined;
  /** The space after the block; by default `beginsep`. */
  "end-skip"?: Skip | null | undefined;
  /** The penalty for a break after the block. */
  endpenalty?: number | null | undefined;
  /** A heading before the body. A word in braces, such as `{theorem}`, is set in the document's language. */
  heading?: string | null | undefined;
  /** The counter that numbers the heading. */
  "heading-counter"?: string | null | undefined;
  /** Punctuation after the heading. */
  "heading-end"?: string | null | undefined;
  /** The font of the heading. */
  "heading-font"?: TextStyle | null | undefined;
  /** The pattern of that number, such as `{chapter}.{1}`. */
  "heading-number"?: string | null | undefined;
  /** Where the heading stands. */
  "heading-position"?: HeadingPosition | null | undefined;
  /** The height, outside the border; by default that of its content. */
  height?: Length | null | undefined;
  /** Set within the running line, not as a display. */
  inline?: boolean | null | undefined;
  /** No page ends inside it. By default that holds for a box of up to a quarter of a page. */
  "keep-together"?: boolean | null | undefined;
  /** Its distance from the left edge of the paper. With one of these four it leaves the flow. */
  left?: Length | null | undefined;
  /** Added to the margin on the side where lines start. */
  leftmargin?: Length | null | undefined;
  /** The space between the text and the edge of `background` or `bar`. */
  padding?: Length | null | undefined;
  /** The padding at the left and the right. This key and those below make the block a box. */
  "padding-x"?: Length | null | undefined;
  /** The padding at the top and the bottom. */
  "padding-y"?: Length | null | undefined;
  /** The space between paragraphs inside; by default as outside. */
  "par-skip"?: Skip | null | undefined;
  /** The indent of paragraphs inside; by default as outside. */
  parindent?: Length | null | undefined;
  /** The radius of the corners. */
  radius?: Length | null | undefined;
  /** Its distance from the right edge of the paper. */
  right?: Length | null | undefined;
  /** Added to the margin on the side where lines end. */
  rightmargin?: Length | null | undefined;
  /** Turns it by so many degrees, against the clock. */
  rotate?: number | null | undefined;
  /** The alignment of its text. */
  "text-align"?: Align | null | undefined;
  /** Its distance from the top of the paper. */
  top?: Length | null | undefined;
  /** Where the content stands in a taller box. */
  "vertical-align"?: VerticalAlign | null | undefined;
  /** The width, outside the border; by default the measure, or for a box with a place that of its content. */
  width?: Length | null | undefined;
};

/** a string or an array of blocks */
export type Blocks = string | ReadonlyArray<Block>;

/** What a caption starts with, as its author has it. */
export type CaptionLabel = {
  /** The name, such as "Listing" or "Fig.". Captions of one name are counted together. */
  name?: string | null | undefined;
  /** The number, such as "2-1". With an empty one the caption has no label. */
  number?: string | null | undefined;
};

export type Cell = string | {
  /** Its alignment, in place of the column's. */
  align?: Align | null | undefined;
  /** The content. */
  body?: Blocks | undefined;
  /** The number of columns that it covers. */
  colspan?: number | null | undefined;
  /** Whether it is a header; by default those of the head and the header columns are. */
  header?: boolean | null | undefined;
  /** The ids of all its headers, in place of those that its position gives it. */
  headers?: ReadonlyArray<string> | null | undefined;
  /** The name by which other cells of its table list it in `headers`. */
  id?: string | null | undefined;
  /** Values that slots and continued rows print from the end of its row on. */
  marks?: { [key: string]: string } | null | undefined;
  /** The number of rows that it covers, within the head, the foot or its group of the body. */
  rowspan?: number | null | undefined;
  /** What a header applies to; by default from its position. */
  scope?: Scope | null | undefined;
  /** Its look, laid over its column's. */
  style?: CellStyle | null | undefined;
};

/** The look of a cell, or of the cells of a column below the head. */
export type CellStyle = {
  /** A colour behind it. */
  background?: Color | null | undefined;
  /** The thickness of each border that has none of its own. */
  border?: Length | null | undefined;
  /** The thickness of its bottom border. */
  "border-bottom"?: Length | null | undefined;
  /** The colour of its borders; by default the table's `rule-color`. */
  "border-color"?: Color | null | undefined;
  /** The thickness of its left border. */
  "border-left"?: Length | null | undefined;
  /** The thickness of its right border. */
  "border-right"?: Length | null | undefined;
  /** The thickness of its top border. */
  "border-top"?: Length | null | undefined;
  /** The font. */
  font?: TextStyle | null | undefined;
  /** Where its content stands in its row; by default at the top, and in the head at the bottom. */
  "vertical-align"?: VerticalAlign | null | undefined;
};

/** a colour, such as "#1a4f8b" or "navy" */
export type Color = string;

/** A column of a table. */
export type Column = {
  /** The alignment of its cells. */
  align?: Align | null | undefined;
  /** Its numbers are aligned at this decimal separator, and by default its cells flush right. */
  decimal?: string | null | undefined;
  /** The look of its cells below the head. */
  style?: CellStyle | null | undefined;
  /** Its width; by default from its content. */
  width?: Length | null | undefined;
};

/** Columns that belong together: HTML's `colgroup`. */
export type ColumnGroup = {
  /** The number of columns. */
  columns?: number | undefined;
};

/** The level of error correction of a QR code. */
export type Correction = "medium" | "low" | "quartile" | "high";

/** What a forced line break does. */
export type CrCommand = "normal" | "par";

/** The direction in which lines run. */
export type Direction = "ltr" | "rtl" | "auto";

/** The profiles of Factur-X 1.0 and ZUGFeRD 2. */
export type FacturX = "en-16931" | "minimum" | "basic-wl" | "basic" | "extended" | "xrechnung";

/** The kinds of form field. */
export type FieldKind = "text" | "check-box" | "radio" | "choice" | "signature";

/** Changes to the galley. They last to the end of the enclosing block, but for the keys that say otherwise. */
export type GalleySettings = {
  /** Added to the left margin in force. */
  "add-left-margin"?: Length | null | undefined;
  /** Added to the right margin in force. */
  "add-right-margin"?: Length | null | undefined;
  /** Charged for a break in a formula after a binary operator. */
  "binop-penalty"?: number | null | undefined;
  /** Added after a hyphenated line. */
  "broken-penalty"?: number | null | undefined;
  /** Added after the first, second, … line of a paragraph. */
  "club-penalties"?: ReadonlyArray<number> | null | undefined;
  /** The penalty before a display that starts a paragraph, in place of the block's own. */
  "display-begin-par-penalty"?: number | null | undefined;
  /** The space before a display that starts a paragraph, in place of the block's own. */
  "display-begin-par-vspace"?: Skip | null | undefined;
  /** The penalty before a display that interrupts a paragraph, in place of the block's own. */
  "display-begin-penalty"?: number | null | undefined;
  /** The space before a display that interrupts a paragraph, in place of the block's own. */
  "display-begin-vspace"?: Skip | null | undefined;
  /** In place of `club-penalties` in the text that continues after a displayed formula. */
  "display-club-penalties"?: ReadonlyArray<number> | null | undefined;
  /** The penalty after a display that ends a paragraph, in place of the block's own. */
  "display-end-par-penalty"?: number | null | undefined;
  /** The space after a display that ends a paragraph, in place of the block's own. */
  "display-end-par-vspace"?: Skip | null | undefined;
  /** The penalty after a display when the paragraph goes on, in place of the block's own. */
  "display-end-penalty"?: number | null | undefined;
  /** The space after a display when the paragraph goes on, in place of the block's own. */
  "display-end-vspace"?: Skip | null | undefined;
  /** In place of `widow-penalties` in the text before a displayed formula. */
  "display-widow-penalties"?: ReadonlyArray<number> | null | undefined;
  /** Charged for two hyphenated lines in a row. */
  "double-hyphen-demerits"?: number | null | undefined;
  /** For the next paragraph only: sets its first letter so many lines deep. */
  "drop-cap"?: number | null | undefined;
  /** Stretch assumed in each line when no setting is within the tolerance. */
  "emergency-stretch"?: Length | null | undefined;
  /** Charged for a break after a hyphen or dash of the text. */
  "ex-hyphen-penalty"?: number | null | undefined;
  /** How far letters may widen or narrow in justified lines, in thousandths: from 0 to 20. */
  expansion?: number | null | undefined;
  /** Charged when the last line but one is hyphenated. */
  "final-hyphen-demerits"?: number | null | undefined;
  /** Word spaces neither stretch nor shrink. */
  "fixed-word-spaces"?: boolean | null | undefined;
  /** For the next paragraph only: the lines before `hang-indent` applies, or if negative the lines it applies to. */
  "hang-after"?: number | null | undefined;
  /** For the next paragraph only: indents lines on the left, or on the right if negative. */
  "hang-indent"?: Length | null | undefined;
  /** The fewest letters before a hyphen; by default the language's own number. */
  "hyphen-left"?: number | null | undefined;
  /** Charged for a break at an added hyphen. */
  "hyphen-penalty"?: number | null | undefined;
  /** The fewest letters after a hyphen; by default the language's own number. */
  "hyphen-right"?: number | null | undefined;
  /** In place of `interline-penalty` after the first, second, … line. */
  "interline-penalties"?: ReadonlyArray<number> | null | undefined;
  /** The penalty for a page break between the lines of a paragraph. */
  "interline-penalty"?: number | null | undefined;
  /** The penalty for a page break between paragraphs. */
  "interpar-penalty"?: number | null | undefined;
  /** The space between paragraphs. */
  "interpar-vspace"?: Skip | null | undefined;
  /** From 0 to 1000: how far the last line's spacing follows that of the line before. */
  "last-line-fit"?: number | null | undefined;
  /** The left margin, from the galley's edge. It may be negative. */
  "left-margin"?: Length | null | undefined;
  /** Glue at the left of every line. */
  "line-left-skip"?: Skip | null | undefined;
  /** Charged for each line. */
  "line-penalty"?: number | null | undefined;
  /** Glue at the right of every line. */
  "line-right-skip"?: Skip | null | undefined;
  /** An underfull line with a badness above this is reported. */
  "linebreak-badness"?: number | null | undefined;
  /** A line overfull by more than this is reported. */
  "linebreak-fuzz"?: Length | null | undefined;
  /** For the next paragraph only: so many lines more than the best setting, or fewer if negative. */
  looseness?: number | null | undefined;
  /** Charged for a tight line next to a loose one: TeX's `\adjdemerits`. */
  "mismatch-demerits"?: number | null | undefined;
  /** Once: forbids a page break before the next paragraph, unless `user-penalty` is set. */
  "no-break-next"?: boolean | null | undefined;
  /** Once: the next paragraph is not indented. */
  "omit-next-indent"?: boolean | null | undefined;
  /** Glue at the start of the first line. */
  "par-begin-skip"?: Skip | null | undefined;
  /** Glue at the end of the last line. */
  "par-end-skip"?: Skip | null | undefined;
  /** The indent of the first line. */
  "par-indent"?: Length | null | undefined;
  /** An underfull page with a badness above this is reported. */
  "parbreak-badness"?: number | null | undefined;
  /** A page overfull by more than this is reported. */
  "parbreak-fuzz"?: Length | null | undefined;
  /** The penalty for a page break just after a displayed formula. */
  "post-display-penalty"?: number | null | undefined;
  /** The penalty for a page break just before a displayed formula. */
  "pre-display-penalty"?: number | null | undefined;
  /** The worst badness allowed without hyphenation; negative skips that pass. */
  pretolerance?: number | null | undefined;
  /** Lets punctuation hang into the margins. */
  protrusion?: boolean | null | undefined;
  /** Charged for a break in a formula after a relation. */
  "relation-penalty"?: number | null | undefined;
  /** The right margin, from the galley's edge. It may be negative. */
  "right-margin"?: Length | null | undefined;
  /** Charged for a last line that is only a short word or a part of one. */
  "runt-penalty"?: number | null | undefined;
  /** The shape of paragraphs within the measure. */
  shape?: Shape | null | undefined;
  /** The worst badness allowed with hyphenation. */
  tolerance?: number | null | undefined;
  /** Once, before the next paragraph: a penalty in place of any other. */
  "user-penalty"?: number | null | undefined;
  /** Once, before the next paragraph: a space in place of any other. */
  "user-vspace"?: Skip | null | undefined;
  /** Once: an id for links and references, at the start of the next paragraph. */
  "whatsit-next"?: string | null | undefined;
  /** Once: an id for links and references, at the end of the previous paragraph. */
  "whatsit-previous"?: string | null | undefined;
  /** Added before the last, last but one, … line of a paragraph. */
  "widow-penalties"?: ReadonlyArray<number> | null | undefined;
};

/** Where a block's heading stands. */
export type HeadingPosition = "run-in" | "above" | "centered";

export type Inline = string | InlineObject;

export type InlineObject = {
  type: "emphasis";
  /** The text. */
  content?: Inlines | undefined;
} | {
  type: "strong";
  /** The text. */
  content?: Inlines | undefined;
} | {
  type: "strike";
  /** The text. */
  content?: Inlines | undefined;
} | {
  type: "underline";
  /** The text. */
  content?: Inlines | undefined;
} | {
  type: "subscript";
  /** The text. */
  content?: Inlines | undefined;
} | {
  type: "superscript";
  /** The text. */
  content?: Inlines | undefined;
} | {
  type: "small-caps";
  /** The text. */
  content?: Inlines | undefined;
} | {
  type: "quote";
  /** The text. */
  content?: Inlines | undefined;
} | {
  type: "code";
  /** The code. Its spaces are kept. */
  text?: string | undefined;
} | {
  type: "span";
  /** The text. */
  content?: Inlines | undefined;
  /** Its direction, isolated from the text around it. */
  dir?: Direction | null | undefined;
  /** What the text stands for, if it is an abbreviation. */
  expansion?: string | null | undefined;
  /** Its font and colour. */
  font?: TextStyle | null | undefined;
  /** The name by which links and references reach it. */
  id?: string | null | undefined;
  /** Its language, as a BCP 47 tag. */
  lang?: string | null | undefined;
} | {
  type: "link";
  /** The text. */
  content?: Inlines | undefined;
  /** A URL, or `#` and an id of this document. */
  target: string;
  /** What it leads to, for a screen reader; by default its text. */
  title?: string | null | undefined;
} | {
  type: "reference";
  /** What it prints. */
  form?: ReferenceForm | undefined;
  /** The id of what it refers to. */
  target: string;
} | {
  type: "footnote";
  /** The note. */
  body?: Blocks | undefined;
  /** The name by which a reference repeats its mark. */
  id?: string | null | undefined;
} | {
  type: "image";
  /** What a person who cannot see it needs to know. Required unless it is decorative. */
  alt: string;
  /** It says nothing, and is hidden from screen readers. */
  decorative?: boolean | undefined;
  /** Its height. With a width too, the picture fits inside both. */
  height?: Length | null | undefined;
  /** A path for the resolver, or a `data:` URL. */
  src: string;
  /** Its width; by default its own. It is scaled down to fit in any case. */
  width?: Length | null | undefined;
} | {
  type: "image";
  /** What a person who cannot see it needs to know. Required unless it is decorative. */
  alt?: string | null | undefined;
  /** It says nothing, and is hidden from screen readers. */
  decorative: true;
  /** Its height. With a width too, the picture fits inside both. */
  height?: Length | null | undefined;
  /** A path for the resolver, or a `data:` URL. */
  src: string;
  /** Its width; by default its own. It is scaled down to fit in any case. */
  width?: Length | null | undefined;
} | {
  type: "math";
  /** How it is spoken, in place of the generated text. */
  alt?: string | null | undefined;
  /** A MathML `math` element, used if there is no `tex`. */
  mathml?: string | null | undefined;
  /** Gives a displayed formula a number. One with an id has a number anyway. */
  numbered?: boolean | undefined;
  /** TeX source, without dollar signs. */
  tex: string | null;
} | {
  type: "math";
  /** How it is spoken, in place of the generated text. */
  alt?: string | null | undefined;
  /** A MathML `math` element, used if there is no `tex`. */
  mathml: string | null;
  /** Gives a displayed formula a number. One with an id has a number anyway. */
  numbered?: boolean | undefined;
  /** TeX source, without dollar signs. */
  tex?: string | null | undefined;
} | {
  type: "minipage";
  /** The content. */
  body?: Blocks | undefined;
  /** Its width; by default the measure. */
  width?: Length | null | undefined;
} | {
  type: "line-break";
  /** Forbids a page break after the line. */
  "no-page-break"?: boolean | undefined;
  /** Extra space below the line. */
  space?: Length | null | undefined;
} | {
  type: "space";
  /** Its size. */
  width?: Skip | undefined;
} | {
  type: "penalty";
  /** From -10000, which forces the break, to 10000, which forbids it. */
  value?: number | undefined;
} | {
  type: "qr-code";
  /** What a screen reader says; by default the text. */
  alt?: string | null | undefined;
  /** How much damage it survives. */
  correction?: Correction | undefined;
  /** The white border, in modules; by default the 4 that scanners ask for. */
  "quiet-zone"?: number | null | undefined;
  /** The length of a side, with the quiet zone; by default 25 mm. */
  size?: Length | null | undefined;
  /** What it holds. */
  text?: string | undefined;
} | {
  type: "form-field";
  /** A check box starts ticked. */
  checked?: boolean | undefined;
  /** What it takes. */
  kind?: FieldKind | undefined;
  /** What it asks for. Required: it is printed, and a screen reader says it when the field gets the focus. */
  label?: string | undefined;
  /** Where the label is printed; by default above, and after a check box. */
  "label-position"?: LabelPosition | null | undefined;
  /** Its height in lines. A text of more than one wraps. */
  lines?: number | null | undefined;
  /** The most characters of a text. */
  "max-length"?: number | null | undefined;
  /** Its name in the form's data; by default from the label. Radio fields of one name are one group. */
  name?: string | null | undefined;
  /** The options of a radio group or a choice, as they are shown. */
  options?: ReadonlyArray<string> | undefined;
  /** It cannot be changed. */
  "read-only"?: boolean | undefined;
  /** It must be filled in. */
  required?: boolean | undefined;
  /** Each radio button has a line of its own. */
  stacked?: boolean | undefined;
  /** The text that it starts with, the value of the option that is chosen, or what a check box gives when ticked. */
  value?: string | null | undefined;
  /** What each option gives in the form's data; by default its text. */
  values?: ReadonlyArray<string> | undefined;
  /** Its width; by default the measure under a label above, and else 12 em. */
  width?: Length | null | undefined;
};

/** a string or an array of inlines */
export type Inlines = string | ReadonlyArray<Inline>;

/** The types that an environment's inner instance can have. */
export type InnerType = "list" | "para";

/** An item of a list. */
export type Item = {
  /** The content. */
  body?: Blocks | undefined;
  /** Makes it a task, done or not. */
  checked?: boolean | null | undefined;
  /** The name by which links and references reach it. A reference prints its number in full. */
  id?: string | null | undefined;
  /** The label, in place of the list's own: the term of a description. */
  label?: Inlines | null | undefined;
  /** Its number, from which the later items count on. */
  number?: number | null | undefined;
};

/** The setting of an item's label. */
export type ItemKeys = {
  /** Where the label stands in its width. */
  "label-align"?: LabelAlign | null | undefined;
  /** Whether the label is kept in one piece; otherwise a long one breaks over lines. */
  "label-boxed"?: boolean | null | undefined;
  /** The font of the label. */
  "label-font"?: TextStyle | null | undefined;
  /** Text around the label, with `{}` for the label itself. */
  "label-format"?: string | null | undefined;
  /** Makes the label's line at least as tall as a line of the label's own font. */
  "label-strut"?: boolean | null | undefined;
  /** The text starts on the next line when the label is wider than `label-width`. */
  "next-line"?: boolean | null | undefined;
  /** The font of the item's body. */
  "text-font"?: TextStyle | null | undefined;
};

/** Where a label stands in its width. */
export type LabelAlign = "left" | "center" | "right" | "parleft";

/** Where the label of a form field is printed. */
export type LabelPosition = "above" | "before" | "after" | "hidden";

/** a length with a unit, such as "12pt" or "1.5em" */
export type Length = string;

/** Counters, labels and the spacing of items. */
export type ListKeys = {
  /** The counter of a numbered list; empty for an unnumbered one. */
  counter?: string | null | undefined;
  /** Moves the label and the first line of an item. */
  "item-indent"?: Length | null | undefined;
  /** The item instance. */
  "item-instance"?: string | null | undefined;
  /** The label. `{1}`, `{a}`, `{A}`, `{i}` and `{I}` stand for the counter; `{parent}`, `{section}` and `{chapter}` for the numbers of the item around it and of the latest headings. */
  "item-label"?: string | null | undefined;
  /** The penalty for a break before any item but the first. */
  "item-penalty"?: number | null | undefined;
  /** What a reference to an item's id prints; by default the label, after those of the items around it. */
  "item-reference"?: string | null | undefined;
  /** The space before an item, added to the block's `par-skip`. */
  "item-skip"?: Skip | null | undefined;
  /** The space between the label and the text. */
  "label-sep"?: Length | null | undefined;
  /** The width kept for the label; by default the block's `leftmargin` less `label-sep`. */
  "label-width"?: Length | null | undefined;
  /** Goes on from the last list with this counter. */
  resume?: boolean | null | undefined;
  /** The first value of the counter. */
  start?: number | null | undefined;
};

/** What a table of contents lists. */
export type Listing = "headings" | "figures" | "tables";

/** A kind of page. What it leaves out is as in the master that it extends, or else as in the style's `page`. A document starts on the master `first` if there is one, and else on `default`. */
export type Master = {
  /** What lies under the text. Its galley is the whole page. */
  background?: Slot | null | undefined;
  /** The space between columns. */
  "column-gap"?: Length | null | undefined;
  /** The number of columns. */
  columns?: number | null | undefined;
  /** The master that it starts from, slots included. */
  extends?: string | null | undefined;
  /** The number of the page on which it is selected; by default pages count on. */
  "first-number"?: number | null | undefined;
  /** What stands in the bottom margin, in place of the style's running foot. */
  footer?: Slot | null | undefined;
  /** What lies over the text. Its galley is the whole page. */
  foreground?: Slot | null | undefined;
  /** What stands in the top margin, in place of the style's running head. */
  header?: Slot | null | undefined;
  /** Turns the paper on its side. */
  landscape?: boolean | null | undefined;
  /** The margin on each side that has none of its own here. */
  margin?: Length | null | undefined;
  /** The bottom margin. */
  "margin-bottom"?: Length | null | undefined;
  /** The left margin, or the inner one of a two-sided page. */
  "margin-left"?: Length | null | undefined;
  /** The right margin, or the outer one of a two-sided page. */
  "margin-right"?: Length | null | undefined;
  /** The top margin. */
  "margin-top"?: Length | null | undefined;
  /** The master of the page after it; by default itself, and `default` after `first`. */
  next?: string | null | undefined;
  /** The digits of its page numbers. */
  numbering?: PageNumbering | null | undefined;
  /** The size of the paper: a name such as `a4`, or `150mm x 230mm`. */
  paper?: string | null | undefined;
};

/** Facts about the document as a whole. */
export type Metadata = {
  /** The authors. */
  authors?: ReadonlyArray<string> | undefined;
  /** The date, printed as written. In the form `2026-03-01` it is also the PDF's date. */
  date?: string | null | undefined;
  /** The direction of the text; by default that of the language. */
  dir?: Direction | null | undefined;
  /** Keywords. */
  keywords?: ReadonlyArray<string> | undefined;
  /** The language, as a BCP 47 tag. */
  lang?: string | null | undefined;
  /** Whether to number headings; by default as the style says. */
  "number-headings"?: boolean | null | undefined;
  /** The lines of the title block that have markup, notes or line breaks. */
  printed?: Printed | undefined;
  /** A short description. */
  subject?: string | null | undefined;
  /** A second line of the title block. */
  subtitle?: string | null | undefined;
  /** The title; by default the first heading, else the name of the input. */
  title?: string | null | undefined;
  /** Whether to print the title, subtitle, authors and date at the start. */
  "title-block"?: boolean | undefined;
  /** Whether to put a table of contents at the start; by default as the style says. */
  toc?: boolean | null | undefined;
};

/** Template keys changed for one use of an environment. */
export type Overrides = {
  /** Keys of the block instance. */
  block?: BlockKeys | null | undefined;
  /** Keys of the blockenv instance. */
  blockenv?: BlockEnvKeys | null | undefined;
  /** Keys of the item instance. */
  item?: ItemKeys | null | undefined;
  /** Keys of the list instance. */
  list?: ListKeys | null | undefined;
  /** Keys of the para instance. */
  para?: ParaKeys | null | undefined;
};

/** The digits of page numbers. */
export type PageNumbering = "1" | "a" | "A" | "i" | "I";

/** Hyphenation and justification. */
export type ParaKeys = {
  /** What a forced line break does. */
  "cr-cmd"?: CrCommand | null | undefined;
  /** Glue at the end of the last line. */
  "end-skip"?: Skip | null | undefined;
  /** Charged when the last line but one is hyphenated. */
  "final-hyphen-demerits"?: number | null | undefined;
  /** Word spaces neither stretch nor shrink. */
  "fixed-word-spaces"?: boolean | null | undefined;
  /** The indent of first lines; by default the one in force. */
  "indent-width"?: Length | null | undefined;
  /** Glue where each line starts. */
  "left-skip"?: Skip | null | undefined;
  /** The attribute class of each `text` element. */
  "para-class"?: string | null | undefined;
  /** Glue where each line ends. */
  "right-skip"?: Skip | null | undefined;
  /** Glue at the start of the first line. */
  "start-skip"?: Skip | null | undefined;
};

/** Where a figure goes on the page. It is read at its place in the source in every case. */
export type Placement = "here" | "float" | "left" | "right" | "span";

/** Lines of the title block as they are printed. Each is used as long as it agrees with the plain value. */
export type Printed = {
  /** The authors, perhaps with their affiliations. */
  authors?: Inlines | null | undefined;
  /** The subtitle. */
  subtitle?: Inlines | null | undefined;
  /** The title. */
  title?: Inlines | null | undefined;
};

/** How an environment sits in the structure tree. */
export type Recipe = "standalone" | "basic" | "standard" | "list";

/** What a cross-reference prints. */
export type ReferenceForm = "label" | "number" | "page" | "title";

/** How an attachment relates to the document: PDF's `AFRelationship`. */
export type Relationship = "unspecified" | "source" | "data" | "alternative" | "supplement";

/** Rows of a table's body that belong together: HTML's `tbody`. */
export type RowGroup = {
  /** So many columns at the start hold row headers; by default as in the rest of the table. */
  "header-columns"?: number | null | undefined;
  /** The number of rows. */
  rows?: number | undefined;
};

/** The look of a rule. */
export type RuleStyle = {
  /** Where a shorter one stands. */
  align?: Align | null | undefined;
  /** Its colour. */
  color?: Color | null | undefined;
  /** The length of its dashes; by default it is solid. */
  dash?: Length | null | undefined;
  /** The space above and below it. */
  skip?: Skip | null | undefined;
  /** Its thickness. */
  thickness?: Length | null | undefined;
  /** Its length; by default the measure. */
  width?: Length | null | undefined;
};

/** The cells that a header applies to. */
export type Scope = "column" | "row" | "both" | "row-group" | "column-group";

/** Indents, line by line, from the edges of the measure. */
export type Shape = {
  /** The left indent of each altered line. */
  left?: ReadonlyArray<Length> | undefined;
  /** After the altered lines: back to the measure, or else the last indents stay. */
  resume?: boolean | undefined;
  /** The right indent of each altered line. Where one list is the shorter, its missing indents are zero. */
  right?: ReadonlyArray<Length> | undefined;
  /** How long the shape lasts. */
  scope?: ShapeScope | undefined;
  /** Lines at the full measure before the indents start: at most 1000. */
  "unaltered-lines"?: number | undefined;
};

/** How long a [`Shape`] lasts. */
export type ShapeScope = "single-par" | "multi-par" | "fixed-lines";

/** a length that may stretch and shrink, such as "8pt plus 2pt minus 4pt" */
export type Skip = string;

/** Blocks that every page of a master shows. Names in braces are filled in, and `{{` is a brace. */
export type Slot = {
  /** The content. */
  body?: Blocks | undefined;
  /** More content, as Markdown. */
  markdown?: string | null | undefined;
  /** Its distance from the top of the paper, or a footer's from the bottom. */
  offset?: Length | null | undefined;
  /** A screen reader reads it, once. Otherwise it is an artifact on every page. */
  read?: boolean | undefined;
};

/** Keys of a style file, which are laid over the style that the document is built with. */
export type StyleSettings = { [key: string]: unknown };

/** The look of a table. What it leaves out is as in the style's `table`. */
export type TableStyle = {
  /** Where a narrow table stands; `justify` widens it to the measure. */
  align?: Align | null | undefined;
  /** A colour behind the body. */
  background?: Color | null | undefined;
  /** The thickness of the rules between columns. */
  "column-rule"?: Length | null | undefined;
  /** The font of cells. */
  font?: TextStyle | null | undefined;
  /** A colour behind the foot, and behind continued rows. */
  "foot-background"?: Color | null | undefined;
  /** The font of the foot, and of continued rows. */
  "foot-font"?: TextStyle | null | undefined;
  /** The thickness of the rule above the foot; by default three fifths of `rule`. */
  "foot-rule"?: Length | null | undefined;
  /** A colour behind the head. */
  "head-background"?: Color | null | undefined;
  /** The thickness of the rule below the head; by default three fifths of `rule`. */
  "head-rule"?: Length | null | undefined;
  /** The font of header cells. */
  "header-font"?: TextStyle | null | undefined;
  /** The space at each side of a cell. */
  "padding-x"?: Length | null | undefined;
  /** The space above and below a cell. */
  "padding-y"?: Length | null | undefined;
  /** The font of header cells below the head; by default `header-font`, but not its colour if the head has a background. */
  "row-header-font"?: TextStyle | null | undefined;
  /** The thickness of the rules between rows. */
  "row-rule"?: Length | null | undefined;
  /** The colour of the rules between rows and between columns. */
  "row-rule-color"?: Color | null | undefined;
  /** The thickness of the rules above and below the table. */
  rule?: Length | null | undefined;
  /** The colour of all those rules. */
  "rule-color"?: Color | null | undefined;
  /** The thickness of the rules at the two sides of the table. */
  "side-rule"?: Length | null | undefined;
  /** The space above and below. */
  skip?: Skip | null | undefined;
  /** A colour behind every second row of the body. */
  stripe?: Color | null | undefined;
};

/** Where text stands against the baseline. */
export type TextPosition = "normal" | "sub" | "super";

/** A change of font or colour. Keys that are absent stay as they are around it. */
export type TextStyle = {
  /** A colour behind the text. */
  background?: Color | null | undefined;
  /** The colour of the text. */
  color?: Color | null | undefined;
  /** Font families, separated by commas, in order of preference. */
  family?: string | null | undefined;
  /** OpenType features, separated by commas: `onum, -liga, ss01=2`. */
  features?: string | null | undefined;
  /** Whether words may be hyphenated. */
  hyphenate?: boolean | null | undefined;
  /** Italic or upright. */
  italic?: boolean | null | undefined;
  /** The distance between baselines, as a multiple of the font size. */
  "line-height"?: number | null | undefined;
  /** Raised or lowered. */
  position?: TextPosition | null | undefined;
  /** The font size; `em` is the size around it. */
  size?: Length | null | undefined;
  /** The font's small capitals. */
  "small-caps"?: boolean | null | undefined;
  /** A line through the text. */
  strike?: boolean | null | undefined;
  /** A line under the text. */
  underline?: boolean | null | undefined;
  /** From 100 to 900: 400 is regular and 700 bold. */
  weight?: number | null | undefined;
};

/** a length, a share such as "1fr", or "auto" */
export type Track = string;

/** Vertical alignment. */
export type VerticalAlign = "top" | "middle" | "bottom";
