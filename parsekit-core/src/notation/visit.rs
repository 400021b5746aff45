//! Walks over the names in an [`Ast`].

use super::ast::{Ast, Atom, Name, Replacement, RuleDefinition, Term};

/// It is given each symbol's name, and whether that is a word. It may change both.
type Visitor<'a> = &'a mut dyn FnMut(&mut Name, &mut bool);

fn visit_atom(atom: &mut Atom, visit: Visitor<'_>) {
    visit(&mut atom.name, &mut atom.is_word);
}

fn visit_term(term: &mut Term, visit: Visitor<'_>) {
    match term {
        Term::Atom(atom) => visit_atom(atom, visit),
        Term::Error(_) => {}
        Term::Apply { name, arguments } => {
            visit(name, &mut true);
            arguments.iter_mut().for_each(|term| visit_term(term, visit));
        }
        Term::Group { alternatives, separator, .. } => {
            alternatives.iter_mut().flatten().for_each(|term| visit_term(term, visit));
            separator.iter_mut().for_each(|atom| visit_atom(atom, visit));
        }
    }
}

impl RuleDefinition {
    /// Visits the head, and the symbols and `%prec` names that are not parameters.
    pub fn visit_symbols(&mut self, visit: Visitor<'_>) {
        visit(&mut self.name, &mut true);
        for alternative in &mut self.alternatives {
            alternative.prec.iter_mut().for_each(|atom| visit_atom(atom, visit));
            for (_, term) in &mut alternative.terms {
                visit_term(term, &mut |name, is_word| {
                    if !(*is_word && self.parameters.iter().any(|it| it.text == name.text)) {
                        visit(name, is_word);
                    }
                });
            }
        }
    }
}

impl Ast {
    /// Visits every mention of a rule, a terminal or a precedence name.
    pub fn visit_symbols(&mut self, visit: Visitor<'_>) {
        self.rules.iter_mut().for_each(|rule| rule.visit_symbols(visit));
        let (mut atoms, mut names): (Vec<&mut Atom>, Vec<&mut Name>) = (Vec::new(), Vec::new());
        for token in &mut self.tokens {
            atoms.extend(&mut token.atom);
            names.extend(token.condition.as_mut().map(|condition| &mut condition.base));
        }
        self.precedence.iter_mut().for_each(|(_, line)| atoms.extend(line));
        self.ignore_case.iter_mut().for_each(|line| atoms.extend(line));
        self.costs.iter_mut().for_each(|(_, atom)| atoms.push(atom));
        self.messages.iter_mut().for_each(|(_, example)| atoms.extend(example));
        self.display_names.iter_mut().for_each(|(rule, _)| names.push(rule));
        self.brackets.iter_mut().for_each(|(open, close)| atoms.extend([open, close]));
        for (keyword, token) in &mut self.soft {
            atoms.push(keyword);
            names.push(token);
        }
        for replacement in &mut self.replacements {
            if let Replacement::Symbol(atom) | Replacement::Precedence(atom) = replacement {
                atoms.push(atom);
            }
        }
        names.extend(&mut self.starts);
        names.extend(&mut self.layout);
        atoms.into_iter().for_each(|atom| visit_atom(atom, visit));
        names.into_iter().for_each(|name| visit(name, &mut true));
    }

    /// Visits every mention of a mode.
    pub fn visit_modes(&mut self, visit: &mut dyn FnMut(&mut Name)) {
        for token in &mut self.tokens {
            let entered = token.push.iter_mut().chain(&mut token.switch);
            token.modes.iter_mut().chain(entered).for_each(&mut *visit);
        }
        self.ending_modes.iter_mut().for_each(visit);
    }
}
