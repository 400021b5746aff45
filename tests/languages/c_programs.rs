//! Random C functions that declare a few names again and again, and probe what they are.
//!
//! The generator knows nothing of scopes, so some functions are wrong; gcc tells which. Every type
//! is a `short`, and no value has that size. So gcc's warnings show how it read each probe.

use random_grammars::Random;

/// In a template, `N` is a name, `E` an expression, `P` a parameter, `S` a statement, `I` an item of
/// a block, and `U` a name that is new.
const FUNCTIONS: &[&str] = &[
    "void U(P, P) { I I I }",
    "void U(void) { I I I I }",
    "int (*U(P))(P) { I I }",
    "void (U)(P) { I I }",
    "void U(N) { I I }",
    "void U(q) int q[E]; { I I }",
];
const PARAMETERS: &[&str] = &[
    "int N",
    "int (N)",
    "int (*N)",
    "int U[E]",
    "int U(P, P)",
    "enum { N } U",
    "N *N",
    "int (*)(P)",
];
const ITEMS: &[&str] = &[
    "S",
    "S",
    "S",
    "S",
    "\nN * p;\n",
    "{ I I }",
    "int N;",
    "int (N) = E, U = E;",
    "unsigned const N = E;",
    "typedef short N;",
    "short typedef N, U[E];",
    "typedef typeof(({ I (short)0; })) N;",
    "typedef int U(P);",
    "enum { U = E, N = E, U = E };",
    "struct N { int N; enum { N } U; };",
    "struct { unsigned N : 1; int U[E]; } U;",
    "int U(P, P);",
    "_Atomic(int) N;",
    "int U(P) { I }",
    "N: S",
];
const STATEMENTS: &[&str] = &[
    "{ \nN * p;\n }",
    "{ I I I }",
    "v = E;",
    "v = E + E;",
    "v = ({ I E; });",
    "if (E) S",
    "if (E) S else S",
    "while (E) S",
    "do S while (E);",
    "for (int N = E; E; E) S",
    "for (E; E; E) S",
    "switch (E) default: S",
];
const EXPRESSIONS: &[&str] = &[PROBE, PROBE, PROBE, "(1 + (enum { N })0)"];
/// A constant, in which gcc sees an empty array if `N` is a type.
const PROBE: &str = "\n!__builtin_types_compatible_p(char[sizeof(N) - 2], int)\n";

/// A function and the declarations before it. It shares no name but `p` and `v` with that of another seed.
pub fn program(seed: u64) -> String {
    let mut writer = Writer { random: Random::new(seed), seed, text: String::new() };
    writer.text = format!("int p, v, a{seed}; typedef short b{seed}, c{seed};\n");
    writer.write(FUNCTIONS, 0);
    writer.text + "\n"
}

struct Writer {
    random: Random,
    seed: u64,
    text: String,
}

impl Writer {
    fn write(&mut self, templates: &[&str], depth: usize) {
        // The first template of each kind ends the recursion.
        let template = if depth > 4 { templates[0] } else { self.random.pick(templates) };
        for character in template.chars() {
            match character {
                'N' => self.text += &format!("{}{}", self.random.pick(&['a', 'b', 'c']), self.seed),
                'U' => self.text += &format!("u{}_{}", self.seed, self.text.len()),
                'E' => self.write(EXPRESSIONS, depth + 1),
                'P' => self.write(PARAMETERS, depth + 1),
                'S' => self.write(STATEMENTS, depth + 1),
                'I' => self.write(ITEMS, depth + 1),
                _ => self.text.push(character),
            }
        }
    }
}
