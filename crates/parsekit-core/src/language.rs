//! The arrays that every driver needs beside its parse table and the DFA.
//!
//! The runtime's `Language` and `LexTables` are borrowed views of them, and describe each.
#![allow(missing_docs)]

use crate::grammar::lexicon::ModeSwitch;
use crate::grammar::{Grammar, ProductionId, TerminalId};
use crate::lexer::Lexer;
use crate::limits::Limit;

#[derive(Clone, Debug)]
pub struct LanguageArrays {
    pub names: Vec<String>,
    pub shapes: Vec<[u32; 2]>,
    pub soft: Vec<u16>,
    pub costs: Vec<u8>,
    pub effects: Vec<[u32; 3]>,
    pub layout: Vec<u16>,
    pub error_terminal: Option<u32>,
    pub nesting: usize,
}

impl LanguageArrays {
    pub fn new(grammar: &Grammar, lexer: &Lexer) -> Self {
        let terminals = || grammar.terminals().map(|id| grammar.terminal(id));
        let names = terminals()
            .map(|terminal| terminal.name().to_owned())
            .chain(terminals().map(ToString::to_string));
        let shape = |id: ProductionId| {
            let production = grammar.production(id);
            let node = if grammar.rule(production.rule()).has_node() {
                production.rule().index() as u32
            } else {
                u32::MAX
            };
            [production.symbols().len() as u32, node]
        };
        let short = |terminal: TerminalId| terminal.index() as u16;
        let has_soft = terminals().any(|terminal| terminal.soft_name().is_some());
        let layout = grammar.lexicon().layout.iter().flat_map(|layout| {
            let (indent, dedent) = layout.blocks.unwrap_or((TerminalId::END, TerminalId::END));
            [layout.newline, indent, dedent]
                .into_iter()
                .chain(layout.brackets.iter().flat_map(|&(open, close)| [open, close]))
        });
        Self {
            names: names.chain(grammar.rules().map(|rule| grammar.name(rule).to_owned())).collect(),
            shapes: grammar.productions().map(shape).collect(),
            soft: terminals()
                .filter(|_| has_soft)
                .map(|terminal| terminal.soft_name().map_or(0, short))
                .collect(),
            costs: terminals().map(|terminal| terminal.cost()).collect(),
            effects: effects(lexer),
            layout: layout.map(short).collect(),
            error_terminal: grammar.error_terminal().map(|terminal| terminal.index() as u32),
            nesting: grammar.limits().get(Limit::Nesting),
        }
    }
}

fn effects(lexer: &Lexer) -> Vec<[u32; 3]> {
    let mut scanners = 0;
    let encode = |effect: &crate::lexer::Effect| {
        scanners += u32::from(effect.scan.is_some());
        let switch = match effect.switch {
            ModeSwitch::Stay => 0,
            ModeSwitch::Pop => 1,
            ModeSwitch::Push(mode) => 2 + mode as u32,
        };
        let outcome = effect.terminal.map_or(lexer.skip_outcome(), TerminalId::index) as u32;
        [outcome, switch, effect.scan.map_or(0, |_| scanners)]
    };
    lexer.effects().iter().map(encode).collect()
}
