//! Random grammars whose tokens overlap, for `%lexer contextual` and `%not_before`.

use parsekit::Parser;

use crate::Random;

const LITERALS: &[&str] = &["a", "ab", "b", "<", "<<", "<>", ">", ">>", ".", ".."];
const PATTERNS: &[&str] = &[
    "a+", "[ab]b?", "(ab)+", "b[ab]*a", r"a+\.", r"a\.b", "<[ab ]*>", "[<>]+", r"\.[ab]*", "[a.]<",
];
const LOOKAHEADS: &[&str] = &["a", "[ab]", r"\.", "<|>", "b+a", " "];
/// The token that soft keywords stand for. It is the first pattern, so it wins their ties.
const NAME: (&str, &str) = ("Name", "[ab]+");

/// One token, as a reference lexer needs it.
#[allow(missing_docs)]
pub struct TokenRule {
    pub name: &'static str,
    /// `None` for a literal, whose text is its name.
    pub pattern: Option<&'static str>,
    pub not_before: Option<&'static str>,
    pub is_soft: bool,
}

/// A grammar that has no errors. Its only skip is a run of spaces.
#[allow(missing_docs)]
pub struct Overlapping {
    pub text: String,
    pub is_contextual: bool,
    /// The winner of a tie comes first.
    pub tokens: Vec<TokenRule>,
    pub parser: Parser,
}

impl Overlapping {
    /// The same seed gives the same grammar, also at compile time.
    pub fn of_seed(seed: u64) -> Self {
        let mut random = Random::new(seed);
        let algorithm = random.pick(&["ll1", "slr", "lalr", "lalr", "ielr", "canonical"]);
        std::iter::repeat_with(|| Self::attempt(&mut random, algorithm)).flatten().next().unwrap()
    }

    fn attempt(random: &mut Random, algorithm: &str) -> Option<Self> {
        let (is_contextual, tokens) = (random.percent(85), draw_tokens(random));
        let mut text = format!("%algorithm {algorithm}; %skip \" +\";\n");
        if is_contextual {
            text += "%lexer contextual;\n";
        }
        let mut symbols = Vec::new();
        for TokenRule { name, pattern, not_before, is_soft } in &tokens {
            let symbol = if pattern.is_some() { (*name).to_owned() } else { format!("{name:?}") };
            let pattern = pattern.map_or(String::new(), |it| format!(" = {it:?}"));
            let option = not_before.map_or(String::new(), |it| format!(" %not_before {it:?}"));
            text += &format!("%token {symbol}{pattern}{option};\n");
            if *is_soft {
                text += &format!("%soft {}: {symbol};\n", NAME.0);
            }
            symbols.push(symbol);
        }
        // Every token is used once at least, and the start rule repeats, so sentences are many.
        symbols.extend(["A", "B", "A", "B"].map(String::from));
        let mut unused = symbols.clone();
        let mut alternatives = [const { Vec::new() }; 3];
        for index in 0.. {
            if unused.is_empty() && index >= alternatives.len() {
                break;
            }
            let length = random.pick(&[0, 1, 1, 2, 2, 2, 3, 3]);
            let body = (0..length).map(|_| match unused.len() {
                0 => symbols[random.below(symbols.len())].clone(),
                left => unused.swap_remove(random.below(left)),
            });
            alternatives[index % 3].push(body.collect::<Vec<_>>().join(" "));
        }
        text += "S -> $(Item)*;\n";
        for (head, bodies) in ["Item", "A", "B"].iter().zip(alternatives) {
            text += &format!("{head} -> {};\n", bodies.join(" | "));
        }
        let parser = text.parse().ok().filter(|it: &Parser| it.warnings().is_empty())?;
        Some(Self { text, is_contextual, tokens, parser })
    }

    /// A text of pieces of tokens. Most pieces are chosen so that the text so far `is_viable`.
    pub fn draw_text(random: &mut Random, is_viable: impl Fn(&str) -> bool) -> String {
        let mut text = String::new();
        for _ in 0..1 + random.below(12) {
            let pieces = [LITERALS, &[" ", " ", "ba", "a.", "a.b", "<a b>"]].concat();
            let tries = if random.percent(90) { 6 } else { 1 };
            let longer = Vec::from_iter((0..tries).map(|_| text.clone() + random.pick(&pieces)));
            text = longer.iter().find(|it| is_viable(it)).unwrap_or(&longer[0]).clone();
        }
        text
    }
}

fn draw_tokens(random: &mut Random) -> Vec<TokenRule> {
    let has_name = random.percent(40);
    let mut tokens = Vec::new();
    for &name in LITERALS {
        if random.percent(30) {
            let is_soft = has_name && name.starts_with(['a', 'b']) && random.percent(60);
            let not_before = (!is_soft && random.percent(15)).then(|| random.pick(LOOKAHEADS));
            tokens.push(TokenRule { name, pattern: None, not_before, is_soft });
        }
    }
    if has_name {
        let (name, pattern) = (NAME.0, Some(NAME.1));
        tokens.push(TokenRule { name, pattern, not_before: None, is_soft: false });
    }
    for name in ["P", "Q", "R"].into_iter().take(1 + random.below(3)) {
        let not_before = random.percent(30).then(|| random.pick(LOOKAHEADS));
        let pattern = Some(random.pick(PATTERNS));
        tokens.push(TokenRule { name, pattern, not_before, is_soft: false });
    }
    tokens
}
