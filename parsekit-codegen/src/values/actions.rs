//! How each written production gets its value. A user's action becomes a function of its own, so
//! that it is compiled once, and an error in it points into it.

use parsekit_core::diagnostic::{Diagnostic, DiagnosticKind, Span};
use parsekit_core::grammar::rust::{Binding, Code, Shape};
use parsekit_core::grammar::{Grammar, Production, ProductionId, Symbol};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::Signature;
use super::tokens::{has_numbered_value, may_fail, replace_spans};
use super::types::Types;
use crate::distinct::index_or_push;
use crate::source::Source;

/// How a written production makes its value from those of its symbols.
pub(super) enum Recipe {
    /// The values at these positions: one as it is, any other number as a tuple.
    Pass(Vec<usize>),
    Action(Action),
    None,
    Some,
    EmptyList,
    FirstItem,
    /// Adds the value at this position to the list at position 0.
    Append(usize),
}

pub(super) struct Action {
    pub name: Ident,
    body: TokenStream,
    /// The positions of the bindings.
    pub values: Vec<usize>,
    /// The spans that it reads: of a position, or of the whole production.
    pub spans: Vec<Option<usize>>,
    pub may_fail: bool,
}

const KEYWORDS: &str = "as async await break const continue crate dyn else enum extern false fn for if impl in let loop match mod move mut pub ref return self Self static struct super trait true type unsafe use where while abstract become box do final macro override priv try typeof unsized virtual yield";

pub(super) fn mistake(span: Span, message: impl Into<String>) -> Diagnostic {
    Diagnostic::error(DiagnosticKind::Value, span, message)
}

impl Recipe {
    pub fn new(
        written: &Grammar,
        id: ProductionId,
        types: &Types,
        source: &Source,
    ) -> Result<Self, Diagnostic> {
        let production = written.production(id);
        let (symbols, rule) = (production.symbols(), production.rule());
        Ok(match (written.rule(rule).code().shape, symbols.len()) {
            (Shape::Named, _) => match production.semantics().action {
                Some(code) => Self::Action(Action::new(written, id, code, source)?),
                None if types.of(rule).is_unit() => Self::Pass(Vec::new()),
                None => Self::Pass(vec![only_value(written, production, types)?]),
            },
            (Shape::Group, _) if types.of(rule).is_unit() => Self::Pass(Vec::new()),
            (Shape::Group, _) => Self::Pass(types.valued_positions(symbols)),
            (Shape::Optional(_), 0) => Self::None,
            (Shape::Optional(_), _) => Self::Some,
            (Shape::ZeroOrMore(_), 0) => Self::EmptyList,
            (Shape::ZeroOrMore(_), _) => Self::Pass(vec![0]),
            (Shape::OneOrMore(_), 1) => Self::FirstItem,
            (Shape::OneOrMore(_), length) => Self::Append(length - 1),
        })
    }

    /// The positions of the symbols whose values are used.
    pub fn inputs(&self) -> Vec<usize> {
        match self {
            Self::Pass(positions) | Self::Action(Action { values: positions, .. }) => {
                positions.clone()
            }
            Self::None | Self::EmptyList => Vec::new(),
            Self::Some | Self::FirstItem => vec![0],
            Self::Append(item) => vec![0, *item],
        }
    }
}

/// The position that an alternative without an action passes on.
fn only_value(
    written: &Grammar,
    production: &Production,
    types: &Types,
) -> Result<usize, Diagnostic> {
    let bound: Vec<_> =
        production.semantics().bindings.iter().map(|binding| binding.position).collect();
    let positions =
        if bound.is_empty() { types.valued_positions(production.symbols()) } else { bound };
    let rule = written.name(production.rule());
    let has_value = |symbol| !types.of(symbol).is_unit() || types.of(symbol).mixed.is_some();
    let message = match positions[..] {
        [only] if has_value(production.symbols()[only]) => return Ok(only),
        [] | [_] => format!(
            "`{rule}` has a type, but this alternative has no action and no value to pass on"
        ),
        _ => format!(
            "this alternative of `{rule}` has no action, and {} values that it could pass on",
            positions.len()
        ),
    };
    let is_untyped_rule = |symbol| matches!(symbol, Symbol::Rule(_)) && types.of(symbol).is_unit();
    let untyped = production.symbols().iter().find(|&&symbol| is_untyped_rule(symbol));
    let other_way = match untyped {
        _ if positions.len() > 1 => ", or bind just the one to pass on".to_owned(),
        Some(&symbol) => format!(", or give `{}` a type", written.name(symbol)),
        None => String::new(),
    };
    let help = format!("add an action, `=> {{ ... }}`{other_way}");
    Err(mistake(production.span(), message).with_help(help))
}

impl Action {
    fn new(
        written: &Grammar,
        id: ProductionId,
        code: Code,
        source: &Source,
    ) -> Result<Self, Diagnostic> {
        let bindings = &written.production(id).semantics().bindings;
        for Binding { name, span, .. } in bindings {
            let is_keyword = KEYWORDS.split(' ').any(|keyword| keyword == name);
            if is_keyword && !source.code(*span).to_string().starts_with("r#") {
                let message = format!("`{name}` is a Rust keyword, so it cannot name a binding");
                return Err(mistake(*span, message));
            }
        }
        let (mut spans, mut unknown) = (Vec::new(), None);
        let body = replace_spans(source.code(code), |name| {
            let binding = bindings.iter().find(|binding| Some(&binding.name) == name.as_ref());
            let position = binding.map(|binding| binding.position);
            unknown = unknown.take().or(name.filter(|_| position.is_none()));
            let variable = format_ident!("__span{}", index_or_push(&mut spans, position));
            quote!(__rt::span(#variable.0, #variable.1))
        });
        if let Some(name) = unknown {
            let message = format!("`$span({name})` names no binding of this alternative");
            return Err(mistake(code, message));
        }
        if has_numbered_value(body.clone()) {
            let help = "bind the symbol, as in `$left:Expr`, and write `left`; the block's value is the result";
            return Err(mistake(code, "values are not numbered as in Yacc").with_help(help));
        }
        let may_fail = written.code().error_type.is_some() && may_fail(body.clone());
        let values = bindings.iter().map(|binding| binding.position).collect();
        Ok(Self { name: format_ident!("__action{}", id.index()), body, values, spans, may_fail })
    }

    pub fn function(
        &self,
        production: &Production,
        types: &Types,
        source: &Source,
        signature: &Signature,
    ) -> TokenStream {
        let Self { name, body, .. } = self;
        let Signature { generics, error_type, .. } = signature;
        let context = signature.context.iter().map(|context| {
            let (name, lent_type) = (&context.name, &context.lent_type);
            quote!(#[allow(unused_variables)] #name: #lent_type,)
        });
        let bindings = production.semantics().bindings.iter().map(|binding| {
            let name = source.code(binding.span);
            let value_type = &types.of(production.symbols()[binding.position]).tokens;
            let is_span_read = self.spans.contains(&Some(binding.position));
            let may_be_unused = is_span_read.then(|| quote!(#[allow(unused_variables)]));
            // With the user's span on all of the pattern, the compiler warns if it is unused.
            let mutable = Ident::new("mut", source.ends(binding.span)[0]);
            quote!(#may_be_unused #mutable #name: #value_type,)
        });
        let spans = (0..self.spans.len()).map(|index| format_ident!("__span{index}"));
        let value_type = &types.of(production.rule()).tokens;
        let (result, body) = match self.may_fail {
            true => (
                quote!(__rt::Result<#value_type, #error_type>),
                quote!({ let value: #value_type = #body; __rt::Ok(value) }),
            ),
            false => (value_type.clone(), body.clone()),
        };
        // A lint could only point at the `%include` line, and not at its cause.
        let no_lints = source.is_included().then(|| {
            quote! {
                #[allow(warnings, unused, deprecated, nonstandard_style, rust_2018_idioms, rust_2024_compatibility)]
                #[allow(clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction)]
            }
        });
        quote! {
            #[inline]
            #no_lints
            #[allow(unused_mut, unused_braces, unused_parens, unreachable_code)]
            #[allow(clippy::too_many_arguments, clippy::type_complexity, clippy::ptr_arg, clippy::boxed_local, clippy::diverging_sub_expression)]
            fn #name<#generics>(#(#context)* #(#bindings)* #(#spans: (usize, usize),)*) -> #result #body
        }
    }
}
