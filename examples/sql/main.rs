//! Shows how SQL queries group: `cargo run --example sql -- "select 1 + 2 * 3"`

mod ast;
mod grammar;

use std::process::ExitCode;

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
    if queries.is_empty() {
        println!("{SAMPLE}\n");
        queries.push(SAMPLE.to_owned());
    }
    let mut status = ExitCode::SUCCESS;
    for query in &queries {
        match grammar::parse(query) {
            Ok(select) => println!("{select}"),
            Err(error) => {
                eprintln!("{}", error.snippet(query.as_str()));
                status = ExitCode::FAILURE;
            }
        }
    }
    status
}
