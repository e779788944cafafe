//! Internal to Reglet: font loading, fallback, shaping, hyphenation and subsetting.
