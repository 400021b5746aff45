//! From terminals to a text that the lexer reads as them.

use parsekit_core::grammar::lexicon::{Matcher, ModeSwitch};
use parsekit_core::lexer::Lexer;

use super::Error;
use super::lexeme::Walker;
use super::rng::Rng;
use crate::Tokenizer;
use crate::grammar::{DiagnosticKind, Grammar, TerminalId};

/// How many texts are tried for a token, and for a sentence.
const ATTEMPTS: usize = 8;

#[derive(Clone, Debug)]
pub(super) struct Writer {
    tokenizer: Tokenizer,
    walker: Walker,
    /// By terminal: the DFA's outcomes that give it with no scan function.
    outcomes: Vec<Vec<(usize, ModeSwitch)>>,
    /// By terminal: its text as the grammar spells it.
    literals: Vec<Option<String>>,
    /// By mode: texts to put between tokens, the best first.
    separators: Vec<Vec<Vec<u8>>>,
    skip: usize,
}

/// A text so far.
struct PartialText {
    text: Vec<u8>,
    /// Never empty; the current mode is last.
    modes: Vec<usize>,
    /// The start and the mode of the last token on this line.
    last: Option<(usize, usize)>,
    depth: usize,
}

impl Default for PartialText {
    fn default() -> Self {
        Self { text: Vec::new(), modes: vec![0], last: None, depth: 0 }
    }
}

impl Writer {
    pub fn new(grammar: &Grammar) -> Result<Self, Error> {
        let lexer = Lexer::new(grammar)?;
        let mut impossible = lexer.diagnostics().to_vec();
        impossible.retain(|found| found.is_error() && found.kind() == DiagnosticKind::BadPattern);
        if !impossible.is_empty() {
            return Err(grammar.error(impossible).into());
        }
        let (walker, skip, lexicon) =
            (Walker::new(lexer.dfa()), lexer.outcomes().skip() as usize, grammar.lexicon());
        let modes = 0..lexicon.modes.len();
        let mut outcomes: Vec<_> =
            grammar.terminals().map(|id| vec![(id.index(), ModeSwitch::Stay)]).collect();
        for (outcome, effect) in (lexer.outcomes().of_effect(0) as usize..).zip(lexer.effects()) {
            if let (Some(terminal), None) = (effect.terminal, effect.scan) {
                outcomes[terminal.index()].push((outcome, effect.switch));
            }
        }
        for id in grammar.terminals() {
            if let Some(base) = grammar.terminal(id).base() {
                outcomes[id.index()] = outcomes[base.index()].clone();
            }
        }
        for ways in &mut outcomes {
            ways.retain(|way| modes.clone().any(|mode| walker.can_give(mode, way.0)));
        }
        let mut literals = vec![None; outcomes.len()];
        for rule in &lexicon.rules {
            if let (Some(terminal), Matcher::Literal { text, .. }) = (rule.terminal, &rule.matcher)
            {
                literals[terminal.index()] = Some(text.clone());
            }
        }
        let separators = |mode| {
            let usual = [b" ", b"\t", b"\n"].map(|text| text.to_vec());
            let mut texts: Vec<_> =
                usual.into_iter().chain(walker.walk(mode, skip, None)).collect();
            // A comment may need the end of its line.
            texts.extend(texts.last().map(|text| [text, &b"\n"[..]].concat()));
            texts.retain(|text| {
                lexicon.layout.is_none() || !text.iter().any(|byte| b"\r\n".contains(byte))
            });
            let is_blank = texts[..2].iter().any(|t| walker.longest(mode, t) == Some((skip, 1)));
            texts.insert(if is_blank { 2 } else { 0 }, Vec::new());
            texts
        };
        let separators = modes.map(separators).collect();
        let tokenizer = Tokenizer::from_lexer(grammar, lexer);
        Ok(Self { tokenizer, walker, outcomes, literals, separators, skip })
    }

    pub fn has_text(&self, terminal: TerminalId) -> bool {
        !self.outcomes[terminal.index()].is_empty()
            || self.lay_out(&mut PartialText::default(), terminal)
    }

    /// The first attempt has the shortest text of each token, unless `varies` is set.
    pub fn write(
        &self,
        terminals: &[TerminalId],
        rng: &mut Rng,
        varies: bool,
    ) -> Result<String, Error> {
        let first = self.attempt(terminals, rng, varies);
        (1..ATTEMPTS).fold(first, |found, _| {
            found.or_else(|error| self.attempt(terminals, rng, true).map_err(|_| error))
        })
    }

    fn attempt(
        &self,
        terminals: &[TerminalId],
        rng: &mut Rng,
        varies: bool,
    ) -> Result<String, Error> {
        let refuse = |index: usize, cause: &str| {
            let id = terminals.get(index).copied().unwrap_or(TerminalId::END);
            let terminal = self.tokenizer.grammar().terminal(id);
            Error::NoText { index, message: format!("{terminal} {cause}") }
        };
        let mut output = PartialText::default();
        for (index, &terminal) in terminals.iter().enumerate() {
            if !self.lay_out(&mut output, terminal) {
                self.add(&mut output, terminal, rng, varies)
                    .map_err(|cause| refuse(index, cause))?;
            }
        }
        let text = String::from_utf8_lossy(&output.text).into_owned();
        let (tokens, errors) = self.tokenizer.tokenize(&*text);
        let lexed = |id| self.tokenizer.grammar().terminal(id).base().unwrap_or(id);
        let same =
            tokens.iter().zip(terminals).take_while(|(a, b)| a.terminal() == lexed(**b)).count();
        if same < tokens.len().max(terminals.len()) || !errors.is_empty() {
            return Err(refuse(same, "is not what the lexer reads here"));
        }
        Ok(text)
    }

    /// Writes a newline, indent or dedent token; false for any other.
    fn lay_out(&self, output: &mut PartialText, terminal: TerminalId) -> bool {
        let Some(layout) = &self.tokenizer.grammar().lexicon().layout else { return false };
        match layout.blocks {
            _ if terminal == layout.newline => {
                output.text.push(b'\n');
                output.last = None;
            }
            Some((indent, _)) if terminal == indent => output.depth += 1,
            Some((_, dedent)) if terminal == dedent => {
                output.depth = output.depth.saturating_sub(1)
            }
            _ => return false,
        }
        true
    }

    fn add(
        &self,
        output: &mut PartialText,
        terminal: TerminalId,
        rng: &mut Rng,
        varies: bool,
    ) -> Result<(), &'static str> {
        let mode = output.modes[output.modes.len() - 1];
        let mut ways = self.outcomes[terminal.index()].clone();
        if ways.is_empty() {
            return Err("needs a `%scan` function, or never wins a match");
        }
        ways.retain(|way| self.walker.can_give(mode, way.0));
        for attempt in 0..ATTEMPTS {
            let (outcome, switch) = rng.pick(&ways).ok_or("is not in the lexer's mode here")?;
            let literal = self.literals[terminal.index()].clone().map(String::into_bytes);
            let token = literal
                .filter(|text| self.walker.longest(mode, text) == Some((outcome, text.len())))
                .or_else(|| self.walker.walk(mode, outcome, (varies || attempt > 0).then_some(rng)))
                .filter(|token| str::from_utf8(token).is_ok())
                .ok_or("has a text that is not UTF-8")?;
            let Some(separator) = self.separator(output, mode, &token) else { continue };
            output.text.extend(separator);
            output.last = Some((output.text.len(), mode));
            output.text.extend(token);
            switch.apply(&mut output.modes);
            return Ok(());
        }
        Err("runs into the token before it, and the grammar skips nothing that would part them")
    }

    /// What to put before a token, so that the last one ends where it should.
    fn separator(&self, output: &PartialText, mode: usize, token: &[u8]) -> Option<Vec<u8>> {
        let Some((start, last_mode)) = output.last else {
            let tabs = self.walker.longest(mode, b" ").is_none();
            return Some(if tabs { &b"\t"[..] } else { b"    " }.repeat(output.depth));
        };
        let last = &output.text[start..];
        let parts = |separator: &&Vec<u8>| {
            let text = [last, separator, token].concat();
            let (mut at, end) = (last.len(), last.len() + separator.len());
            while at < end {
                match self.walker.longest(mode, &text[at..]) {
                    Some((outcome, length)) if outcome == self.skip => at += length,
                    _ => return false,
                }
            }
            at == end && self.walker.longest(last_mode, &text).is_some_and(|m| m.1 == last.len())
        };
        self.separators[mode].iter().find(parts).cloned()
    }
}
