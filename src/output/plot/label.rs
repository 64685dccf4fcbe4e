//! Text in a chart. No font is at hand, so widths are estimates that err on the wide side.

use crate::base::units;

pub(super) const FONT: &str = "system-ui, 'Segoe UI', Helvetica, Arial, sans-serif";
pub(crate) const FONT_SIZE: f64 = 13.0;
pub(super) const LINE_HEIGHT: f64 = 17.0;
pub(super) const TEXT: &str = "#1b2733";
pub(super) const FAINT: &str = "#55606c";
pub(super) const GRID: &str = "#e4e8ec";

fn advance(letter: char) -> f64 {
    FONT_SIZE
        * match letter {
            ' ' | '.' | ',' | ':' | '\'' | 'i' | 'j' | 'l' | 't' | 'f' | 'r' | '(' | ')' | '/' => {
                0.37
            }
            'm' | 'w' | 'M' | 'W' | '\u{2e80}'.. => 1.0,
            'A'..='Z' | '−' | '=' | '×' => 0.74,
            _ => 0.63,
        }
}

pub(crate) fn width(text: &str) -> f64 {
    text.chars().map(advance).sum()
}

/// `text` on one line, without the characters that XML forbids. If it is wider than `room` it
/// loses its middle, because the labels of variants differ at their ends.
pub(crate) fn fitted(text: &str, room: f64) -> String {
    let forbidden = |letter: char| letter.is_control() || matches!(letter, '\u{fffe}' | '\u{ffff}');
    let line = text.replace(forbidden, " ");
    if width(&line) <= room {
        return line;
    }
    let half = |letters: &mut dyn Iterator<Item = char>| -> Vec<char> {
        let mut left = 0.5 * (room - FONT_SIZE);
        letters
            .take_while(|letter| {
                left -= advance(*letter);
                left >= 0.0
            })
            .collect()
    };
    let (head, tail) = (half(&mut line.chars()), half(&mut line.chars().rev()));
    head.into_iter().chain(['…']).chain(tail.into_iter().rev()).collect()
}

/// A coordinate, to a precision that stays smooth under zoom and keeps files small.
pub(super) fn snapped(coordinate: f64) -> f64 {
    (coordinate * 100.0).round() / 100.0
}

/// A Reynolds number as people write it, such as 2.5×10⁵.
pub(crate) fn power_of_ten(value: f64) -> String {
    const RAISED: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
    let text = format!("{value:.2e}");
    match text.split_once('e') {
        Some((digits, power)) if value >= 1e4 => {
            let power: String =
                power.chars().filter_map(|d| Some(RAISED[d.to_digit(10)? as usize])).collect();
            format!("{}×10{power}", digits.trim_end_matches('0').trim_end_matches('.'))
        }
        _ => units::rounded(value, 3),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_label_keeps_both_ends() {
        let short = fitted("a long name of a design, blade.pitch=4", 150.0);
        assert!(
            short.starts_with("a long") && short.ends_with("pitch=4") && width(&short) <= 150.0
        );
        assert_eq!(fitted("a\u{1}b\nc", 150.0), "a b c");
    }

    #[test]
    fn reynolds_numbers_read_as_people_write_them() {
        assert_eq!([2.5e5, 1e6, 850.0].map(power_of_ten), ["2.5×10⁵", "1×10⁶", "850"]);
    }
}
