//! parsekit's contenders: the same grammars under each back end.

pub mod runtime;
pub mod tree;

/// A module with the fold and the typed tree of both languages.
macro_rules! contender {
    ($name:ident: $($setting:tt)*) => {
        pub mod $name {
            contender!(@parser json_fold, u64, "grammars/json_fold.pk", $($setting)*);
            contender!(@parser json_ast, peers::json::Json<'input>, "grammars/json_ast.pk", $($setting)*);
            contender!(@parser arith_fold, u64, "grammars/arith.pk", $($setting)*);
            contender!(@parser arith_ast, peers::arith::Expr, "grammars/arith.pk", $($setting)*);
        }
    };
    (@parser $name:ident, $output:ty, $file:tt, $($setting:tt)*) => {
        #[allow(unused_imports, dead_code)]
        pub(super) mod $name {
            use peers::arith::{Op, Value};
            use peers::json::{self, Json};
            pub type Output<'input> = $output;
            parsekit::grammar! { $($setting)* %include $file; }
        }

        #[inline(never)]
        pub fn $name(text: &str) -> Result<$name::Output<'_>, parsekit::ParseError> {
            $name::parse(text)
        }
    };
}

contender!(default:);
contender!(table: %backend table;);
contender!(ll1: %algorithm ll1 rewrite;);
