//! The entry points that recover from errors.

use proc_macro2::TokenStream;
use quote::quote;

use crate::Unit;
use crate::api::{Api, Entry};

/// What `$e:$error` binds.
pub(crate) fn error_value_type() -> TokenStream {
    quote!(__rt::ParseError)
}

/// The recovering functions of one start rule; with no `unit`, their stubs.
pub(crate) fn functions(
    _api: &Api<'_>,
    _entry: &Entry<'_>,
    _unit: Option<&Unit<'_>>,
) -> TokenStream {
    TokenStream::new()
}
