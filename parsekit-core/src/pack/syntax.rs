//! The program of each production of a `%syntax` grammar.

use parsekit_formats::syntax::{Append, NAME_END, NO_VIEW, Program, Run, Slot, SyntaxTables};

use crate::grammar::rust::{Origin, Shape};
use crate::grammar::{Grammar, ProductionId};
use crate::syntax::{Syntax, Type};

/// `None` for a grammar without `%syntax`, or whose views have errors.
pub fn syntax_tables(grammar: &Grammar) -> Option<SyntaxTables> {
    let syntax = &Syntax::new(grammar).ok()??;
    let (mut programs, mut appends, mut operands) = (Vec::new(), Vec::new(), Vec::new());
    for id in grammar.productions() {
        let (origin, length) = (grammar.origin(id), grammar.production(id).symbols().len());
        let mut writer = ProgramWriter { syntax, length, next_symbol: 0, appends: Vec::new() };
        let view = syntax.nodes[origin.production.index()];
        let own = match view {
            Some(view) => writer.fields(view, &origin),
            None => vec![writer.result(&origin)],
        };
        programs.push(Program {
            view: view.map_or(NO_VIEW, |view| view as u32),
            appends: run(appends.len(), appends.len() + writer.appends.len()),
            operands: run(operands.len(), operands.len() + own.len()),
        });
        appends.extend_from_slice(&writer.appends);
        operands.extend_from_slice(&own);
    }
    let (mut names, mut views) = (String::new(), Vec::new());
    for view in &syntax.structs {
        let start = names.len();
        names += &format!("{}{NAME_END}", view.label);
        view.fields.iter().for_each(|field| names += &format!("{}{NAME_END}", field.name));
        views.push(run(start, names.len()));
    }
    Some(SyntaxTables {
        programs: programs.into(),
        appends: appends.into(),
        operands: operands.into(),
        names: names.into(),
        views: views.into(),
    })
}

fn run(start: usize, end: usize) -> Run {
    Run { start: start as u32, end: end as u32 }
}

/// Follows the written productions that inlining has made one production of.
struct ProgramWriter<'a> {
    syntax: &'a Syntax,
    /// The number of that production's symbols.
    length: usize,
    next_symbol: u32,
    appends: Vec<Append>,
}

impl ProgramWriter<'_> {
    fn fields(&mut self, view: usize, origin: &Origin) -> Vec<Slot> {
        let syntax = self.syntax;
        let bindings = &syntax.written.production(origin.production).semantics.bindings;
        let bound: Vec<_> = bindings.iter().map(|binding| binding.position).collect();
        let (symbols, mut fields) = (self.symbols(origin, &bound), Vec::new());
        for field in &syntax.structs[view].fields {
            fields.push(match bindings.iter().find(|binding| binding.name == field.name) {
                Some(binding) => symbols[binding.position],
                None if matches!(field.value_type, Type::List(_)) => Slot::EMPTY_LIST,
                None => Slot::ABSENT,
            });
        }
        fields
    }

    /// The value of a reduction that makes no node. If no field will hold the value, any will do,
    /// and that of the first symbol costs least.
    fn result(&mut self, origin: &Origin) -> Slot {
        match self.syntax.parts[origin.production.index()] {
            Some(_) => self.value(origin),
            None if self.length == 0 => Slot::ABSENT,
            None => Slot::of_index(0),
        }
    }

    /// An operand for each written symbol. Only those at the `wanted` positions mean anything.
    fn symbols(&mut self, origin: &Origin, wanted: &[usize]) -> Vec<Slot> {
        let mut operands = Vec::new();
        for (position, part) in origin.inlined.iter().enumerate() {
            operands.push(match part {
                Some(part) if wanted.contains(&position) => self.value(part),
                Some(part) => {
                    self.symbols(part, &[]);
                    Slot::ABSENT
                }
                None => {
                    self.next_symbol += 1;
                    Slot::of_index(self.next_symbol - 1)
                }
            });
        }
        operands
    }

    /// The value of a production of a helper or inlined rule.
    fn value(&mut self, origin: &Origin) -> Slot {
        let syntax = self.syntax;
        let positions = syntax.parts[origin.production.index()].as_deref().unwrap_or_default();
        let symbols = self.symbols(origin, positions);
        match (self.shape(origin.production), positions) {
            (Shape::OneOrMore(_), &[0]) => self.append(Slot::EMPTY_LIST, symbols[0]),
            (Shape::OneOrMore(_), &[last]) => self.append(symbols[0], symbols[last]),
            (Shape::ZeroOrMore(_), []) => Slot::EMPTY_LIST,
            (_, &[only]) => symbols[only],
            _ => positions.iter().fold(Slot::ABSENT, |tuple, &at| self.append(tuple, symbols[at])),
        }
    }

    fn shape(&self, id: ProductionId) -> Shape {
        let written = &self.syntax.written;
        written.rule(written.production(id).rule).code.shape
    }

    fn append(&mut self, list: Slot, item: Slot) -> Slot {
        self.appends.push(Append { list, item });
        Slot::of_index((self.length + self.appends.len() - 1) as u32)
    }
}
