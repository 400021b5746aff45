//! Writes a grammar out in the notation, without its Rust.

use std::collections::HashSet;
use std::fmt::{self, Write};

use super::lexicon::{LexRule, Matcher, ModeSwitch};
use super::rust::Shape;
use super::spell::is_word_char;
use super::{
    Algorithm, Grammar, Production, RuleId, RuleKind, Symbol, Terminal, TerminalId, TerminalKind,
};
use crate::limits::Limit;

/// A rule goes on one line if that is no longer than this.
const WIDTH: usize = 100;

struct Writer<'a> {
    grammar: &'a Grammar,
    /// A word for each rule: `List<Num>` becomes `List_Num`.
    rule_names: Vec<String>,
    text: String,
}

impl fmt::Display for Grammar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let grammar = &self.as_written();
        let mut writer = Writer { grammar, rule_names: rule_names(grammar), text: String::new() };
        writer.settings()?;
        writer.tokens()?;
        writer.token_properties()?;
        writer.precedence()?;
        writer.messages()?;
        if !writer.text.is_empty() {
            writer.text.push('\n');
        }
        // The order of productions settles reduce/reduce conflicts, so a head may come again.
        let productions = grammar.productions().map(|id| grammar.production(id));
        let named = productions.filter(|p| grammar.rule(p.rule).kind != RuleKind::Helper);
        for run in named.collect::<Vec<_>>().chunk_by(|a, b| a.rule == b.rule) {
            writer.rule(run)?;
        }
        f.write_str(&writer.text)
    }
}

fn rule_names(grammar: &Grammar) -> Vec<String> {
    let names = grammar.rules().map(|rule| grammar.name(rule));
    let terminals = grammar.terminals().map(|id| grammar.name(id));
    let mut taken: HashSet<_> = names.clone().chain(terminals).map(str::to_owned).collect();
    let rename = |name: &str| {
        if name.trim_end_matches('\'').chars().all(is_word_char) {
            return name.to_owned();
        }
        let words: Vec<_> =
            name.split(|c| !is_word_char(c)).filter(|word| !word.is_empty()).collect();
        let prefix = if name.starts_with(char::is_alphabetic) { "" } else { "Part_" };
        let mut word = format!("{prefix}{}", words.join("_"));
        while !taken.insert(word.clone()) {
            word.push('_');
        }
        word
    };
    names.map(rename).collect()
}

fn raw_string(pattern: &str) -> String {
    if pattern.contains(char::is_control) {
        return format!("{pattern:?}");
    }
    let closer_length = |after: &str| 1 + after.bytes().take_while(|&byte| byte == b'#').count();
    let hashes = "#".repeat(pattern.split('"').skip(1).map(closer_length).max().unwrap_or(0));
    format!("r{hashes}\"{pattern}\"{hashes}")
}

fn brackets_pair_up(words: &[String]) -> bool {
    let mut closers = Vec::new();
    for word in words {
        match word.as_str() {
            "(" => closers.push(")"),
            "[" => closers.push("]"),
            "{" => closers.push("}"),
            ")" | "]" | "}" if closers.pop() != Some(word) => return false,
            _ => {}
        }
    }
    closers.is_empty()
}

impl Writer<'_> {
    fn settings(&mut self) -> fmt::Result {
        let grammar = self.grammar;
        if grammar.algorithm() != Algorithm::default() {
            writeln!(self.text, "%algorithm {};", grammar.algorithm().name())?;
        }
        // Bison counts the conflicts of other states than the notation's `glr` has.
        let is_bison_glr =
            grammar.algorithm() == Algorithm::Glr && grammar.data().bison.glr_states.is_some();
        if let Some(count) = grammar.expected_conflicts().filter(|_| !is_bison_glr) {
            writeln!(self.text, "%expect {count};")?;
        }
        for &limit in Limit::ALL {
            if let Some(value) = grammar.limits().chosen(limit) {
                writeln!(self.text, "%limit {limit} {value};")?;
            }
        }
        if grammar.code().syntax.is_some() {
            writeln!(self.text, "%syntax;")?;
        }
        if grammar.lexicon().bytes {
            writeln!(self.text, "%bytes;")?;
        }
        if grammar.lexicon().is_contextual {
            writeln!(self.text, "%lexer contextual;")?;
        }
        for &mode in &grammar.lexicon().ending_modes {
            writeln!(self.text, "%may_end {};", grammar.lexicon().modes[mode])?;
        }
        let heads = grammar.productions().map(|id| grammar.production(id).rule);
        let first = heads.into_iter().find(|&head| grammar.rule(head).has_node());
        if grammar.starts() != [first.unwrap_or(RuleId::new(0))] {
            let names: Vec<_> =
                grammar.starts().iter().map(|start| &*self.rule_names[start.index()]).collect();
            writeln!(self.text, "%start {};", names.join(" "))?;
        }
        Ok(())
    }

    /// A terminal as a directive names it. Brackets are quoted there, since they have no partners.
    fn declared(&self, id: TerminalId) -> String {
        let terminal = self.grammar.terminal(id);
        let is_clear = terminal.kind != TerminalKind::Literal
            || !terminal.name.contains(['(', ')', '[', ']', '{', '}']);
        if is_clear { self.symbol(id.into()) } else { format!("{:?}", terminal.name) }
    }

    fn tokens(&mut self) -> fmt::Result {
        let (grammar, rules) = (self.grammar, &self.grammar.lexicon().rules);
        let used: HashSet<_> =
            grammar.data().productions.iter().flat_map(|production| &production.symbols).collect();
        for rule in rules {
            let options = self.lex_options(rule);
            let pattern = match &rule.matcher {
                Matcher::Pattern(pattern) => raw_string(pattern),
                Matcher::Literal { .. } => String::new(),
            };
            let Some(id) = rule.terminal else {
                writeln!(self.text, "%skip {pattern}{options};")?;
                continue;
            };
            let Terminal { name, kind, display_name, .. } = grammar.terminal(id);
            let display = display_name.as_ref().map_or(String::new(), |it| format!(" as {it:?}"));
            let equals = if pattern.is_empty() { "" } else { " = " };
            let details = format!("{display}{equals}{pattern}{options}");
            let has_other_rule = || rules.iter().filter(|it| it.terminal == Some(id)).count() > 1;
            if *kind == TerminalKind::Token {
                writeln!(self.text, "%token {name}{details};")?;
            } else if !details.is_empty()
                || !used.contains(&Symbol::Terminal(id))
                || has_other_rule()
            {
                writeln!(self.text, "%token {name:?}{details};")?;
            }
        }
        Ok(())
    }

    fn lex_options(&self, rule: &LexRule) -> String {
        let modes = &self.grammar.lexicon().modes;
        let mut options = String::new();
        if rule.modes != [0] {
            let names: Vec<_> = rule.modes.iter().map(|&mode| &*modes[mode]).collect();
            options = format!(" %in {}", names.join(" "));
        }
        if let Some((pattern, _)) = &rule.not_before {
            options += &format!(" %not_before {}", raw_string(pattern));
        }
        match rule.switch {
            ModeSwitch::Stay => options,
            ModeSwitch::Push(mode) => options + " %push " + &modes[mode],
            ModeSwitch::Pop => options + " %pop",
            ModeSwitch::Replace(mode) => options + " %switch " + &modes[mode],
        }
    }

    fn token_properties(&mut self) -> fmt::Result {
        let grammar = self.grammar;
        let caseless = grammar.lexicon().rules.iter().filter_map(|rule| match rule.matcher {
            Matcher::Literal { ignore_case: true, .. } => Some(self.declared(rule.terminal?)),
            _ => None,
        });
        let caseless: Vec<_> = caseless.collect();
        if !caseless.is_empty() {
            writeln!(self.text, "%ignore_case {};", caseless.join(" "))?;
        }
        for id in grammar.terminals() {
            let (terminal, name) = (grammar.terminal(id), self.declared(id));
            if let Some(base) = terminal.base {
                let display = terminal.display_name.as_ref().map(|it| format!(" as {it:?}"));
                let (display, base) = (display.unwrap_or_default(), grammar.name(base));
                writeln!(self.text, "%token {name}{display} = $_:{base} %when {{}};")?;
            }
            if let Some(token) = terminal.soft {
                writeln!(self.text, "%soft {}: {name};", grammar.name(token))?;
            }
            if terminal.cost != 1 {
                writeln!(self.text, "%cost {} {name};", terminal.cost)?;
            }
        }
        let Some(layout) = &grammar.lexicon().layout else { return Ok(()) };
        let blocks = layout.blocks.map_or(String::new(), |(indent, dedent)| {
            format!(" {} {}", grammar.name(indent), grammar.name(dedent))
        });
        writeln!(self.text, "%indent {}{blocks};", grammar.name(layout.newline))?;
        for &(open, close) in &layout.brackets {
            let pair = format!("{} {}", self.declared(open), self.declared(close));
            writeln!(self.text, "%brackets {pair};")?;
        }
        Ok(())
    }

    fn precedence_name(&self, index: usize) -> String {
        let entry = &self.grammar.data().precedence_names[index];
        match entry.terminal {
            Some(terminal) => self.declared(terminal),
            None if entry.name.chars().all(is_word_char) => entry.name.clone(),
            None => format!("{:?}", entry.name),
        }
    }

    fn precedence(&mut self) -> fmt::Result {
        let entries = &self.grammar.data().precedence_names;
        let precedence = |index: usize| entries[index].precedence;
        let order: Vec<_> = (0..entries.len()).collect();
        for level in order.chunk_by(|&a, &b| precedence(a).level == precedence(b).level) {
            let names: Vec<_> = level.iter().map(|&index| self.precedence_name(index)).collect();
            writeln!(self.text, "{} {};", precedence(level[0]).associativity, names.join(" "))?;
        }
        Ok(())
    }

    fn messages(&mut self) -> fmt::Result {
        let grammar = self.grammar;
        for id in grammar.rules() {
            if let Some(name) = &grammar.rule(id).display_name {
                writeln!(self.text, "%rule {} as {name:?};", self.rule_names[id.index()])?;
            }
        }
        for example in &grammar.data().examples {
            write!(self.text, "%message {:?}:", example.message)?;
            for &(symbol, _) in &example.symbols {
                let word = match symbol.terminal().map(|id| grammar.terminal(id)) {
                    Some(Terminal { kind: TerminalKind::Literal, name, .. }) => format!("{name:?}"),
                    _ => self.symbol(symbol),
                };
                write!(self.text, " {word}")?;
            }
            writeln!(self.text, "{};", if example.ends_with_any { " $error" } else { "" })?;
        }
        Ok(())
    }

    fn rule(&mut self, productions: &[&Production]) -> fmt::Result {
        let id = productions[0].rule;
        let rule = self.grammar.rule(id);
        let head =
            format!("{}{}", if rule.inline { "%inline " } else { "" }, self.rule_names[id.index()]);
        let alternatives: Vec<_> = productions.iter().map(|&p| self.alternative(p)).collect();
        let line = format!("{head} -> {};", alternatives.join(" | "));
        if line.len() <= WIDTH {
            return writeln!(self.text, "{line}");
        }
        let between = format!("\n{}| ", " ".repeat(head.chars().count().min(30) + 2));
        writeln!(self.text, "{head} -> {};", alternatives.join(&between))
    }

    fn alternative(&self, production: &Production) -> String {
        let prec = production.prec.map(|index| format!(" %prec {}", self.precedence_name(index)));
        let prefer = if production.prefer { " %prefer" } else { "" };
        let fork = if production.fork { " %fork" } else { "" };
        let rank = production.rank.map(|rank| format!(" %rank {rank}"));
        let label = production.semantics.label.as_ref().map(|(label, _)| format!(" %as {label}"));
        let label = label.filter(|_| self.grammar.code().syntax.is_some());
        let [prec, rank, label] = [prec, rank, label].map(Option::unwrap_or_default);
        format!("{}{prec}{prefer}{fork}{rank}{label}", self.body(&production.symbols))
    }

    fn body(&self, symbols: &[Symbol]) -> String {
        let mut words: Vec<_> = symbols.iter().map(|&symbol| self.symbol(symbol)).collect();
        let pairs_up = brackets_pair_up(&words);
        for index in 0..words.len() {
            let word = words[index].as_str();
            let is_lone_bracket = !pairs_up && matches!(word, "(" | ")" | "[" | "]" | "{" | "}");
            // After a plain group, these would read as its repetition; `%` might start a directive.
            let follows_group = index > 0
                && words[index - 1].starts_with("$(")
                && word.contains(['*', '+', '?'])
                && !word.starts_with(['$', '"']);
            let makes_binding = index > 0
                && matches!(words[index - 1].as_str(), "$end" | "$error")
                && word.starts_with(':');
            let looks_like_attribute = word.ends_with('#')
                && words.get(index + 1).is_some_and(|next| next == "[" || next == "!")
                || word.ends_with("#!");
            let is_misread = follows_group || makes_binding || looks_like_attribute;
            if is_lone_bracket || is_misread || word == "%" {
                words[index] = format!("{word:?}");
            }
        }
        if words.is_empty() { "%empty".to_owned() } else { words.join(" ") }
    }

    fn symbol(&self, symbol: Symbol) -> String {
        if symbol == TerminalId::END.into() {
            return "$end".to_owned();
        }
        let Symbol::Rule(id) = symbol else { return self.grammar.spell(symbol) };
        let rule = self.grammar.rule(id);
        let bodies = rule.productions.iter().map(|&id| self.grammar.production(id).symbols());
        let group = |element: Symbol| match element {
            Symbol::Rule(inner) if self.grammar.rule(inner).code.shape == Shape::Group => {
                self.symbol(element)
            }
            _ => format!("$({})", self.body(&[element])),
        };
        match rule.code.shape {
            _ if rule.kind != RuleKind::Helper => self.rule_names[id.index()].clone(),
            Shape::Named | Shape::Group => {
                format!("$({})", bodies.map(|body| self.body(body)).collect::<Vec<_>>().join(" | "))
            }
            Shape::Optional(element) => group(element) + "?",
            Shape::OneOrMore(element) => match bodies.clone().next_back() {
                Some(&[_, separator, _]) if self.grammar.name(separator) == "," => {
                    group(element) + ",+"
                }
                Some(&[_, Symbol::Terminal(separator), _])
                    if self.grammar.terminal(separator).kind == TerminalKind::Literal =>
                {
                    format!("{} {:?}+", group(element), self.grammar.name(separator))
                }
                Some(&[_, separator, _]) => {
                    format!("{} {}+", group(element), self.symbol(separator))
                }
                _ => group(element) + "+",
            },
            Shape::ZeroOrMore(_) => {
                let some: String = bodies.flatten().map(|&list| self.symbol(list)).collect();
                format!("{}*", some.strip_suffix('+').unwrap_or(&some))
            }
        }
    }
}
