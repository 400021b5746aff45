//! The rules that `$(...)` stands for. Equal repetitions share one rule, or they would conflict.

use super::Lowering;
use crate::diagnostic::Span;
use crate::grammar::rust::Shape;
use crate::grammar::{RuleId, RuleKind, Symbol, TerminalKind, quote_unless_plain};
use crate::notation::ast::Repeat;

impl Lowering<'_> {
    /// The symbols in a spelling that tells any two apart.
    pub(super) fn spell_all(&self, symbols: &[Symbol], between: &str) -> String {
        let spell = |symbol: &Symbol| match *symbol {
            Symbol::Rule(rule) => self.draft.rules[rule.index()].name.clone(),
            Symbol::Terminal(id) => {
                let terminal = &self.draft.terminals[id.index()];
                let name = terminal.name();
                let is_taken =
                    || self.definitions.contains_key(name) || self.tokens.contains_key(name);
                match terminal.kind {
                    TerminalKind::Literal => quote_unless_plain(name, |_| is_taken()),
                    _ => name.to_owned(),
                }
            }
        };
        symbols.iter().map(spell).collect::<Vec<_>>().join(between)
    }

    /// The symbol that stands for `$(alternatives) separator repeat`.
    pub(super) fn helper(
        &mut self,
        alternatives: Vec<Vec<Symbol>>,
        separator: Option<Symbol>,
        repeat: Repeat,
        span: Span,
    ) -> Symbol {
        let spelled: Vec<_> =
            alternatives.iter().map(|symbols| self.spell_all(symbols, " ")).collect();
        let group = format!("$({})", spelled.join(" | "));
        let list = format!("{group}{}", self.spell_all(separator.as_slice(), ""));
        let element = match alternatives.as_slice() {
            [symbols] if symbols.len() == 1 => symbols[0],
            _ => self.helper_rule(group.clone(), Shape::Group, span, |_| alternatives),
        };
        match repeat {
            Repeat::Once => element,
            Repeat::Optional => {
                self.helper_rule(group + "?", Shape::Optional(element), span, |_| {
                    vec![vec![element], vec![]]
                })
            }
            Repeat::OneOrMore | Repeat::ZeroOrMore => {
                let some =
                    self.helper_rule(format!("{list}+"), Shape::OneOrMore(element), span, |rule| {
                        let longer = [rule.into()].into_iter().chain(separator).chain([element]);
                        vec![vec![element], longer.collect()]
                    });
                if repeat == Repeat::OneOrMore {
                    return some;
                }
                self.helper_rule(list + "*", Shape::ZeroOrMore(element), span, |_| {
                    vec![vec![some], vec![]]
                })
            }
        }
    }

    fn helper_rule(
        &mut self,
        name: String,
        shape: Shape,
        span: Span,
        bodies: impl FnOnce(RuleId) -> Vec<Vec<Symbol>>,
    ) -> Symbol {
        if let Some(&rule) = self.rules.get(&name) {
            return rule.into();
        }
        let id = self.draft.add_rule(&name, RuleKind::Helper, span);
        let rule = &mut self.draft.rules[id.index()];
        rule.code.shape = shape;
        rule.inline = !matches!(shape, Shape::OneOrMore(_));
        self.rules.insert(name, id);
        self.helper_productions.extend(bodies(id).into_iter().map(|symbols| (id, symbols)));
        id.into()
    }
}
