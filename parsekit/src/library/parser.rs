//! The run-time parser.

use std::fmt;
use std::str::FromStr;
use std::vec::Drain;

use parsekit_core::explain::Budget;
use parsekit_core::pipeline::{self, Built, ParseTable};
use parsekit_core::syntax::Syntax;

use super::engine::{Engine, with_method};
use super::fold::Fold;
use super::{Token, Tokenizer};
use crate::drive::{self, Session};
use crate::error::{ErrorKind, ErrorTerminal, ParseError};
use crate::grammar::{
    Alternative, Diagnostic, DiagnosticKind, Grammar, GrammarError, ProductionId, RuleId, Symbol,
    TerminalId,
};
use crate::lex::TableScan;
use crate::source::Source;
use crate::tree::{Node, Tree};

/// A lexer and a parse table, built at run time. It is `Send + Sync`.
///
/// ```
/// let grammar = parsekit::Grammar::parse("S -> a S b | %empty")?;
/// let parser = parsekit::Parser::new(&grammar)?;
/// assert_eq!(parser.parse("a b")?.to_string(), r#"(S "a" (S) "b")"#);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Parser {
    pub(crate) tokenizer: Tokenizer,
    pub(crate) table: ParseTable,
    pub(crate) engine: Engine,
    /// The index of the start rule.
    pub(crate) start: usize,
    warnings: Vec<Diagnostic>,
}

impl Parser {
    /// Builds the tables by the grammar's algorithm. It refuses what the macro refuses: conflicts
    /// that `%expect` does not allow, cyclic rules and the like.
    ///
    /// [`Parser`] has an example.
    pub fn new(grammar: &Grammar) -> Result<Self, GrammarError> {
        Ok(Self::from_built(pipeline::build(grammar, Budget::default())?))
    }

    /// A parser for an LR table, even one with conflicts: they stay settled as Yacc settles them.
    ///
    /// ```
    /// use parsekit::{Algorithm, Grammar, Parser, lr};
    ///
    /// let grammar = Grammar::parse("E -> E - E | x")?;
    /// assert!(Parser::new(&grammar).is_err());
    /// let parser = Parser::from_table(lr::Table::new(&grammar, Algorithm::Lalr)?)?;
    /// let tree = parser.parse("x - x - x")?;
    /// assert_eq!(tree.root().children().last().unwrap().text(), "x - x"); // the shift wins
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn from_table(table: crate::lr::Table) -> Result<Self, GrammarError> {
        let grammar = table.grammar();
        let mut cycles = grammar.diagnostics();
        cycles.retain(|diagnostic| {
            diagnostic.kind() == DiagnosticKind::CyclicRule && diagnostic.is_error()
        });
        if !cycles.is_empty() {
            return Err(grammar.error(cycles));
        }
        Syntax::new(grammar).map_err(|errors| grammar.error(errors))?;
        let lexer = parsekit_core::lexer::Lexer::new(grammar)?;
        Ok(Self::from_built(Built { lexer, table: ParseTable::Lr(table), warnings: Vec::new() }))
    }

    /// A parser for an LL(1) table, even one with conflicts: each cell keeps its first production.
    /// Left recursion is refused.
    ///
    /// ```
    /// use parsekit::{Grammar, Parser, ll};
    ///
    /// let grammar = Grammar::parse("S -> if S Else | x; Else -> else S | %empty;")?;
    /// let parser = Parser::from_ll_table(ll::Table::new(&grammar)?)?;
    /// assert!(parser.parse("if if x else x").is_ok());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn from_ll_table(table: crate::ll::Table) -> Result<Self, GrammarError> {
        let recursion = table.rewritten().left_recursion();
        if !recursion.is_empty() {
            return Err(table.written().error(recursion));
        }
        Syntax::new(table.written()).map_err(|errors| table.written().error(errors))?;
        let lexer = parsekit_core::lexer::Lexer::new(table.written())?;
        Ok(Self::from_built(Built { lexer, table: ParseTable::Ll(table), warnings: Vec::new() }))
    }

    pub(crate) fn from_built(Built { lexer, table, warnings }: Built) -> Self {
        let mut tokenizer = Tokenizer::from_lexer(table.grammar(), lexer);
        tokenizer.messages = table.message_tables();
        Self { tokenizer, engine: Engine::new(&table), table, start: 0, warnings }
    }

    /// This parser, starting at another of the grammar's `%start` rules; `None` if it is not one.
    ///
    /// ```
    /// let parser: parsekit::Parser = "%start Call Value; Call -> f ( Value ); Value -> x;".parse()?;
    /// assert!(parser.parse("x").is_err());
    /// assert!(parser.starting_at("Value").unwrap().parse("x").is_ok());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn starting_at(mut self, rule: &str) -> Option<Self> {
        self.start =
            self.grammar().starts().iter().position(|&start| self.grammar().name(start) == rule)?;
        Some(self)
    }

    /// The grammar whose ids the parser reports.
    pub fn grammar(&self) -> &Grammar {
        self.table.grammar()
    }

    /// Its ACTION and GOTO tables, if it works bottom-up.
    pub fn lr_table(&self) -> Option<&crate::lr::Table> {
        if let ParseTable::Lr(table) = &self.table { Some(table) } else { None }
    }

    /// Its predictive table, if it works top-down.
    pub fn ll_table(&self) -> Option<&crate::ll::Table> {
        if let ParseTable::Ll(table) = &self.table { Some(table) } else { None }
    }

    /// The symbol in [`grammar`](Self::grammar) of a node of this parser's trees. `None` for skipped
    /// text, text that is no token, and error nodes.
    ///
    /// ```
    /// let parser: parsekit::Parser = "S -> a".parse()?;
    /// let tree = parser.parse("a")?;
    /// assert_eq!(parser.symbol_of(tree.root()), Some(parser.grammar().start().into()));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn symbol_of<S: Source + ?Sized>(&self, node: Node<'_, '_, S>) -> Option<Symbol> {
        let index = node.symbol_in(self.tokenizer.symbols.fingerprint)?;
        Some(if node.is_token() {
            TerminalId::new(index).into()
        } else {
            RuleId::new(index).into()
        })
    }

    /// The alternative that made a node of this parser's trees. `None` for a token, an error node,
    /// a root that recovery could not finish, and a node from any parser but this one or its clones.
    ///
    /// ```
    /// let parser: parsekit::Parser = "S -> a $(b)? | c;".parse()?;
    /// let tree = parser.parse("c")?;
    /// assert_eq!(parser.alternative_of(tree.root()).unwrap().index(), 1);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn alternative_of<S: Source + ?Sized>(
        &self,
        node: Node<'_, '_, S>,
    ) -> Option<Alternative<'_>> {
        let production = node.production_in(&self.tokenizer.symbols)?;
        Some(self.grammar().alternative(ProductionId::new(production)))
    }

    /// The id in [`grammar`](Self::grammar) of a terminal of this parser's errors. `None` for a
    /// terminal of another grammar.
    ///
    /// ```
    /// let parser: parsekit::Parser = "S -> a b".parse()?;
    /// let found = parser.parse("b").unwrap_err().found_terminal().unwrap();
    /// assert_eq!(parser.terminal_of(found), parser.grammar().find_terminal("b"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn terminal_of(&self, terminal: ErrorTerminal) -> Option<TerminalId> {
        terminal.index_in(self.tokenizer.symbols.fingerprint).map(TerminalId::new)
    }

    /// Its lexer; [`Tokenizer`] has an example.
    pub fn tokenizer(&self) -> &Tokenizer {
        &self.tokenizer
    }

    /// What is suspicious in the grammar but did not stop the build.
    ///
    /// ```
    /// let parser: parsekit::Parser = "S -> a; Unused -> b;".parse()?;
    /// assert!(parser.warnings()[0].message().contains("Unused"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// Parses a text into its tree.
    ///
    /// [`Parser`] has an example.
    pub fn parse<'input>(&self, text: &'input str) -> Result<Tree<'input>, ParseError> {
        if self.grammar().lexicon().bytes {
            // A pattern over bytes may cut a character in two, which no tree of a `str` can hold.
            let (tokens, _) = self.tokenize(text);
            if let Some(token) = tokens.iter().find(|token| text.get(token.span()).is_none()) {
                let advice = "parse a `%bytes` grammar with `parse_bytes`";
                let message = format!("this token ends inside a character: {advice}");
                let input = Some(text.input());
                return Err(ParseError::new(ErrorKind::InvalidToken, input, token.span(), message));
            }
        }
        self.parse_source(text)
    }

    /// Parses bytes, which need not be UTF-8 if the grammar has `%bytes`.
    ///
    /// ```
    /// let parser: parsekit::Parser = r#"%bytes; %token High = r"[\x80-\xff]+"; S -> High;"#.parse()?;
    /// assert_eq!(parser.parse_bytes(b"\xff\xfe")?.root().text(), b"\xff\xfe");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn parse_bytes<'input>(
        &self,
        bytes: &'input [u8],
    ) -> Result<Tree<'input, [u8]>, ParseError> {
        self.parse_source(bytes)
    }

    fn parse_source<'input, S: Source + ?Sized>(
        &self,
        source: &'input S,
    ) -> Result<Tree<'input, S>, ParseError> {
        let language = self.tokenizer.language();
        with_method!(&self.engine, method => {
            match language.symbols.syntax {
                Some(_) => drive::parse_tree::<TableScan, _, S, true>(&language, method, self.start, source),
                None => drive::parse_tree::<TableScan, _, S, false>(&language, method, self.start, source),
            }
        })
    }

    /// Parses the tokens of a lexer of one's own. Their spans must lie in `source`, in order.
    ///
    /// ```
    /// let parser: parsekit::Parser = "%token Word; S -> $(Word)+;".parse()?;
    /// let word = parser.grammar().find_terminal("Word").unwrap();
    /// let tokens = [0..3, 4..7].map(|span| parsekit::Token::new(word, span));
    /// assert_eq!(parser.parse_tokens("one two", tokens)?.to_string(), r#"(S "one" "two")"#);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn parse_tokens<'input, S: Source + ?Sized>(
        &self,
        source: &'input S,
        tokens: impl IntoIterator<Item = Token>,
    ) -> Result<Tree<'input, S>, ParseError> {
        let language = self.tokenizer.language();
        let tokens = tokens.into_iter().map(|token| token.into_spanned(&language.lexer));
        with_method!(&self.engine, method => {
            drive::parse_tree_of_tokens(&language, method, self.start, source, tokens, |&id| id)
        })
    }

    /// Parses a text into a value. `leaf` makes the value of each token, and `reduce` that of each
    /// production, helper rules' too, from the values of its symbols. [`Grammar::alternative`]
    /// tells which production it is in a way that does not depend on the algorithm.
    ///
    /// ```
    /// let parser: parsekit::Parser = r#"%token Num = "[0-9]+"; Sum -> Sum + Num | Num;"#.parse()?;
    /// let text = "1 + 20 + 300";
    /// let sum = parser.fold(
    ///     text,
    ///     |token| text[token.span()].parse::<u32>().unwrap_or(0),
    ///     |_production, values| Ok::<_, std::convert::Infallible>(values.sum()),
    /// )?;
    /// assert_eq!(sum, 321);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn fold<S: Source + ?Sized, V, E>(
        &self,
        source: &S,
        leaf: impl FnMut(Token) -> V,
        reduce: impl FnMut(ProductionId, Drain<'_, V>) -> Result<V, E>,
    ) -> Result<V, ParseError<E>> {
        let language = self.tokenizer.language();
        let mut fold = Fold::new(&language, leaf, reduce);
        let (start, input) = (self.start, source.input());
        with_method!(&self.engine, method => {
            drive::parse_text::<TableScan, _, _>(&language, method, start, input, &mut fold)
        })?;
        Ok(fold.into_value())
    }

    /// As [`fold`](Self::fold), for the tokens of a lexer of one's own.
    ///
    /// ```
    /// let parser: parsekit::Parser = "S -> S x | x".parse()?;
    /// let x = parser.grammar().find_terminal("x").unwrap();
    /// let tokens = (0..3).map(|at| parsekit::Token::new(x, at..at + 1));
    /// let count = parser.fold_tokens(tokens, |_| 1, |_, values| Ok::<u32, String>(values.sum()))?;
    /// assert_eq!(count, 3);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn fold_tokens<V, E>(
        &self,
        tokens: impl IntoIterator<Item = Token>,
        leaf: impl FnMut(Token) -> V,
        reduce: impl FnMut(ProductionId, Drain<'_, V>) -> Result<V, E>,
    ) -> Result<V, ParseError<E>> {
        let language = self.tokenizer.language();
        let tokens = tokens.into_iter().map(|token| token.into_spanned(&language.lexer));
        let fold = Fold::new(&language, leaf, reduce);
        let fold = with_method!(&self.engine, method => {
            Session::new(&language, method, self.start, fold).push_all(tokens, |&id| id, |_, _| {})
        })?;
        Ok(fold.into_value())
    }

    /// The tokens of an input as this parser reads them, and its lexical errors. It differs from
    /// [`Tokenizer::tokenize`] only with `%lexer contextual`, and only up to the first syntax error.
    ///
    /// ```
    /// let parser: parsekit::Parser = "%lexer contextual; S -> < < x > > | x >> x;".parse()?;
    /// assert_eq!(parser.tokenize("<<x>>").0.len(), 5);
    /// assert_eq!(parser.tokenizer().tokenize("<<x>>").0.len(), 4);
    /// # Ok::<(), parsekit::GrammarError>(())
    /// ```
    pub fn tokenize<S: Source + ?Sized>(&self, source: &S) -> (Vec<Token>, Vec<ParseError>) {
        let (language, input) = (self.tokenizer.language(), source.input());
        with_method!(&self.engine, method => {
            let mut reader = drive::TokenReader::new(&language, method, self.start, input);
            self.tokenizer.collect(input, &mut || reader.next_lexeme(&mut ()))
        })
    }
}

/// Reads the grammar and builds its parser in one step.
impl FromStr for Parser {
    type Err = GrammarError;

    fn from_str(grammar: &str) -> Result<Self, GrammarError> {
        Self::new(&Grammar::parse(grammar)?)
    }
}

/// Displays its parse table.
impl fmt::Display for Parser {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.table {
            ParseTable::Lr(table) => table.fmt(f),
            ParseTable::Ll(table) => table.fmt(f),
        }
    }
}
