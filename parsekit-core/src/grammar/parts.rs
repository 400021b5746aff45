//! Terminals, rules and productions.

use std::fmt;

use super::rust::{Origin, RuleCode, Semantics, TerminalCode};
use super::{ProductionId, RuleId, Symbol, TerminalId};
use crate::diagnostic::Span;
use crate::wording::escape_controls;

/// How a terminal came to be.
///
/// ```
/// use parsekit::grammar::TerminalKind::{End, Literal, Token};
///
/// let grammar = parsekit::Grammar::parse(r#"%token Num = "[0-9]+"; S -> - Num;"#)?;
/// let kinds: Vec<_> = grammar.terminals().map(|id| grammar.terminal(id).kind()).collect();
/// assert_eq!(kinds, [End, Token, Literal]);
/// # Ok::<(), parsekit::GrammarError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum TerminalKind {
    /// The end of input.
    End,
    /// Fixed text, which is also its name.
    Literal,
    /// Declared by name.
    Token,
    /// The error symbol, which only recovery supplies.
    Error,
}

/// How operators of one precedence level group.
///
/// ```
/// use parsekit::grammar::Associativity;
///
/// let grammar = parsekit::Grammar::parse("%right ^; E -> E ^ E | n;")?;
/// let power = grammar.terminal(grammar.find_terminal("^").unwrap());
/// assert_eq!(power.precedence().unwrap().associativity(), Associativity::Right);
/// # Ok::<(), parsekit::GrammarError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Associativity {
    /// `%left`: reduce.
    Left,
    /// `%right`: shift.
    Right,
    /// `%nonassoc`: a syntax error.
    NonAssociative,
    /// `%precedence`: the conflict stays.
    Unspecified,
}

/// Displays the directive that declares it.
impl fmt::Display for Associativity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Left => "%left",
            Self::Right => "%right",
            Self::NonAssociative => "%nonassoc",
            Self::Unspecified => "%precedence",
        })
    }
}

/// A precedence level: one `%left`, `%right`, `%nonassoc` or `%precedence` line.
///
/// ```
/// let grammar = parsekit::Grammar::parse("%left +; %left *; E -> E + E | E * E | n;")?;
/// let precedence = |name| grammar.terminal(grammar.find_terminal(name)?).precedence();
/// assert!(precedence("*").unwrap().level() > precedence("+").unwrap().level());
/// assert_eq!(precedence("n"), None);
/// # Ok::<(), parsekit::GrammarError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Precedence {
    pub(crate) level: usize,
    pub(crate) associativity: Associativity,
}

impl Precedence {
    /// The line's position, from zero; a higher level binds tighter.
    pub fn level(self) -> usize {
        self.level
    }

    /// How the level groups with itself.
    pub fn associativity(self) -> Associativity {
        self.associativity
    }
}

impl fmt::Display for Precedence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} at level {}", self.associativity, self.level)
    }
}

/// A name on a precedence line. Not every one is a terminal: `NEG` in `%prec NEG` is only a name.
#[derive(Clone, Debug)]
pub(crate) struct PrecedenceName {
    pub name: String,
    pub terminal: Option<TerminalId>,
    pub precedence: Precedence,
    pub span: Span,
}

/// A `%message`: wrong input, and what to say of it.
#[derive(Clone, Debug)]
pub(crate) struct Example {
    pub message: String,
    /// Symbols of [`Grammar::as_written`](super::Grammar::as_written), each with its place.
    pub symbols: Vec<(Symbol, Span)>,
    /// Whether `$error` follows them. If not, there is at least one, and the last is the wrong one.
    pub ends_with_any: bool,
    pub span: Span,
}

/// A symbol that the lexer supplies.
///
/// ```
/// let grammar = parsekit::Grammar::parse(r#"%token Num as "a number" = "[0-9]+"; S -> Num;"#)?;
/// let number = grammar.terminal(grammar.find_terminal("Num").unwrap());
/// assert_eq!(number.name(), "Num");
/// assert_eq!(number.to_string(), "a number");
/// # Ok::<(), parsekit::GrammarError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Terminal {
    pub(crate) name: String,
    pub(crate) kind: TerminalKind,
    pub(crate) span: Span,
    pub(crate) precedence: Option<Precedence>,
    pub(crate) display_name: Option<String>,
    pub(crate) cost: u8,
    pub(crate) soft: Option<TerminalId>,
    pub(crate) base: Option<TerminalId>,
    pub(crate) code: TerminalCode,
}

impl Terminal {
    /// Its literal text or its token name; `$` for the end of input.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// How it came to be.
    pub fn kind(&self) -> TerminalKind {
        self.kind
    }

    /// Its declaration, or else its first use.
    pub fn span(&self) -> Span {
        self.span
    }

    /// Its precedence, if it has one.
    pub fn precedence(&self) -> Option<Precedence> {
        self.precedence
    }

    /// What recovery pays to insert or delete it.
    pub fn cost(&self) -> u8 {
        self.cost
    }

    /// For a soft keyword, the token that it stands for where the keyword cannot come.
    pub fn soft_name(&self) -> Option<TerminalId> {
        self.soft
    }

    /// For a token with `%when`, the token that the lexer matches in its place.
    pub fn base(&self) -> Option<TerminalId> {
        self.base
    }

    #[doc(hidden)]
    pub fn code(&self) -> &TerminalCode {
        &self.code
    }
}

/// Displays it as messages mention it: `` `+` ``, `Num`, `end of input`, or its display name.
impl fmt::Display for Terminal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (&self.display_name, self.kind) {
            (Some(name), _) => f.write_str(name),
            (None, TerminalKind::End) => f.write_str("end of input"),
            (None, TerminalKind::Literal) => write!(f, "`{}`", escape_controls(&self.name)),
            (None, _) => f.write_str(&self.name),
        }
    }
}

/// How a rule came to be.
///
/// ```
/// use parsekit::grammar::RuleKind;
///
/// let grammar = parsekit::Grammar::parse("List -> [ $(n)+ ];")?;
/// let kinds: Vec<_> = grammar.rules().map(|id| grammar.rule(id).kind()).collect();
/// assert_eq!(kinds, [RuleKind::Named, RuleKind::Helper]);
/// # Ok::<(), parsekit::GrammarError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum RuleKind {
    /// Written by name, perhaps with parameters.
    Named,
    /// Stands for `$(...)`, which is also its name. Trees have no node for it.
    Helper,
    /// `S' -> S` for a start rule `S`, which only LR automata use.
    Augmented,
}

/// A nonterminal and its alternatives.
///
/// ```
/// let grammar = parsekit::Grammar::parse("Sum -> Sum + n | n;")?;
/// let rule = grammar.rule(grammar.start());
/// assert_eq!((rule.name(), rule.productions().len()), ("Sum", 2));
/// # Ok::<(), parsekit::GrammarError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Rule {
    pub(crate) name: String,
    pub(crate) kind: RuleKind,
    pub(crate) span: Span,
    pub(crate) inline: bool,
    pub(crate) display_name: Option<String>,
    pub(crate) productions: Vec<ProductionId>,
    pub(crate) code: RuleCode,
}

impl Rule {
    /// Its name; with arguments, such as `List<Num>`, if it has parameters.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Its name without arguments.
    #[doc(hidden)]
    pub fn base_name(&self) -> &str {
        self.name.split('<').next().unwrap_or_default()
    }

    /// How it came to be.
    pub fn kind(&self) -> RuleKind {
        self.kind
    }

    /// Its first head; for a helper, its first use.
    pub fn span(&self) -> Span {
        self.span
    }

    /// Whether trees have a node for it. Helper and inlined rules have none.
    pub fn has_node(&self) -> bool {
        self.kind == RuleKind::Named && !self.inline
    }

    /// Its alternatives, in the order written.
    pub fn productions(&self) -> &[ProductionId] {
        &self.productions
    }

    #[doc(hidden)]
    pub fn code(&self) -> &RuleCode {
        &self.code
    }
}

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.name)
    }
}

/// One alternative of a rule. [`Grammar::show`](super::Grammar::show) displays it by its id.
///
/// ```
/// let grammar = parsekit::Grammar::parse("Sum -> Sum + n | n;")?;
/// let production = grammar.production(grammar.productions().next().unwrap());
/// let body: Vec<_> = production.symbols().iter().map(|&symbol| grammar.name(symbol)).collect();
/// assert_eq!(grammar.name(production.rule()), "Sum");
/// assert_eq!(body, ["Sum", "+", "n"]);
/// # Ok::<(), parsekit::GrammarError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Production {
    pub(crate) rule: RuleId,
    pub(crate) symbols: Vec<Symbol>,
    pub(crate) span: Span,
    /// The index of its `%prec` name among the grammar's precedence names.
    pub(crate) prec: Option<usize>,
    pub(crate) precedence: Option<Precedence>,
    pub(crate) prefer: bool,
    pub(crate) fork: bool,
    pub(crate) rank: Option<u16>,
    pub(crate) semantics: Semantics,
    pub(crate) origin: Option<Origin>,
    /// The positions of the helpers to inline however many copies that makes.
    pub(crate) must_inline: Vec<usize>,
}

impl Production {
    /// Its head.
    pub fn rule(&self) -> RuleId {
        self.rule
    }

    /// Its body.
    pub fn symbols(&self) -> &[Symbol] {
        &self.symbols
    }

    /// Its body in the source, with marks such as `%prec` but not its action.
    pub fn span(&self) -> Span {
        self.span
    }

    /// That of its `%prec` name, or else of its last terminal.
    pub fn precedence(&self) -> Option<Precedence> {
        self.precedence
    }

    /// Whether `%prefer` lets it win its conflicts.
    pub fn is_preferred(&self) -> bool {
        self.prefer
    }

    /// Whether `%fork` lets the parser try each action of its conflicts.
    pub fn forks(&self) -> bool {
        self.fork
    }

    /// The number after its `%rank`.
    pub fn rank(&self) -> Option<u16> {
        self.rank
    }

    pub(crate) fn last_terminal(&self) -> Option<TerminalId> {
        self.symbols.iter().rev().find_map(|symbol| symbol.terminal())
    }

    /// Only productions of [`Grammar::as_written`](super::Grammar::as_written) have any.
    #[doc(hidden)]
    pub fn semantics(&self) -> &Semantics {
        &self.semantics
    }
}

/// Displays its name in Rust.
impl fmt::Display for TerminalKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self, f)
    }
}

/// Displays its name in Rust.
impl fmt::Display for RuleKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self, f)
    }
}
