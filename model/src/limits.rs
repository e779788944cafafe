//! Bounds on the work that one input can cause.

/// Bounds on the work that one input can cause. Input past a bound is refused with a `limit` diagnostic.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// Bytes in one input, picture or attachment.
    pub input_bytes: u64,
    /// Blocks and inlines inside one another.
    pub nesting_depth: u64,
    /// Cells in the grid of one table, counting those that spans cover. Also bounds those that fill short rows.
    pub table_cells: u64,
    /// Columns in one table, and so the widest column span.
    pub table_columns: u64,
    /// Pixels in one raster picture, and in all of a document beyond what their sizes in bytes account for.
    pub image_pixels: u64,
    /// Elements in one SVG picture, after `use` is expanded.
    pub svg_elements: u64,
    /// MathML elements in one formula.
    pub math_nodes: u64,
    /// Structure elements that inspecting a PDF follows.
    pub inspect_elements: u64,
    /// Bytes that inspecting a PDF decompresses.
    pub inspect_bytes: u64,
    /// Bytes of text that a document makes of its own: contents, references, labels, heads and includes.
    pub generated_text: u64,
    /// MathML elements that macros add to all the formulas of a document.
    pub math_expansion: u64,
    /// Path segments in all SVG pictures, beyond what their sizes in bytes account for.
    pub svg_segments: u64,
    /// Bytes that archives and pictures unpack to, beyond what their sizes account for.
    pub unpacked_bytes: u64,
    /// Distinct combinations of font family, weight, slant, features and language.
    pub fonts: u64,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            input_bytes: 256 << 20,
            nesting_depth: 200,
            table_cells: 10_000_000,
            table_columns: 1000,
            image_pixels: 100_000_000,
            svg_elements: 500_000,
            math_nodes: 20_000,
            inspect_elements: 10_000_000,
            inspect_bytes: 1 << 30,
            generated_text: 2_000_000,
            math_expansion: 200_000,
            svg_segments: 2_000_000,
            unpacked_bytes: 32 << 20,
            fonts: 2000,
        }
    }
}

impl Limits {
    /// The names of the limits, as diagnostics and the command line spell them.
    pub const NAMES: &[&str] = &[
        "input-bytes",
        "nesting-depth",
        "table-cells",
        "table-columns",
        "image-pixels",
        "svg-elements",
        "math-nodes",
        "inspect-elements",
        "inspect-bytes",
        "generated-text",
        "math-expansion",
        "svg-segments",
        "unpacked-bytes",
        "fonts",
    ];

    /// Sets a limit by its name, and says whether there is one of that name.
    pub fn set(&mut self, name: &str, value: u64) -> bool {
        *match name {
            "input-bytes" => &mut self.input_bytes,
            "nesting-depth" => &mut self.nesting_depth,
            "table-cells" => &mut self.table_cells,
            "table-columns" => &mut self.table_columns,
            "image-pixels" => &mut self.image_pixels,
            "svg-elements" => &mut self.svg_elements,
            "math-nodes" => &mut self.math_nodes,
            "inspect-elements" => &mut self.inspect_elements,
            "inspect-bytes" => &mut self.inspect_bytes,
            "generated-text" => &mut self.generated_text,
            "math-expansion" => &mut self.math_expansion,
            "svg-segments" => &mut self.svg_segments,
            "unpacked-bytes" => &mut self.unpacked_bytes,
            "fonts" => &mut self.fonts,
            _ => return false,
        } = value;
        true
    }
}
