//! lrpar and lrlex, with tables built at run time from grammar text and recovery off.
//!
//! It folds through `parse_actions`, which unlike `parse_map` allocates nothing for a reduction.

use std::vec::Drain;

use cfgrammar::yacc::{YaccGrammar, YaccKind, YaccOriginalActionKind};
use cfgrammar::{RIdx, Span};
use lrlex::{DefaultLexeme, DefaultLexerTypes, LRNonStreamingLexerDef, LexerDef};
use lrpar::parser::AStackType;
use lrpar::{Lexeme, NonStreamingLexer, RTParserBuilder, RecoveryKind};
use lrtable::{Minimiser, StateTable};

use crate::arith::{self, Op, Value};
use crate::{Refused, json};

/// A production in Yacc's notation, and its action.
type Production = (&'static str, fn(&Rhs) -> u64);

const JSON: &[Production] = &[
    ("Value: 'null'", |_| json::NULL),
    ("Value: 'true'", |_| json::TRUE),
    ("Value: 'false'", |_| json::FALSE),
    ("Value: 'Number'", |rhs| json::number(rhs.text(0))),
    ("Value: 'String'", |rhs| json::string(rhs.text(0))),
    ("Value: '[' ']'", |_| json::ARRAY),
    ("Value: '[' Elements ']'", |rhs| rhs.value(1)),
    ("Value: '{' '}'", |_| json::OBJECT),
    ("Value: '{' Members '}'", |rhs| rhs.value(1)),
    ("Elements: Value", |rhs| json::element(json::ARRAY, rhs.value(0))),
    ("Elements: Elements ',' Value", |rhs| json::element(rhs.value(0), rhs.value(2))),
    ("Members: 'String' ':' Value", |rhs| json::member(json::OBJECT, rhs.text(0), rhs.value(2))),
    ("Members: Members ',' 'String' ':' Value", |rhs| {
        json::member(rhs.value(0), rhs.text(2), rhs.value(4))
    }),
];

const ARITH: &[Production] = &[
    ("Sum: Sum '+' Product", |rhs| rhs.binary(Op::Add)),
    ("Sum: Sum '-' Product", |rhs| rhs.binary(Op::Sub)),
    ("Sum: Product", |rhs| rhs.value(0)),
    ("Product: Product '*' Factor", |rhs| rhs.binary(Op::Mul)),
    ("Product: Product '/' Factor", |rhs| rhs.binary(Op::Div)),
    ("Product: Factor", |rhs| rhs.value(0)),
    ("Factor: '-' Factor", |rhs| u64::neg(rhs.value(1))),
    ("Factor: '(' Sum ')'", |rhs| rhs.value(1)),
    ("Factor: 'Number'", |rhs| arith::digits(rhs.text(0))),
];

/// The right-hand side that is being reduced.
struct Rhs<'a> {
    input: &'a str,
    symbols: &'a [AStackType<DefaultLexeme, u64>],
}

impl Rhs<'_> {
    fn value(&self, index: usize) -> u64 {
        let AStackType::ActionType(value) = self.symbols[index] else { panic!("not a rule") };
        value
    }

    fn text(&self, index: usize) -> &str {
        let AStackType::Lexeme(token) = self.symbols[index] else { panic!("not a token") };
        &self.input[token.span().start()..token.span().end()]
    }

    fn binary(&self, op: Op) -> u64 {
        u64::binary(op, self.value(0), self.value(2))
    }
}

/// The lexer and the tables of one language.
pub struct Tables {
    lexer: LRNonStreamingLexerDef<DefaultLexerTypes>,
    grammar: YaccGrammar,
    table: StateTable<u32>,
    productions: &'static [Production],
}

impl Tables {
    /// Builds the tables of JSON.
    pub fn json() -> Tables {
        let (number, string) = (json::NUMBER_PATTERN, json::STRING_PATTERN);
        let patterns = format!("{number} 'Number'\n{string} 'String'\n[\\x20\\t\\n\\r]+ ;\n");
        Tables::new(JSON, &["null", "true", "false", "[", "]", "{", "}", ",", ":"], &patterns)
    }

    /// Builds the tables of arithmetic.
    pub fn arith() -> Tables {
        Tables::new(
            ARITH,
            &["+", "-", "*", "/", "(", ")"],
            "[0-9]+ 'Number'\n[\\x20\\t\\n\\f\\r]+ ;\n",
        )
    }

    fn new(productions: &'static [Production], literals: &[&str], patterns: &str) -> Tables {
        let rules: String = productions.iter().map(|(rule, _)| format!("{rule};\n")).collect();
        let kind = YaccKind::Original(YaccOriginalActionKind::NoAction);
        let grammar = YaccGrammar::new(kind, &format!("%%\n{rules}")).expect("a valid grammar");
        let (_, table) = lrtable::from_yacc(&grammar, Minimiser::Pager).expect("an LR grammar");

        let mut source = String::from("%%\n");
        for literal in literals {
            source.extend(literal.bytes().map(|byte| format!("\\x{byte:02X}")));
            source += &format!(" '{literal}'\n");
        }
        let mut lexer =
            LRNonStreamingLexerDef::from_str(&(source + patterns)).expect("a valid lexer");
        let ids = grammar.tokens_map().into_iter().map(|(name, id)| (name, id.0)).collect();
        assert_eq!(lexer.set_rule_ids(&ids), (None, None), "the lexer and the grammar disagree");
        Tables { lexer, grammar, table, productions }
    }

    /// Folds `input` to a number.
    #[inline(never)]
    pub fn fold(&self, input: &str) -> Result<u64, Refused> {
        let lexer = self.lexer.lexer(input);
        // lrpar numbers productions in the order of the text.
        let closures: Vec<_> = (self.productions.iter())
            .map(|&(_, action)| {
                move |_: RIdx<u32>,
                      _: &dyn NonStreamingLexer<DefaultLexerTypes>,
                      _: Span,
                      symbols: Drain<AStackType<DefaultLexeme, u64>>,
                      ()| action(&Rhs { input, symbols: symbols.as_slice() })
            })
            .collect();
        let actions: Vec<_> = closures.iter().map(|closure| closure as _).collect();
        let parser = RTParserBuilder::new(&self.grammar, &self.table).recoverer(RecoveryKind::None);
        parser.parse_actions(&lexer, &actions, ()).0.ok_or(Refused)
    }
}
