//! Shows how SQL queries group: `cargo run --example sql -- "select 1 + 2 * 3"`
//!
//! After `--filter`, the arguments are filters: `--filter "name ~ :pattern && !hidden"`

mod ast;
mod filter;
mod grammar;

use std::fmt::Display;
use std::process::ExitCode;

use parsekit::ParseError;

/// `first` and `last` are columns here, and then a keyword.
const SAMPLE: &str = "\
select first || ' ' || last name, count(*)
from people p left join orders o on o.buyer = p.id
Where o.total between 10 and 99 and not p.city in ('Oslo', 'Bern')
group by first, last
ORDER BY last desc nulls last limit 10;";

fn main() -> ExitCode {
    let mut queries: Vec<_> =
        std::env::args_os().skip(1).map(|query| query.to_string_lossy().into_owned()).collect();
    let are_filters = queries.first().is_some_and(|first| first == "--filter");
    if are_filters {
        queries.remove(0);
    } else if queries.is_empty() {
        println!("{SAMPLE}\n");
        queries.push(SAMPLE.to_owned());
    }
    let mut status = ExitCode::SUCCESS;
    for query in &queries {
        let is_right = match are_filters {
            true => show(filter::parse(query), query),
            false => show(grammar::parse(query), query),
        };
        if !is_right {
            status = ExitCode::FAILURE;
        }
    }
    status
}

/// Prints what was parsed from `text`, or else the error. Says whether the text was right.
fn show(result: Result<impl Display, ParseError<impl Display>>, text: &str) -> bool {
    match &result {
        Ok(grouped) => println!("{grouped}"),
        Err(error) => eprintln!("{}", error.snippet(text)),
    }
    result.is_ok()
}
