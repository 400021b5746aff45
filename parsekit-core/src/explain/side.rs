//! One action of a conflict, in terms of what the user wrote.

use super::{Choice, Reading};
use crate::diagnostic::Span;
use crate::grammar::rust::Shape;
use crate::grammar::{Grammar, ProductionId, RuleKind};
use crate::lr::Conflict;

pub(super) struct Side<'a> {
    pub choice: Choice,
    pub reading: Option<&'a Reading>,
    /// The alternative, as the user wrote it, in which the action happens.
    pub span: Span,
    /// That alternative's production, unless the action is in a `$(...)` of unknown place.
    pub alternative: Option<ProductionId>,
    /// The production of a named rule that the action ends or goes on with; `None` in a repetition.
    named: Option<ProductionId>,
    /// The name of that production's rule, or of the repetition.
    name: String,
}

impl<'a> Side<'a> {
    /// `source` is `grammar` as written.
    pub fn new(
        grammar: &Grammar,
        source: &Grammar,
        conflict: &Conflict,
        choice: Choice,
        reading: Option<&'a Reading>,
    ) -> Self {
        let own = match choice {
            Choice::Reduce(id) => Some(id),
            _ => conflict.shift_items().first().map(|item| item.production()),
        };
        let own: Vec<_> = own.iter().map(|&id| grammar.written_id(id)).collect();
        let around = reading.map_or(&own, |reading| &reading.around);
        let head = |&id: &ProductionId| source.rule(source.production(id).rule);
        let is_named = |id: &&ProductionId| head(id).kind == RuleKind::Named;
        let place = around.iter().find(is_named).or(around.first());
        let span = place.map_or(source.rule(source.start()).span, |&id| source.production(id).span);
        // `$(X)*` is made of `$(X)+`, which the user may never have written.
        let inner = around.first().map(head);
        let outer = around.iter().map(head).find(|rule| Some(&rule.name) != inner.map(|r| &r.name));
        let list = outer.filter(|rule| matches!(rule.code.shape, Shape::ZeroOrMore(_)));
        let name = list.or(inner).map_or("", |rule| rule.name()).to_owned();
        let (alternative, named) =
            (place.filter(is_named).copied(), around.first().filter(is_named).copied());
        Self { choice, reading, span, alternative, named, name }
    }

    pub fn action(&self, source: &Grammar, token: &str) -> String {
        match (self.choice, self.named) {
            (Choice::Reduce(_), Some(id)) => format!("reduce `{}`", source.show(id)),
            (Choice::Reduce(_), None) => format!("end {}", self.subject(source)),
            (Choice::Shift, _) => format!("shift {token}"),
            (Choice::Accept, _) => "accept the input".to_owned(),
        }
    }

    fn is_empty(&self, source: &Grammar) -> bool {
        self.named.is_some_and(|id| source.production(id).symbols.is_empty())
    }

    fn subject(&self, source: &Grammar) -> String {
        match self.named {
            None if self.name.ends_with(['*', '+']) => format!("an item of `{}`", self.name),
            _ if self.is_empty(source) => format!("an empty `{}`", self.name),
            _ => format!("`{}`", self.name),
        }
    }

    /// What the parser would have to know, to follow "cannot tell". The second side reduces.
    pub fn question(source: &Grammar, [first, second]: [&Self; 2]) -> String {
        let (one, other) = (first.subject(source), second.subject(source));
        match first.choice {
            Choice::Reduce(_) if one == other => {
                format!("which alternative of `{}` has ended", first.name)
            }
            Choice::Reduce(_) => format!("whether it has read {one} or {other}"),
            _ if second.is_empty(source) => format!("whether {other} comes first"),
            _ => format!("whether {other} has ended"),
        }
    }
}
