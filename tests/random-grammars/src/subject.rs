//! Draws random grammars until one is worth testing.

use parsekit::{Algorithm, Grammar, Parser, ll, lr};

use crate::{Random, writer};

/// A grammar with no mistake and no warning, and its run-time parser.
pub struct Subject {
    /// The grammar in the notation, with its actions.
    pub text: String,
    pub(crate) parser: Parser,
}

impl Subject {
    /// The subject for a text that [`draw`](Self::draw) gave earlier.
    pub fn new(text: &str) -> Self {
        Self { text: text.to_owned(), parser: text.parse().expect("the grammar was accepted") }
    }

    /// A new grammar, with a random algorithm.
    pub fn draw(random: &mut Random) -> Self {
        use Algorithm::{Canonical, Glr, Ielr, Lalr, Ll1, Ll1Rewrite, Slr};
        let algorithm =
            random.pick(&[Ll1, Ll1Rewrite, Slr, Lalr, Lalr, Ielr, Ielr, Canonical, Glr, Glr]);
        loop {
            if let Some(subject) = Self::attempt(random, algorithm) {
                return subject;
            }
        }
    }

    fn attempt(random: &mut Random, algorithm: Algorithm) -> Option<Self> {
        let rules = writer::grammar(random, algorithm.is_lr());
        // Large grammars nearly always have conflicts, and are slow to compile.
        if !(5..=16).contains(&rules.matches("=>").count()) {
            return None;
        }
        let lexer = random.pick(&["", "", "%lexer contextual; "]);
        let text = format!("%algorithm {}; {lexer}{rules}", algorithm.name());
        let grammar = Grammar::parse(&text).ok().filter(|read| read.diagnostics().is_empty())?;
        let conflicts = if algorithm.is_lr() {
            let table = lr::Table::new(&grammar, algorithm).ok()?;
            if !(9..70).contains(&table.states().len()) {
                return None;
            }
            table.shift_reduce_count() + table.reduce_reduce_count()
        } else {
            ll::Table::new(&grammar).ok()?.conflicts().len()
        };
        let is_wanted = match algorithm {
            Algorithm::Glr => conflicts > 0,
            _ => conflicts == 0 || random.percent(5),
        };
        if !is_wanted {
            return None;
        }
        let text = format!("%expect {conflicts}; {text}");
        let parser: Parser = text.parse().ok()?;
        parser.warnings().is_empty().then_some(Self { text, parser })
    }

    /// Whether the grammar's text holds this piece of notation.
    pub(crate) fn uses(&self, notation: &str) -> bool {
        self.text.contains(notation)
    }
}
