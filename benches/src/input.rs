//! The texts that are parsed.

use std::{env, fs, path::Path};

use peers::generate;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    Json,
    Arith,
}

/// A named text.
pub struct Input {
    pub name: String,
    pub language: Language,
    /// Leaked, so that results which borrow from it need no lifetime in the harness.
    pub text: &'static str,
}

impl Input {
    pub fn new(name: impl Into<String>, language: Language, text: impl Into<String>) -> Input {
        Input { name: name.into(), language, text: text.into().leak() }
    }
}

/// The three JSON files in `$PARSEKIT_DATA/json`, and generated arithmetic. If the variable is
/// not set, generated JSON of the same kind and size stands in for each file.
pub fn inputs() -> Result<Vec<Input>, String> {
    let json = |name: &str, generate: fn(usize) -> String, size| -> Result<Input, String> {
        let Some(data) = env::var_os("PARSEKIT_DATA") else {
            return Ok(Input::new(format!("generated-{name}"), Language::Json, generate(size)));
        };
        let path = Path::new(&data).join(format!("json/{name}.json"));
        let text = fs::read_to_string(&path)
            .map_err(|error| format!("PARSEKIT_DATA is set, but {}: {error}", path.display()))?;
        Ok(Input::new(name, Language::Json, text))
    };
    Ok(vec![
        json("canada", generate::coordinates, 2_250_000)?,
        json("citm_catalog", generate::catalog, 1_730_000)?,
        json("twitter", generate::messages, 630_000)?,
        Input::new("arithmetic", Language::Arith, generate::arithmetic(1_000_000)),
    ])
}
