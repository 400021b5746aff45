//! lrpar with CPCT+, for a grammar of parsekit's and on tokens from its lexer.

use std::collections::HashMap;
use std::ops::Range;

use cfgrammar::NewlineCache;
use cfgrammar::yacc::{YaccGrammar, YaccKind, YaccOriginalActionKind};
use lrlex::{DefaultLexeme, DefaultLexerTypes, LRNonStreamingLexer};
use lrpar::{LexParseError, Lexeme, RTParserBuilder, RecoveryKind};
use lrtable::{Minimiser, StateTable};
use parsekit::Grammar;
use parsekit::grammar::{Associativity, Symbol};

use crate::Outcome;

pub type Lexer<'a> = LRNonStreamingLexer<'a, 'a, DefaultLexerTypes>;

pub struct Peer {
    grammar: YaccGrammar,
    table: StateTable<u32>,
    ids: HashMap<String, u32>,
}

/// The same productions and precedence. Yacc has no `%prefer`, but shifts, or takes the earlier rule.
fn yacc(grammar: &Grammar) -> String {
    let name = |symbol| match symbol {
        Symbol::Terminal(terminal) => format!("'t{}'", terminal.index()),
        Symbol::Rule(rule) => format!("R{}", rule.index()),
    };
    let mut levels = std::collections::BTreeMap::<_, String>::new();
    let terminals =
        grammar.terminals().map(|id| (name(id.into()), grammar.terminal(id).precedence()));
    let productions = grammar
        .productions()
        .map(|id| (format!("'p{}'", id.index()), grammar.production(id).precedence()));
    for (token, precedence) in terminals.chain(productions) {
        let Some(precedence) = precedence else { continue };
        let directive = match precedence.associativity() {
            Associativity::Left => "%left",
            Associativity::Right => "%right",
            _ => "%nonassoc",
        };
        *levels.entry(precedence.level()).or_insert(format!("\n{directive}")) +=
            &format!(" {token}");
    }
    let mut text = format!(
        "%start {}{}\n%%\n",
        name(grammar.starts()[0].into()),
        String::from_iter(levels.into_values())
    );
    let mut productions: Vec<_> = grammar.productions().collect();
    productions.sort_by_key(|&id| !grammar.production(id).is_preferred());
    for id in productions {
        let production = grammar.production(id);
        let body: Vec<_> = production.symbols().iter().map(|&symbol| name(symbol)).collect();
        let prec =
            production.precedence().map_or(String::new(), |_| format!("%prec 'p{}'", id.index()));
        text += &format!("{}: {} {prec};\n", name(production.rule().into()), body.join(" "));
    }
    text
}

impl Peer {
    pub fn new(ours: &Grammar) -> Self {
        let kind = YaccKind::Original(YaccOriginalActionKind::NoAction);
        let grammar = YaccGrammar::new(kind, &yacc(ours)).expect("a valid grammar");
        let (_, table) = lrtable::from_yacc(&grammar, Minimiser::Pager).expect("an LR grammar");
        let ids = ours.terminals().filter_map(|id| {
            Some((ours.name(id).to_owned(), grammar.token_idx(&format!("t{}", id.index()))?.0))
        });
        Self { ids: ids.collect(), grammar, table }
    }

    pub fn lexer<'a>(&self, text: &'a str, tokens: &[(String, Range<usize>)]) -> Lexer<'a> {
        let lexemes = tokens
            .iter()
            .map(|(name, span)| Ok(DefaultLexeme::new(self.ids[name], span.start, span.len())));
        Lexer::new(text, lexemes.collect(), NewlineCache::new())
    }

    /// It builds no tree.
    pub fn recover(&self, lexer: &Lexer<'_>) -> Outcome {
        let parser =
            RTParserBuilder::new(&self.grammar, &self.table).recoverer(RecoveryKind::CPCTPlus);
        let (value, errors) = parser.parse_map(lexer, &|_| (), &|_, _| ());
        let first = errors.first().map(|error| match error {
            LexParseError::ParseError(error) => error.lexeme().span(),
            LexParseError::LexError(_) => unreachable!("it is given only tokens"),
        });
        let first = first.filter(|span| !span.is_empty()).map(|span| span.start());
        Outcome { is_repaired: value.is_some(), errors: errors.len(), first }
    }
}
