//! Random nests of options, lists and groups, against the values that their sentences were made of.

use parsekit::{Algorithm, Field, Grammar, Parser};

use crate::inputs::Random;

enum Term {
    Token(usize),
    /// A literal of its own, the parts, another literal, and then `?`, `*`, `,+` or nothing.
    Group(usize, Vec<Term>, &'static str),
}

impl Term {
    fn draw(random: &mut Random, count: &mut usize, depth: usize) -> Self {
        *count += 1;
        let id = *count;
        if depth == 0 || random.below(4) == 0 {
            return Self::Token(id);
        }
        let parts = (0..=random.below(2)).map(|_| Self::draw(random, count, depth - 1)).collect();
        Self::Group(id, parts, random.pick::<&str>(&["?", "?", "*", ",+", ""]))
    }

    fn notation(&self, declarations: &mut String) -> String {
        match self {
            Self::Token(id) => {
                *declarations += &format!("%token T{id} = \"t{id}_[0-9]+\";");
                format!("T{id}")
            }
            Self::Group(id, parts, repeat) => {
                let parts: Vec<_> = parts.iter().map(|it| it.notation(declarations)).collect();
                let repeat = repeat.replace(',', &format!("\",{id}\""));
                format!("$(\"<{id}\" {} \">{id}\"){repeat}", parts.join(" "))
            }
        }
    }

    /// Adds to the text, and gives the value as `Debug` shows it.
    fn sentence(&self, random: &mut Random, text: &mut String) -> String {
        let (id, parts, repeat) = match self {
            Self::Group(id, parts, repeat) => (id, parts, *repeat),
            Self::Token(id) => {
                let token = format!("t{id}_{}", text.len());
                *text += &format!("{token} ");
                return format!("{token:?}");
            }
        };
        let count = match repeat {
            "?" => random.below(2),
            "*" => random.below(4),
            ",+" => 1 + random.below(3),
            _ => 1,
        };
        let mut items = Vec::new();
        for index in 0..count {
            if index > 0 && repeat == ",+" {
                *text += &format!(",{id} ");
            }
            *text += &format!("<{id} ");
            let values: Vec<_> = parts.iter().map(|part| part.sentence(random, text)).collect();
            *text += &format!(">{id} ");
            let joined = values.join(", ");
            items.push(if values.len() == 1 { joined } else { format!("({joined})") });
        }
        match repeat {
            "*" | ",+" => format!("[{}]", items.join(", ")),
            _ => items.pop().unwrap_or("None".to_owned()),
        }
    }
}

#[test]
fn fields_hold_what_the_sentence_was_made_of() {
    for seed in 0..25 {
        let (random, mut count) = (&mut Random(seed), 0);
        // So many options pass the bound on inlining, so that some stay helper rules.
        let terms: Vec<_> = (0..7).map(|_| Term::draw(random, &mut count, 3)).collect();
        let is_bound = |index: usize| index != seed as usize % 7;
        let (mut declarations, mut body) = (String::new(), String::new());
        for (index, term) in terms.iter().enumerate() {
            let binding = if is_bound(index) { format!("$f{index}:") } else { String::new() };
            body += &format!("{binding}{} ", term.notation(&mut declarations));
        }
        let grammar = Grammar::parse(&format!("%syntax; {declarations} S -> {body};")).unwrap();
        for algorithm in [Algorithm::Lalr, Algorithm::Ll1] {
            let parser = Parser::new(&grammar.with_algorithm(algorithm)).unwrap();
            for _ in 0..10 {
                let (mut text, mut fields) = (String::new(), Vec::new());
                for (index, term) in terms.iter().enumerate() {
                    let value = term.sentence(random, &mut text);
                    if is_bound(index) {
                        fields.push(format!("f{index}: {value}"));
                    }
                }
                let found = format!("{:?}", Field::Node(parser.parse(&text).unwrap().root()));
                assert_eq!(found, format!("S {{ {} }}", fields.join(", ")), "{grammar}");
            }
        }
    }
}
