//! Mistakes in a grammar that reads well.
