//! Sentences of a grammar.
