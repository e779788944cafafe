//! Internal to Reglet: reading tagged PDF back, and running veraPDF.
