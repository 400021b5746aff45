//! Where results and messages go. Everything passes here, so a terminal never gets a control character.

use std::fmt::Display;
use std::fs::File;
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::PathBuf;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use serde_json::Value;

use crate::problem::Problem;
use crate::show::escape::{json_text, printable};

pub struct Console {
    /// Whether the result is to be one JSON value.
    pub wants_json: bool,
    path: Option<PathBuf>,
    /// Opened on first use, so that a command that fails leaves an existing file alone.
    out: Option<BufWriter<Box<dyn Write>>>,
}

impl Console {
    pub fn new(wants_json: bool, path: Option<PathBuf>) -> Self {
        Self { wants_json, path: path.filter(|path| path.as_os_str() != "-"), out: None }
    }

    /// The file that `--output` named.
    pub fn path(&self) -> Option<&PathBuf> {
        self.path.as_ref()
    }

    /// Sends what follows to standard output, whatever `--output` said.
    pub fn leave_file(&mut self) -> io::Result<()> {
        self.flush()?;
        (self.path, self.out) = (None, None);
        Ok(())
    }

    fn write(&mut self, text: &str) -> io::Result<()> {
        let out = match (&mut self.out, &self.path) {
            (Some(out), _) => out,
            (out, Some(path)) => out.insert(BufWriter::new(Box::new(File::create(path)?))),
            (out, None) => out.insert(BufWriter::new(Box::new(io::stdout().lock()))),
        };
        out.write_all(text.as_bytes())
    }

    pub fn text(&mut self, text: impl Display) -> io::Result<()> {
        self.write(&printable(&text.to_string()))
    }

    /// The text, and a line end unless it has one.
    pub fn line(&mut self, text: impl Display) -> io::Result<()> {
        let text = text.to_string();
        self.write(&printable(&text))?;
        self.write(if text.ends_with('\n') { "" } else { "\n" })
    }

    /// For text that a parser is to read back: only a terminal gets escapes in it.
    pub fn verbatim_line(&mut self, text: &str) -> io::Result<()> {
        if self.path.is_none() && io::stdout().is_terminal() {
            return self.line(text);
        }
        self.write(text)?;
        self.write(if text.ends_with('\n') { "" } else { "\n" })
    }

    pub fn json(&mut self, value: &Value) -> io::Result<()> {
        self.write(&json_text(value))?;
        self.write("\n")
    }

    /// An object that has keys already, and last a list that is never held in memory whole.
    pub fn json_with_list(
        &mut self,
        object: Value,
        key: &str,
        list: impl Iterator<Item = Value>,
    ) -> io::Result<()> {
        let open = json_text(&object);
        self.write(&format!("{},\"{key}\":[", &open[..open.len() - 1]))?;
        for (index, entry) in list.enumerate() {
            self.write(if index == 0 { "" } else { "," })?;
            self.write(&json_text(&entry))?;
        }
        self.write("]}\n")
    }

    /// Draws problems on standard error.
    pub fn problems(&mut self, problems: &[Problem]) -> io::Result<()> {
        self.flush()?;
        for problem in problems {
            tell(&format!("{}\n\n", problem.render(has_colour())));
        }
        Ok(())
    }

    pub fn flush(&mut self) -> io::Result<()> {
        self.out.as_mut().map_or(Ok(()), Write::flush)
    }
}

fn is_capable_terminal() -> bool {
    io::stderr().is_terminal() && std::env::var_os("TERM").is_none_or(|term| term != "dumb")
}

/// Whether standard error takes colour.
pub fn has_colour() -> bool {
    is_capable_terminal() && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
}

/// If standard error is closed, there is nowhere left to say so.
fn tell(text: &str) {
    let _ = io::stderr().write_all(text.as_bytes());
}

/// A line such as `error: ...` on standard error.
pub fn remark(level: &str, message: impl Display) {
    tell(&format!("{level}: {}\n", printable(&message.to_string())));
}

/// Does the work, and on a terminal says what it is once it has taken a second.
pub fn with_progress<T>(activity: impl Display, work: impl FnOnce() -> T) -> T {
    if !is_capable_terminal() {
        return work();
    }
    let activity = activity.to_string();
    let (running, ended) = mpsc::channel::<()>();
    let ticker = std::thread::spawn(move || {
        let mut seconds = 0;
        while ended.recv_timeout(Duration::from_secs(1)) == Err(RecvTimeoutError::Timeout) {
            seconds += 1;
            tell(&format!("\r{activity}: {seconds} s"));
        }
        if seconds > 0 {
            tell("\r\x1b[K");
        }
    });
    let result = work();
    drop(running);
    let _ = ticker.join();
    result
}
