//! Directives, other than `%token` and `%skip`.

use super::foreign::foreign;
use super::{Parsed, Parser, syntax_error};
use crate::diagnostic::{Diagnostic, Span};
use crate::grammar::rust::{Attribute, Backend, Code, Context, Module};
use crate::grammar::{Algorithm, Associativity};
use crate::limits::Limit;
use crate::notation::ast::Atom;
use crate::notation::token::TokenKind;
use crate::suggest::nearest;

/// The directives that a grammar may have many of.
const REPEATABLE: &[&str] = &[
    "token",
    "skip",
    "pattern",
    "left",
    "right",
    "nonassoc",
    "precedence",
    "start",
    "limit",
    "cost",
    "ignore_case",
    "soft",
    "brackets",
    "may_end",
    "inline",
    "import",
    "replace",
    "rule",
    "message",
];
/// The directives that a grammar may have only once.
const SINGLE: &[&str] = &[
    "error",
    "expect",
    "algorithm",
    "backend",
    "indent",
    "bytes",
    "lexer",
    "extern",
    "context",
    "visibility",
    "include",
    "syntax",
];
/// These stand inside an alternative or another directive.
const INNER: &[&str] = &[
    "prec",
    "prefer",
    "empty",
    "fork",
    "rank",
    "in",
    "push",
    "pop",
    "switch",
    "not_before",
    "scan",
    "match",
    "when",
];
/// Grammars of format version 1 may have these words as terminals after a `%`, as in `{% import %}`.
/// So they are directives only if the `%` touches the word, and no symbol touches the `%`.
const RECENT: &[&str] = &[
    "lexer",
    "may_end",
    "syntax",
    "fork",
    "rank",
    "as",
    "switch",
    "not_before",
    "when",
    "import",
    "replace",
    "rule",
    "message",
];

pub(super) fn begins_item(word: &str) -> bool {
    REPEATABLE.contains(&word) || SINGLE.contains(&word)
}

pub(super) fn is_known(word: &str) -> bool {
    begins_item(word) || INNER.contains(&word)
}

pub(super) fn is_recent(word: &str) -> bool {
    RECENT.contains(&word)
}

impl<'a> Parser<'a> {
    pub(super) fn directive(&mut self, docs: Vec<String>) -> Parsed<()> {
        let start = self.span();
        self.at += 1;
        let Some(name) = self.word(0) else {
            if self.is_punct(0, '%') || self.kind(0) == Some(&TokenKind::Open('{')) {
                self.at = self.tokens.len();
                let help = "a file whose name ends in `.y` is read as one";
                return Err(foreign(start, "this looks like a Yacc grammar", help));
            }
            return Err(self.expected("a directive after `%`"));
        };
        let span = start.to(self.span());
        self.at += 1;
        if SINGLE.contains(&name) {
            self.allow_once(name, span)?;
        }
        self.directive_body(name, span, docs)?;
        self.end_directive()
    }

    /// Notes a line that a grammar may have only once, and refuses a second one.
    fn allow_once(&mut self, name: &'a str, span: Span) -> Parsed<()> {
        if let Some(&(_, first)) = self.directives_seen.iter().find(|(seen, _)| *seen == name) {
            let message = format!("a grammar has only one `{name}` line");
            return Err(Diagnostic::redefinition(span, first, message));
        }
        self.directives_seen.push((name, span));
        Ok(())
    }

    fn directive_body(&mut self, name: &str, span: Span, docs: Vec<String>) -> Parsed<()> {
        match name {
            "token" => self.token_directive(docs)?,
            "skip" => self.skip_directive()?,
            "pattern" => {
                let name = self.name("the pattern's name")?;
                self.expect_punct('=')?;
                let pattern = self.quoted("a pattern in quotes")?;
                self.ast.patterns.push((name, pattern));
            }
            "left" => self.precedence(Associativity::Left)?,
            "right" => self.precedence(Associativity::Right)?,
            "nonassoc" => self.precedence(Associativity::NonAssociative)?,
            "precedence" => self.precedence(Associativity::Unspecified)?,
            "start" => {
                let names = self.list(|parser| parser.name("a rule's name"))?;
                self.ast.starts.extend(names);
            }
            "expect" => self.ast.expect = Some((self.number()?, span.to(self.previous_span()))),
            "algorithm" => self.algorithm()?,
            "backend" => {
                let backends = [("table", Backend::Table), ("direct", Backend::Direct)];
                self.ast.code.backend = Some(self.one_of(backends.into_iter())?);
            }
            "limit" => {
                let limit = self.one_of(Limit::ALL.iter().map(|&limit| (limit.name(), limit)))?;
                let value = self.number()?;
                self.ast.limits.push((limit, value));
            }
            "cost" => self.cost()?,
            "rule" => self.rule_name()?,
            "message" => self.message()?,
            "ignore_case" => {
                let atoms = if self.at_directive_end() { Vec::new() } else { self.atoms()? };
                self.ast.ignore_case.push(atoms);
            }
            "soft" => {
                let token = self.name("the token that the keywords may stand for")?;
                self.expect_punct(':')?;
                let keywords = self.atoms()?;
                self.ast.soft.extend(keywords.into_iter().map(|keyword| (keyword, token.clone())));
            }
            "indent" => {
                self.ast.layout = self.list(|parser| parser.name("a token's name"))?;
                if !matches!(self.ast.layout.len(), 1 | 3) {
                    let message = "write `%indent Newline;` or `%indent Newline Indent Dedent;`";
                    return Err(syntax_error(span, message));
                }
            }
            "brackets" => {
                let pairs = self.list(|parser| Ok((parser.atom("")?, parser.atom("")?)))?;
                self.ast.brackets.extend(pairs);
            }
            "lexer" => {
                let is_contextual =
                    self.one_of([("contextual", true), ("longest", false)].into_iter())?;
                self.ast.contextual = is_contextual.then(|| span.to(self.previous_span()));
            }
            "may_end" => {
                let modes = self.list(|parser| parser.name("a mode"))?;
                self.ast.ending_modes.extend(modes);
            }
            "syntax" => self.ast.code.syntax = Some(span),
            "bytes" => self.ast.bytes = true,
            "include" if self.is_include(self.at - 2) => {
                self.ast.include = Some(self.quoted("a path in quotes")?)
            }
            "error" => self.ast.code.error_type = Some(self.named_type(Self::directive_type)?),
            "extern" => self.ast.code.extern_token = Some(self.named_type(Self::directive_type)?),
            // Another macro's `$vis` is empty for private items.
            "visibility" if self.in_macro && self.is_punct(0, ';') => {
                self.ast.code.visibility = Some(Code::default())
            }
            "visibility" => {
                self.ast.code.visibility =
                    Some(self.visibility().ok_or_else(|| self.expected("`pub` or `pub(...)`"))?)
            }
            "context" => self.context()?,
            "include" | "import" | "replace" => {
                let message =
                    format!("write `%{name}` with no space after the `%`, and one before");
                return Err(syntax_error(span, message));
            }
            _ => return Err(unknown_directive(name, span)),
        }
        Ok(())
    }

    /// A directive's list runs over lines, up to a `;` or the next item.
    pub(super) fn at_directive_end(&self) -> bool {
        self.is_punct(0, ';')
            || self.at_next_item()
            || (self.starts_line() && self.is_glued(0, "%%"))
    }

    pub(super) fn end_directive(&mut self) -> Parsed<()> {
        if self.eat_punct(';') || self.kind(0).is_none() || (!self.in_macro && self.starts_line()) {
            return Ok(());
        }
        if !self.at_next_item() {
            return Err(self.expected("`;`"));
        }
        self.errors
            .push(syntax_error(self.previous_span(), "missing `;` at the end of this directive"));
        Ok(())
    }

    /// One element or more, up to the end of the directive.
    fn list<T>(&mut self, element: impl Fn(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut elements = vec![element(self)?];
        while !self.at_directive_end() {
            elements.push(element(self)?);
        }
        Ok(elements)
    }

    fn atoms(&mut self) -> Parsed<Vec<Atom>> {
        self.list(|parser| parser.atom(""))
    }

    fn directive_type(&mut self) -> Parsed<Code> {
        self.code("a type", |parser| {
            parser.is_punct(0, '%') || (parser.starts_line() && parser.at_next_item())
        })
    }

    fn one_of<T>(&mut self, choices: impl Iterator<Item = (&'static str, T)>) -> Parsed<T> {
        let mut names = Vec::new();
        for (name, choice) in choices {
            if self.eat_word(name) {
                return Ok(choice);
            }
            names.push(format!("`{name}`"));
        }
        Err(self.expected(&format!("one of {}", names.join(", "))))
    }

    fn precedence(&mut self, associativity: Associativity) -> Parsed<()> {
        let atoms = self.atoms()?;
        self.ast.precedence.push((associativity, atoms));
        Ok(())
    }

    fn algorithm(&mut self) -> Parsed<()> {
        let algorithm =
            self.one_of(Algorithm::ALL.iter().map(|&algorithm| (algorithm.name(), algorithm)))?;
        let rewrites =
            algorithm == Algorithm::Ll1 && !self.at_directive_end() && self.eat_word("rewrite");
        self.ast.algorithm = Some(if rewrites { Algorithm::Ll1Rewrite } else { algorithm });
        Ok(())
    }

    fn cost(&mut self) -> Parsed<()> {
        let Ok(cost @ 1..) = u8::try_from(self.number()?) else {
            return Err(syntax_error(self.previous_span(), "a cost is from 1 to 255"));
        };
        let atoms = self.atoms()?;
        self.ast.costs.extend(atoms.into_iter().map(|atom| (cost, atom)));
        Ok(())
    }

    fn rule_name(&mut self) -> Parsed<()> {
        let rule = self.name("a rule's name")?;
        if !self.eat_word("as") {
            return Err(self.expected("`as` and a display name in quotes"));
        }
        let display_name = self.wording("a display name in quotes")?;
        self.ast.display_names.push((rule, display_name));
        Ok(())
    }

    fn message(&mut self) -> Parsed<()> {
        let message = self.wording("a message in quotes")?;
        self.expect_punct(':')?;
        if self.at_directive_end() {
            return Err(self.expected("an example of wrong input"));
        }
        let example = self.atoms()?;
        self.ast.messages.push((message, example));
        Ok(())
    }

    /// A quoted text that errors will show.
    fn wording(&mut self, what: &str) -> Parsed<String> {
        let quoted = self.quoted(what)?;
        if quoted.text.trim().is_empty() {
            return Err(syntax_error(quoted.span, "errors show this text, so it cannot be blank"));
        }
        Ok(quoted.text)
    }

    fn context(&mut self) -> Parsed<()> {
        let mut generics = None;
        if self.eat_punct('<') {
            generics = Some(self.code("the list of generics", |parser| parser.is_punct(0, '>'))?);
            self.expect_punct('>')?;
        }
        let name = self.name("the context's name")?.span;
        self.expect_punct(':')?;
        let (start, value_type) = (self.at, self.directive_type()?);
        if let Some(span) = self.find_word_since(start, &["impl", "where"]) {
            return Err(syntax_error(span, "a context's bounds go on its generics")
                .with_help("write, for example, `%context<W: Write> out: &mut W;`"));
        }
        self.ast.code.context = Some(Context { generics, name, value_type });
        Ok(())
    }

    /// The number of tokens in the `pub` or `pub(...)` that comes next.
    fn visibility_length(&self) -> usize {
        if self.word(0) != Some("pub") {
            return 0;
        }
        let close = (2..32).find(|&ahead| self.kind(ahead) == Some(&TokenKind::Close(')')));
        close.filter(|_| self.kind(1) == Some(&TokenKind::Open('('))).map_or(1, |close| close + 1)
    }

    fn visibility(&mut self) -> Option<Code> {
        let (start, length) = (self.span(), self.visibility_length());
        self.at += length;
        (length > 0).then(|| start.to(self.previous_span()))
    }

    pub(super) fn at_module(&self) -> bool {
        let ahead = self.visibility_length();
        self.word(ahead) == Some("mod") && (ahead > 0 || self.word(1).is_some())
    }

    pub(super) fn module(&mut self, attributes: Vec<Attribute>) -> Parsed<()> {
        let visibility = self.visibility();
        self.at += 1;
        let name = self.name("the module's name")?.span;
        self.allow_once("mod", name)?;
        self.ast.code.module = Some(Module { attributes, visibility, name });
        self.end_directive()
    }
}

fn unknown_directive(name: &str, span: Span) -> Diagnostic {
    if INNER.contains(&name) {
        return syntax_error(span, format!("`%{name}` cannot stand on its own"));
    }
    let error = syntax_error(span, format!("there is no directive `%{name}`"));
    match (name, nearest(name, REPEATABLE.iter().chain(SINGLE).copied())) {
        ("type" | "union" | "nterm", _) => {
            error.with_help("a rule's type follows its name: `Expr: i64 -> ...;`")
        }
        (_, Some(directive)) => error.with_help(format!("did you mean `%{directive}`?")),
        _ => error,
    }
}
