//! The words for each diagnosis. They name only what the user wrote.

use super::evidence::Samples;
use super::overlap::Overlap;
use super::side::Side;
use super::{Choice, Diagnosis, Explanation, Fix, Reading, draw, group, search};
use crate::diagnostic::{Diagnostic, DiagnosticKind};
use crate::grammar::{Algorithm, Grammar, TerminalId};
use crate::lr::{Conflict, ConflictCounts, Table};
use crate::sets::TerminalSet;
use crate::sorting::SharedSort;
use crate::source::Format;
use crate::wording::{count, enumerate, escape_controls};

/// The characters of an input that a message quotes.
const LONGEST_QUOTE: usize = 160;

pub(super) struct Message<'a> {
    pub table: &'a Table,
    pub members: &'a [usize],
    /// The explanation of the first member, which is the one that the message shows.
    pub shown: &'a Explanation,
    pub samples: &'a Samples,
    /// The first member's overlap comes first. All have the same wide rule.
    pub overlaps: &'a [Overlap],
}

impl Message<'_> {
    pub fn write(&self, diagnosis: Diagnosis, fix: Option<&Fix>) -> Diagnostic {
        let source = self.table.grammar().as_written();
        let [first, second] = self.sides(&source);
        let (main, other) = match diagnosis {
            Diagnosis::DanglingElse => (&first, &second),
            _ => (&second, &first),
        };
        let headline = self.headline(&source, diagnosis, [&first, &second]);
        let mut error = Diagnostic::error(DiagnosticKind::Conflict, main.span, headline);
        if other.span != main.span {
            error = error.with_label(other.span, "it competes with this alternative");
        }
        error = error.with_note(match self.shown.readings.as_slice() {
            [a, b] if self.shown.is_ambiguous => self.two_readings(a, b),
            _ => self.two_sentences(diagnosis, [&first, &second]),
        });
        if diagnosis == Diagnosis::Unknown {
            error = error.with_note("no input with both readings was found, but there may be one");
        }
        let help = fix.map(Fix::to_string).or_else(|| self.overlap_advice());
        let mut help = help.unwrap_or_else(|| self.advice(diagnosis).to_owned());
        if self.conflict().forks() {
            error = error.with_note("the parser forks here, and tries each action");
        } else if matches!(diagnosis, Diagnosis::Lookahead | Diagnosis::Unknown) {
            help += &self.offer_of_fork(&source, main);
        }
        error.with_note(self.tally()).with_help(help)
    }

    fn conflicts(&self) -> impl Iterator<Item = &Conflict> {
        self.members.iter().map(|&index| &self.table.conflicts()[index])
    }

    fn conflict(&self) -> &Conflict {
        &self.table.conflicts()[self.members[0]]
    }

    fn token(&self, terminal: TerminalId) -> String {
        let token = self.table.grammar().terminal(terminal).to_string();
        match terminal {
            TerminalId::END => format!("the {token}"),
            _ if token == self.table.grammar().name(terminal) => format!("`{token}`"),
            _ => token,
        }
    }

    pub fn sides(&self, source: &Grammar) -> [Side<'_>; 2] {
        let choices = match self.shown.readings.as_slice() {
            [a, b] => vec![a.choice, b.choice],
            _ => search::choices(self.conflict()),
        };
        [choices[0], choices[1]].map(|choice| {
            let reading = self.shown.readings.iter().find(|reading| reading.choice == choice);
            Side::new(self.table.grammar(), source, self.conflict(), choice, reading)
        })
    }

    fn headline(&self, source: &Grammar, diagnosis: Diagnosis, sides: [&Side<'_>; 2]) -> String {
        let token = self.token(self.shown.terminal);
        let question = || Side::question(source, sides);
        match diagnosis {
            Diagnosis::Precedence => {
                let verdict = if self.shown.is_ambiguous { "ambiguous grammar: " } else { "" };
                match self.operators().as_slice() {
                    [one] => format!("{verdict}nothing says whether {one} groups left or right"),
                    many => format!("{verdict}nothing says how {} group", enumerate(many, "and")),
                }
            }
            Diagnosis::DanglingElse => {
                let rule = &self.shown.readings[0].derivation.root().name;
                format!("ambiguous grammar: {token} can belong to an inner or an outer `{rule}`")
            }
            Diagnosis::Ambiguity => {
                let tree = &self.shown.readings[0].derivation;
                let leaves: Vec<_> = tree.leaves().map(|symbol| source.spell(symbol)).collect();
                let leaves =
                    if leaves.is_empty() { "nothing".into() } else { quote(&leaves.join(" ")) };
                format!("ambiguous grammar: `{}` can match {leaves} in two ways", tree.root())
            }
            Diagnosis::WeakAlgorithm(_) => {
                let algorithm = self.table.algorithm();
                format!("{algorithm} is too weak here: at {token}, it cannot tell {}", question())
            }
            Diagnosis::Lookahead => {
                format!(
                    "more lookahead is needed: at {token}, the parser cannot tell {}",
                    question()
                )
            }
            Diagnosis::Unknown => match self.overlaps.first() {
                Some(overlap) => format!(
                    "`{}` and `{}` can match the same text: at {token}, the parser cannot tell which it is reading",
                    source.name(overlap.narrow),
                    source.name(overlap.wide),
                ),
                None => format!("at {token}, the parser cannot tell {}", question()),
            },
        }
    }

    fn operators(&self) -> Vec<String> {
        let grammar = self.table.grammar();
        let last_terminal = |c: &Conflict| grammar.production(c.reductions()[0]).last_terminal();
        let both = self.conflicts().flat_map(|c| [Some(c.terminal()), last_terminal(c)]);
        let operators: TerminalSet = both.flatten().collect();
        operators.iter().map(|terminal| self.token(terminal)).collect()
    }

    pub fn two_readings(&self, first: &Reading, second: &Reading) -> String {
        let input = match first.sentence.text() {
            "" => "the empty input".to_owned(),
            text => format!("the input {}", quote(text)),
        };
        let part = match first.derivation.leaves().count() == first.sentence.symbols.len() {
            true => input,
            false => format!("in {input}, one `{}`", first.derivation.root()),
        };
        let drawing = indent(&draw::both(&first.derivation, &second.derivation));
        format!("{part} can be read in two ways:\n{drawing}")
    }

    fn two_sentences(&self, diagnosis: Diagnosis, sides: [&Side<'_>; 2]) -> String {
        let (example, token) = (&self.shown.example, self.token(self.shown.terminal));
        let is_weak = matches!(diagnosis, Diagnosis::WeakAlgorithm(_));
        let before = self.samples.text(&example.terminals[..example.terminal_dot]);
        let mut note = match self.table.algorithm() {
            algorithm if is_weak => {
                format!("no input needs both actions, but {}:", flaw(algorithm))
            }
            _ if !self.shown.is_reached => "it must choose:".to_owned(),
            _ if before.is_empty() => "at the start of the input, it must choose:".to_owned(),
            _ => format!("after {}, it must choose:", quote(&before)),
        };
        for side in sides {
            note += &format!("\n{}", side.action(&self.table.grammar().as_written(), &token));
            if let Some(reading) = side.reading {
                let (text, drawing) = (quote(reading.sentence.text()), self.deciding_part(reading));
                note += &format!(", as in {text}:\n{}", indent(&drawing));
            } else if is_weak && side.choice != Choice::Shift {
                note += &format!(", though {token} cannot follow it here");
            }
        }
        note
    }

    /// Draws a reading from before the conflict to the first symbol that the other lacks.
    fn deciding_part(&self, reading: &Reading) -> String {
        let dot = reading.sentence.symbol_dot;
        let common = |other: &Reading| {
            let theirs = &other.sentence.symbols[other.sentence.symbol_dot..];
            theirs.iter().zip(&reading.sentence.symbols[dot..]).take_while(|(a, b)| a == b).count()
        };
        let other = self.shown.readings.iter().find(|other| other.choice != reading.choice);
        let (part, skipped) =
            reading.derivation.part_over(dot.saturating_sub(1), dot + other.map_or(0, common));
        draw::with_dot(&part, dot - skipped)
    }

    fn overlap_advice(&self) -> Option<String> {
        let (grammar, wide) = (self.table.grammar(), self.overlaps.first()?.wide);
        let mut narrow: Vec<_> = self.overlaps.iter().map(|overlap| overlap.narrow).collect();
        narrow.shared_sort();
        narrow.dedup();
        narrow.retain(|&rule| rule != wide);
        let names: Vec<_> = narrow.iter().map(|&id| format!("`{}`", grammar.name(id))).collect();
        Some(format!(
            "where either can come, read `{}` in place of {},\n\
             and check it in an action, as one reads an assignment's target as an expression",
            grammar.name(wide),
            enumerate(&names, "and"),
        ))
    }

    /// The last lines of the help where more lookahead may be all that is missing.
    fn offer_of_fork(&self, source: &Grammar, side: &Side<'_>) -> String {
        let is_bison = source.data().format == Some(Format::Bison);
        let way = match side.alternative {
            _ if is_bison => "declare `%glr-parser`".to_owned(),
            Some(id) => format!("write `{} %fork`", source.show(id)),
            None => "write `%fork` after the alternative".to_owned(),
        };
        format!("\nor, to let the parser try both and see, {way}")
    }

    /// For a cause without a fix.
    fn advice(&self, diagnosis: Diagnosis) -> &'static str {
        let grammar = self.table.grammar();
        let longer = group::longer(grammar, self.conflict()).map(|id| grammar.production(id));
        match diagnosis {
            Diagnosis::Unknown
                if longer.is_some_and(|p| p.symbols.last() == Some(&p.rule.into())) =>
            {
                "write the list with left recursion, or as a repetition such as `$(Item),+`"
            }
            Diagnosis::Unknown => "let both cases use the same rules up to the token that decides",
            _ => "change the rules so that only one reading is left",
        }
    }

    /// The note on how many conflicts the cause has, counted as for `%expect`.
    fn tally(&self) -> String {
        let ConflictCounts { shifts, reductions } = ConflictCounts::of(self.conflicts());
        let kinds = [(shifts, "shift/reduce conflict"), (reductions, "reduce/reduce conflict")];
        let counts: Vec<_> = kinds.iter().filter(|k| k.0 > 0).map(|k| count(k.0, k.1)).collect();
        let verb = if shifts + reductions == 1 { "is" } else { "causes" };
        format!("this {verb} {}", counts.join(" and "))
    }
}

fn flaw(algorithm: Algorithm) -> &'static str {
    match algorithm {
        Algorithm::Lr0 => "LR(0) reduces whatever comes next",
        Algorithm::Slr => "SLR(1) reduces on all that follows a rule anywhere",
        _ => "LALR(1) merges places that look alike",
    }
}

pub(super) fn quote(text: &str) -> String {
    let shown = escape_controls(&String::from_iter(text.chars().take(LONGEST_QUOTE)));
    match text.chars().nth(LONGEST_QUOTE) {
        _ if text.is_empty() => "the empty input".to_owned(),
        Some(_) => format!("`{shown} ...`"),
        None => format!("`{shown}`"),
    }
}

fn indent(lines: &str) -> String {
    format!("  {}", lines.replace('\n', "\n  "))
}
