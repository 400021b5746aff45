//! Reads `%token`, `%left` and the other declarations.

use super::file::{END, ERROR, Key, Mention};
use super::reader::Reader;
use super::scan::{self, Kind};
use crate::diagnostic::Span;
use crate::grammar::{Algorithm, Associativity, Precedence};

/// The directives that only shape the code that Bison or Berkeley Yacc would generate.
const IGNORED: &str = "code debug defines destructor error-verbose file-prefix fixed-output-files \
    header ident initial-action language lex-param locations name-prefix no-lines \
    nondeterministic-parser output param parse-param printer pure-parser require skeleton \
    token-table union verbose yacc";

/// What ends the arguments of a directive.
const BOUNDARIES: &[Kind] =
    &[Kind::Directive, Kind::Prologue, Kind::Separator, Kind::Semicolon, Kind::Head];

impl Reader<'_> {
    /// Reads the first section. Returns whether rules follow.
    pub fn declarations(&mut self) -> bool {
        loop {
            match self.peek().kind {
                Kind::Separator => return self.take_if(Kind::Separator).is_some(),
                Kind::Directive | Kind::Prologue => self.declaration(),
                Kind::Semicolon => _ = self.take(),
                kind @ (Kind::End | Kind::Head) => {
                    self.unexpected("`%%` before the rules");
                    return kind == Kind::Head;
                }
                _ => {
                    self.unexpected("a declaration");
                    self.skip_to(BOUNDARIES);
                }
            }
        }
    }

    /// The next directive's name; old files spell it with underscores.
    pub fn directive_name(&self) -> String {
        self.text(self.peek())[1..].replace('_', "-")
    }

    pub fn declaration(&mut self) {
        if self.take_if(Kind::Prologue).is_some() {
            return self.file.leave_behind("code in `%{ ... %}`");
        }
        let name = self.directive_name();
        let span = self.take().span;
        match name.as_str() {
            "token" | "term" | "0" => self.symbol_list(&mut Self::token),
            "left" | "<" => self.precedence_line(Associativity::Left),
            "right" | ">" => self.precedence_line(Associativity::Right),
            "nonassoc" | "binary" | "2" => self.precedence_line(Associativity::NonAssociative),
            "precedence" => self.precedence_line(Associativity::Unspecified),
            "type" => self.symbol_list(&mut |_, _| {}),
            "nterm" => self.symbol_list(&mut |reader, (symbol, span)| {
                reader.file.symbols[symbol].as_rule.get_or_insert(span);
            }),
            "start" => self.symbol_list(&mut |reader, start| reader.file.starts.push(start)),
            "expect" => self.file.expected.shift_reduce = self.count_after(span),
            "expect-rr" => self.file.expected.reduce_reduce = self.count_after(span),
            "default-prec" | "no-default-prec" => self.file.no_default_prec = name.starts_with('n'),
            "define" => self.define(),
            "glr-parser" => self.file.is_glr = true,
            _ => {
                if IGNORED.split(' ').any(|ignored| ignored == name) {
                    self.file.leave_behind(&format!("`%{name}`"));
                } else if super::rules::is_for_alternatives(&name) {
                    self.file.syntax_error(span, format!("`%{name}` belongs in an alternative"));
                } else {
                    self.file.syntax_error(span, format!("Bison has no directive `%{name}`"));
                }
                self.skip_to(BOUNDARIES);
            }
        }
    }

    /// Symbols, with type tags anywhere among them.
    fn symbol_list(&mut self, each: &mut dyn FnMut(&mut Self, Mention)) {
        let mut is_empty = true;
        loop {
            if self.take_if(Kind::Tag).is_some() {
                self.file.leave_behind("type tags");
            } else if let Some(mention) = self.symbol() {
                each(self, mention);
                is_empty = false;
            } else if self.take_if(Kind::Invalid).is_none() {
                break;
            }
        }
        if is_empty {
            self.unexpected("a symbol");
        }
    }

    fn token(&mut self, (symbol, span): Mention) {
        let entry = &mut self.file.symbols[symbol];
        if !std::mem::replace(&mut entry.is_declared, true) {
            entry.span = span;
        }
        let takes_alias = !matches!(entry.key, Key::String(_));
        self.make_token(symbol, span);
        if takes_alias
            && self.peek().kind == Kind::String
            && let Some((alias, _)) = self.symbol()
            && let Key::String(text) = self.file.symbols[alias].key
            // As in Bison, a second alias is a token of its own, and a second owner gets none.
            && self.file.symbols[alias].stands_for == alias
            && self.file.symbols[symbol].alias.is_none()
        {
            self.file.symbols[alias].stands_for = symbol;
            self.file.symbols[symbol].alias = scan::unescape(text);
        }
    }

    /// Marks a token and reads its number, if it has one. Only 0 means anything here.
    fn make_token(&mut self, symbol: usize, span: Span) {
        self.file.symbols[symbol].as_token.get_or_insert(span);
        if self.peek().kind == Kind::Number {
            match (self.number(), self.file.symbols[symbol].key) {
                (Some((0, _)), Key::Name(_)) if symbol != ERROR => {
                    self.file.symbols[symbol].stands_for = END;
                }
                _ => self.file.leave_behind("token numbers"),
            }
        }
    }

    fn precedence_line(&mut self, associativity: Associativity) {
        let precedence = Precedence { level: self.levels, associativity };
        self.levels += 1;
        self.symbol_list(&mut |reader, (symbol, span)| {
            reader.make_token(symbol, span);
            reader.file.precedences.push(((symbol, span), precedence));
        });
    }

    fn define(&mut self) {
        let variable = self.take_if(Kind::String).or_else(|| self.expect(Kind::Name, "a variable"));
        let Some(variable) = variable else { return };
        let value = [Kind::Name, Kind::String, Kind::Code, Kind::Number]
            .into_iter()
            .find_map(|kind| self.take_if(kind));
        let span = value.unwrap_or(variable).span;
        let value = value.map_or("", |value| self.text(value).trim_matches(['"', '{', '}', ' ']));
        match self.text(variable).trim_matches('"') {
            "lr.type" => self.define_algorithm(&value.to_ascii_lowercase(), span),
            // The last two are older spellings.
            "lr.keep-unreachable-state"
            | "lr.keep-unreachable-states"
            | "lr.keep_unreachable_states" => {
                self.file.keeps_unreachable_states = value != "false";
                if !matches!(value, "" | "true" | "false") {
                    let message = "`lr.keep-unreachable-state` must be `true` or `false`";
                    self.file.syntax_error(span, message);
                }
            }
            _ => self.file.leave_behind("`%define`"),
        }
    }

    fn define_algorithm(&mut self, name: &str, span: Span) {
        self.file.algorithm = Some(match name {
            "lalr" => Algorithm::Lalr,
            "ielr" => Algorithm::Ielr,
            "canonical-lr" | "canonical lr" => Algorithm::Canonical,
            _ => {
                let message = "`lr.type` must be `lalr`, `ielr` or `canonical-lr`";
                return self.file.syntax_error(span, message);
            }
        });
    }
}
