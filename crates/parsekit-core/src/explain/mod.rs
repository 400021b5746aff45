//! Explanations of LR conflicts.
