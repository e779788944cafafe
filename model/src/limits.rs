//! Bounds on the work that one input can cause.

/// Bounds on the work that one input can cause. Input past a bound is refused with a `limit` diagnostic.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// Bytes in one input, picture or attachment.
    pub input_bytes: u64,
    /// Blocks and inlines inside one another.
    pub nesting_depth: u64,
    /// Cells in the grid of one table, counting those that spans cover.
    pub table_cells: u64,
    /// Columns in one table, and so the widest column span.
    pub table_columns: u64,
    /// Pixels in one raster picture.
    pub image_pixels: u64,
    /// Elements in one SVG picture, after `use` is expanded.
    pub svg_elements: u64,
    /// MathML elements in one formula.
    pub math_nodes: u64,
    /// Structure elements that inspecting a PDF follows.
    pub inspect_elements: u64,
    /// Bytes that inspecting a PDF decompresses.
    pub inspect_bytes: u64,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            input_bytes: 256 << 20,
            nesting_depth: 200,
            table_cells: 5_000_000,
            table_columns: 1000,
            image_pixels: 100_000_000,
            svg_elements: 500_000,
            math_nodes: 20_000,
            inspect_elements: 10_000_000,
            inspect_bytes: 1 << 30,
        }
    }
}
