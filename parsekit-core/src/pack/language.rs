//! The arrays that every driver needs beside its parse table and the DFA.

use parsekit_formats::lexer::{Effect, LayoutTerminals};
use parsekit_formats::symbols::{Shape, Symbols};

use crate::grammar::lexicon::LexRule;
use crate::grammar::{Grammar, TerminalId};
use crate::lexer::Lexer;
use crate::limits::Limit;

/// The runtime's `Language` and `LexTables` are borrowed views of these, and describe each.
#[derive(Clone, Debug)]
pub struct LanguageArrays {
    pub symbols: Symbols,
    pub soft: Vec<u16>,
    pub costs: Vec<u8>,
    pub effects: Vec<Effect>,
    pub layout: Option<LayoutTerminals>,
    pub brackets: Vec<(u32, u32)>,
    pub error_terminal: Option<u32>,
    pub nesting: usize,
}

fn number(terminal: TerminalId) -> u32 {
    terminal.index() as u32
}

impl LanguageArrays {
    pub fn new(grammar: &Grammar, lexer: &Lexer) -> Self {
        let terminals = || grammar.terminals().map(|id| grammar.terminal(id));
        let pair = |&(first, second): &_| (number(first), number(second));
        let has_soft = terminals().any(|terminal| terminal.soft_name().is_some());
        let layout = grammar.lexicon().layout.as_ref();
        Self {
            symbols: symbols(grammar),
            soft: terminals()
                .filter(|_| has_soft)
                .map(|terminal| terminal.soft_name().map_or(0, number) as u16)
                .collect(),
            costs: terminals().map(|terminal| terminal.cost()).collect(),
            effects: effects(lexer),
            layout: layout.map(|layout| LayoutTerminals {
                newline: number(layout.newline),
                blocks: layout.blocks.as_ref().map(pair),
            }),
            brackets: layout.map_or(Vec::new(), |it| it.brackets.iter().map(pair).collect()),
            error_terminal: grammar.error_terminal().map(number),
            nesting: grammar.limits().get(Limit::Nesting),
        }
    }
}

fn symbols(grammar: &Grammar) -> Symbols {
    let terminal = |id| (grammar.name(id), grammar.terminal(id).to_string());
    let shape = |id| {
        let production = grammar.production(id);
        let has_node = grammar.rule(production.rule()).has_node();
        Shape::new(production.symbols().len(), has_node.then_some(production.rule().index()))
    };
    let terminals: Vec<_> = grammar.terminals().map(terminal).collect();
    let rules: Vec<_> = grammar.rules().map(|rule| grammar.name(rule)).collect();
    let shapes = grammar.productions().map(shape).collect();
    Symbols::new(&terminals, &rules, shapes, fingerprint(grammar))
}

/// The FNV-1a hash of the symbols that trees can have, with their ids, and of the productions as
/// written. Neither depends on the algorithm.
pub fn fingerprint(grammar: &Grammar) -> u64 {
    let (grammar, mut hash) = (grammar.as_written(), 0xcbf2_9ce4_8422_2325_u64);
    let mut add = |name: &str, number: usize| {
        for word in name.bytes().map(u64::from).chain([!(number as u64)]) {
            hash = (hash ^ word).wrapping_mul(0x0100_0000_01b3);
        }
    };
    grammar.terminals().for_each(|id| add(grammar.name(id), id.index()));
    for id in grammar.rules().filter(|&id| grammar.rule(id).has_node()) {
        add(grammar.name(id), id.index());
    }
    for production in grammar.productions().map(|id| grammar.production(id)) {
        add(grammar.name(production.rule()), production.symbols().len());
        production.symbols().iter().for_each(|&symbol| add(grammar.name(symbol), 0));
    }
    hash
}

fn effects(lexer: &Lexer) -> Vec<Effect> {
    let mut scanners = 0..;
    let pack = |effect: &LexRule| Effect {
        outcome: effect.terminal.map_or(lexer.outcomes().skip(), number),
        switch: effect.switch,
        scanner: effect.scan.and_then(|_| scanners.next()),
    };
    lexer.effects().iter().map(pack).collect()
}
