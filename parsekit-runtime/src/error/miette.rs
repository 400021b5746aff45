//! Errors as diagnostics of the miette crate. The caller adds the text, with `with_source_code`.

use alloc::boxed::Box;
use core::fmt::{Debug, Display};

use ::miette::{Diagnostic, LabeledSpan};

use super::{OPENER_LABEL, ParseError};

impl<E: Debug + Display> Diagnostic for ParseError<E> {
    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        let label = LabeledSpan::new_primary_with_span(Some(self.label()), self.span());
        let opener =
            self.opener().map(|span| LabeledSpan::new_with_span(Some(OPENER_LABEL.into()), span));
        Some(Box::new(core::iter::once(label).chain(opener)))
    }
}
