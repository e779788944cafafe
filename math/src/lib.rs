//! Internal to Reglet: formulas as MathML, boxes and speech.
