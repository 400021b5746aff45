//! Makes the bindings of a struct's alternatives its fields.

use super::types::Types;
use super::{Field, Syntax, Type, ViewId};
use crate::diagnostic::{Diagnostic, DiagnosticKind, Span};
use crate::grammar::rust::Binding;

pub(super) fn find(syntax: &mut Syntax, errors: &mut Vec<Diagnostic>) {
    let mut types = Types::new(&syntax.written);
    for index in 0..syntax.structs.len() {
        match fields(syntax, &mut types, index) {
            Ok(fields) => syntax.structs[index].fields = fields,
            Err(error) => errors.push(error),
        }
    }
}

/// A field, its first binding, and how many alternatives have it.
struct Found {
    field: Field,
    span: Span,
    count: usize,
}

fn fields(syntax: &mut Syntax, types: &mut Types, index: usize) -> Result<Vec<Field>, Diagnostic> {
    let (grammar, productions) =
        (syntax.written.clone(), syntax.structs[index].productions.clone());
    let mut found: Vec<Found> = Vec::new();
    for production in productions.iter().map(|&id| grammar.production(id)) {
        for Binding { position, name, span } in &production.semantics.bindings {
            let value_type = types.of(syntax, production.symbols[*position], 0)?.value_type;
            let Some(first) = found.iter_mut().find(|first| first.field.name == *name) else {
                let field = Field { name: name.clone(), value_type };
                found.push(Found { field, span: *span, count: 1 });
                continue;
            };
            let Some(both) = first.field.value_type.unify(&value_type, false) else {
                let (label, here) = (&syntax.structs[index].label, describe(syntax, &value_type));
                let message = format!("the field `{name}` of `{label}` has two types: here {here}");
                let there = format!("here {}", describe(syntax, &first.field.value_type));
                let mut error = Diagnostic::error(DiagnosticKind::Value, *span, message)
                    .with_label(first.span, there)
                    .with_help("rename one binding, or give the alternatives different labels");
                let (one, other) = (grammar.production(productions[0]).rule, production.rule);
                if one != other {
                    let (one, other) = (grammar.name(one), grammar.name(other));
                    error = error.with_note(format!(
                        "`{one}` and `{other}` are one enum, since alternatives that are a single \
                         rule join them; a label on such an alternative keeps them apart"
                    ));
                }
                return Err(error);
            };
            (first.field.value_type, first.count) = (both, first.count + 1);
        }
    }
    let mut fields = Vec::new();
    for Found { mut field, count, .. } in found {
        // A list that an alternative lacks is empty.
        if count < productions.len() && !matches!(field.value_type, Type::List(_)) {
            field.value_type = field.value_type.optional();
        }
        fields.push(field);
    }
    Ok(fields)
}

fn describe(syntax: &Syntax, value_type: &Type) -> String {
    match value_type {
        Type::Untyped => "a token".to_owned(),
        &Type::View(ViewId::Struct(index)) => format!("`{}`", syntax.structs[index].label),
        &Type::View(ViewId::Enum(index)) => {
            format!("`{}`", syntax.written.name(syntax.enums[index].rules[0]))
        }
        Type::Option(inner) => describe(syntax, inner),
        Type::List(item) => format!("a list, each item {}", describe(syntax, item)),
        Type::Tuple(parts) => {
            let parts: Vec<_> = parts.iter().map(|part| describe(syntax, part)).collect();
            format!("a tuple of {}", parts.join(" and "))
        }
    }
}
