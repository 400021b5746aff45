//! Errors as diagnostics of the miette crate. The caller adds the text, with `with_source_code`.

use alloc::boxed::Box;
use core::fmt::{Debug, Display};

use ::miette::{Diagnostic, LabeledSpan};

use super::ParseError;

impl<E: Debug + Display> Diagnostic for ParseError<E> {
    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        let label = LabeledSpan::new_primary_with_span(Some(self.label()), self.span());
        Some(Box::new(core::iter::once(label)))
    }
}
