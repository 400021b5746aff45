//! The tables as statics. Big ones are byte strings, which compilers and editors read quickly.

use parsekit_core::language::LanguageArrays;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::{Unit, number};

fn array(bytes: &[u8]) -> TokenStream {
    let (length, bytes) = (number(bytes.len()), Literal::byte_string(bytes));
    quote!(__rt::words::<_, #length>(#bytes))
}

fn reference(element: TokenStream, count: usize, array: TokenStream) -> TokenStream {
    let count = number(count);
    quote!({
        static WORDS: [#element; #count] = #array;
        &WORDS
    })
}

/// A `[u16; N]`.
pub(crate) fn short_array(values: &[u16]) -> TokenStream {
    let mut bytes = Vec::with_capacity(2 * values.len());
    values.iter().for_each(|value| bytes.extend_from_slice(&value.to_le_bytes()));
    array(&bytes)
}

/// A `&'static [u16]`.
pub(crate) fn shorts(values: &[u16]) -> TokenStream {
    reference(quote!(u16), values.len(), short_array(values))
}

/// A `&'static [[u16; 4]]`.
pub(crate) fn short_rows(values: &[[u16; 4]]) -> TokenStream {
    reference(quote!([u16; 4]), values.len(), short_array(values.as_flattened()))
}

/// A `&'static [[u32; N]]`.
pub(crate) fn rows<const N: usize>(values: &[[u32; N]]) -> TokenStream {
    let mut bytes = Vec::with_capacity(4 * N * values.len());
    values.as_flattened().iter().for_each(|value| bytes.extend_from_slice(&value.to_le_bytes()));
    let width = number(N);
    reference(quote!([u32; #width]), values.len(), array(&bytes))
}

/// `__LANGUAGE`
pub(crate) fn language(unit: &Unit<'_>) -> TokenStream {
    let (lexer, arrays) = (&unit.built.lexer, LanguageArrays::new(unit.grammar, &unit.built.lexer));
    let dfa = lexer.dfa();
    let (classes, class_count) = (Literal::byte_string(&dfa.classes), number(dfa.class_count));
    let [next, accepts, starts, layout, soft] =
        [&dfa.next, &dfa.accepts, &dfa.starts, &arrays.layout, &arrays.soft]
            .map(|values| shorts(values));
    let (effects, shapes, costs) =
        (rows(&arrays.effects), rows(&arrays.shapes), Literal::byte_string(&arrays.costs));
    let terminal_count = number(unit.grammar.terminals().len());
    let functions = lexer
        .effects()
        .iter()
        .filter_map(|effect| effect.scan)
        .map(|code| crate::values::inside(unit.source.code(code)));
    let is_text = !unit.outline.bytes;
    let scanners = if is_text { quote!(Text) } else { quote!(Bytes) };
    let names = &arrays.names;
    let error_terminal =
        arrays.error_terminal.map_or(quote!(__rt::None), |terminal| quote!(__rt::Some(#terminal)));
    let nesting =
        u32::try_from(arrays.nesting).map_or(quote!(usize::MAX), |limit| quote!(#limit as usize));
    quote! {
        static __NAMES: __rt::Names = __rt::Names::Static(&[#(#names),*]);
        static __LANGUAGE: __rt::Language<'static> = __rt::Language {
            lexer: __rt::LexTables {
                classes: #classes,
                class_count: #class_count,
                next: #next,
                accepts: #accepts,
                starts: #starts,
                terminal_count: #terminal_count,
                effects: #effects,
                scanners: __rt::Scanners::#scanners(&[#(#functions),*]),
                layout: #layout,
                is_text: #is_text,
            },
            names: &__NAMES,
            shapes: #shapes,
            soft: #soft,
            costs: #costs,
            error_terminal: #error_terminal,
            nesting: #nesting,
        };
    }
}
