//! Runs tests on both back ends.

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
