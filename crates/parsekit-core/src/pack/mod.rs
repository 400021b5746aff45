//! Compression of LR tables.
