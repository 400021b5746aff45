//! Writes the text of a random grammar. It may have conflicts or other mistakes.

use std::collections::BTreeSet;

use crate::Random;
use crate::pattern::Pattern;

/// They overlap, need backing up, and loop, so that every path of the fused scanner is taken.
const LITERALS: &[&str] = &[
    r#""a""#,
    r#""b""#,
    r#""c""#,
    r#""ab""#,
    r#""abc""#,
    r#""+""#,
    r#""++""#,
    r#""é""#,
    r#""(""#,
    r#"")""#,
    r#""then""#,
    r#""x""#,
];
const PATTERNS: &[(&str, &str)] = &[
    ("Number", r"[0-9]+(\.[0-9]+)?"),
    ("Quoted", "'([^'!]|!.)*'"),
    ("Word", "[a-dt-z]+"),
    ("Run", "x[xy]*z"),
    ("Greek", r"\p{Greek}+"),
];
const SKIPS: &[&str] = &[
    "",
    "",
    r#"%skip "[ \n]+";"#,
    r##"%skip " "; %skip r"#[^\n]*\n";"##,
    r#"%skip " +"; %skip r"\+-[^ ]*";"#,
    r##"%skip r"(\s|#[^\n]*)+";"##,
    r##"%skip r"[ \t\f]+"; %skip r"#[^\r\n]*"; %skip r"\\\r?\n";"##,
    r#"%skip r"\s+"; %skip r"/\*([^*]|\*+[^*/])*\*+/"; %skip r"\\[ \t]*\r?\n";"#,
];
/// Comments that nest.
const SKIPS_WITH_MODES: &str = r#"%skip r"\s+"; %skip r"/\*" %push Note;
    %skip r"/\*" %in Note %push Note; %skip r"\*/" %in Note %pop; %skip "(?s:.)" %in Note;"#;
/// Strings such as `<text {code}>`.
const STRING_TOKENS: &str = r#"%token "<" %push Text; %token ">" %in Text %pop;
    %token Chars = "[^>{]+" %in Text; %token "{" %in Text %push Main; %token "}" %pop;"#;
/// It also fits the pattern of `Word`.
pub const SOFT_KEYWORD: &str = "cab";
const QUOTED_SOFT_KEYWORD: &str = r#""cab""#;
/// The rules whose alternatives are wholly random.
const FREE_RULES: &[&str] = &["A", "B", "C", "D"];

/// What the grammar may use.
#[derive(Default)]
struct Features {
    lines: bool,
    blocks: bool,
    brackets: bool,
    modes: bool,
    soft_keyword: bool,
    error_symbol: bool,
    operators: bool,
    odd_pattern: bool,
    failing_actions: bool,
}

type Alternative = Vec<String>;

struct Writer<'r> {
    random: &'r mut Random,
    features: Features,
    terminals: Vec<&'static str>,
    inline_rules: Vec<&'static str>,
    /// Only the symbols that some rule uses get defined, or there would be warnings.
    used: BTreeSet<&'static str>,
}

/// A grammar whose actions are those of [`crate::actions`].
pub fn grammar(random: &mut Random, is_lr: bool) -> String {
    let mut features = Features { failing_actions: random.percent(35), ..Features::default() };
    let mut terminals: Vec<_> = (0..2 + random.below(4)).map(|_| random.pick(LITERALS)).collect();
    terminals.extend((0..random.below(3)).map(|_| random.pick(PATTERNS).0));
    let mut inline_rules = Vec::new();
    if random.percent(85) {
        features.lines = random.percent(80);
        features.blocks = features.lines && random.percent(70);
        features.brackets = random.percent(80);
        features.modes = random.percent(50);
        features.soft_keyword = random.percent(60);
        features.odd_pattern = random.percent(40);
        features.error_symbol = is_lr && random.percent(85);
        features.operators = is_lr && random.percent(30);
        inline_rules.extend(["B", "D", "Piece"].into_iter().filter(|_| random.percent(50)));
    }
    if features.soft_keyword {
        terminals.extend(["Word", QUOTED_SOFT_KEYWORD].repeat(2));
    }
    if features.odd_pattern {
        terminals.push("Odd");
    }
    let mut writer = Writer { random, features, terminals, inline_rules, used: BTreeSet::new() };

    let (mut rules, mut written) = (writer.rule("S"), BTreeSet::from(["S"]));
    let all_rules = [FREE_RULES, &["Line", "Block", "Piece", "Sum"]].concat();
    while let Some(&name) =
        all_rules.iter().find(|&name| writer.used.contains(name) && !written.contains(name))
    {
        written.insert(name);
        rules += &writer.rule(name);
    }
    writer.declarations() + &rules
}

impl Writer<'_> {
    fn declarations(&mut self) -> String {
        let mut lines =
            vec!["%context log: &mut random_grammars::actions::Log; %error usize;".into()];
        let has_note_mode = self.features.modes && self.random.percent(30);
        lines.push(if has_note_mode { SKIPS_WITH_MODES } else { self.random.pick(SKIPS) }.into());
        for (name, pattern) in PATTERNS.iter().filter(|(name, _)| self.used.contains(name)) {
            lines.push(format!("%token {name} = {pattern:?};"));
        }
        if self.used.contains("Odd") {
            lines.push(format!("%token Odd = {:?};", Pattern::draw(self.random, true).text));
        }
        let uses = |symbols: &[&str]| symbols.iter().all(|symbol| self.used.contains(symbol));
        let has_brackets = self.features.brackets && uses(&["Newline", r#""(""#, r#"")""#]);
        for (is_needed, declaration) in [
            (self.features.blocks, "%indent Newline Indent Dedent;"),
            (self.features.lines && !self.features.blocks, "%indent Newline;"),
            (has_brackets, r#"%brackets "(" ")";"#),
            (uses(&["Piece"]), STRING_TOKENS),
            (uses(&["Word", QUOTED_SOFT_KEYWORD]), &format!("%soft Word: {QUOTED_SOFT_KEYWORD};")),
            (uses(&["Sum"]), r#"%left "/"; %right "*";"#),
        ] {
            if is_needed {
                lines.push(declaration.into());
            }
        }
        match self.random.below(10) {
            0 => lines.push(format!("%limit nesting {};", 3 + self.random.below(8))),
            1 | 2 => {
                let associativity = self.random.pick(&["%left", "%right", "%nonassoc"]);
                lines.push(format!("{associativity} {};", self.random.pick(&self.terminals)));
            }
            _ => {}
        }
        lines.join("\n") + "\n"
    }

    fn rule(&mut self, name: &'static str) -> String {
        let is_inline = self.inline_rules.contains(&name);
        let alternatives: Vec<_> = (self.alternatives(name).iter())
            .map(|symbols| self.with_action(name, is_inline, symbols))
            .collect();
        let head = match is_inline {
            true => format!("%inline {name}: Vec<random_grammars::actions::Value>"),
            false => format!("{name}: random_grammars::actions::Value"),
        };
        format!("{head}\n    -> {};\n", alternatives.join("\n     | "))
    }

    /// Wholly random rules seldom make sense of layout and modes, so these get a frame.
    fn alternatives(&mut self, rule: &str) -> Vec<Alternative> {
        let end = if self.features.lines { "Newline" } else { r#"";""# };
        match rule {
            "S" if self.features.lines || self.features.error_symbol => {
                let mut heading = Vec::new();
                if self.random.percent(60) {
                    let title = self.random.pick(&self.terminals);
                    heading = self.symbols(&[title, end]);
                }
                vec![[heading, vec![self.repeated("Line", "*")]].concat()]
            }
            "Line" => {
                let mut lines: Vec<_> = (usize::from(self.features.brackets)
                    ..1 + self.random.below(2))
                    .map(|_| [self.sequence(1), self.symbols(&[end])].concat())
                    .collect();
                if self.features.brackets {
                    lines.push([self.sequence(0), self.bracketed(), self.symbols(&[end])].concat());
                }
                if self.features.blocks {
                    let block = self.symbols(&[r#"":""#, "Newline", "Indent", "Block", "Dedent"]);
                    lines.push([self.sequence(0), block].concat());
                }
                if self.features.error_symbol {
                    lines.push(self.symbols(&["$error", end]));
                }
                lines
            }
            "Block" => vec![vec![self.repeated("Line", "+")]],
            "Piece" => {
                let code = self.random.pick(&["A", "C"]);
                vec![self.symbols(&["Chars"]), self.symbols(&[r#""{""#, code, r#""}""#])]
            }
            "Sum" => vec![
                self.symbols(&["Sum", r#""/""#, "Sum"]),
                self.symbols(&["Sum", r#""*""#, "Sum"]),
                self.symbols(&[r#""(""#, "Sum", r#"")""#]),
                self.symbols(&["Number"]),
            ],
            _ => (0..1 + self.random.below(3)).map(|index| self.sequence(index % 2)).collect(),
        }
    }

    fn sequence(&mut self, shortest: usize) -> Alternative {
        (0..shortest + self.random.below(3)).flat_map(|_| self.phrase()).collect()
    }

    fn phrase(&mut self) -> Alternative {
        match self.random.below(16) {
            0..2 if self.features.brackets => self.bracketed(),
            2..5 if self.features.modes => {
                vec![r#""<""#.into(), self.repeated("Piece", "*"), r#"">""#.into()]
            }
            5 | 6 if self.features.operators => self.symbols(&["Sum"]),
            7 if self.features.error_symbol && self.random.percent(30) => self.symbols(&["$error"]),
            8 if self.random.percent(50) => {
                let choices = [(); 2].map(|()| self.random.pick(&self.terminals));
                vec![format!("$({})", self.symbols(&choices).join(" | "))]
            }
            _ => {
                let symbol = match self.random.below(12) {
                    0 => "S",
                    1..4 => self.random.pick(FREE_RULES),
                    _ => self.random.pick(&self.terminals),
                };
                match ["?", "*", "+"].get(self.random.below(14)) {
                    Some(repeat) => vec![self.repeated(symbol, repeat)],
                    None => self.symbols(&[symbol]),
                }
            }
        }
    }

    fn bracketed(&mut self) -> Alternative {
        let is_error = self.features.error_symbol && self.random.percent(15);
        let inside = if is_error { self.symbols(&["$error"]) } else { self.sequence(1) };
        [self.symbols(&[r#""(""#]), inside, self.symbols(&[r#"")""#])].concat()
    }

    fn symbols(&mut self, symbols: &[&'static str]) -> Alternative {
        self.used.extend(symbols);
        symbols.iter().map(|&symbol| symbol.to_owned()).collect()
    }

    fn repeated(&mut self, symbol: &'static str, repeat: &str) -> String {
        self.used.insert(symbol);
        format!("$({symbol}){repeat}")
    }

    /// A parser keeps only the values and spans that some action reads, so not all are read.
    fn with_action(&mut self, rule: &str, is_inline: bool, symbols: &[String]) -> String {
        let (mut body, mut parts) = (String::new(), Vec::new());
        for (index, symbol) in symbols.iter().enumerate() {
            let is_one_node = !symbol.starts_with("$(") && !self.inline_rules.contains(&&**symbol);
            if is_one_node && self.random.percent(20) {
                body += &format!("{symbol} ");
                parts.push("&()".to_owned());
            } else {
                body += &format!("$x{index}:{symbol} ");
                parts.push(format!("&x{index}"));
            }
        }
        let span = if self.random.percent(35) { "Some($span)" } else { "None" };
        let can_fail = self.features.failing_actions && self.random.percent(25);
        let failure = if can_fail { "log.fail_sometimes()?; " } else { "" };
        let method = if is_inline { "inline" } else { "node" };
        format!("{body}=> {{ {failure}log.{method}({rule:?}, {span}, &[{}]) }}", parts.join(", "))
    }
}
