//! LALRPOP, with logos and with its own lexer. The grammars are in `grammars/`.

// LALRPOP keeps the bound on `V` only for types that name `'input`, which `V::Elements` does not.
type Elements<'a, V> = <V as crate::json::Value<'a>>::Elements;
type Members<'a, V> = <V as crate::json::Value<'a>>::Members;

macro_rules! generated {
    ($($name:ident),*) => {
        $(lalrpop_util::lalrpop_mod!(#[allow(clippy::all, unused)] $name);)*
    };
}

generated!(json_logos, json_ascent, json_builtin, arith_logos, arith_ascent, arith_builtin);

macro_rules! fed_by_logos {
    ($json:ident, $arith:ident) => {
        fn parse_json<'a, V: crate::json::Value<'a>>(text: &'a str) -> Option<V> {
            super::$json::StartParser::new().parse(crate::logos::tokens(text)).ok()
        }

        fn parse_arith<V: crate::arith::Value>(text: &str) -> Option<V> {
            super::$arith::StartParser::new().parse(crate::logos::tokens(text)).ok()
        }

        entry_points!();
    };
}

/// The default, table-driven parser, fed by logos.
pub mod with_logos {
    fed_by_logos!(json_logos, arith_logos);
}

/// The recursive ascent parser, fed by logos.
pub mod ascent {
    fed_by_logos!(json_ascent, arith_ascent);
}

/// The table-driven parser with the built-in lexer, whose patterns are compiled only once.
pub mod alone {
    use std::sync::LazyLock;

    use super::{arith_builtin, json_builtin};

    static JSON: LazyLock<json_builtin::StartParser> = LazyLock::new(Default::default);
    static ARITH: LazyLock<arith_builtin::StartParser> = LazyLock::new(Default::default);

    fn parse_json<'a, V: crate::json::Value<'a>>(text: &'a str) -> Option<V> {
        JSON.parse(text).ok()
    }

    fn parse_arith<V: crate::arith::Value>(text: &str) -> Option<V> {
        ARITH.parse(text).ok()
    }

    entry_points!();
}
