//! LL(1) tables.
