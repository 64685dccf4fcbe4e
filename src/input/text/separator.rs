//! What parts the cells of a text file, and what begins a remark in it.

use std::borrow::Cow;

/// What stands between a line's cells.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Separator {
    Character(char),
    /// As many tabs as line the columns up.
    Tabs,
    /// Two spaces or more, so that a cell may hold one.
    Gaps,
    Spaces,
    /// Spaces, but not the one between a date and its time of day.
    SpacesAndTimes,
}

impl Separator {
    pub(super) const ALL: [Self; 8] = [
        Self::Character(';'),
        Self::Character('\t'),
        Self::Character(','),
        Self::Character('|'),
        Self::Character('，'),
        Self::Character('；'),
        Self::Gaps,
        Self::Spaces,
    ];

    /// A character that parts cells in this way.
    pub(super) fn written(self) -> char {
        if let Self::Character(c) = self { c } else { '\t' }
    }

    /// Whether a blank cell leaves no trace.
    pub(super) fn is_blank_space(self) -> bool {
        !matches!(self, Self::Character(_))
    }

    /// The separator that one line shows, without regard to the lines around it.
    pub(super) fn of(line: &str) -> Self {
        let unquoted: String = line.split('"').step_by(2).collect::<Vec<_>>().join("q");
        let words: Vec<&str> = unquoted.split_whitespace().collect();
        let has_decimal_commas = words.len() > 1
            && words.iter().all(|word| {
                !word.contains(',')
                    || super::number(word).is_some() && !word.ends_with(',') && !word.contains('.')
            });
        [';', '|', '；', '，', ',', '\t']
            .into_iter()
            .find(|&c| unquoted.trim().contains(c) && !(c == ',' && has_decimal_commas))
            .map_or(Self::Spaces, Self::Character)
    }

    /// The cell that `text` starts with, and what follows its separator.
    fn first(self, text: &str) -> (&str, Option<&str>) {
        let end = match self {
            Self::Character(c) => {
                return text.split_once(c).map_or((text, None), |(cell, rest)| (cell, Some(rest)));
            }
            Self::Tabs => text.find('\t'),
            Self::Gaps => {
                let end = [text.find("  "), text.find('\t')].into_iter().flatten().min();
                // A long number may leave one space of its column's gap.
                let cell = text[..end.unwrap_or(text.len())].trim_end();
                let is_number = |word: &str| super::number(word).is_some();
                let is_run = cell.contains(' ') && cell.split(' ').all(is_number);
                if is_run && !is_number(cell) { text.find(' ') } else { end }
            }
            Self::Spaces => text.find(char::is_whitespace),
            Self::SpacesAndTimes => text.find(char::is_whitespace).and_then(|at| {
                let (next, _) = Self::Spaces.first(text[at..].trim_start());
                let is_time = next.starts_with(|c: char| c.is_ascii_digit()) && next.contains(':');
                let mut skipped = text.len() - text[at..].trim_start().len() + next.len();
                let (half, _) = Self::Spaces.first(text[skipped..].trim_start_matches(' '));
                if ["am", "pm"].iter().any(|word| half.eq_ignore_ascii_case(word)) {
                    skipped = text.len() - text[skipped..].trim_start().len() + half.len();
                }
                if is_time { Some(skipped).filter(|&end| end < text.len()) } else { Some(at) }
            }),
        };
        end.map_or((text, None), |end| (&text[..end], Some(&text[end..])))
    }

    /// Trimmed cells without their quotes.
    pub(super) fn cut(self, line: &str) -> impl Iterator<Item = Cow<'_, str>> {
        let mut rest = Some(line);
        std::iter::from_fn(move || {
            let mut text = rest?.trim_start_matches(' ');
            if self.is_blank_space() {
                text = Some(text.trim_start()).filter(|text| !text.is_empty())?;
            }
            // Spreadsheets write ="12" to keep a cell as text.
            let Some(open) = text.strip_prefix('"').or_else(|| text.strip_prefix("=\"")) else {
                let cell;
                (cell, rest) = self.first(text);
                return Some(cell.trim().into());
            };
            let mut end = 0;
            while let Some(quote) = open[end..].find('"').map(|at| end + at) {
                if !open[quote + 1..].starts_with('"') {
                    let (inside, tail);
                    (inside, (tail, rest)) = (&open[..quote], self.first(&open[quote + 1..]));
                    return Some(match (end, tail.trim()) {
                        (0, "") => inside.trim().into(),
                        _ => (inside.replace("\"\"", "\"") + tail).trim().to_owned().into(),
                    });
                }
                end = quote + 2;
            }
            rest = None;
            Some(open.trim().into())
        })
    }
}

/// A line without the remark that `!`, `#` or `//` begins.
pub(crate) fn uncommented(line: &str) -> &str {
    if has_spreadsheet_error(line) {
        return line;
    }
    let line = line.split(['!', '#']).next().unwrap_or(line);
    line.split("//").next().unwrap_or(line)
}

/// Whether the first # begins what a spreadsheet writes for a failed formula, and so no remark.
pub(super) fn has_spreadsheet_error(line: &str) -> bool {
    line.split_once('#').is_some_and(|(_, rest)| {
        let word = rest.split([',', ';', '\t', ' ', '"']).next().unwrap_or(rest);
        let is_capitals = word.starts_with(|c: char| c.is_uppercase() || c == '¡')
            && !word.contains(char::is_lowercase);
        ["N/A", "NV"].contains(&word) || is_capitals && word.ends_with(['!', '?'])
    })
}

/// Characters with which a spreadsheet would begin a formula.
const FORMULA: [char; 6] = ['=', '+', '-', '@', '\t', '\r'];

/// A CSV cell that stays text in a spreadsheet.
pub(crate) fn csv_field(text: &str) -> String {
    let guard = if text.starts_with(FORMULA) { "'" } else { "" };
    if text.contains([',', ';', '"', '\n', '\r', '\t']) {
        format!("\"{guard}{}\"", text.replace('"', "\"\""))
    } else {
        format!("{guard}{text}")
    }
}

/// Undoes the guard of [`csv_field`].
pub(super) fn unguarded(cell: &str) -> &str {
    cell.strip_prefix('\'').filter(|rest| rest.starts_with(FORMULA)).unwrap_or(cell)
}

#[cfg(test)]
mod tests {
    use super::*;
    #[test]
    fn written_cells_read_back_and_run_no_formula() {
        for text in ["plain", "=1+1", "a \"b\", c", "-x;y"] {
            let field = csv_field(text);
            assert!(!field.trim_start_matches('"').starts_with(FORMULA));
            assert_eq!(unguarded(&Separator::Character(',').cut(&field).next().unwrap()), text);
        }
    }
}
