//! Generates three LALRPOP parsers for each language from one set of rules.

use std::{env, error::Error, fs, path::PathBuf};

/// Each language's name, what its grammar imports, and the bound on its value type.
const LANGUAGES: [(&str, &str, &str); 2] = [
    ("json", "logos::JsonToken", "crate::json::Value<'input>"),
    ("arith", "{arith::Op, logos::ArithToken}", "crate::arith::Value"),
];

/// Each variant's name, lexer and `grammar` line. The built-in lexer declares `'input` itself.
const VARIANTS: [(&str, &str, &str); 3] = [
    ("logos", "logos", "grammar<'input, V>"),
    ("ascent", "logos", "#[recursive_ascent] grammar<'input, V>"),
    ("builtin", "builtin", "grammar<V>"),
];

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=grammars");
    let out = PathBuf::from(env::var("OUT_DIR")?);
    for (language, imports, bound) in LANGUAGES {
        let rules = fs::read_to_string(format!("grammars/{language}.lalrpop"))?;
        for (variant, lexer, grammar) in VARIANTS {
            let lexer = fs::read_to_string(format!("grammars/{language}-{lexer}.lalrpop"))?;
            let source =
                format!("use crate::{imports};\n{grammar} where V: {bound};\n{rules}{lexer}");
            fs::write(out.join(format!("{language}_{variant}.lalrpop")), source)?;
        }
    }
    lalrpop::Configuration::new().set_out_dir(&out).process_dir(&out)
}
