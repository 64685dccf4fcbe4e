//! Numbers as people, spreadsheets and Fortran write them.

use super::separator::has_spreadsheet_error;

/// The character before a number's fraction.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Mark {
    Point,
    Comma,
}

impl Mark {
    /// The decimal mark, and the one that then groups thousands.
    fn characters(self) -> (char, char) {
        match self {
            Self::Point => ('.', ','),
            Self::Comma => (',', '.'),
        }
    }

    /// The mark that a cell shows beyond doubt. "1,234" and "12" show none.
    pub(super) fn shown_by(cell: &str) -> Option<Self> {
        match (parse(cell, Self::Point), parse(cell, Self::Comma)) {
            (Some(_), None) => Some(Self::Point),
            (None, Some(_)) => Some(Self::Comma),
            _ => None,
        }
    }
}

/// A finite number. A lone point or comma is taken for the decimal mark.
pub(crate) fn number(cell: &str) -> Option<f64> {
    let is_comma = cell.contains(',') && !cell.contains('.');
    let (first, second) =
        if is_comma { (Mark::Comma, Mark::Point) } else { (Mark::Point, Mark::Comma) };
    parse(cell, first).or_else(|| parse(cell, second))
}

/// A reading without the mark that says how good it is: `2.0` of `2.0*`, `2.0 E` or `2.0 (P)`.
pub(crate) fn unflagged(cell: &str) -> &str {
    let digits = cell.trim_end_matches(|c: char| !c.is_ascii_digit());
    let flag = cell[digits.len()..].trim_matches([' ', '(', ')', '[', ']']);
    let is_flag = ["*", "**", "?", "E", "e", "A", "B", "P", "R", "est"].contains(&flag);
    if is_flag && number(digits).is_some() { digits } else { cell }
}

/// Whether a cell is blank, or one of the words that programs write for no value.
pub(crate) fn is_missing(cell: &str) -> bool {
    cell.chars().all(|c| "-–—*?".contains(c))
        || ["nan", "-nan", "na", "n/a", "#n/a", "null", "none"]
            .iter()
            .any(|word| cell.eq_ignore_ascii_case(word))
}

/// Whether a cell is what a logger or a spreadsheet writes where it failed.
pub(crate) fn is_failure(cell: &str) -> bool {
    #[rustfmt::skip]
    const WORDS: [&str; 14] = [
        "err", "error", "inf", "infinity", "ovf", "ovl", "ol", "over", "overload", "overflow",
        "timeout", "fail", "failed", "invalid",
    ];
    let word = cell.trim_start_matches(['-', '+']);
    WORDS.iter().any(|known| word.eq_ignore_ascii_case(known))
        || cell.starts_with("Err:")
        || word.starts_with("1.#")
        || cell.starts_with('#') && (has_spreadsheet_error(cell) || cell.starts_with("###"))
}

/// Whether a number is one that loggers write for no value: −999, −9999 and so on, or 9.9e37.
pub(super) fn is_placeholder(value: f64) -> bool {
    let nines = (-value).trunc() + 1.0;
    [1e3, 1e4, 1e5, 1e6, 1e7].contains(&nines)
        && [0.0, 0.9, 0.99].iter().any(|tail| (value.fract() + tail).abs() < 1e-6)
        || (9.9e37..1e38).contains(&value.abs())
}

pub(super) fn parse(cell: &str, mark: Mark) -> Option<f64> {
    if mark == Mark::Point
        && let Ok(value) = cell.parse::<f64>()
    {
        return value.is_finite().then_some(value);
    }
    if !cell.contains(char::is_numeric) || cell.contains(':') {
        return None;
    }
    let (decimal, grouping) = mark.characters();
    let cell = cell.trim().trim_start_matches('\'');
    if cell.len() > 64 {
        return None;
    }
    let plain: String = cell
        .chars()
        .map(|c| match c {
            '\u{2212}' | '\u{2010}'..='\u{2014}' => '-',
            'd' | 'D' | 'E' => 'e',
            c if c == decimal => '.',
            c if c == grouping || c.is_whitespace() || c == '\'' || c == '’' => '_',
            // Full-width forms, as Chinese and Japanese keyboards type them.
            '\u{ff0b}'..='\u{ff19}' => char::from((u32::from(c) - 0xfee0) as u8),
            c => c,
        })
        .collect();
    let (whole, fraction) = plain.split_at(plain.find(['.', 'e']).unwrap_or(plain.len()));
    let value = match whole.trim_start_matches(['-', '+']).split_once('_') {
        None => plain.parse::<f64>(),
        Some((head, groups)) => {
            let is_grouped = (1..=3).contains(&head.len())
                && !head.starts_with('0')
                && groups.split('_').all(|group| group.len() == 3)
                && !fraction.contains('e');
            is_grouped.then(|| whole.replace('_', "") + fraction)?.parse()
        }
    };
    value.ok().filter(|value| value.is_finite())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_in_every_spelling() {
        for cell in [
            "-1234.5",
            "−1234,5",
            "-1.2345D+03",
            "-1,234.5",
            "-1.234,5",
            "-1\u{202f}234,5",
            "-1'234.5",
            " -.12345e4",
        ] {
            assert_eq!(number(cell), Some(-1234.5), "{cell}");
        }
        assert_eq!(number("1,000,000"), Some(1e6));
    }

    #[test]
    fn other_text_is_no_number() {
        for cell in ["", "nan", "inf", "1e999", "1 2", "1.2.3", "12.03.1998", "e5", "-", "1,5,6"] {
            assert_eq!(number(cell), None, "{cell}");
        }
    }

    #[test]
    fn three_digits_after_a_mark_prove_nothing() {
        let shown = ["1,667", "1.667", "0,667", "1.67", "12"].map(Mark::shown_by);
        assert_eq!(shown, [None, None, Some(Mark::Comma), Some(Mark::Point), None]);
    }
}
