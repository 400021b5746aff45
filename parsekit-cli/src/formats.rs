//! The choices of `--format` that several commands share.

use clap::ValueEnum;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use parsekit::{Source, Tree};
use parsekit_tools::draw::tree::TreeDrawing;
use parsekit_tools::grid;

use crate::console::Console;
use crate::failure::{Failure, Outcome};

/// How to write tables and automata. Each command offers some of these.
#[derive(Clone, Copy, ValueEnum)]
pub enum OutputFormat {
    Text,
    #[value(alias = "md")]
    Markdown,
    Csv,
    Dot,
    Svg,
    Json,
}

impl OutputFormat {
    pub const FOR_TABLES: &[Self] = &[Self::Text, Self::Markdown, Self::Csv, Self::Json];
    pub const FOR_GRAPHS: &[Self] = &[Self::Text, Self::Dot, Self::Svg, Self::Json];

    /// A parser for `--format` that takes only these choices.
    pub fn among(choices: &[Self]) -> impl TypedValueParser<Value = Self> + use<> {
        PossibleValuesParser::new(choices.iter().filter_map(Self::to_possible_value))
            .try_map(|name| Self::from_str(&name, false))
    }

    pub fn of_grid(self) -> grid::GridFormat {
        match self {
            Self::Markdown => grid::GridFormat::Markdown,
            Self::Csv => grid::GridFormat::Csv,
            _ => grid::GridFormat::Text,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum TreeFormat {
    /// In parentheses, on one line
    Text,
    /// A line for each node
    #[value(alias = "tree")]
    Outline,
    /// For Graphviz
    Dot,
    /// A drawing
    Svg,
    /// The same as --json
    Json,
}

impl TreeFormat {
    /// Writes the trees as DOT or SVG, and in any other format as an outline.
    pub fn draw<S: Source + ?Sized>(self, trees: &[Tree<'_, S>], console: &mut Console) -> Outcome {
        let mut drawing = TreeDrawing::default();
        trees.iter().for_each(|tree| drawing.add_tree(tree));
        let refusal = |error| Failure::usage(format!("{error}: write `--format dot`"));
        match self {
            Self::Dot => console.line(drawing.dot())?,
            Self::Svg => console.line(drawing.picture().map_err(refusal)?.document())?,
            _ => drawing.write_outline(console)?,
        }
        Ok(())
    }
}
