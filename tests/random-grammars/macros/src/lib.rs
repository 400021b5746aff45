//! A back end can only be tested on a grammar that it was compiled for, so these random grammars
//! are drawn at compile time.

use proc_macro::TokenStream;
use random_grammars::{Forking, Overlapping, Random, Subject};

/// `compiled!(N)` is an array of N `random_grammars::Compiled`.
///
/// `PARSEKIT_SEED` and `PARSEKIT_GRAMMARS` at compile time choose other grammars, and how many.
#[proc_macro]
pub fn compiled(count: TokenStream) -> TokenStream {
    let setting = |name, default: String| -> u64 {
        std::env::var(name).unwrap_or(default).parse().expect("a number")
    };
    let mut random = Random::new(setting("PARSEKIT_SEED", "1".into()));
    let entries: String = (0..setting("PARSEKIT_GRAMMARS", count.to_string()))
        .map(|_| {
            let grammar = Subject::draw(&mut random).text;
            let [table, direct] = ["table", "direct"].map(|name| backend(name, &grammar));
            format!(
                "random_grammars::Compiled {{ grammar: {grammar:?}, table: {table}, direct: {direct} }},"
            )
        })
        .collect();
    format!("[{entries}]").parse().expect("the grammars are Rust tokens")
}

/// `overlapping!(N)` is an array with the `parse` functions of both back ends, for the
/// `random_grammars::Overlapping` grammars of the seeds below N.
#[proc_macro]
pub fn overlapping(count: TokenStream) -> TokenStream {
    let pair = |seed| {
        let grammar = Overlapping::of_seed(seed).text;
        let [table, direct] = ["table", "direct"].map(|name| {
            let parse = "g::parse as fn(&str) -> Result<parsekit::Tree<'_>, parsekit::ParseError>";
            format!("{{ parsekit::grammar! {{ mod g; %backend {name}; {grammar} }} {parse} }}")
        });
        format!("[{table}, {direct}],")
    };
    let pairs: String = (0..count.to_string().parse().expect("a number")).map(pair).collect();
    format!("[{pairs}]").parse().expect("the grammars are Rust tokens")
}

/// `forking!(N)` is an array with a `Backend` of the caller's for each back end, for the
/// `random_grammars::Forking` grammars of the seeds below N.
#[proc_macro]
pub fn forking(count: TokenStream) -> TokenStream {
    let pair = |seed| {
        let grammar = Forking::of_seed(seed).text;
        let [table, direct] = ["table", "direct"].map(|name| {
            format!(
                "{{
                    parsekit::grammar! {{ mod g; %backend {name}; {grammar} }}
                    Backend {{
                        parse: |tally, text| g::parse(tally, text),
                        push: |tally, text| {{
                            let mut parser = g::push_parser(tally);
                            parser.push_text(text)?;
                            parser.finish()
                        }},
                        parse_tree: |text| g::parse_tree(text),
                        parse_with_errors: |tally, text| g::parse_with_errors(tally, text).into_parts().0,
                    }}
                }}"
            )
        });
        format!("[{table}, {direct}],")
    };
    let pairs: String = (0..count.to_string().parse().expect("a number")).map(pair).collect();
    format!("[{pairs}]").parse().expect("the grammars are Rust tokens")
}

fn backend(name: &str, grammar: &str) -> String {
    format!(
        "{{
            parsekit::grammar! {{ mod g; %backend {name}; {grammar} }}
            random_grammars::Backend {{
                parse: |log, text| g::parse(log, text),
                parse_tree: |text| g::parse_tree(text),
                parse_recover: |text| g::parse_recover(text),
                parse_lossless: |text| g::parse_lossless(text),
                parse_with_errors: |log, text| g::parse_with_errors(log, text),
            }}
        }}"
    )
}
