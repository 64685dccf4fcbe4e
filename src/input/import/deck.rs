//! The input files of OpenFAST and QBlade, in which each line is a value and then its keyword.

use super::search;
use crate::base::world::Context;
use crate::input::text::{self, number};
use crate::{Error, Result};
use std::path::{Path, PathBuf};

const MOST_LINES: usize = 100_000;
/// A keyword follows a list of at most this many values.
const MOST_VALUES: usize = 8;

pub(crate) struct Deck {
    pub(crate) path: PathBuf,
    pub(crate) sheet: text::Sheet,
}

impl Deck {
    pub(crate) fn read(context: &Context, path: &Path) -> Result<Self> {
        context.check_cancelled()?;
        Self::new(text::read(context, path)?, path)
    }

    pub(crate) fn new(sheet: text::Sheet, path: &Path) -> Result<Self> {
        if sheet.text.lines().nth(MOST_LINES).is_some() {
            let cause = format!("the file has more than the limit of {MOST_LINES} lines");
            return Err(Error::input(cause, "check that it is the right file").in_file(path));
        }
        Ok(Self { path: path.into(), sheet })
    }

    /// The lines that are neither blank nor remarks, each with its number.
    pub(crate) fn lines(&self) -> impl Iterator<Item = (usize, &str)> {
        let lines = (1..).zip(self.sheet.text.lines().map(str::trim));
        lines.filter(|(_, line)| !line.is_empty() && !line.starts_with(['!', '#', '%']))
    }

    /// Each line that has `key`, with its first value. `Key(1)` may be written `Key`.
    pub(crate) fn all(&self, key: &str) -> impl Iterator<Item = (usize, &str)> {
        let bare = key.strip_suffix("(1)").unwrap_or(key);
        self.lines().filter_map(move |(line, content)| {
            let mut words = words(content).take(MOST_VALUES + 1);
            let value = words.next()?;
            let found = words.find(|word| number(word).is_none() && flag(word).is_none())?;
            [key, bare].iter().any(|key| key.eq_ignore_ascii_case(found)).then_some((line, value))
        })
    }

    /// `None` also for a word such as `default`.
    pub(crate) fn number(&self, key: &str) -> Option<f64> {
        self.all(key).find_map(|(_, value)| number(value))
    }

    pub(crate) fn positive(&self, key: &str) -> Option<f64> {
        self.number(key).filter(|value| *value > 0.0)
    }

    pub(crate) fn flag(&self, key: &str) -> Option<bool> {
        self.all(key).find_map(|(_, value)| flag(value))
    }

    /// All that stands before `key`, since QBlade's values have spaces and no quotes.
    pub(crate) fn phrase(&self, key: &str) -> Option<&str> {
        let before = self.lines().find_map(|(_, line)| Some(line.split_once(key)?.0));
        before.map(|phrase| phrase.trim_matches([' ', '\t', '"'])).filter(|it| !it.is_empty())
    }

    /// The file that `key` names.
    pub(crate) fn linked(&self, context: &Context, key: &str) -> Result<PathBuf> {
        let (line, name) = self.all(key).next().ok_or_else(|| self.lacks(key))?;
        search::named_file(context, &self.path, name).ok_or_else(|| {
            let cause = format!("{key} names {name}, and there is no such file");
            self.error(line, cause, "copy it there, or mend the path")
        })
    }

    pub(crate) fn lacks(&self, key: &str) -> Error {
        Error::input(format!("no line gives {key}"), "check that the file is whole")
            .in_file(&self.path)
    }

    pub(crate) fn error(&self, line: usize, cause: impl Into<String>, remedy: &str) -> Error {
        let content = self.sheet.text.lines().nth(line - 1).unwrap_or("");
        Error::input(cause, remedy).in_file(&self.path).at_line(line, content)
    }
}

/// A line's words as Fortran parts them, up to a remark. Quotes hold a word together.
pub(crate) fn words(mut rest: &str) -> impl Iterator<Item = &str> {
    const SEPARATORS: [char; 4] = [' ', '\t', ',', ';'];
    std::iter::from_fn(move || {
        rest = rest.trim_start_matches(SEPARATORS);
        let first = rest.chars().next().filter(|c| *c != '!')?;
        let (word, after) = match first {
            '"' | '\'' => rest[1..].split_once(first).unwrap_or((&rest[1..], "")),
            _ => rest.split_once(SEPARATORS).unwrap_or((rest, "")),
        };
        rest = after;
        Some(word)
    })
}

fn flag(word: &str) -> Option<bool> {
    let is =
        |names: [&str; 2]| names.iter().any(|n| n.eq_ignore_ascii_case(word.trim_matches('.')));
    is(["t", "true"]).then_some(true).or(is(["f", "false"]).then_some(false))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_keyword_in_a_title_or_a_description_is_none() {
        let text = "Floating MHK turbine\n 1 Mode - used if MHK is 2\n! 7 MHK\n 2\tmhk - switch\n\
                    \"my blade.dat\" ADBlFile - name\nT, F MirrorRotor\n\"default\" AirDens";
        let deck = Deck::new(text::Sheet::of_text(text.into()), Path::new("a.fst")).unwrap();
        assert_eq!([deck.number("MHK"), deck.number("AirDens")], [Some(2.0), None]);
        assert_eq!(deck.all("ADBlFile(1)").next(), Some((5, "my blade.dat")));
        assert_eq!(deck.flag("MirrorRotor"), Some(true));
    }
}
