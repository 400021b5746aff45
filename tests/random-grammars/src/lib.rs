//! Seeded random grammars. A back end can only be tested on a grammar that it was compiled for.

use std::fmt::Write;

use parsekit_core::explain::Budget;
use parsekit_core::grammar::{Algorithm, Grammar};
use parsekit_core::{ll, lr, pipeline};
use proc_macro::TokenStream;

struct Random(u64);

impl Random {
    /// SplitMix64.
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((mixed ^ (mixed >> 31)) % bound as u64) as usize
    }

    fn pick<'a>(&mut self, choices: &[&'a str]) -> &'a str {
        choices[self.below(choices.len())]
    }
}

/// They overlap, need backing up, and loop, so that every path of the fused scanner is taken.
const LITERALS: &[&str] = &["a", "b", "c", "ab", "abc", "+", "++", "é", "(", ")", "then", "x"];
const PATTERNS: &[&str] =
    &["[0-9]+(\\.[0-9]+)?", "'([^'!]|!.)*'", "[a-dt-z]+", "x[xy]*z", "\\p{Greek}+"];
const SKIPS: &[&str] = &[
    "",
    "",
    "%skip \"[ \\n]+\";",
    "%skip \" \"; %skip \"#[^\\n]*\\n\";",
    "%skip \" +\"; %skip \"\\\\+-[^ ]*\";",
];
const RULES: &[&str] = &["S", "A", "B", "C", "D"];

/// The text of a grammar whose actions write each reduction, with its span, into a log.
fn grammar(random: &mut Random) -> String {
    let mut text = format!("%context log: &mut Vec<String>; %error usize; {}", random.pick(SKIPS));
    let mut terminals: Vec<_> =
        (0..2 + random.below(4)).map(|_| format!("{:?}", random.pick(LITERALS))).collect();
    let first_pattern = random.below(PATTERNS.len());
    for index in 0..random.below(3) {
        text +=
            &format!("%token P{index} = {:?};", PATTERNS[(first_pattern + index) % PATTERNS.len()]);
        terminals.push(format!("P{index}"));
    }
    let terminals: Vec<_> = terminals.iter().map(String::as_str).collect();
    match random.below(8) {
        0 => text += &format!("%limit nesting {};", 3 + random.below(4)),
        1 | 2 => {
            text += &format!(
                "{} {};",
                random.pick(&["%left", "%right", "%nonassoc"]),
                random.pick(&terminals)
            )
        }
        3 if terminals.contains(&"P0") => text += &format!("%soft P0: {};", terminals[0]),
        _ => {}
    }
    let rules = &RULES[..2 + random.below(4)];
    for rule in rules {
        let alternatives: Vec<_> = (0..1 + random.below(3))
            .map(|_| alternative(random, rule, rules, &terminals))
            .collect();
        text += &format!("{rule}: String -> {};", alternatives.join(" | "));
    }
    text
}

fn alternative(random: &mut Random, rule: &str, rules: &[&str], terminals: &[&str]) -> String {
    let (mut body, mut parts) = (String::new(), String::new());
    for index in 0..random.below(5) {
        let is_rule = random.below(5) < 2;
        let symbol = random.pick(if is_rule { rules } else { terminals });
        let repeat = random.pick(&["?", "*", "+", "", "", "", "", "", "", "", "", "", "", ""]);
        let _ = write!(body, "$x{index}:$({symbol}){repeat} ");
        let _ = write!(parts, "crate::random::Part::show(&x{index}),");
        if repeat.is_empty() {
            body = body.replace(&format!("$({symbol}) "), &format!("{symbol} "));
        }
    }
    let (span, check) = match random.below(4) {
        0 => ("Some($span)", ""),
        1 => ("None", "if log.len() % 7 == 6 { return Err(log.len()); }"),
        _ => ("None", ""),
    };
    format!("{body} => {{ {check} crate::random::reduce(log, {rule:?}, {span}, &[{parts}]) }}")
}

/// The grammar with an algorithm and its `%expect`, if it is worth testing.
fn complete(random: &mut Random, text: &str, algorithm: Algorithm) -> Option<String> {
    let text = format!("%algorithm {}; {text}", algorithm.name());
    let grammar = Grammar::parse(&text).ok().filter(|grammar| grammar.diagnostics().is_empty())?;
    let conflicts = if algorithm.is_lr() {
        let table = lr::Table::new(&grammar, algorithm)
            .ok()
            .filter(|table| (9..60).contains(&table.states().len()))?;
        table.shift_reduce_count() + table.reduce_reduce_count()
    } else {
        ll::Table::new(&grammar)
            .ok()
            .filter(|_| grammar.productions().len() >= 6)?
            .conflicts()
            .len()
    };
    if conflicts > 0 && random.below(40) > 0 {
        return None;
    }
    let text = format!("%expect {conflicts}; {text}");
    let built = pipeline::build(&Grammar::parse(&text).ok()?, Budget::default()).ok()?;
    built.warnings.is_empty().then_some(text)
}

/// Expands to an array of `crate::random::Case`, each compiled with both back ends.
///
/// `PARSEKIT_SEED` and `PARSEKIT_GRAMMARS` at compile time choose others, and how many.
#[proc_macro]
pub fn cases(_: TokenStream) -> TokenStream {
    let setting = |name, default| {
        std::env::var(name).ok().and_then(|value| value.parse().ok()).unwrap_or(default)
    };
    let mut random = Random(setting("PARSEKIT_SEED", 1));
    let algorithms =
        Algorithm::ALL.iter().filter(|&&algorithm| algorithm != Algorithm::Lr0).cycle();
    let grammars = algorithms.map(|&algorithm| {
        loop {
            let text = grammar(&mut random);
            if let Some(text) = complete(&mut random, &text, algorithm) {
                break text;
            }
        }
    });
    let case = |text: String| {
        let backend = |name| {
            format!(
                "{{ parsekit::grammar! {{ mod g; %backend {name}; {text} }} (|log, text| g::parse(log, text), |text| g::parse_tree(text)) }}"
            )
        };
        format!(
            "crate::random::Case {{ grammar: {text:?}, backends: [{}, {}] }},",
            backend("table"),
            backend("direct")
        )
    };
    let cases: String =
        grammars.take(setting("PARSEKIT_GRAMMARS", 24) as usize).map(case).collect();
    format!("[{cases}]").parse().expect("the cases are Rust tokens")
}
