//! Tokens that depend on the context: `%token TypeName = $name:Name %when { ... };`.

use super::Lowering;
use crate::grammar::rust::Condition;
use crate::notation::ast::{Atom, TokenCondition};

impl<'a> Lowering<'a> {
    /// The other tokens must be complete.
    pub(super) fn lower_conditions(&mut self) {
        for token in &self.ast.tokens {
            if let (Some(atom), Some(condition)) = (&token.atom, &token.condition) {
                self.lower_condition(atom, condition);
            }
        }
    }

    fn lower_condition(&mut self, atom: &'a Atom, condition: &'a TokenCondition) {
        let (name, base_name) = (&atom.name, &condition.base);
        let Some(&base) = self.tokens.get(&*base_name.text) else {
            return self.undefined(base_name, format!("`{}` is not a token", base_name.text), None);
        };
        let Some(id) = self.find_terminal(atom).filter(|_| atom.is_word) else {
            return self.refuse(name.span, "a token with `%when` has a name, and is no literal");
        };
        let (draft, rules) = (&self.draft, &self.draft.lexicon.rules);
        let is_lexed = |id| rules.iter().any(|rule| rule.terminal == Some(id));
        let is_soft = |id| draft.terminals.iter().any(|terminal| terminal.soft == Some(id));
        let terminal = &draft.terminals[id.index()];
        let is_layout = self.ast.layout.iter().any(|token| token.text == name.text);
        let mistake = if self.ast.code.extern_token.is_some() {
            "with `%extern`, the outside lexer does all the lexing".to_owned()
        } else if is_lexed(id) || is_layout || terminal.base.is_some() {
            format!("`{}` has `%when`, so it can be declared only once", name.text)
        } else if !is_lexed(base) || draft.terminals[base.index()].soft.is_some() {
            format!("`{}` must be a token with a pattern, and no soft keyword", base_name.text)
        } else if terminal.soft.is_some() || is_soft(id) {
            format!("`{}` has `%when`, so `%soft` cannot name it", name.text)
        } else {
            let terminal = &mut self.draft.terminals[id.index()];
            terminal.base = Some(base);
            terminal.code.condition =
                Some(Condition { binding: condition.binding, block: condition.code });
            return;
        };
        self.refuse(name.span, mistake);
    }
}
