//! Internal to Reglet: raster and SVG pictures.
