//! Parsers that `grammar!` generates. Nearly every test runs on both back ends.

/// Makes two modules of the same grammar and tests, one for each back end.
macro_rules! on_both_backends {
    ($name:ident { $($grammar:tt)* } $($tests:item)*) => {
        mod $name {
            on_both_backends!(@one table { $($grammar)* } $($tests)*);
            on_both_backends!(@one direct { $($grammar)* } $($tests)*);
        }
    };
    (@one $backend:ident { $($grammar:tt)* } $($tests:item)*) => {
        mod $backend {
            #[allow(unused_imports)]
            use super::super::*;
            parsekit::grammar! { %backend $backend; $($grammar)* }
            $($tests)*
        }
    };
}

mod bison;
mod contextual;
mod design;
mod faults;
mod fragments;
mod hygiene;
mod json;
mod large;
mod lexer;
mod options;
mod outside;
mod patterns;
mod random;
mod rules;
mod values;
