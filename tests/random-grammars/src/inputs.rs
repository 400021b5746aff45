//! Texts that get deep into a grammar: its sentences, and small edits of them.

use std::ops::Range;

use parsekit::generate::Generator;

use crate::{Random, Subject};

/// Tokens of every grammar, near misses, and what is no token.
const PIECES: &[&str] = &[
    "a",
    "b",
    "c",
    "ab",
    "abc",
    "cab",
    "+",
    "++",
    "é",
    "(",
    "(",
    ")",
    "then",
    "x",
    "12",
    "3.50",
    "'é!''",
    "'0123456789abcdefgh'",
    "dab",
    "xyxz",
    "λμ",
    "1.",
    "'",
    "the",
    "xyxyxyxyxyxyxyxyxyxyxy",
    "?",
    "è",
    "<",
    ">",
    "{",
    "}",
    ":",
    ";",
    "/",
    "*",
    "/*",
    "#",
    "@",
];
/// What some grammars skip, and what layout must make sense of.
const SPACES: &[&str] = &[
    "\n",
    "\n",
    "\n",
    "\n  ",
    "\n    ",
    "\n\t",
    "\r",
    "\r\n",
    "\x0c",
    "\u{feff}",
    " ",
    "\t",
    "\\\n",
    "\\ \r\n",
    "+-a ",
    "#a\n",
    "# \\\n",
    "/* a */",
    "/* a\n b */",
    "/* /*\n*/ */",
];
const LINE_ENDS: &[&str] = &["\r\n", "\r", "\n\n", "\n\x0c", " \n  \n", " #a\n"];

/// The source of inputs for one grammar.
pub struct Inputs<'s> {
    subject: &'s Subject,
    sentences: Vec<String>,
}

impl<'s> Inputs<'s> {
    /// Derives this many sentences of the subject's grammar. Deriving costs far more than editing.
    pub fn new(subject: &'s Subject, random: &mut Random, count: usize) -> Self {
        let generator = Generator::new(subject.parser.grammar()).expect("the grammar is small");
        let sentence = |_| {
            let sentence = generator.random(random.below(1 << 30) as u64, 30);
            // A grammar may have no sentence that its lexer can read, or none without `$error`.
            sentence.iter().flat_map(|sentence| sentence.text()).collect()
        };
        Self { subject, sentences: (0..count).map(sentence).collect() }
    }

    /// A sentence, or two in a row, with up to three edits.
    pub fn draw(&self, random: &mut Random) -> String {
        let mut text = String::new();
        for _ in 0..random.pick(&[1, 1, 2]) {
            text += &self.sentences[random.below(self.sentences.len())];
        }
        for _ in 0..random.below(4) {
            self.edit(&mut text, random);
        }
        text
    }

    fn edit(&self, text: &mut String, random: &mut Random) {
        let (tokens, _) = self.subject.parser.tokenizer().tokenize(text.as_str());
        let spans: Vec<_> = tokens.iter().map(parsekit::Token::span).collect();
        let any_of = |spans: &[Range<usize>], random: &mut Random| {
            spans.get(random.below(spans.len().max(1))).cloned().unwrap_or(0..0)
        };
        let token = any_of(&spans, random);
        match random.below(16) {
            0 => text.replace_range(token, ""),
            1 => text.replace_range(token, random.pick(PIECES)),
            2 => text.insert_str(token.start, &format!("{} ", random.pick(PIECES))),
            3 => text.insert_str(token.start, &format!("{} ", &text[any_of(&spans, random)])),
            4 => text.truncate(token.end),
            5 | 6 => text.insert_str(token.end, random.pick(SPACES)),
            7 => *text = text.replace('\n', random.pick(LINE_ENDS)),
            8 => text.insert(0, '\u{feff}'),
            9 => {
                let places = text.char_indices().map(|(at, c)| at..at + c.len_utf8());
                text.replace_range(any_of(&Vec::from_iter(places), random), "");
            }
            // An open bracket or mode changes how later line ends are read.
            10 | 11 | 13 => {
                let is_closer =
                    |span: &&Range<usize>| [")", ">", "}"].contains(&&text[(*span).clone()]);
                let closer =
                    any_of(&Vec::from_iter(spans.iter().filter(is_closer).cloned()), random);
                let earlier = spans.iter().rev().filter(|span| span.start <= closer.start);
                let line_end = earlier.map(|span| span.start).nth(random.below(3));
                if random.percent(75) {
                    text.replace_range(closer, "");
                }
                text.insert(line_end.unwrap_or(0), '\n');
            }
            12 => text.insert(token.end, '\n'),
            _ => {
                let words = spans.iter().filter(|&span| {
                    !span.is_empty() && text[span.clone()].bytes().all(|b| b.is_ascii_lowercase())
                });
                let word = any_of(&Vec::from_iter(words.cloned()), random);
                text.replace_range(word, crate::writer::SOFT_KEYWORD);
            }
        }
    }
}
