//! Reads Yacc and Bison grammars, with Bison's semantics.
//!
//! The text is cut into tokens (`scan`), read into a `File` (`declarations`, `rules`), checked
//! (`check`), and lowered to a [`Grammar`] under names that the notation can spell (`names`,
//! `lower`).

mod check;
mod code;
mod declarations;
mod expect;
mod file;
mod lower;
mod names;
mod reader;
mod rules;
mod scan;

use std::fmt;
use std::sync::Arc;

use crate::diagnostic::GrammarError;
use crate::grammar::{Draft, Grammar};
use crate::limits::Limits;
use crate::source::{Format, SourceFile};

/// A grammar read from a Yacc or Bison file, and what it lacks of that file.
///
/// It displays as a grammar file in parsekit's notation, under a comment on what was left behind.
///
/// ```
/// let import = parsekit::bison::import("%% list: 'x' { count++; } | list 'x';")?;
/// assert_eq!(
///     import.to_string(),
///     "// Left behind:\n// - actions (1)\n\n%algorithm lalr;\n\nlist -> x | list x;\n",
/// );
/// # Ok::<(), parsekit::GrammarError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Import {
    grammar: Grammar,
    left_behind: Vec<String>,
}

impl Import {
    /// The grammar.
    pub fn grammar(&self) -> &Grammar {
        &self.grammar
    }

    /// What was dropped or renamed, one line each: actions, C code, directives, useless rules.
    pub fn left_behind(&self) -> &[String] {
        &self.left_behind
    }
}

impl fmt::Display for Import {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.left_behind.is_empty() {
            writeln!(f, "// Left behind:")?;
            self.left_behind.iter().try_for_each(|line| writeln!(f, "// - {line}"))?;
            writeln!(f)?;
        }
        write!(f, "{}", self.grammar)
    }
}

/// Reads a file as [`Grammar::from_bison`] does, and also says what was left behind.
///
/// ```
/// let import = parsekit::bison::import("%locations %% list: 'x' | list 'x';")?;
/// assert_eq!(import.grammar().productions().len(), 2);
/// assert_eq!(import.left_behind(), ["`%locations`"]);
/// # Ok::<(), parsekit::GrammarError>(())
/// ```
///
/// # Errors
/// If the file is malformed, uses a symbol that it does not define, or passes a limit.
pub fn import(text: &str) -> Result<Import, GrammarError> {
    import_with_limits(text, Limits::default())
}

/// [`import`], under other limits than the default ones.
///
/// ```
/// use parsekit::grammar::{Limit, Limits};
///
/// let limits = Limits::default().with(Limit::Productions, 1);
/// assert!(parsekit::bison::import_with_limits("%% s: 'a' | 'b';", limits).is_err());
/// ```
///
/// # Errors
/// As [`import`].
pub fn import_with_limits(text: &str, limits: Limits) -> Result<Import, GrammarError> {
    read_file(&SourceFile::new("", text), limits)
}

pub(crate) fn read_file(source: &Arc<SourceFile>, limits: Limits) -> Result<Import, GrammarError> {
    let draft = Draft::of_file(source, Format::Bison, limits);
    let mut file = reader::read(source.text());
    check::check(&mut file);
    if !file.errors.is_empty() {
        return Err(draft.error(file.errors));
    }
    lower::lower(&file, draft)
}

impl Grammar {
    /// Reads a Yacc or Bison file.
    ///
    /// As in Bison, a mid-rule action becomes an empty rule, useless rules are dropped, and the
    /// algorithm is LALR(1) unless `%define lr.type` names another. A named token matches its own
    /// name. Names that the notation cannot spell are changed; [`import`] lists them.
    ///
    /// ```
    /// use parsekit::{Algorithm, Grammar, Parser};
    ///
    /// let grammar = Grammar::from_bison("%token NUM %left '+' %% sum: sum '+' sum | NUM;")?;
    /// assert_eq!(grammar.algorithm(), Algorithm::Lalr);
    /// assert!(Parser::new(&grammar)?.parse("NUM + NUM").is_ok());
    /// # Ok::<(), parsekit::GrammarError>(())
    /// ```
    ///
    /// # Errors
    /// If the file is malformed, uses a symbol that it does not define, or passes a limit.
    pub fn from_bison(text: &str) -> Result<Self, GrammarError> {
        Self::from_bison_with_limits(text, Limits::default())
    }

    /// [`from_bison`](Self::from_bison), under other limits than the default ones.
    ///
    /// # Errors
    /// As [`from_bison`](Self::from_bison).
    pub fn from_bison_with_limits(text: &str, limits: Limits) -> Result<Self, GrammarError> {
        import_with_limits(text, limits).map(|import| import.grammar)
    }
}
