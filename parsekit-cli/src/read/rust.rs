//! Finds the `grammar!` calls in Rust source.

use std::ops::Range;
use std::sync::Arc;

use parsekit_core::notation::{rust_group_length, rust_token_length};
use parsekit_core::source::SourceFile;
use parsekit_tools::problem::Problem;

use crate::failure::{Failure, Outcome};

/// The file with all but the chosen grammar blanked out, so that every offset stays true.
pub fn extract(file: &Arc<SourceFile>, choice: Option<&str>) -> Outcome<String> {
    let bodies = find_bodies(file)?;
    let names: Vec<_> = bodies.iter().map(|body| module_name(&file.text()[body.clone()])).collect();
    let chosen = match choice {
        None => (bodies.len() == 1).then_some(0),
        Some(choice) => {
            (0..bodies.len()).find(|&i| names[i] == Some(choice) || choice.parse() == Ok(i + 1))
        }
    };
    let Some(body) = chosen.map(|index| bodies[index].clone()) else {
        let mut message = format!("choose a grammar of {} with `--select`:", file.name());
        for (index, (body, name)) in bodies.iter().zip(&names).enumerate() {
            let name = name.map_or(String::new(), |name| format!(" or {name}"));
            let line = file.position(body.start).line;
            message += &format!("\n  {}{name}, on line {line}", index + 1);
        }
        return Err(Failure::Usage(message));
    };
    let blank = |byte| if byte == b'\n' { '\n' } else { ' ' };
    Ok(file.text()[..body.start].bytes().map(blank).collect::<String>() + &file.text()[body])
}

/// The tokens of Rust text with their offsets, without white space and comments.
fn tokens(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let mut at = 0;
    let all = std::iter::from_fn(move || {
        let first = text[at..].chars().next()?;
        let start = at;
        at += rust_token_length(&text[at..]).unwrap_or(first.len_utf8());
        Some((start, &text[start..at]))
    });
    all.filter(|(_, token)| {
        !token.starts_with(char::is_whitespace)
            && !token.starts_with("//")
            && !token.starts_with("/*")
    })
}

/// The range inside the brackets of each `grammar!` call.
fn find_bodies(file: &Arc<SourceFile>) -> Outcome<Vec<Range<usize>>> {
    let refuse = |problem| Failure::Grammar(vec![problem]);
    let mut bodies: Vec<Range<usize>> = Vec::new();
    let mut recent = ["", ""];
    for (at, token) in tokens(file.text()) {
        let is_outside = bodies.last().is_none_or(|body| body.end <= at);
        if is_outside && recent == ["grammar", "!"] && matches!(token, "{" | "(" | "[") {
            let unclosed = Problem::error(file, "syntax", "this `grammar!` is never closed");
            let length = rust_group_length(&file.text()[at..]);
            bodies.push(at + 1..at + length.ok_or_else(|| refuse(unclosed.at(at..at + 1)))? - 1);
        }
        recent = [recent[1], token];
    }
    if bodies.is_empty() {
        let message = format!("{} has no `grammar!`", file.name());
        return Err(refuse(Problem::error(file, "syntax", message)));
    }
    Ok(bodies)
}

/// The name in a `mod name;` before the first rule.
fn module_name(body: &str) -> Option<&str> {
    let tokens: Vec<_> = tokens(body).map(|(_, token)| token).collect();
    let first_rule = tokens.windows(2).position(|pair| pair == ["-", ">"]).unwrap_or(tokens.len());
    let declaration = tokens[..first_rule].windows(3).find(|it| it[0] == "mod" && it[2] == ";")?;
    Some(declaration[1])
}
