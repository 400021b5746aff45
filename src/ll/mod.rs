//! Top-down parsing with LL(1) tables.
