//! The options that several commands share.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use encoding_rs::Encoding;
use parsekit::grammar::Limit;
use parsekit::{Algorithm, classic};

#[derive(Args)]
pub struct GrammarArgs {
    /// A grammar file (.pk), a Bison file (.y, .yy), Rust with a `grammar!` (.rs), or `-`
    pub grammar: PathBuf,
    /// The parsing method [default: the grammar's `%algorithm`, or ielr; lalr for Bison]
    #[arg(short, long, value_name = "A")]
    pub algorithm: Option<AlgorithmChoice>,
    /// Read each character as a symbol, as in `S→iEtSS'|a`
    #[arg(long, help_heading = "Reading")]
    pub compact: bool,
    /// The encoding of files that are not UTF-8 or UTF-16, such as windows-1252
    #[arg(long, value_name = "NAME", value_parser = encoding, help_heading = "Reading")]
    pub encoding: Option<&'static Encoding>,
    /// Which `grammar!` of a .rs file: its `mod` name, or its number from 1
    #[arg(long, value_name = "NAME", help_heading = "Reading")]
    pub select: Option<String>,
    /// Set a limit, such as states=500000; a `%limit` in the grammar wins
    #[arg(long = "limit", value_name = "NAME=N", value_parser = limit, help_heading = "Reading")]
    pub limits: Vec<(Limit, usize)>,
}

/// A grammar, and an input to run it on.
#[derive(Args)]
pub struct InputArgs {
    #[command(flatten)]
    pub grammar: GrammarArgs,
    /// The input file, or `-` for standard input
    pub input: Option<PathBuf>,
    #[command(flatten)]
    pub text: TextArgs,
}

/// How to read an input, or the input itself. It goes with an argument named `input`.
#[derive(Args)]
pub struct TextArgs {
    /// The input itself, in place of a file
    #[arg(short, long, value_name = "STRING", allow_hyphen_values = true)]
    #[arg(conflicts_with = "input")]
    pub text: Option<String>,
    /// Do not read the input file's CRLF and CR as LF
    #[arg(long, help_heading = "Reading")]
    pub keep_line_ends: bool,
}

/// The choices of `--algorithm`: those that build a table, and then the classic parsers.
#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum AlgorithmChoice {
    Ll1,
    #[value(alias = "ll1 rewrite")]
    Ll1Rewrite,
    Lr0,
    Slr,
    Lalr,
    Ielr,
    #[value(alias = "lr1")]
    Canonical,
    Glr,
    Backtrack,
    BreadthFirst,
    Operator,
    Earley,
}

impl AlgorithmChoice {
    /// `None` for the methods that build no LL(1) or LR table.
    pub fn algorithm(self) -> Option<Algorithm> {
        Algorithm::from_name(&self.name().replace('-', " "))
    }

    pub fn classic(self) -> Option<classic::Method> {
        classic::Method::from_name(&self.name())
    }

    /// As the command line spells it.
    pub fn name(self) -> String {
        self.to_possible_value().map(|value| value.get_name().to_owned()).unwrap_or_default()
    }
}

fn encoding(label: &str) -> Result<&'static Encoding, String> {
    let web_label = if label.eq_ignore_ascii_case("latin-1") { "latin1" } else { label };
    Encoding::for_label_no_replacement(web_label.as_bytes())
        .ok_or_else(|| "use a name such as windows-1252, latin2, shift_jis or utf-16le".to_owned())
}

fn limit(setting: &str) -> Result<(Limit, usize), String> {
    let (name, value) = setting.split_once('=').ok_or("write NAME=N, as in states=500000")?;
    let limit = Limit::from_name(&name.replace('-', "_")).ok_or_else(|| {
        let names: Vec<_> = Limit::ALL.iter().map(|limit| limit.name()).collect();
        format!("the limits are {}", names.join(", "))
    })?;
    let value = value.replace('_', "").parse().map_err(|_| format!("`{value}` is not a number"))?;
    Ok((limit, value))
}
