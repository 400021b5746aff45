//! Symbols and productions as the notation spells them.

use super::{Grammar, ProductionId, Symbol, TerminalKind};
use crate::suggest::near_miss;

/// Whether a bare word may have this character. Combining accents count.
pub(crate) fn is_word_char(c: char) -> bool {
    c.is_alphanumeric() || c == '_' || ('\u{300}'..='\u{36f}').contains(&c)
}

/// Whether the word is one of the forms of `ε` that lecture notes use for the empty alternative.
pub(crate) fn is_epsilon(word: &str) -> bool {
    matches!(word, "ε" | "ϵ" | "ɛ" | "𝜀" | "𝜖")
}

/// Whether some language has this operator, so that it needs no quotes despite its `|`.
pub(crate) fn is_operator_with_bar(text: &str) -> bool {
    matches!(text, "||" | "|||" | "|=" | "||=" | "|>" | "<|" | "<|>" | "|&" | ">|")
}

/// A literal terminal, in quotes unless it reads back the same without them. A bare word needs
/// them if it `is_taken`.
pub(crate) fn quote_unless_plain(text: &str, is_taken: impl FnOnce(&str) -> bool) -> String {
    let is_plain = if text.chars().all(is_word_char) {
        let is_number = text.bytes().all(|byte| byte.is_ascii_digit());
        let is_word = text.starts_with(char::is_alphabetic)
            && !text.contains(char::is_uppercase)
            && !is_epsilon(text);
        is_number || (is_word && !is_taken(text))
    } else {
        let is_operator = text.chars().all(|c| "+-*/%^&|!~<>=.,:?@#".contains(c))
            && (!text.contains('|') || is_operator_with_bar(text))
            && !["->", "=>", "::=", "//", "/*"].iter().any(|reserved| text.contains(reserved));
        is_operator || matches!(text, "(" | ")" | "[" | "]" | "{" | "}")
    };
    if is_plain { text.to_owned() } else { format!("{text:?}") }
}

impl Grammar {
    /// A symbol as the notation spells it: quoted only where it has to be.
    ///
    /// ```
    /// let grammar = parsekit::Grammar::parse(r#"S -> a ";";"#)?;
    /// let semicolon = grammar.find_terminal(";").unwrap();
    /// assert_eq!(grammar.name(semicolon), ";");
    /// assert_eq!(grammar.spell(semicolon), "\";\"");
    /// # Ok::<(), parsekit::GrammarError>(())
    /// ```
    pub fn spell(&self, symbol: impl Into<Symbol>) -> String {
        match symbol.into() {
            Symbol::Rule(id) => self.rule(id).name.clone(),
            Symbol::Terminal(id) => {
                self.spellings.get_or_init(|| self.spell_terminals())[id.index()].clone()
            }
        }
    }

    fn spell_terminals(&self) -> Vec<String> {
        let data = self.written.as_ref().unwrap_or(&self.data);
        let rules = data.rules.iter().map(super::Rule::base_name);
        let tokens = data.terminals.iter().filter(|terminal| terminal.kind == TerminalKind::Token);
        let names: std::collections::HashSet<_> =
            rules.clone().chain(tokens.map(|token| token.name())).collect();
        let is_taken =
            |word: &str| names.contains(word) || near_miss(word, rules.clone()).is_some();
        let spell = |terminal: &super::Terminal| match terminal.kind {
            TerminalKind::Literal => quote_unless_plain(&terminal.name, is_taken),
            TerminalKind::Error => "$error".to_owned(),
            _ => terminal.name.clone(),
        };
        data.terminals.iter().map(spell).collect()
    }

    /// A production as `E -> E + T`.
    ///
    /// ```
    /// let grammar = parsekit::Grammar::parse("S -> a S | ε;")?;
    /// let last = grammar.productions().last().unwrap();
    /// assert_eq!(grammar.show(last), "S -> %empty");
    /// # Ok::<(), parsekit::GrammarError>(())
    /// ```
    pub fn show(&self, id: ProductionId) -> String {
        let production = self.production(id);
        let body: Vec<_> = production.symbols.iter().map(|&symbol| self.spell(symbol)).collect();
        let body = if body.is_empty() { "%empty".to_owned() } else { body.join(" ") };
        format!("{} -> {body}", self.name(production.rule))
    }
}
