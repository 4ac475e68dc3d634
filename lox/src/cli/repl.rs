//! The read-eval-print loop, at a terminal or from a pipe.

use std::io::{self, BufRead, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::Ordering;

use rustyline::DefaultEditor;
use rustyline::error::ReadlineError;

use super::entry::Entry;
use super::report::{Reporter, Status};
use super::{Interpreter, catch_ctrl_c, input, tokens};
use crate::{Error, Options, Value};

/// Its methods give an `Err` when the loop must end early, with the status to exit with.
pub struct Repl<'a> {
    pub vm: Interpreter,
    pub options: &'a Options,
    pub entry: Entry,
    /// Whether to list each entry's tokens before it runs.
    pub list_tokens: bool,
    pub reporter: Reporter,
}

impl Repl<'_> {
    pub fn run(mut self) -> Result<(), Status> {
        if io::stdin().is_terminal() {
            self.at_terminal()?;
        } else {
            self.on_pipe()?;
        }
        // An entry that is still open at the end of the input gets its error.
        let rest = self.entry.take();
        self.evaluate(&rest)
    }

    fn at_terminal(&mut self) -> Result<(), Status> {
        let unreadable = |error| input::failure("read", Path::new("-"), error);
        // Prompts belong on the terminal, even when the output goes to a file.
        let config = rustyline::Config::builder().behavior(rustyline::Behavior::PreferTerm);
        let mut editor = DefaultEditor::with_config(config.build()).map_err(unreadable)?;
        // History is a convenience: a missing or read-only file is not worth a message.
        let history = history_file();
        _ = history.as_ref().map(|path| editor.load_history(path));
        catch_ctrl_c(&self.vm);

        loop {
            match editor.readline(if self.entry.is_empty() { "> " } else { ". " }) {
                Ok(line) => {
                    let Some(text) = self.entry.push_line(&line) else {
                        continue;
                    };
                    _ = editor.add_history_entry(&text);
                    _ = history.as_ref().map(|path| editor.append_history(path));
                    self.vm.interrupt_flag().store(false, Ordering::Relaxed);
                    self.evaluate(&text)?;
                }
                Err(ReadlineError::Interrupted) => _ = self.entry.take(),
                Err(ReadlineError::Eof) => return Ok(()),
                Err(error) => return Err(unreadable(error)),
            }
        }
    }

    /// Answers each entry as it arrives, without prompts, so another program can hold a dialogue.
    fn on_pipe(&mut self) -> Result<(), Status> {
        let start = io::stdin()
            .lock()
            .fill_buf()
            .map(|bytes| bytes.first().copied());
        if matches!(start, Ok(Some(0xFE | 0xFF))) {
            // UTF-16 cannot be cut into lines before it is decoded.
            let text = input::script(Path::new("-"))?;
            return text.lines().try_for_each(|line| self.push_line(line));
        }
        let mut number = 1;
        while let Some(line) = input::line(number)? {
            self.push_line(&line)?;
            number += 1;
        }
        Ok(())
    }

    fn push_line(&mut self, line: &str) -> Result<(), Status> {
        self.entry
            .push_line(line)
            .map_or(Ok(()), |text| self.evaluate(&text))
    }

    /// Only a failure of the output ends the loop.
    fn evaluate(&mut self, text: &str) -> Result<(), Status> {
        let Err(error) = self.try_evaluate(text) else {
            return Ok(());
        };
        let status = self.reporter.error(&error);
        if matches!(error, Error::Output(_)) {
            Err(status)
        } else {
            Ok(())
        }
    }

    fn try_evaluate(&mut self, text: &str) -> Result<(), Error> {
        if text.trim().is_empty() {
            return Ok(());
        }
        if self.list_tokens {
            tokens::list(text, self.options, self.vm.output_mut())?;
        }
        let shown = match self.vm.eval(text)? {
            None => return Ok(()),
            Some(Value::Number(number)) => self.options.dialect.number(number).to_string(),
            Some(value) => value.to_string(),
        };
        let out = self.vm.output_mut();
        writeln!(out, "{shown}")
            .and_then(|()| out.flush())
            .map_err(Error::Output)
    }
}

/// `$LOX_HISTORY`, or else `.lox_history` in the home folder. An empty name keeps no file.
fn history_file() -> Option<PathBuf> {
    match std::env::var_os("LOX_HISTORY") {
        Some(name) => (!name.is_empty()).then(|| name.into()),
        None => Some(std::env::home_dir()?.join(".lox_history")),
    }
}
