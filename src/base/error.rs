//! The one error type: what is wrong, where, and what to do about it.

use std::fmt;
use std::path::{Path, PathBuf};

/// The result of any step from design file to exported runner.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Whose fault an [`Error`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input cannot be used. The error says what to change.
    Input,
    /// The system refused to write something.
    Io,
    /// A fault in hydroloft.
    Internal,
    /// The [`World`](crate::World) asked for the work to stop.
    Cancelled,
}

/// Why a step failed. It prints as the place, the cause, the offending line and the remedy.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{0}")]
pub struct Error(Box<Details>);

#[derive(Clone, Debug)]
struct Details {
    kind: ErrorKind,
    cause: String,
    remedy: String,
    key: Option<String>,
    file: Option<PathBuf>,
    line: Option<usize>,
    excerpt: Option<String>,
}

/// Characters of an offending line that are shown.
const EXCERPT_LENGTH: usize = 120;

impl Error {
    fn new(kind: ErrorKind, cause: String, remedy: String) -> Self {
        Self(Box::new(Details {
            kind,
            cause,
            remedy,
            key: None,
            file: None,
            line: None,
            excerpt: None,
        }))
    }

    /// Input that cannot be used. Both texts start in lower case and have no full stop.
    pub(crate) fn input(cause: impl Into<String>, remedy: impl Into<String>) -> Self {
        Self::new(ErrorKind::Input, cause.into(), remedy.into())
    }

    /// A state that no input should reach.
    pub(crate) fn internal(cause: impl Into<String>) -> Self {
        let remedy = "this is a fault in hydroloft: please report it with the design file";
        Self::new(ErrorKind::Internal, cause.into(), remedy.into())
    }

    pub(crate) fn cancelled() -> Self {
        Self::new(ErrorKind::Cancelled, "the work was cancelled".into(), "start it again".into())
    }

    /// Names the design file's key that is at fault, so that `Spec::locate` finds its line.
    pub(crate) fn key(mut self, key: impl Into<String>) -> Self {
        self.0.key.get_or_insert_with(|| key.into());
        self
    }

    /// Names the file at fault, unless one is named already.
    pub(crate) fn in_file(mut self, path: impl AsRef<Path>) -> Self {
        self.0.file.get_or_insert_with(|| path.as_ref().to_owned());
        self
    }

    /// Points at a line, counted from 1. `text` is shown under the cause unless it is empty.
    pub(crate) fn at_line(mut self, line: usize, text: &str) -> Self {
        self.0.line = Some(line);
        self.quoting(text)
    }

    /// Shows the offending text under the cause.
    pub(crate) fn quoting(mut self, text: &str) -> Self {
        let text = text.trim();
        let mut shown: String = text.chars().take(EXCERPT_LENGTH).collect();
        if shown.len() < text.len() {
            shown.push('…');
        }
        self.0.excerpt = (!shown.is_empty()).then_some(shown);
        self
    }

    /// Puts a front's own words into the remedy.
    #[cfg(feature = "cli")]
    pub(crate) fn reworded(mut self, general: &str, own: &str) -> Self {
        self.0.remedy = self.0.remedy.replace(general, own);
        self
    }

    /// Adds to the remedy.
    pub(crate) fn hint(mut self, hint: &str) -> Self {
        self.0.remedy = format!("{}; {hint}", self.0.remedy);
        self
    }

    /// Whose fault it is.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// What is wrong, without the place.
    pub fn cause(&self) -> &str {
        &self.0.cause
    }

    /// What to do about it.
    pub fn remedy(&self) -> &str {
        &self.0.remedy
    }

    /// The design file's key that is at fault, such as `rotor.blades`.
    pub fn design_key(&self) -> Option<&str> {
        self.0.key.as_deref()
    }

    /// The file that is at fault.
    pub fn file(&self) -> Option<&Path> {
        self.0.file.as_deref()
    }

    /// The line of that file, counted from 1.
    pub fn line(&self) -> Option<usize> {
        self.0.line
    }
}

/// A failed write. A user's file that cannot be read is an input error instead.
impl From<std::io::Error> for Error {
    fn from(error: std::io::Error) -> Self {
        let remedy = "check that the folder can be written to, that the disk has room, \
                      and that no other program holds the file open";
        Self::new(ErrorKind::Io, error.to_string(), remedy.into())
    }
}

impl fmt::Display for Details {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (&self.file, self.line) {
            (Some(file), Some(line)) => write!(f, "{}, line {line}: ", file.display())?,
            (Some(file), None) => write!(f, "{}: ", file.display())?,
            (None, Some(line)) => write!(f, "line {line}: ")?,
            (None, None) => {}
        }
        if let Some(key) = self.key.as_ref().filter(|key| !self.cause.starts_with(*key)) {
            write!(f, "{}: ", printable(key))?;
        }
        write!(f, "{}", printable(&self.cause))?;
        if let Some(excerpt) = &self.excerpt {
            write!(f, "\n    | {}", printable(excerpt))?;
        }
        write!(f, "\n  remedy: {}", printable(&self.remedy))
    }
}

/// `text` on one line, and without the control characters that a terminal would act on.
pub(crate) fn printable(text: &str) -> String {
    text.chars().map(|c| if c.is_control() { ' ' } else { c }).collect()
}

/// `text` as one word of a command to paste, in which the system's shell expands nothing.
pub(crate) fn shell_word(text: &str) -> String {
    let is_plain =
        |c: char| c.is_alphanumeric() || "-_./:=+".contains(c) || cfg!(windows) && c == '\\';
    match printable(text) {
        text if !text.is_empty() && text.chars().all(is_plain) => text,
        text if !cfg!(windows) => format!("'{}'", text.replace('\'', r"'\''")),
        // cmd has only double quotes, and PowerShell expands these characters inside them.
        text if text.contains(['$', '`', '"', '%']) => format!("'{}'", text.replace('\'', "''")),
        text => format!("\"{text}\""),
    }
}

#[cfg(all(test, unix))]
mod tests {
    #[test]
    fn a_shell_gives_a_quoted_word_back_as_it_was() {
        for text in ["river.toml", "my río.toml", "$(echo no) `echo no` $HOME", "it's \"a\" \\ *;"]
        {
            let script = format!("printf %s {}", super::shell_word(text));
            let shell = std::process::Command::new("sh").args(["-c", &script]).output().unwrap();
            assert_eq!(shell.stdout, text.as_bytes());
        }
    }
}
