//! Builds a grammar from calls instead of text.

use std::collections::HashSet;

use super::ast::{Alternative, Ast, Atom, Name, RuleDefinition, Term, TokenDefinition};
use crate::diagnostic::{Diagnostic, DiagnosticKind, GrammarError, Span};
use crate::grammar::{Algorithm, Associativity, Draft, Grammar};
use crate::limits::{Limit, Limits};

/// Puts a [`Grammar`] together, one call for each line of the notation.
///
/// A symbol is the rule or token of that name, if there is one. Otherwise it is a literal
/// terminal, unless it has a capital letter: declare such a literal with [`keyword`](Self::keyword).
///
/// ```
/// use parsekit::grammar::{Associativity, Grammar};
///
/// let grammar = Grammar::builder()
///     .token("Num", "[0-9]+")
///     .precedence(Associativity::Left, &["+"])
///     .rule("Sum", &["Sum", "+", "Sum"])
///     .rule("Sum", &["Num"])
///     .build()?;
/// assert!(parsekit::Parser::new(&grammar)?.parse("1 + 2 + 3").is_ok());
/// # Ok::<(), parsekit::GrammarError>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct GrammarBuilder {
    ast: Ast,
    mistake: Option<&'static str>,
}

fn name(text: &str) -> Name {
    Name { text: text.to_owned(), span: Span::default() }
}

fn word(text: &str) -> Atom {
    Atom { name: name(text), is_word: true }
}

impl Grammar {
    /// A builder with no rules yet.
    pub fn builder() -> GrammarBuilder {
        GrammarBuilder::default()
    }
}

impl GrammarBuilder {
    /// Adds the alternative `head -> body`.
    pub fn rule(mut self, head: &str, body: &[&str]) -> Self {
        if head.is_empty() || body.contains(&"") {
            self.mistake = Some("a symbol's name cannot be empty");
        }
        let terms = body.iter().map(|symbol| (None, Term::Atom(word(symbol)))).collect();
        let alternatives = vec![Alternative { terms, ..Default::default() }];
        self.ast.rules.push(RuleDefinition {
            name: name(head),
            alternatives,
            ..Default::default()
        });
        self
    }

    fn change_last(mut self, change: impl FnOnce(&mut Alternative)) -> Self {
        match self.ast.rules.last_mut() {
            Some(rule) => change(&mut rule.alternatives[0]),
            None => {
                self.mistake = Some(
                    "`prec` and `prefer` come after the `rule` that they apply to, as do `fork` and `rank`",
                )
            }
        }
        self
    }

    /// Gives the last alternative the precedence of `symbol`, as `%prec` does.
    pub fn prec(self, symbol: &str) -> Self {
        self.change_last(|alternative| alternative.prec = Some(word(symbol)))
    }

    /// Lets the last alternative win its conflicts, as `%prefer` does.
    pub fn prefer(self) -> Self {
        self.change_last(|alternative| alternative.prefer = true)
    }

    /// Lets the conflicts of the last alternative fork, as `%fork` does.
    pub fn fork(self) -> Self {
        self.change_last(|alternative| alternative.fork = true)
    }

    /// Gives the last alternative a rank, as `%rank` does. 0 is no rank.
    pub fn rank(self, rank: u16) -> Self {
        self.change_last(|alternative| alternative.rank = Some(rank).filter(|&rank| rank > 0))
    }

    fn declare(mut self, token: Option<&str>, pattern: Option<&str>) -> Self {
        if token == Some("") {
            self.mistake = Some("a token's name cannot be empty");
        }
        let (atom, pattern) = (token.map(word), pattern.map(name));
        self.ast.tokens.push(TokenDefinition { atom, pattern, ..Default::default() });
        self
    }

    /// Declares a token that matches a regular expression.
    pub fn token(self, name: &str, pattern: &str) -> Self {
        self.declare(Some(name), Some(pattern))
    }

    /// Declares a token that matches its own name.
    pub fn keyword(self, name: &str) -> Self {
        self.declare(Some(name), None)
    }

    /// Skips text that matches a regular expression, in place of white space.
    pub fn skip(self, pattern: &str) -> Self {
        self.declare(None, Some(pattern))
    }

    /// Adds a precedence level that binds tighter than those before it.
    pub fn precedence(mut self, associativity: Associativity, symbols: &[&str]) -> Self {
        let atoms = symbols.iter().copied().map(word).collect();
        self.ast.precedence.push((associativity, atoms));
        self
    }

    /// Adds a start rule. With none, the first rule is the start.
    pub fn start(mut self, rule: &str) -> Self {
        self.ast.starts.push(name(rule));
        self
    }

    /// Chooses the algorithm, as `%algorithm` does.
    pub fn algorithm(mut self, algorithm: Algorithm) -> Self {
        self.ast.algorithm = Some(algorithm);
        self
    }

    /// Allows exactly this many conflicts, as `%expect` does.
    pub fn expect(mut self, conflicts: usize) -> Self {
        self.ast.expect = Some((conflicts, Span::default()));
        self
    }

    /// Changes a limit, as `%limit` does.
    pub fn limit(mut self, limit: Limit, value: usize) -> Self {
        self.ast.limits.push((limit, value));
        self
    }

    /// Resolves the names and gives the grammar.
    pub fn build(mut self) -> Result<Grammar, GrammarError> {
        let draft = Draft::new(Limits::default());
        if let Some(mistake) = self.mistake {
            let error = Diagnostic::error(DiagnosticKind::Syntax, Span::default(), mistake);
            return Err(draft.error(vec![error]));
        }
        // Calls have no quotes, so the near misses that the notation refuses are literals here.
        let defined = self.ast.rule_names().chain(self.ast.token_names());
        let defined: HashSet<_> = defined.map(str::to_owned).collect();
        for (_, term) in self.ast.rules.iter_mut().flat_map(|rule| &mut rule.alternatives[0].terms)
        {
            if let Term::Atom(Atom { name, is_word }) = term {
                *is_word = defined.contains(&name.text) || name.text.contains(char::is_uppercase);
            }
        }
        super::lower::lower(&self.ast, draft)
    }
}
