//! Writes a grammar and its parts in the notation.

use super::{Grammar, ProductionId, Symbol};

impl Grammar {
    /// A symbol as the notation spells it: quoted only where it has to be.
    pub fn spell(&self, symbol: impl Into<Symbol>) -> String {
        self.name(symbol).to_owned()
    }

    /// A production as `E -> E + T`.
    pub fn show(&self, id: ProductionId) -> String {
        let production = self.production(id);
        let body: Vec<_> = production.symbols.iter().map(|&symbol| self.spell(symbol)).collect();
        let body = if body.is_empty() { "%empty".to_owned() } else { body.join(" ") };
        format!("{} -> {body}", self.name(production.rule))
    }
}
