//! Context, modes, layout, byte-order marks and unterminated comments, on both back ends and in the library.

/// Makes a module with the grammar's `parse` and `parse_lossless`. Each runs both back ends and the
/// library, and checks that they agree.
macro_rules! on_all_parsers {
    ($name:ident { $($grammar:tt)* }) => {
        #[allow(dead_code)]
        mod $name {
            use std::sync::LazyLock;

            use parsekit::recover::Recovered;
            use parsekit::{ParseError, Parser, Tree};

            parsekit::grammar! { mod table; %backend table; $($grammar)* }
            parsekit::grammar! { mod direct; %backend direct; $($grammar)* }
            static LIBRARY: LazyLock<Parser> =
                LazyLock::new(|| stringify!($($grammar)*).parse().unwrap());

            pub fn parse(text: &str) -> Result<Tree<'_>, ParseError> {
                let result = LIBRARY.parse(text);
                assert_eq!(table::parse(text), result, "{text:?}");
                assert_eq!(direct::parse(text), result, "{text:?}");
                assert_eq!(parse_lossless(text).errors().is_empty(), result.is_ok(), "{text:?}");
                result
            }

            pub fn parse_lossless(text: &str) -> Recovered<Tree<'_>> {
                let result = LIBRARY.parse_lossless(text);
                assert_eq!(table::parse_lossless(text), result, "{text:?}");
                assert_eq!(direct::parse_lossless(text), result, "{text:?}");
                let leaves: String = result.tree().root().tokens().map(|leaf| leaf.text()).collect();
                assert_eq!(leaves, text);
                result
            }
        }
    };
}

mod byte_order_mark;
mod context;
mod layout;
mod modes;
mod python;
mod unterminated;

/// The tokens of a tree, each as its name or else as `Name:text`.
fn tokens(tree: Result<parsekit::Tree<'_>, parsekit::ParseError>) -> String {
    let tree = tree.unwrap();
    let show = |token: parsekit::Node<'_, '_>| match (token.name(), token.text()) {
        (name, text) if name == text || text.trim().is_empty() => name.to_owned(),
        (name, text) => format!("{name}:{text}"),
    };
    tree.root().tokens().map(show).collect::<Vec<_>>().join(" ")
}

/// The help of each error of a recovering parse.
fn repairs(recovered: &parsekit::recover::Recovered<parsekit::Tree<'_>>) -> Vec<String> {
    recovered.errors().iter().map(|error| error.help().unwrap_or("no repair").to_owned()).collect()
}
