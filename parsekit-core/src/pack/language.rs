//! The arrays that every driver needs beside its parse table and the DFA.

use parsekit_formats::lexer::{
    Candidate, Effect, InsertedSwitch, LayoutTerminals, ModeSwitch, OutcomeFacts,
};
use parsekit_formats::symbols::{Shape, Symbols};
use parsekit_formats::syntax::{NO_VIEW, SyntaxTables};

use super::modes::mode_terminals;
use super::syntax_tables;
use crate::grammar::lexicon::LexRule;
use crate::grammar::{Grammar, ProductionId, Symbol, TerminalId};
use crate::lexer::{Choices, Lexer};
use crate::limits::Limit;
use crate::messages::bracket_pairs;
use crate::sets::Sets;
use crate::syntax::is_significant;

/// The runtime's `Language` and `LexTables` are borrowed views of these, and describe each.
#[derive(Clone, Debug)]
pub struct LanguageArrays {
    pub symbols: Symbols,
    pub soft: Vec<u16>,
    pub conditions: Vec<(u32, u32)>,
    pub costs: Vec<u8>,
    pub free_texts: Vec<u8>,
    pub effects: Vec<Effect>,
    pub inserted_switches: Vec<InsertedSwitch>,
    pub mode_terminals: Vec<u8>,
    pub choices: Option<ChoiceArrays>,
    pub layout: Option<LayoutTerminals>,
    pub brackets: Vec<(u32, u32)>,
    pub bracket_pairs: Vec<(u32, u32)>,
    pub error_terminal: Option<u32>,
    pub nesting: usize,
}

/// The runtime's `ChoiceTables` is a borrowed view of these.
#[derive(Clone, Debug)]
pub struct ChoiceArrays {
    pub bounds: Vec<u32>,
    pub candidates: Vec<Candidate>,
    pub facts: Vec<OutcomeFacts>,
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
            conditions: grammar
                .terminals()
                .filter_map(|id| Some(pair(&(grammar.terminal(id).base()?, id))))
                .collect(),
            free_texts: free_texts(grammar),
            costs: terminals().map(|terminal| terminal.cost()).collect(),
            effects: effects(lexer),
            inserted_switches: inserted_switches(&grammar.lexicon().rules),
            mode_terminals: mode_terminals(grammar, lexer.dfa().starts.len()),
            choices: lexer.choices().map(|choices| choice_arrays(grammar, choices)),
            layout: layout.map(|layout| LayoutTerminals {
                newline: number(layout.newline),
                blocks: layout.blocks.as_ref().map(pair),
            }),
            brackets: layout.map_or(Vec::new(), |it| it.brackets.iter().map(pair).collect()),
            bracket_pairs: bracket_pairs(grammar).iter().map(pair).collect(),
            error_terminal: grammar.error_terminal().map(number),
            nesting: grammar.limits().get(Limit::Nesting),
        }
    }
}

fn symbols(grammar: &Grammar) -> Symbols {
    let terminal = |id| (grammar.name(id), grammar.terminal(id).to_string());
    let terminals: Vec<_> = grammar.terminals().map(terminal).collect();
    let rules: Vec<_> = grammar.rules().map(|rule| grammar.name(rule)).collect();
    let syntax = syntax_tables(grammar);
    let shapes = tree_shapes(grammar, syntax.as_ref());
    Symbols::new(&terminals, &rules, shapes, fingerprint(grammar), syntax)
}

/// What a tree needs of each production.
pub fn tree_shapes(grammar: &Grammar, syntax: Option<&SyntaxTables>) -> Vec<Shape> {
    let shape = |id: ProductionId| {
        let (rule, length) =
            (grammar.production(id).rule(), grammar.production(id).symbols().len());
        let has_node = match syntax {
            Some(tables) if length == 1 && tables.passes_first(id.index()) => return Shape::IDLE,
            Some(tables) => tables.programs[id.index()].view != NO_VIEW,
            None => grammar.rule(rule).has_node(),
        };
        Shape::new(length, has_node.then_some(rule.index()))
    };
    grammar.productions().map(shape).collect()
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

fn free_texts(grammar: &Grammar) -> Vec<u8> {
    if grammar.error_terminal().is_none() {
        return Vec::new();
    }
    grammar.terminals().map(|id| u8::from(is_significant(grammar, id))).collect()
}

fn effects(lexer: &Lexer) -> Vec<Effect> {
    let mut scanners = 0..;
    let pack = |(index, effect): (usize, &LexRule)| Effect {
        outcome: effect.terminal.map_or(lexer.outcomes().skip(), number),
        switch: effect.switch,
        scanner: effect.scan.and_then(|_| scanners.next()),
        not_before: lexer.choices().and_then(|choices| choices.lookaheads[index]),
    };
    lexer.effects().iter().enumerate().map(pack).collect()
}

/// A terminal that can also be matched without a switch is inserted without one.
fn inserted_switches(rules: &[LexRule]) -> Vec<InsertedSwitch> {
    let mut switches = Vec::new();
    for rule in rules.iter().filter(|rule| rule.switch != ModeSwitch::Stay) {
        let Some(terminal) = rule.terminal else { continue };
        for &mode in &rule.modes {
            let stays = |other: &LexRule| {
                other.terminal == rule.terminal
                    && other.switch == ModeSwitch::Stay
                    && other.modes.contains(&mode)
            };
            if !rules.iter().any(stays) {
                switches.push(InsertedSwitch {
                    terminal: number(terminal),
                    mode,
                    switch: rule.switch,
                });
            }
        }
    }
    switches
}

fn choice_arrays(grammar: &Grammar, choices: &Choices) -> ChoiceArrays {
    let (mut bounds, mut candidates) = (vec![0], Vec::new());
    for list in &choices.candidates {
        candidates.extend_from_slice(list);
        bounds.push(candidates.len() as u32);
    }
    let facts_of = |&doubt| OutcomeFacts { is_doubtful: u16::from(doubt), may_start_line: 0 };
    let mut facts: Vec<_> = choices.is_doubtful.iter().map(facts_of).collect();
    line_starters(grammar).iter().for_each(|terminal| facts[terminal.index()].may_start_line = 1);
    ChoiceArrays { bounds, candidates, facts }
}

/// With `%indent`, the terminals that can start the input or follow a layout token.
fn line_starters(grammar: &Grammar) -> Vec<TerminalId> {
    let Some(layout) = &grammar.lexicon().layout else { return Vec::new() };
    let (indent, dedent) = layout.blocks.unwrap_or((layout.newline, layout.newline));
    let layout_tokens = [layout.newline, indent, dedent].map(Symbol::from);
    let sets = Sets::new(grammar);
    let mut found: Vec<_> = grammar.starts().iter().flat_map(|&it| sets.first(it).iter()).collect();
    for production in grammar.productions().map(|id| grammar.production(id)) {
        let symbols = production.symbols();
        for after in (1..=symbols.len()).filter(|after| layout_tokens.contains(&symbols[after - 1]))
        {
            found.extend(sets.first_of(&symbols[after..]).iter());
            if sets.all_nullable(&symbols[after..]) {
                found.extend(sets.follow(production.rule()).iter());
            }
        }
    }
    let bases: Vec<_> = found.iter().filter_map(|&id| grammar.terminal(id).base()).collect();
    [found, bases].concat()
}
