//! A grammar's lexer, built at run time, and the tokens that it gives.

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use parsekit_core::lexer;
use parsekit_core::pack::LanguageArrays;
use parsekit_runtime::formats::messages::MessageTables;

use crate::error::ParseError;
use crate::grammar::{Grammar, GrammarError, TerminalId};
use crate::language::{Language, SharedSymbols};
use crate::lex::{
    ChoiceTables, END, Fault, LexTables, Lexeme, Lexemes, Lexer, ModeTerminals, Scanners, TableScan,
};
use crate::source::{Input, Source};

/// A terminal at its place in the input.
///
/// ```
/// let grammar = parsekit::Grammar::parse("S -> a b")?;
/// let token = parsekit::Token::new(grammar.find_terminal("b").unwrap(), 2..3);
/// assert_eq!((grammar.name(token.terminal()), &"a b"[token.span()]), ("b", "b"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Token {
    terminal: TerminalId,
    span: Range<usize>,
}

impl Token {
    /// A token from a lexer of one's own.
    pub fn new(terminal: TerminalId, span: Range<usize>) -> Self {
        Self { terminal, span }
    }

    /// Which terminal it is.
    pub fn terminal(&self) -> TerminalId {
        self.terminal
    }

    /// Its bytes in the input.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    #[inline]
    pub(crate) fn of(lexeme: Lexeme) -> Self {
        Self::new(TerminalId::new(lexeme.terminal as usize), lexeme.start..lexeme.end)
    }

    /// The token as drivers take it from an outside lexer. The end of input, and an id that the
    /// grammar lacks, become a terminal that no parser takes.
    pub(super) fn into_spanned(self, tables: &LexTables<'_>) -> (u32, Range<usize>) {
        let id = self.terminal.index() as u32;
        let terminal = if id == END { tables.invalid() } else { id.min(tables.invalid()) };
        (terminal, self.span)
    }
}

impl fmt::Display for Token {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "terminal {} at {:?}", self.terminal, self.span)
    }
}

/// The lexer of a grammar on its own. Unlike a [`Parser`](crate::Parser), it does not mind conflicts.
///
/// ```
/// let grammar = parsekit::Grammar::parse(r#"%token Num = "[0-9]+"; E -> E + E | Num;"#)?;
/// let (tokens, errors) = parsekit::Tokenizer::new(&grammar)?.tokenize("1 + ? 20");
/// let names: Vec<_> = tokens.iter().map(|token| grammar.name(token.terminal())).collect();
/// assert_eq!(names, ["Num", "+", "Num"]);
/// assert_eq!(errors[0].span(), 4..5);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Tokenizer {
    grammar: Grammar,
    lexer: lexer::Lexer,
    arrays: LanguageArrays,
    pub(crate) symbols: SharedSymbols,
    /// They depend on the parse table, so only a parser's tokenizer has them.
    pub(crate) messages: Option<MessageTables>,
}

impl Tokenizer {
    /// Builds the DFA. It fails only on a limit.
    pub fn new(grammar: &Grammar) -> Result<Self, GrammarError> {
        Ok(Self::from_lexer(grammar, lexer::Lexer::new(grammar)?))
    }

    pub(crate) fn from_lexer(grammar: &Grammar, lexer: lexer::Lexer) -> Self {
        let arrays = LanguageArrays::new(grammar, &lexer);
        let symbols = SharedSymbols::Counted(Arc::new(arrays.symbols.clone()));
        Self { grammar: grammar.clone(), lexer, arrays, symbols, messages: None }
    }

    /// The grammar whose terminals it finds.
    pub fn grammar(&self) -> &Grammar {
        &self.grammar
    }

    /// The tokens of an input, without skipped text and the end of input. It goes on after an error.
    ///
    /// It knows of no parser, so with `%lexer contextual` it lets every token compete;
    /// [`Parser::tokenize`](crate::Parser::tokenize) does not. [`Tokenizer`] has an example.
    pub fn tokenize<S: Source + ?Sized>(&self, source: &S) -> (Vec<Token>, Vec<ParseError>) {
        let (language, input) = (self.language(), source.input());
        let mut lexer = Lexer::<TableScan>::new(&language.lexer, input);
        self.collect(input, &mut || lexer.next_lexeme(|_| true))
    }

    /// Sorts lexemes into tokens and errors, up to the end of input.
    pub(crate) fn collect(
        &self,
        input: Input<'_>,
        next_lexeme: &mut dyn FnMut() -> Lexeme,
    ) -> (Vec<Token>, Vec<ParseError>) {
        let language = self.language();
        let (mut tokens, mut errors) = (Vec::new(), Vec::new());
        loop {
            match next_lexeme() {
                Lexeme { terminal: END, .. } => return (tokens, errors),
                lexeme @ Lexeme { fault: Fault::None, .. } => tokens.push(Token::of(lexeme)),
                lexeme if errors.len() < Self::MAX_ERRORS => {
                    errors.push(ParseError::unexpected(&language, Some(input), lexeme, &[]))
                }
                _ => {}
            }
        }
    }

    /// How many errors [`tokenize`](Self::tokenize) keeps.
    pub const MAX_ERRORS: usize = 100;

    pub(crate) fn language(&self) -> Language<'_> {
        let (dfa, arrays) = (self.lexer.dfa(), &self.arrays);
        let lexer = LexTables {
            classes: &dfa.classes,
            class_count: dfa.class_count,
            next: &dfa.next,
            accepts: &dfa.accepts,
            starts: &dfa.starts,
            outcomes: self.lexer.outcomes(),
            effects: &arrays.effects,
            scanners: Scanners::Text(&[]),
            choices: arrays.choices.as_ref().map(|choices| ChoiceTables {
                is_contextual: self.grammar.lexicon().is_contextual,
                bounds: &choices.bounds,
                candidates: &choices.candidates,
                facts: &choices.facts,
            }),
            inserted_switches: &arrays.inserted_switches,
            ending_modes: &self.grammar.lexicon().ending_modes,
            mode_terminals: (!arrays.mode_terminals.is_empty())
                .then(|| ModeTerminals::new(&arrays.mode_terminals)),
            layout: arrays.layout,
            brackets: &arrays.brackets,
            is_text: !self.grammar.lexicon().bytes,
        };
        let LanguageArrays { soft, conditions, costs, error_terminal, free_texts, nesting, .. } =
            arrays;
        Language {
            lexer,
            symbols: &self.symbols,
            shapes: &self.symbols.shapes,
            soft,
            conditions,
            costs,
            free_texts,
            error_terminal: *error_terminal,
            nesting: *nesting,
            bracket_pairs: &arrays.bracket_pairs,
            messages: self.messages.as_ref().map(|tables| tables as _),
        }
    }
}

impl fmt::Display for Tokenizer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (terminals, states) =
            (self.grammar.terminals().len() - 1, self.lexer.dfa().state_count() - 1);
        write!(f, "lexer for {terminals} terminals, with {states} states")
    }
}
