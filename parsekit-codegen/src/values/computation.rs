//! How each written production computes its value, with an action or without.

use parsekit_core::diagnostic::Diagnostic;
use parsekit_core::grammar::rust::Shape;
use parsekit_core::grammar::{Production, ProductionId, Symbol};

use super::actions::UserAction;
use super::{TypedPlan, value_error};

/// How a written production makes its value from those of its symbols.
pub(super) enum Computation {
    /// The values at these positions: one as it is, any other number as a tuple.
    Pass(Vec<usize>),
    Action(UserAction),
    /// An absent `$(...)?`.
    None,
    /// A present `$(...)?`.
    Some,
    EmptyList,
    /// A list of the value at position 0.
    FirstItem,
    /// Adds the value at this position to the list at position 0.
    Append(usize),
}

impl Computation {
    pub fn new(plan: &TypedPlan<'_>, id: ProductionId) -> Result<Self, Diagnostic> {
        let TypedPlan { written, types, .. } = plan;
        let production = written.production(id);
        let (symbols, rule) = (production.symbols(), production.rule());
        Ok(match (written.rule(rule).code().shape, symbols.len()) {
            (Shape::Named, _) => match production.semantics().action {
                Some(code) => Self::Action(UserAction::new(plan, id, code)?),
                None if types.of(rule).is_unit() => Self::Pass(Vec::new()),
                None => Self::Pass(vec![only_value(plan, production)?]),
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
            Self::Pass(positions) | Self::Action(UserAction { values: positions, .. }) => {
                positions.clone()
            }
            Self::None | Self::EmptyList => Vec::new(),
            Self::Some | Self::FirstItem => vec![0],
            Self::Append(item) => vec![0, *item],
        }
    }
}

/// The position that an alternative without an action passes on.
fn only_value(plan: &TypedPlan<'_>, production: &Production) -> Result<usize, Diagnostic> {
    let TypedPlan { written, types, .. } = plan;
    let bound: Vec<_> =
        production.semantics().bindings.iter().map(|binding| binding.position).collect();
    let positions =
        if bound.is_empty() { types.valued_positions(production.symbols()) } else { bound };
    let rule = written.name(production.rule());
    let has_value = |symbol| !types.of(symbol).is_unit() || types.of(symbol).mixed_group.is_some();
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
    Err(value_error(production.span(), message).with_help(help))
}
