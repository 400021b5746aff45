//! The precedence lines that settle conflicts between operators, in the order that is usual.

use super::operators::{Operators, operator_of, tokens};
use super::{Edit, Fix, inline, is_bison};
use crate::diagnostic::Span;
use crate::explain::evidence::Samples;

use crate::grammar::Associativity::{self, Left, Right, Unspecified};
use crate::grammar::{Grammar, ProductionId, RuleId, Symbol, TerminalId};
use crate::lr::Table;
use crate::sorting::{SharedSort, sorted_set};

/// The usual levels, loosest first. Those in angle brackets take the operators that none names.
const LEVELS: [(Associativity, &str); 18] = [
    (Left, ","),
    (Right, "<keyword>"),
    (Right, "= := += -= *= /= %= &= |= ^= <<= >>= -> =>"),
    (Right, "? :"),
    (Left, "|| or"),
    (Left, "&& and"),
    (Right, "not"),
    (Left, "== != <> < > <= >="),
    (Left, "|"),
    (Left, "&"),
    (Left, "<< >>"),
    (Left, "<infix>"),
    (Left, "+ -"),
    (Left, "* / % div mod"),
    (Right, "<prefix>"),
    (Right, "^ **"),
    (Left, "<postfix>"),
    (Left, "."),
];

fn level_of(word: &str) -> Option<usize> {
    LEVELS.iter().position(|(_, words)| words.split(' ').any(|own| own.eq_ignore_ascii_case(word)))
}

/// What the conflicts need. Each list is in order, and has no item twice.
#[derive(Default)]
struct Needs {
    /// The tokens without a precedence, and their levels.
    levels: Vec<(TerminalId, usize)>,
    /// Written productions whose prefix operator is an infix one too.
    prefixes: Vec<ProductionId>,
    /// Rules of operators, which must be inlined.
    rules: Vec<RuleId>,
    /// The levels of `%precedence` lines that need an associativity.
    undecided: Vec<usize>,
}

pub(in crate::explain) fn fix(table: &Table, members: &[usize], samples: &Samples) -> Fix {
    let (grammar, source) = (table.grammar(), table.grammar().as_written());
    let needs = Needs::new(table, members, samples);
    let mut new_lines = vec![Vec::new(); LEVELS.len()];
    for &(terminal, level) in &needs.levels {
        new_lines[level].push(spell(grammar, terminal));
    }
    let unary = unused_name(grammar);
    if let (false, Some(level)) = (needs.prefixes.is_empty(), level_of("<prefix>")) {
        new_lines[level].push(unary.clone());
    }
    let declare = |(level, names): (usize, Vec<String>)| {
        declare(grammar, samples, level, format!("{} {}", LEVELS[level].0, names.join(" ")))
    };
    let new_lines = new_lines.into_iter().enumerate().filter(|(_, names)| !names.is_empty());
    let mut changes: Vec<_> = new_lines.map(declare).collect();
    let advice = match changes.len() {
        0 if needs.rules.is_empty() => "say how they group",
        0 => "inline the operators, so that their precedence counts",
        1 if LEVELS[needs.levels.first().map_or(1, |&(_, level)| level)].0 == Left => {
            "to group to the left, declare it so; `%right` groups to the right"
        }
        1 => "declare the precedence",
        _ => "declare their precedence; a later line binds tighter",
    };
    changes.extend(needs.undecided.iter().map(|&level| decide(grammar, level)));
    changes.extend(needs.prefixes.iter().map(|&id| {
        let mark = format!(" %prec {unary}");
        (source.show(id) + &mark, Edit::after(source.production(id).span, mark))
    }));
    changes.extend(needs.rules.iter().map(|&id| inline::change(&source, id)));
    let (lines, edits): (Vec<_>, _) = changes.into_iter().unzip();
    Fix::new(grammar, advice.to_owned(), &lines, edits)
}

impl Needs {
    fn new(table: &Table, members: &[usize], samples: &Samples) -> Self {
        let (grammar, mut operators, mut needs) =
            (table.grammar(), Operators::new(table), Self::default());
        let (mut lookaheads, mut reduced) = (Vec::new(), Vec::new());
        let mut is_lookahead = vec![false; grammar.terminals().len()];
        for conflict in members.iter().map(|&index| &table.conflicts()[index]) {
            let (terminal, id) = (conflict.terminal(), conflict.reductions()[0]);
            if !std::mem::replace(&mut is_lookahead[terminal.index()], true) {
                lookaheads.push((terminal, operators.rival(conflict)));
            }
            reduced.push(id);
            if let Some(own) = grammar.terminal(terminal).precedence
                && own.associativity == Unspecified
                && (grammar.production(id).precedence == Some(own)
                    || !needs_no_inlining(grammar, id))
            {
                needs.undecided.push(own.level);
            }
        }
        for (terminal, rival) in lookaheads {
            let body = rival.map_or(&[][..], |item| &grammar.production(item.production()).symbols);
            let is_infix = body.len() > 2 && matches!(body.last(), Some(Symbol::Rule(_)));
            let role = if is_infix { "<infix>" } else { "<postfix>" };
            let usual = level_of(samples.of(terminal)).filter(|_| is_infix);
            needs.rank(grammar, terminal, usual.or(level_of(role)));
        }
        reduced.retain(|&id| grammar.production(id).precedence.is_none());
        for id in sorted_set(reduced) {
            needs.rank_production(grammar, samples, id, &|token| is_lookahead[token.index()]);
        }
        let Self { mut levels, prefixes, rules, undecided } = needs;
        // A token keeps the level that it was given first.
        levels.shared_sort_by_key(|&(terminal, _)| terminal);
        levels.dedup_by_key(|&mut (terminal, _)| terminal);
        let (prefixes, rules) = (sorted_set(prefixes), sorted_set(rules));
        Self { levels, prefixes, rules, undecided: sorted_set(undecided) }
    }

    fn rank_production(
        &mut self,
        grammar: &Grammar,
        samples: &Samples,
        id: ProductionId,
        is_lookahead: &dyn Fn(TerminalId) -> bool,
    ) {
        let Some(operator) = operator_of(grammar, id) else { return };
        let (production, tokens) = (grammar.production(id), tokens(grammar, operator));
        let (head, is_prefix) = (grammar.rule(production.rule), production.symbols.len() == 2);
        // A `%prec` would reach every copy of the alternative.
        let is_sole_copy = grammar.origin(id).inlined.iter().all(Option::is_none)
            && head.has_node()
            && head.code.arguments.is_empty();
        if is_prefix && is_sole_copy && tokens.iter().copied().any(is_lookahead) {
            self.prefixes.push(grammar.written_id(id));
            return;
        }
        if let Symbol::Rule(rule) = operator {
            self.rules.push(rule);
        }
        for token in tokens {
            let text = samples.of(token);
            let is_sign = !text.contains(char::is_alphabetic);
            let role = match production.symbols[0] {
                _ if text.eq_ignore_ascii_case("not") => text,
                Symbol::Rule(_) if !is_prefix => level_of(text).map_or("<infix>", |_| text),
                _ if text == ")" || (is_prefix && is_sign) => "<prefix>",
                _ => "<keyword>",
            };
            self.rank(grammar, token, level_of(role));
        }
    }

    fn rank(&mut self, grammar: &Grammar, terminal: TerminalId, level: Option<usize>) {
        if let (None, Some(level)) = (grammar.terminal(terminal).precedence, level) {
            self.levels.push((terminal, level));
        }
    }
}

fn needs_no_inlining(grammar: &Grammar, id: ProductionId) -> bool {
    matches!(operator_of(grammar, id), Some(Symbol::Terminal(_)))
}

fn spell(grammar: &Grammar, terminal: TerminalId) -> String {
    let place = grammar.terminal(terminal).span.range();
    let in_bison = grammar.text().and_then(|text| text.get(place)).filter(|_| is_bison(grammar));
    let spelled = in_bison.map_or_else(|| grammar.spell(terminal), str::to_owned);
    // Inside the macro, a bare bracket needs its partner.
    if "()[]{}".contains(&spelled) { format!("{spelled:?}") } else { spelled }
}

fn unused_name(grammar: &Grammar) -> String {
    let (source, mut name) = (grammar.as_written(), "UNARY".to_owned());
    let names = &grammar.data().precedence_names;
    while source.find_terminal(&name).is_some()
        || source.find_rule(&name).is_some()
        || names.iter().any(|own| own.name == name)
    {
        name.push('_');
    }
    name
}

/// Puts a new line before the first that usually binds tighter, or else after the last.
fn declare(grammar: &Grammar, samples: &Samples, level: usize, line: String) -> (String, Edit) {
    let names = &grammar.data().precedence_names;
    let place = |name: &str, span| match grammar.source_of(span) {
        Some((file, _)) if grammar.sources().is_imported(span) => format!("`{name}` in {file}"),
        _ => format!("`{name}`"),
    };
    let usual = |terminal: Option<TerminalId>| match terminal {
        Some(terminal) => level_of(samples.of(terminal)),
        None => level_of("<prefix>"),
    };
    if let Some(tighter) = names.iter().find(|name| usual(name.terminal) > Some(level)) {
        let at = directive(grammar, tighter.precedence.level);
        let shown = format!("{line}; // before the line of {}", place(&tighter.name, at));
        return (shown, Edit::before(at, format!("{line};\n")));
    }
    let Some(last) = names.last() else {
        return (format!("{line};"), Edit::before(Span::default(), format!("{line};\n")));
    };
    // The new line takes over whatever ended the old one.
    let (_, text) = grammar.source_of(last.span).unwrap_or_default();
    let rest = text.get(last.span.end()..).unwrap_or_default();
    let ending = if rest.trim_start().starts_with(';') { ";" } else { "" };
    let shown = format!("{line}; // after the line of {}", place(&last.name, last.span));
    (shown, Edit::after(last.span, format!("{ending}\n{line}")))
}

/// Turns a `%precedence` line into a `%left` one.
fn decide(grammar: &Grammar, level: usize) -> (String, Edit) {
    let names =
        grammar.data().precedence_names.iter().filter(|name| name.precedence.level == level);
    let names = names.map(|name| name.terminal.map_or(name.name.clone(), |t| spell(grammar, t)));
    let shown = format!("%left {}; // not `%precedence`", names.collect::<Vec<_>>().join(" "));
    (shown, Edit::replace(directive(grammar, level), "%left"))
}

/// Where the directive of a precedence level stands.
fn directive(grammar: &Grammar, level: usize) -> Span {
    let first = grammar.data().precedence_names.iter().find(|name| name.precedence.level == level);
    let span = first.and_then(|first| {
        let (_, text) = grammar.source_of(first.span)?;
        let word = first.precedence.associativity.to_string();
        let start = text.get(..first.span.start())?.rfind(&word)?;
        Some(Span::in_file(first.span.file(), start..start + word.len()))
    });
    span.unwrap_or_default()
}
