//! Dense ids for the parts of a grammar.

/// Defines a `u32` id that only this workspace constructs.
macro_rules! dense_id {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(u32);

        impl $name {
            /// Limits keep every count far below `u32::MAX`.
            #[doc(hidden)]
            #[inline(always)]
            pub const fn new(index: usize) -> Self {
                assert!(index <= u32::MAX as usize);
                Self(index as u32)
            }

            /// The position among its kind, from zero.
            #[inline(always)]
            pub const fn index(self) -> usize {
                self.0 as usize
            }
        }

        impl std::fmt::Display for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                self.0.fmt(f)
            }
        }
    };
}
pub(crate) use dense_id;

dense_id! {
    /// A terminal of one grammar.
    ///
    /// ```
    /// use parsekit::grammar::TerminalId;
    ///
    /// let grammar = parsekit::Grammar::parse("Sum -> Sum + n | n;")?;
    /// assert_eq!(grammar.find_terminal("$"), Some(TerminalId::END));
    /// assert_eq!(grammar.find_terminal("+").map(TerminalId::index), Some(1));
    /// # Ok::<(), parsekit::GrammarError>(())
    /// ```
    TerminalId
}
dense_id! {
    /// A rule (a nonterminal) of one grammar.
    ///
    /// ```
    /// let grammar = parsekit::Grammar::parse("S -> T; T -> t;")?;
    /// let id = grammar.find_rule("T").unwrap();
    /// assert_eq!((id.index(), grammar.rule(id).name()), (1, "T"));
    /// # Ok::<(), parsekit::GrammarError>(())
    /// ```
    RuleId
}
dense_id! {
    /// A production (one alternative of a rule) of one grammar.
    ///
    /// ```
    /// let grammar = parsekit::Grammar::parse("Sum -> Sum + n | n;")?;
    /// let id = grammar.rule(grammar.start()).productions()[1];
    /// assert_eq!(id.index(), 1);
    /// assert_eq!(grammar.show(id), "Sum -> n");
    /// # Ok::<(), parsekit::GrammarError>(())
    /// ```
    ProductionId
}

impl TerminalId {
    /// The end of input, `$`.
    pub const END: Self = Self(0);
}

/// What a production is made of.
///
/// ```
/// use parsekit::grammar::Symbol;
///
/// let grammar = parsekit::Grammar::parse("Sum -> Sum + n | n;")?;
/// let first = grammar.productions().next().unwrap();
/// let symbols = grammar.production(first).symbols();
/// assert_eq!(symbols[0], Symbol::Rule(grammar.start()));
/// assert!(matches!(symbols[1], Symbol::Terminal(id) if grammar.name(id) == "+"));
/// # Ok::<(), parsekit::GrammarError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    /// A terminal.
    Terminal(TerminalId),
    /// A nonterminal.
    Rule(RuleId),
}

impl Symbol {
    /// A small number that no other terminal or rule has.
    #[inline(always)]
    pub(crate) fn number(self) -> usize {
        match self {
            Self::Terminal(terminal) => terminal.index() * 2,
            Self::Rule(rule) => rule.index() * 2 + 1,
        }
    }

    #[inline(always)]
    pub(crate) fn rule(self) -> Option<RuleId> {
        if let Self::Rule(id) = self { Some(id) } else { None }
    }

    #[inline(always)]
    pub(crate) fn terminal(self) -> Option<TerminalId> {
        if let Self::Terminal(id) = self { Some(id) } else { None }
    }
}

impl From<TerminalId> for Symbol {
    fn from(terminal: TerminalId) -> Self {
        Self::Terminal(terminal)
    }
}

impl From<RuleId> for Symbol {
    fn from(rule: RuleId) -> Self {
        Self::Rule(rule)
    }
}

/// Displays its number; [`Grammar::name`](super::Grammar::name) knows its name.
impl std::fmt::Display for Symbol {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Terminal(id) => write!(f, "terminal {id}"),
            Self::Rule(id) => write!(f, "rule {id}"),
        }
    }
}
