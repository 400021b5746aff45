//! Small random grammars that need not be LR(1), and a reference that tries every split of a text.

use std::cmp::Reverse;
use std::collections::HashMap;
use std::rc::Rc;

use parsekit::Parser;
use parsekit::grammar::Sets;

use crate::Random;

const RULES: [&str; 3] = ["S", "T", "U"];

/// A grammar for `%algorithm glr`, often with empty rules, hidden left recursion and ambiguity. With
/// `has_keyword`, `k` is a soft keyword for `Name`, which also matches `x`.
pub struct Forking {
    /// The grammar in the notation. Its actions build a [`Counted`].
    pub text: String,
    /// Its run-time parser.
    pub parser: Parser,
    /// Whether every alternative has a `%rank`; otherwise none has.
    pub has_ranks: bool,
    /// Whether it has the soft keyword.
    pub has_keyword: bool,
    alternatives: Vec<Alternative>,
    is_nullable: [bool; RULES.len()],
}

struct Alternative {
    rule: &'static str,
    symbols: Vec<&'static str>,
    rank: usize,
}

/// The best reading of a text.
#[derive(Clone, Debug, Default)]
pub struct Best {
    /// As a tree displays.
    pub tree: String,
    /// For each `k`, whether it is read as a name.
    pub are_names: Vec<bool>,
    /// If another reading is as good: the length of the shortest part that has two best readings.
    pub shortest_tie: Option<usize>,
}

/// A value that is not `Clone`, with a share in a count of the live ones.
#[derive(Debug)]
pub struct Counted(pub String, pub Rc<()>);

/// The context of the actions.
#[derive(Default)]
pub struct Tally {
    /// Each value holds one count.
    pub alive: Rc<()>,
    /// The rule of each action that has run.
    pub rules: Vec<&'static str>,
}

impl Tally {
    /// The action of every alternative.
    pub fn node(&mut self, rule: &'static str, parts: &[&str]) -> Counted {
        self.rules.push(rule);
        Counted(node(rule, parts), Rc::clone(&self.alive))
    }
}

fn node(rule: &str, parts: &[&str]) -> String {
    let part =
        |part: &&str| if part.starts_with('(') { format!(" {part}") } else { format!(" {part:?}") };
    format!("({rule}{})", String::from_iter(parts.iter().map(part)))
}

impl Forking {
    /// The same seed gives the same grammar.
    pub fn of_seed(seed: u64) -> Self {
        let random = &mut Random::new(seed);
        loop {
            if let Some(grammar) = Self::attempt(random, seed % 3 == 1, seed % 4 >= 2) {
                return grammar;
            }
        }
    }

    fn attempt(random: &mut Random, has_ranks: bool, has_keyword: bool) -> Option<Self> {
        let terminals: &[_] = if has_keyword { &["a", "k", "Name"] } else { &["a", "b"] };
        let mut text =
            String::from("%algorithm glr; %context tally: &mut random_grammars::Tally;\n");
        if has_keyword {
            text += "%token Name = \"[kx]\"; %soft Name: k;\n";
        }
        let mut alternatives = Vec::new();
        for rule in RULES {
            for _ in 0..1 + random.below(3) {
                let length = random.pick(&[0, 1, 1, 1, 2, 2, 2, 3, 3]);
                let mut symbol = |_| {
                    if random.percent(50) { random.pick(&RULES) } else { random.pick(terminals) }
                };
                let symbols = (0..length).map(&mut symbol).collect();
                let rank = if has_ranks { 1 + random.below(3) } else { 0 };
                alternatives.push(Alternative { rule, symbols, rank });
            }
        }
        text.extend(alternatives.iter().map(Alternative::line));
        let parser: Parser = text.parse().ok()?;
        let (grammar, table) = (parser.grammar(), parser.lr_table()?);
        let has_all =
            terminals.iter().all(|&name| alternatives.iter().any(|it| it.symbols.contains(&name)));
        if !has_all
            || !parser.warnings().is_empty()
            || (table.conflicts().is_empty() && !has_keyword)
        {
            return None;
        }
        let sets = Sets::new(grammar);
        let is_nullable =
            RULES.map(|name| grammar.find_rule(name).is_some_and(|id| sets.is_nullable(id)));
        Some(Self { text, parser, has_ranks, has_keyword, alternatives, is_nullable })
    }

    /// Every text up to a length. Each letter is a token.
    pub fn texts(&self, length: usize) -> Vec<String> {
        let letters = if self.has_keyword { "akx" } else { "ab" };
        let mut texts = vec![String::new()];
        let mut next = 0;
        while texts[next].len() < length {
            let shorter = texts[next].clone();
            texts.extend(letters.chars().map(|letter| format!("{shorter}{letter}")));
            next += 1;
        }
        texts
    }

    /// What the manual says that the parser gives, or `None` if the text is no sentence.
    pub fn best(&self, text: &str) -> Option<Best> {
        self.best_as(RULES[0], text, &mut HashMap::new())
    }

    fn best_as<'t>(
        &self,
        symbol: &'static str,
        text: &'t str,
        known: &mut Known<'t>,
    ) -> Option<Best> {
        if !RULES.contains(&symbol) {
            let are_names = Vec::from_iter((text == "k").then_some(symbol == "Name"));
            let matches = text == symbol || (symbol == "Name" && ["k", "x"].contains(&text));
            return matches.then(|| Best { tree: text.to_owned(), are_names, shortest_tie: None });
        }
        if let Some(best) = known.get(&(symbol, text)) {
            return best.clone();
        }
        let mut readings = Vec::new();
        for Alternative { symbols, rank, .. } in
            self.alternatives.iter().filter(|it| it.rule == symbol)
        {
            for pieces in self.splits(symbols, text) {
                let parts = symbols
                    .iter()
                    .zip(pieces)
                    .map(|(symbol, piece)| self.best_as(symbol, piece, known));
                let Some(parts) = parts.collect::<Option<Vec<_>>>() else { continue };
                let tree = node(symbol, &Vec::from_iter(parts.iter().map(|part| &*part.tree)));
                let are_names = parts.iter().flat_map(|part| part.are_names.clone()).collect();
                readings.push((
                    Reverse(*rank),
                    Best {
                        tree,
                        are_names,
                        shortest_tie: parts.iter().filter_map(|it| it.shortest_tie).min(),
                    },
                ));
            }
        }
        let order = |(rank, best): &(Reverse<usize>, Best)| (best.are_names.clone(), *rank);
        readings.sort_by_key(order);
        let best_order = readings.first().map(order);
        readings.retain(|reading| Some(order(reading)) == best_order);
        let inner_tie = readings.iter().filter_map(|(_, best)| best.shortest_tie).min();
        let shortest_tie = inner_tie.or((readings.len() > 1).then_some(text.len()));
        let best = readings.into_iter().next().map(|(_, best)| Best { shortest_tie, ..best });
        known.insert((symbol, text), best.clone());
        best
    }

    /// Every way to give each symbol a piece of the text. Only one that can be empty gets none, so
    /// in a grammar without cycles no rule asks for itself on the same text.
    fn splits<'t>(&self, symbols: &[&str], text: &'t str) -> Vec<Vec<&'t str>> {
        let Some((first, rest)) = symbols.split_first() else {
            return Vec::from_iter(text.is_empty().then(Vec::new));
        };
        let may_be_empty = RULES.iter().zip(self.is_nullable).any(|(rule, is)| is && rule == first);
        let with_first = |length| {
            let (piece, after) = text.split_at(length);
            self.splits(rest, after).into_iter().map(move |others| [vec![piece], others].concat())
        };
        (usize::from(!may_be_empty)..=text.len()).flat_map(with_first).collect()
    }
}

type Known<'t> = HashMap<(&'static str, &'t str), Option<Best>>;

impl Alternative {
    fn line(&self) -> String {
        let (mut body, mut parts) = (String::new(), String::new());
        for (index, symbol) in self.symbols.iter().enumerate() {
            body += &format!("$v{index}:{symbol} ");
            parts += &if RULES.contains(symbol) {
                format!("&v{index}.0, ")
            } else {
                format!("v{index}, ")
            };
        }
        let (rule, rank) = (
            self.rule,
            if self.rank > 0 { format!("%rank {} ", self.rank) } else { String::new() },
        );
        format!(
            "{rule}: random_grammars::Counted -> {body}{rank}=> {{ tally.node({rule:?}, &[{parts}]) }};\n"
        )
    }
}
