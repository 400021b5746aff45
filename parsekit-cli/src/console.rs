//! Where results and messages go. Everything passes here, so a terminal never gets a control character.

use std::fmt::{self, Display};
use std::fs::File;
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::PathBuf;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use parsekit_tools::escape::{json_text, printable};
use parsekit_tools::problem::Problem;
use serde_json::Value;

use crate::failure::Outcome;

pub struct Console {
    /// Whether the result is to be one JSON value.
    pub wants_json: bool,
    /// The first error in writing, kept here because a [`fmt::Error`] cannot hold the reason.
    pub write_error: Option<io::Error>,
    /// The file that `--output` named.
    pub path: Option<PathBuf>,
    /// Opened on first use, so that a command that fails leaves an existing file alone.
    out: Option<BufWriter<Box<dyn Write>>>,
}

/// Writes unprintable characters as escapes.
impl fmt::Write for Console {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let result = self.write_unescaped(&printable(text));
        self.keep_error(result)
    }
}

impl Console {
    pub fn new(wants_json: bool, path: Option<PathBuf>) -> Self {
        let path = path.filter(|path| path.as_os_str() != "-");
        Self { wants_json, write_error: None, path, out: None }
    }

    /// Sends what follows to standard output, whatever `--output` said.
    pub fn leave_file(&mut self) -> fmt::Result {
        self.flush()?;
        (self.path, self.out) = (None, None);
        Ok(())
    }

    fn write_unescaped(&mut self, text: &str) -> io::Result<()> {
        let out = match (&mut self.out, &self.path) {
            (Some(out), _) => out,
            (out, Some(path)) => out.insert(BufWriter::new(Box::new(File::create(path)?))),
            (out, None) => out.insert(BufWriter::new(Box::new(io::stdout().lock()))),
        };
        out.write_all(text.as_bytes())
    }

    fn keep_error(&mut self, result: io::Result<()>) -> fmt::Result {
        result.map_err(|error| {
            self.write_error.get_or_insert(error);
            fmt::Error
        })
    }

    /// Writes the text, and a line end unless the text ends with one.
    pub fn line(&mut self, text: impl Display) -> fmt::Result {
        self.unescaped_line(&printable(&text.to_string()))
    }

    /// For text that a parser is to read back: only a terminal gets escapes in it.
    pub fn verbatim_line(&mut self, text: &str) -> fmt::Result {
        let is_terminal = self.path.is_none() && io::stdout().is_terminal();
        if is_terminal { self.line(text) } else { self.unescaped_line(text) }
    }

    pub fn json(&mut self, value: &Value) -> fmt::Result {
        self.unescaped_line(&json_text(value))
    }

    /// Writes the result as JSON if that was asked for, and otherwise with `write_text`.
    pub fn json_or_text(
        &mut self,
        json: impl FnOnce() -> Value,
        write_text: impl FnOnce(&mut Self) -> fmt::Result,
    ) -> Outcome {
        Ok(if self.wants_json { self.json(&json()) } else { write_text(self) }?)
    }

    fn unescaped_line(&mut self, text: &str) -> fmt::Result {
        let end = if text.ends_with('\n') { "" } else { "\n" };
        let result = self.write_unescaped(text).and_then(|()| self.write_unescaped(end));
        self.keep_error(result)
    }

    /// Draws problems on standard error.
    pub fn problems(&mut self, problems: &[Problem]) -> fmt::Result {
        self.flush()?;
        let is_colour_off = std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
        for problem in problems {
            write_stderr(&(problem.render(is_capable_terminal() && !is_colour_off) + "\n\n"));
        }
        Ok(())
    }

    pub fn flush(&mut self) -> fmt::Result {
        let result = self.out.as_mut().map_or(Ok(()), Write::flush);
        self.keep_error(result)
    }
}

fn is_capable_terminal() -> bool {
    io::stderr().is_terminal() && std::env::var_os("TERM").is_none_or(|term| term != "dumb")
}

/// Ignores errors: if standard error is closed, there is nowhere left to report them.
fn write_stderr(text: &str) {
    let _ = io::stderr().write_all(text.as_bytes());
}

/// A line such as `error: ...` on standard error.
pub fn remark(level: &str, message: impl Display) {
    write_stderr(&format!("{level}: {}\n", printable(&message.to_string())));
}

/// Does the work. On a terminal, once the work has taken a second, a line names the `activity`.
pub fn with_progress<T>(activity: impl Display, work: impl FnOnce() -> T) -> T {
    with_stages(activity, |_| work())
}

/// As [`with_progress`], for work that calls its argument to name each new activity.
pub fn with_stages<T>(first: impl Display, work: impl FnOnce(&dyn Fn(String)) -> T) -> T {
    if !is_capable_terminal() {
        return work(&drop);
    }
    let (mut activity, mut seconds) = (first.to_string(), 0);
    let (sender, activities) = mpsc::channel();
    let ticker = std::thread::spawn(move || {
        loop {
            let news = activities.recv_timeout(Duration::from_secs(1));
            if news == Err(RecvTimeoutError::Timeout) {
                seconds += 1;
                write_stderr(&format!("\r{activity}: {seconds} s"));
                continue;
            }
            write_stderr(if seconds > 0 { "\r\x1b[K" } else { "" });
            let Ok(next) = news else { return };
            (activity, seconds) = (next, 0);
        }
    });
    let result = work(&|next| _ = sender.send(next));
    drop(sender);
    let _ = ticker.join();
    result
}
