// Generated from `reglet schema style` by `npm run types`. Do not edit.

/** A Reglet style. Its keys are laid over those of the built-in style that it extends. */
export type Style = {
  /** What stands before the text of an appendix's heading, from `{name}` and `{number}`. */
  "appendix-label"?: string | undefined;
  /** Block instances by name, with `-1`, `-2` and so on for the levels. */
  block?: { [key: string]: BlockKeys } | undefined;
  /** Environments by name. */
  blockenv?: { [key: string]: BlockEnvKeys } | undefined;
  /** Captions of figures and tables. */
  caption?: Caption | undefined;
  /** What the classes of HTML elements stand for, by name. */
  class?: { [key: string]: HtmlClassKeys } | undefined;
  /** Attribute classes by name. */
  "class-map"?: { [key: string]: Class } | undefined;
  /** Source code. */
  code?: Code | undefined;
  /** The table of contents. */
  contents?: Contents | undefined;
  /** The built-in style that it starts from: `default`, `report` or `book`. */
  extends?: string | null | undefined;
  /** Values for slots and running heads, unless the document gives its own. */
  fields?: { [key: string]: string } | undefined;
  /** Figures. */
  figure?: Figure | undefined;
  /** The font of the text. */
  font?: TextStyle | undefined;
  /** Footnotes. */
  footnote?: Footnote | undefined;
  /** The fields of forms. */
  form?: Form | undefined;
  /** The galley at the start of the document. */
  galley?: GalleySettings | undefined;
  /** Headings by level, from "1" to "6". */
  heading?: { [key: string]: Heading } | undefined;
  /** Item instances by name. */
  item?: { [key: string]: ItemKeys } | undefined;
  /** The tag names that belong to LaTeX's namespace. */
  "latex-tags"?: ReadonlyArray<string> | undefined;
  /** Links. */
  link?: TextStyle | undefined;
  /** List instances by name. */
  list?: { [key: string]: ListKeys } | undefined;
  /** Page masters by name. */
  master?: { [key: string]: Master } | undefined;
  /** Formulas. */
  math?: Math | undefined;
  /** How deep environments that increase the level may nest. */
  "max-block-levels"?: number | undefined;
  /** So many levels of headings are numbered. */
  "numbered-levels"?: number | undefined;
  /** The page. */
  page?: Page | undefined;
  /** Para instances by name. */
  para?: { [key: string]: ParaKeys } | undefined;
  /** The para instance of the text. */
  "para-instance"?: string | undefined;
  /** The standard type of each tag name. */
  "role-map"?: { [key: string]: Role } | undefined;
  /** Rows of galleys. */
  row?: Rows | undefined;
  /** Horizontal rules. */
  rule?: RuleStyle | undefined;
  /** Tables. */
  table?: TableStyle | undefined;
  /** Table styles by name, each laid over `table`. */
  "table-style"?: { [key: string]: TableStyle } | undefined;
  /** Tag sets by name. */
  "tag-set"?: { [key: string]: TagSet } | undefined;
  /** The name of the tag set in use. */
  tags?: string | undefined;
  /** The line height for languages whose script is taller than Latin, unless `font` sets a greater one. */
  "tall-line-height"?: number | undefined;
  /** The title block. */
  title?: Title | undefined;
  /** The version of the format: 1. */
  version?: number | null | undefined;
  /** Generated words, such as `figure`, in place of those of the document's language. */
  words?: { [key: string]: string } | undefined;
};

/** Horizontal alignment. */
export type Align = "start" | "center" | "end" | "left" | "right" | "justify";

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

/** Captions. */
export type Caption = {
  /** The font. */
  font?: TextStyle | undefined;
  /** The space between the caption and what it describes. */
  gap?: Length | undefined;
  /** The label, from `{name}` and `{number}`. Empty for captions without numbers. */
  label?: string | undefined;
  /** The font of the label. */
  "label-font"?: TextStyle | undefined;
  /** The pattern of the number, such as `{chapter}.{1}`. */
  number?: string | null | undefined;
};

/** An attribute class. */
export type Class = {
  /** Attributes whose values are names. */
  attributes?: { [key: string]: string } | undefined;
  /** The owner of the attributes, such as `Layout` or `List`. */
  owner?: string | undefined;
};

/** Source code. */
export type Code = {
  /** The syntax colours. */
  colors?: SyntaxColors | undefined;
  /** The font of code within a line. */
  font?: TextStyle | undefined;
  /** Whether code blocks get syntax colours. */
  highlight?: boolean | undefined;
};

/** a colour, such as "#1a4f8b" or "navy" */
export type Color = string;

/** The table of contents. */
export type Contents = {
  /** The deepest level listed. */
  depth?: number | undefined;
  /** The indent of each level. */
  indent?: Length | undefined;
  /** Documents have one unless they say otherwise. */
  show?: boolean | undefined;
  /** The font of the top level, if there are deeper ones. */
  "top-font"?: TextStyle | undefined;
  /** The space above an entry of the top level, if there are deeper ones. */
  "top-skip"?: Skip | undefined;
};

/** What a forced line break does. */
export type CrCommand = "normal" | "par";

/** Figures. */
export type Figure = {
  /** Where figures go unless they say otherwise. */
  placement?: Placement | undefined;
  /** The space above and below. */
  skip?: Skip | undefined;
  /** The space between a figure and the text around it. */
  "wrap-gap"?: Length | undefined;
};

/** Footnotes. */
export type Footnote = {
  /** The font. */
  font?: TextStyle | undefined;
  /** The indent of a note, which holds its label. */
  indent?: Length | undefined;
  /** The digits of the marks. */
  numbering?: Numbering | undefined;
  /** The length of the rule. */
  "rule-width"?: Length | undefined;
  /** The space between the text and the notes, which holds the rule. */
  separator?: Skip | undefined;
};

/** The fields of forms. */
export type Form = {
  /** The colour inside a field. */
  background?: Color | undefined;
  /** The colour of its border. */
  "border-color"?: Color | undefined;
  /** The font of a label above its field. */
  "label-font"?: TextStyle | undefined;
};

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

/** The headings of one level. */
export type Heading = {
  /** The space below. */
  after?: Skip | undefined;
  /** The alignment. */
  align?: Align | undefined;
  /** The space above, dropped at the top of a page. */
  before?: Skip | undefined;
  /** The font. */
  font?: TextStyle | undefined;
  /** The first paragraph below is indented. */
  "indent-after"?: boolean | undefined;
  /** What stands before its text, from `{name}` and `{number}`; by default the number. */
  label?: string | null | undefined;
  /** The page master that it selects, on a new page. */
  master?: string | null | undefined;
  /** What references call it; by default "Section". */
  name?: string | null | undefined;
  /** The pattern of its number; by default `{parent}.{1}`. */
  number?: string | null | undefined;
  /** The penalty for a page break above. */
  penalty?: number | undefined;
  /** The space above a heading that starts a page. */
  sink?: Length | undefined;
  /** Space is added above so that the text below keeps to the baseline grid. */
  snap?: boolean | undefined;
  /** It spans all columns. */
  span?: boolean | undefined;
  /** Where it starts. */
  start?: Start | undefined;
  /** The tag, if the level needs no repair. */
  "tag-name"?: string | undefined;
};

/** Where a block's heading stands. */
export type HeadingPosition = "run-in" | "above" | "centered";

/** What an HTML element with a class becomes. */
export type HtmlClassKeys = {
  /** The environment that sets a block. */
  environment?: string | null | undefined;
  /** The style of a table. */
  "table-style"?: string | null | undefined;
};

/** The types that an environment's inner instance can have. */
export type InnerType = "list" | "para";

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

/** Formulas. */
export type Math = {
  /** PDF/UA-2 files get spoken alternative text beside the MathML. */
  alt?: boolean | undefined;
  /** A font family with a MATH table. */
  family?: string | undefined;
  /** How PDF/UA-2 files carry MathML. */
  mathml?: MathMl | undefined;
  /** The pattern of the number, such as `{chapter}.{1}`. */
  number?: string | null | undefined;
  /** Every displayed formula is numbered. */
  numbered?: boolean | undefined;
  /** The space above and below a displayed formula. */
  skip?: Skip | undefined;
};

/** How a formula carries its MathML. */
export type MathMl = "file" | "structure" | "both";

/** How pages are chosen. */
export type Method = "optimal" | "first-fit";

/** The digits of a counter. */
export type Numbering = "1" | "a" | "A" | "i" | "I";

/** The paper, the text block and the page furniture. */
export type Page = {
  /** How pages are chosen. */
  breaking?: Method | undefined;
  /** The space between columns. */
  "column-gap"?: Length | undefined;
  /** The number of columns. */
  columns?: number | undefined;
  /** The running head of even pages; by default `header` mirrored. */
  "even-header"?: Running | null | undefined;
  /** The font of running heads and feet. */
  font?: TextStyle | undefined;
  /** The running foot. */
  footer?: Running | undefined;
  /** Gives the title and contents pages of their own with these digits; the text then starts at page 1. */
  "front-numbering"?: Numbering | null | undefined;
  /** The running head. */
  header?: Running | undefined;
  /** Turns the paper on its side. */
  landscape?: boolean | undefined;
  /** The margin on each side that has none of its own. */
  margin?: Length | undefined;
  /** The bottom margin. */
  "margin-bottom"?: Length | null | undefined;
  /** The left margin, or the inner one of a two-sided page. */
  "margin-left"?: Length | null | undefined;
  /** The right margin, or the outer one of a two-sided page. */
  "margin-right"?: Length | null | undefined;
  /** The top margin. */
  "margin-top"?: Length | null | undefined;
  /** The digits of page numbers. */
  numbering?: Numbering | undefined;
  /** The running foot of pages that open the document or a chapter, which have no running head. */
  "opening-footer"?: Running | null | undefined;
  /** The size of the paper. */
  paper?: Paper | undefined;
  /** Even pages mirror the odd ones. */
  "two-sided"?: boolean | undefined;
};

/** The digits of page numbers. */
export type PageNumbering = "1" | "a" | "A" | "i" | "I";

/** A size of paper: a name such as `a4` or `letter`, or `WIDTH x HEIGHT`. */
export type Paper = string;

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

/** How an environment sits in the structure tree. */
export type Recipe = "standalone" | "basic" | "standard" | "list";

/** A standard structure type of PDF 1.7 or 2.0. */
export type Role = "Document" | "Part" | "Sect" | "Div" | "Aside" | "BlockQuote" | "Caption" | "TOC" | "TOCI" | "Title" | "P" | "H1" | "H2" | "H3" | "H4" | "H5" | "H6" | "L" | "LI" | "Lbl" | "LBody" | "Table" | "THead" | "TBody" | "TFoot" | "TR" | "TH" | "TD" | "Span" | "Em" | "Strong" | "Sub" | "Quote" | "Code" | "Link" | "Reference" | "Note" | "FENote" | "Figure" | "Formula" | "Form" | "BibEntry";

/** Rows of galleys. */
export type Rows = {
  /** The space between two galleys. */
  gap?: Length | undefined;
  /** The space above and below a row. */
  skip?: Skip | undefined;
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

/** A running head or foot. `{page}`, `{pages}`, `{title}`, `{author}`, `{date}`, `{h1}` and `{h2}` are filled in. */
export type Running = {
  /** The text in the middle. */
  center?: string | undefined;
  /** The text at the left. */
  left?: string | undefined;
  /** The text at the right. */
  right?: string | undefined;
};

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
  body?: string | ReadonlyArray<{ [key: string]: unknown }> | undefined;
  /** More content, as Markdown. */
  markdown?: string | null | undefined;
  /** Its distance from the top of the paper, or a footer's from the bottom. */
  offset?: Length | null | undefined;
  /** A screen reader reads it, once. Otherwise it is an artifact on every page. */
  read?: boolean | undefined;
};

/** Where a heading starts. */
export type Start = "here" | "page" | "odd-page";

/** Syntax colours. */
export type SyntaxColors = {
  /** Attributes and keys. */
  attribute?: Color | undefined;
  /** Comments. */
  comment?: Color | undefined;
  /** Removed lines of a diff. */
  deleted?: Color | undefined;
  /** Names of functions. */
  function?: Color | undefined;
  /** Added lines of a diff. */
  inserted?: Color | undefined;
  /** Keywords. */
  keyword?: Color | undefined;
  /** Numbers and constants. */
  number?: Color | undefined;
  /** Strings. */
  string?: Color | undefined;
  /** Names of types. */
  type?: Color | undefined;
};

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

/** A way to write the style's tag names into the PDF. */
export type TagSet = {
  /** Other names for some tags. */
  rename?: { [key: string]: string } | null | undefined;
  /** Every tag is replaced by its standard type. */
  "standard-only"?: boolean | null | undefined;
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

/** The title block. */
export type Title = {
  /** The space below it. */
  after?: Skip | undefined;
  /** Its alignment. */
  align?: Align | undefined;
  /** The font of the authors. */
  "author-font"?: TextStyle | undefined;
  /** The space above it. */
  before?: Length | undefined;
  /** The font of the date. */
  "date-font"?: TextStyle | undefined;
  /** The font of the title. */
  font?: TextStyle | undefined;
  /** The space between its parts. */
  gap?: Length | undefined;
  /** It has a page to itself. */
  "own-page"?: boolean | undefined;
  /** The font of the subtitle. */
  "subtitle-font"?: TextStyle | undefined;
};

/** Vertical alignment. */
export type VerticalAlign = "top" | "middle" | "bottom";
