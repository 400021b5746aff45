//! Arrays as statics. They are written as byte strings, which compilers and editors read quickly.

use parsekit_formats::words::{Words, to_bytes};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::snippets::number;

/// A `[T; N]`.
pub(crate) fn array<T: Words>(values: &[T]) -> TokenStream {
    let bytes = to_bytes(values);
    let (length, bytes) = (number(bytes.len()), Literal::byte_string(&bytes));
    quote!(__rt::from_bytes::<_, #length>(#bytes))
}

/// A `&'static [T]`, where generated code calls `T` `element`.
pub(crate) fn slice<T: Words>(element: TokenStream, values: &[T]) -> TokenStream {
    let (count, array) = (number(values.len()), array(values));
    quote!({
        static WORDS: [#element; #count] = #array;
        &WORDS
    })
}

/// A `&'static [u16]`.
pub(crate) fn shorts(values: &[u16]) -> TokenStream {
    slice(quote!(u16), values)
}
