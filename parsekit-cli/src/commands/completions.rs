//! `parsekit completions`

use std::fmt::Write;

use clap::CommandFactory;
use clap_complete::Shell;
use serde_json::json;

use crate::console::Console;
use crate::failure::Outcome;

/// Write the completion script for a shell
#[derive(clap::Args)]
#[command(after_help = "Examples:
  source <(parsekit completions bash)
  parsekit completions fish -o ~/.config/fish/completions/parsekit.fish")]
pub struct CompletionsCommand {
    /// The shell
    shell: Shell,
}

impl CompletionsCommand {
    pub fn run(&self, console: &mut Console) -> Outcome {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut crate::Cli::command(), "parsekit", &mut script);
        let script = String::from_utf8_lossy(&script);
        console.json_or_text(|| json!({ "script": script }), |out| out.write_str(&script))
    }
}
