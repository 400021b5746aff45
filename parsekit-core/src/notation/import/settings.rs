//! The directives that hold for a whole grammar. How to build the parser is the importer's choice;
//! what an imported file's actions and tokens rely on comes along with them.

use std::collections::{HashMap, HashSet};

use super::names::{named_symbols, rename};
use super::{Part, imported_by};
use crate::diagnostic::{Diagnostic, DiagnosticKind, Span};
use crate::notation::ast::{Ast, Atom};
use crate::source::SourceMap;

/// Fills in the lines that a grammar has only once.
pub(super) fn join(
    parts: &mut [Part],
    sources: &SourceMap,
    whole: &mut Ast,
    errors: &mut Vec<Diagnostic>,
) {
    for Part { ast, .. } in parts.iter().filter(|part| !part.is_imported) {
        whole.algorithm = whole.algorithm.or(ast.algorithm);
        whole.expect = whole.expect.or(ast.expect);
        whole.limits.extend_from_slice(&ast.limits);
        let code = &mut whole.code;
        code.module = code.module.take().or(ast.code.module.clone());
        code.visibility = code.visibility.or(ast.code.visibility);
        code.backend = code.backend.or(ast.code.backend);
        code.syntax = code.syntax.or(ast.code.syntax);
    }
    whole.bytes = parts.iter().any(|part| part.ast.bytes);
    whole.contextual = parts.iter().find_map(|part| part.ast.contextual);
    let mut choose = |name, get| choose_type(parts, sources, name, get, errors);
    whole.code.error_type = choose("error", |ast| ast.code.error_type).code.error_type;
    whole.code.extern_token = choose("extern", |ast| ast.code.extern_token).code.extern_token;
    let context = choose("context", |ast| Some(ast.code.context.as_ref()?.value_type));
    whole.code.context = context.code.context.clone();
    check_context_names(parts, sources, whole, errors);
    join_layout(parts, whole);
}

/// The part whose `%name Type` line counts. An importer overrules its imports; any other two
/// parts must agree.
fn choose_type<'a>(
    parts: &'a [Part],
    sources: &SourceMap,
    name: &str,
    get: fn(&Ast) -> Option<Span>,
    errors: &mut Vec<Diagnostic>,
) -> &'a Ast {
    let mut lines = Vec::new();
    let mut is_overruled = vec![false; parts.len()];
    for (index, part) in parts.iter().enumerate() {
        if let Some(span) = get(&part.ast) {
            lines.push((index, span));
            imported_by(parts, index).into_iter().for_each(|part| is_overruled[part] = true);
        }
    }
    lines.retain(|&(index, _)| !is_overruled[index]);
    let own = lines.iter().find(|&&(index, _)| !parts[index].is_imported);
    let Some(&(chosen, first)) = own.or(lines.first()) else { return &parts[0].ast };
    let spelling = |span| sources.text(span).unwrap_or_default().replace(char::is_whitespace, "");
    let other = lines.iter().find(|&&(_, span)| spelling(span) != spelling(first));
    if let (None, Some(&(_, span))) = (own, other) {
        let message = format!("two imported files have different `%{name}` types");
        let help = format!("choose one with a `%{name}` line in the importing grammar");
        errors.push(Diagnostic::redefinition(span, first, message).with_help(help));
    }
    &parts[chosen].ast
}

/// All actions get the context under one name.
fn check_context_names(
    parts: &[Part],
    sources: &SourceMap,
    whole: &Ast,
    errors: &mut Vec<Diagnostic>,
) {
    let Some(chosen) = &whole.code.context else { return };
    let text = |span| sources.text(span).unwrap_or_default().trim_start_matches("r#");
    for Part { ast, .. } in parts.iter().filter(|part| !part.ast.rules.is_empty()) {
        let Some(context) = &ast.code.context else { continue };
        let (name, other) = (text(chosen.name), text(context.name));
        if name != other {
            let message =
                format!("the context is `{name}` here, but `{other}` in an imported file");
            let error = Diagnostic::error(DiagnosticKind::Redefinition, chosen.name, message)
                .with_label(context.name, "its actions use this name");
            errors.push(error.with_help("give it the same name in both"));
        }
    }
}

/// The lexer makes one set of layout tokens, whatever each part calls them.
fn join_layout(parts: &mut [Part], whole: &mut Ast) {
    for Part { ast, .. } in parts.iter() {
        let known = whole.layout.len();
        whole.layout.extend(ast.layout.iter().skip(known).cloned());
    }
    let mut new_names = HashMap::new();
    for (old, new) in parts.iter().flat_map(|part| part.ast.layout.iter().zip(&whole.layout)) {
        new_names.insert(old.text.clone(), new.text.clone());
    }
    parts.iter_mut().for_each(|part| rename(&mut part.ast, &new_names));
}

/// An imported `%ignore_case;` is for the literals of its file and of that file's imports. Call
/// this before any rule is dropped, so that a replacement's keywords keep their case.
pub(super) fn limit_ignore_case(parts: &mut [Part]) {
    let named = parts.iter().flat_map(|part| named_symbols(&part.ast));
    let named: HashSet<_> = named.map(str::to_owned).collect();
    for index in 0..parts.len() {
        if !parts[index].is_imported || !parts[index].ast.ignore_case.iter().any(Vec::is_empty) {
            continue;
        }
        let mut literals = Vec::new();
        for part in imported_by(parts, index).into_iter().chain([index]) {
            parts[part].ast.visit_symbols(&mut |name, is_word| {
                if !(*is_word && named.contains(&name.text)) {
                    literals.push(Atom { name: name.clone(), is_word: *is_word });
                }
            });
        }
        let lists = &mut parts[index].ast.ignore_case;
        lists.push(literals);
        lists.retain(|list| !list.is_empty());
    }
}

/// Adds up the lines that a grammar may have many of. The importer's come last, and so win.
pub(super) fn join_lists(parts: Vec<Part>, whole: &mut Ast) {
    for Part { ast, is_imported, .. } in parts.into_iter().rev() {
        // An example begins at its own file's start rule, and the importer has another.
        if !is_imported {
            whole.messages.extend(ast.messages);
        }
        whole.display_names.extend(ast.display_names);
        whole.costs.extend(ast.costs);
        whole.ignore_case.extend(ast.ignore_case);
        whole.soft.extend(ast.soft);
        whole.brackets.extend(ast.brackets);
        whole.ending_modes.extend(ast.ending_modes);
        for warning in ast.warnings {
            super::report(&mut whole.warnings, warning);
        }
    }
}
