//! `%import`: joins the files of a grammar into one [`Ast`]. After it, no import, no `%replace`
//! and no qualified name that something defines is left.

mod builtin;
mod files;
mod names;
mod precedence;
mod replace;
mod settings;
mod tokens;
mod unused;

pub use files::Lookup;

use super::ast::{Ast, Name};
use super::token::Token;
use crate::diagnostic::{Diagnostic, MOST_ERRORS, Span};
use crate::sorting::SharedSort;
use crate::source::{FileId, SourceMap};

/// A file under one name. A file that is imported under two names makes two parts.
#[derive(Default)]
struct Part {
    file: FileId,
    /// What its names start with: nothing, or for example `sql::`.
    prefix: String,
    /// The offsets of the lines that lead to it, from the main file on.
    route: Vec<usize>,
    /// The parts that its own lines import.
    imports: Vec<usize>,
    /// False for the main file, and for the file that its `%include` names.
    is_imported: bool,
    is_builtin: bool,
    ast: Ast,
}

/// Reads the grammar whose main file has these `tokens`, and adds the other files to `sources`.
/// Even with errors, the result has all that could be read.
pub(super) fn link(
    tokens: &[Token],
    in_macro: bool,
    lookup: Lookup<'_>,
    sources: &mut SourceMap,
) -> (Ast, Vec<Diagnostic>) {
    let (mut parts, mut errors) = files::read(tokens, in_macro, lookup, sources);
    let (mut ast, mut clashes) = (Ast::default(), Vec::new());
    names::qualify(&mut parts);
    ast.starts = starts(&parts);
    settings::limit_ignore_case(&mut parts);
    replace::apply(&mut parts, &mut clashes);
    for part in parts.iter().filter(|part| part.is_imported) {
        let names = part.ast.rule_names().chain(part.ast.token_names());
        ast.imported_names.extend(names.map(str::to_owned));
    }
    let used = unused::remove(&mut parts, &ast.starts);
    settings::join(&mut parts, sources, &mut ast, &mut clashes);
    ast.tokens = tokens::join(&mut parts, sources);
    ast.precedence = precedence::join(&mut parts, &mut clashes);
    for (_, atoms) in &mut ast.precedence {
        atoms.retain(|atom| !sources.is_imported(atom.name.span) || used.contains(atom));
    }
    ast.precedence.retain(|(_, atoms)| !atoms.is_empty());
    let rules = take_in_order(&mut parts, |ast| &mut ast.rules, |rule| rule.name.span);
    ast.rules = rules.into_iter().map(|(_, rule)| rule).collect();
    let patterns = take_in_order(&mut parts, |ast| &mut ast.patterns, |(name, _)| name.span);
    ast.patterns = patterns.into_iter().map(|(_, pattern)| pattern).collect();
    settings::join_lists(parts, &mut ast);
    names::flatten(&mut ast);
    // What could not be read would be missed by whatever mentions it.
    if errors.is_empty() {
        clashes.into_iter().for_each(|clash| report(&mut errors, clash));
    }
    (ast, errors)
}

/// A file that makes two parts has each of its mistakes twice.
fn report(errors: &mut Vec<Diagnostic>, error: Diagnostic) {
    if errors.len() < MOST_ERRORS && !errors.contains(&error) {
        errors.push(error);
    }
}

/// The start rules of the importing grammar. One that has no rule takes those of its first import.
fn starts(parts: &[Part]) -> Vec<Name> {
    let own = parts.iter().filter(|part| !part.is_imported);
    if let Some(part) = own.clone().find(|part| !part.ast.starts.is_empty()) {
        return part.ast.starts.clone();
    }
    let firsts = own.filter_map(|part| Some((part, part.ast.default_start()?)));
    if let Some((_, first)) = firsts.min_by_key(|(part, name)| part.position(name.span)) {
        return vec![first.clone()];
    }
    let first = parts.iter().find(|part| part.ast.start_names().next().is_some());
    first.map_or(Vec::new(), |part| part.ast.start_names().cloned().collect())
}

impl Part {
    /// Orders places as if each file stood at the line that first imports it.
    fn position(&self, span: Span) -> Vec<usize> {
        [&self.route[..], &[span.start()]].concat()
    }
}

/// Takes one list out of every part, and gives each item with the index of its part.
fn take_in_order<T>(
    parts: &mut [Part],
    list: fn(&mut Ast) -> &mut Vec<T>,
    span: fn(&T) -> Span,
) -> Vec<(usize, T)> {
    let mut items = Vec::new();
    for (index, part) in parts.iter_mut().enumerate() {
        for item in std::mem::take(list(&mut part.ast)) {
            items.push((index, item));
        }
    }
    items.shared_sort_by_key(|(index, item)| parts[*index].position(span(item)));
    items
}

/// The parts that the part `index` imports, directly or not.
fn imported_by(parts: &[Part], index: usize) -> Vec<usize> {
    let (mut found, mut is_found) = (vec![index], vec![false; parts.len()]);
    let mut next = 0;
    while let Some(&importer) = found.get(next) {
        next += 1;
        for &part in &parts[importer].imports {
            if !std::mem::replace(&mut is_found[part], true) {
                found.push(part);
            }
        }
    }
    found.split_off(1)
}
