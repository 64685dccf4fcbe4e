//! The parts of a heading: its words, and what stands in its brackets.

use crate::base::units::Dimension;

pub(super) const OPENING: [char; 6] = ['(', '[', '{', '（', '［', '【'];
pub(super) const CLOSING: [char; 6] = [')', ']', '}', '）', '］', '】'];

/// `value` in the base unit. Headings made for programs write m/s as `m_s`, `ms` or `m_per_s`.
pub(crate) fn convert(dimension: Dimension, value: f64, unit: &str) -> Option<f64> {
    dimension.convert(value, unit).or_else(|| match dimension {
        Dimension::Speed if unit.eq_ignore_ascii_case("ms") => Some(value),
        _ if unit.contains('_') => {
            dimension.convert(value, &unit.replace("_per_", "/").replace('_', "/"))
        }
        _ => None,
    })
}

/// Whether a unit is one of the feet, miles and pounds of the United States.
pub(crate) fn is_customary(unit: &str) -> bool {
    let known = ["ft", "feet", "foot", "cfs", "fps", "mph", "lb", "lbf", "inch", "inches"];
    words(unit).iter().any(|word| known.contains(&word.as_str()))
}

/// The dimensions that have this unit.
pub(crate) fn dimensions_of(unit: &str) -> impl Iterator<Item = Dimension> {
    let is_short = !unit.is_empty() && unit.len() <= 32;
    Dimension::ALL.into_iter().filter(move |&one| is_short && convert(one, 1.0, unit).is_some())
}

/// A name's letters and digits, in lower case. Δ and ± count, since they make another quantity.
pub(crate) fn plain_name(name: &str) -> String {
    plain_letters(name).collect()
}

pub(super) fn plain_letters(name: &str) -> impl Iterator<Item = char> {
    let letters = name.chars().map(narrowed).filter(|&c| c.is_alphanumeric() || c == '±');
    letters.flat_map(char::to_lowercase).map(unaccented)
}

/// The usual form of a full-width character, as Chinese and Japanese keyboards type them.
pub(super) fn narrowed(c: char) -> char {
    match c {
        '\u{ff01}'..='\u{ff5e}' => char::from((u32::from(c) - 0xfee0) as u8),
        '∆' => 'Δ',
        c => c,
    }
}

fn unaccented(c: char) -> char {
    match c {
        'à'..='å' => 'a',
        'ç' => 'c',
        'è'..='ë' => 'e',
        'ì'..='ï' => 'i',
        'ò'..='ö' => 'o',
        'ù'..='ü' => 'u',
        c => c,
    }
}

/// The plain words of `tow_speed`, `Tow speed` or `towSpeed`. A stroke reads as "over", so that
/// c/D is not Cd.
pub(super) fn words(name: &str) -> Vec<String> {
    let mut spaced = String::new();
    let mut last = ' ';
    for c in name.chars().map(narrowed) {
        match c {
            '/' => spaced += " over ",
            '±' | 'Δ' | 'δ' => spaced.extend([' ', c, ' ']),
            _ if !c.is_alphanumeric() => spaced.push(' '),
            _ if last.is_lowercase() && c.is_uppercase()
                || last.is_alphabetic() && c.is_numeric() =>
            {
                spaced.extend([' ', c]);
            }
            _ => spaced.push(c),
        }
        last = c;
    }
    spaced.split_whitespace().map(plain_name).collect()
}

/// A heading's name, and what stands in its last brackets.
pub(crate) fn split_unit(heading: &str) -> (&str, &str) {
    let heading = heading.trim();
    let inside = heading.strip_suffix(CLOSING).and_then(|open| open.rsplit_once(OPENING));
    inside.map_or((heading, ""), |(name, unit)| (name.trim(), bare_unit(unit)))
}

/// What stands outside a heading's brackets, and what stands in each pair of them.
pub(super) fn brackets(heading: &str) -> (String, Vec<&str>) {
    let (mut outside, mut insides, mut rest) = (String::new(), Vec::new(), heading);
    while let Some((before, open)) = rest.split_once(OPENING) {
        let (inside, after) = open.split_once(CLOSING).unwrap_or((open, ""));
        outside.extend([before, " "]);
        insides.push(bare_unit(inside));
        rest = after;
    }
    insides.retain(|inside| !inside.is_empty());
    (outside + rest, insides)
}

fn bare_unit(inside: &str) -> &str {
    let leads = ["in ", "en ", "em ", "în ", "dalam "];
    leads.iter().find_map(|lead| inside.trim().strip_prefix(lead)).unwrap_or(inside.trim())
}
