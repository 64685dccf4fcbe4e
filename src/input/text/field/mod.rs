//! A column that a reader looks for, and how well a heading fits it.

use super::factor;
use super::heading::{brackets, convert, dimensions_of, plain_letters, words};
use crate::base::units::Dimension;

const LONGEST_HEADING: usize = 120;

/// Words that leave a heading's quantity as it is.
const NEUTRAL: [&str; 14] = [
    "mean", "avg", "ave", "average", "averaged", "measured", "meas", "actual", "local", "value",
    "name", "type", "id", "the",
];
/// Words that make another quantity of any heading.
#[rustfmt::skip]
const DERIVED: [&str; 33] = [
    "error", "err", "uncertainty", "unc", "std", "stdev", "stddev", "sd", "sigma", "σ", "dev",
    "deviation", "rms", "±", "δ", "delta", "min", "max", "minimum", "maximum", "flag", "cd",
    "coefficient", "coeff", "ratio", "over", "set", "setpoint", "target", "nom", "raw", "offset",
    "predicted",
];

/// What each kind of evidence counts for. A heading fits from [`ENOUGH`] on.
pub(super) mod weight {
    pub(crate) const NAME: i32 = 8;
    /// A name with neutral words, as in `mean speed`.
    pub(crate) const QUALIFIED: i32 = 7;
    /// A name among unknown words, as in `dynamometer torque`.
    pub(crate) const PART: i32 = 3;
    /// One or two letters: `V` may be a speed, or volts.
    pub(super) const SYMBOL: i32 = 2;
    pub(super) const VAGUE: i32 = 1;
    /// A unit of the right kind. Values of the wrong kind or size take as much away.
    pub(crate) const UNIT: i32 = 4;
    pub(crate) const ENOUGH: i32 = SYMBOL;
}

/// A column that a reader looks for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Field {
    /// The first is the name in messages, and an earlier one is preferred to a later. Letter case,
    /// accents, spaces and punctuation do not count.
    pub(crate) names: &'static [&'static str],
    /// `None` for a column of text.
    pub(crate) dimension: Option<Dimension>,
    vague: &'static [&'static str],
    others: &'static [&'static str],
    other_lists: &'static [&'static [&'static str]],
    pub(super) usual: (f64, f64),
    pub(super) takes_shares: bool,
}

/// The evidence that a heading gives for a field.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Fit {
    pub(super) score: i32,
    /// The part of the score that is the name's.
    pub(super) by_name: i32,
    /// The name's place in the field's list.
    pub(super) rank: usize,
    /// As written, and perhaps not one of the field's.
    pub(super) unit: String,
    /// Of a factor of ten in the heading.
    pub(super) power: Option<i32>,
}

/// How a heading names a field.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Naming {
    /// The name's place in the field's list.
    pub(crate) rank: usize,
    /// Whether it stands among unknown words, and so may be prose.
    pub(crate) is_part: bool,
    /// As written, and perhaps not one of the field's.
    pub(crate) unit: String,
    /// Of a factor of ten, as in `cd (x100)`.
    pub(crate) power: Option<i32>,
}

impl Field {
    pub(crate) const fn new(names: &'static [&'static str], dimension: Dimension) -> Self {
        Self { dimension: Some(dimension), ..Self::text(names) }
    }

    pub(crate) const fn text(names: &'static [&'static str]) -> Self {
        let usual = (f64::MIN, f64::MAX);
        let (vague, others, other_lists) = (&[], &[], &[]);
        Self { names, dimension: None, vague, others, other_lists, usual, takes_shares: false }
    }

    /// Adds names that count only with a unit, as `t` may be the torque or the time.
    pub(crate) const fn vague(self, vague: &'static [&'static str]) -> Self {
        Self { vague, ..self }
    }

    /// Adds words that make another quantity of a name, as `tip` does of `speed`.
    pub(crate) const fn but_not(self, others: &'static [&'static str]) -> Self {
        Self { others, ..self }
    }

    /// Adds several lists of words that make another quantity of a name.
    pub(crate) const fn but_none_of(self, other_lists: &'static [&'static [&'static str]]) -> Self {
        Self { other_lists, ..self }
    }

    /// Gives the usual values, in the base unit. A column of others yields to its rivals.
    pub(crate) const fn within(self, least: f64, most: f64) -> Self {
        Self { usual: (least, most), ..self }
    }

    /// Lets the column be in per cent too, as an uncertainty may.
    pub(crate) const fn or_per_cent(self) -> Self {
        Self { takes_shares: true, ..self }
    }

    /// For a reader that finds its own columns.
    pub(crate) fn named_by(&self, heading: &str) -> Option<Naming> {
        let Fit { by_name, rank, unit, power, .. } = self.fit(heading, "")?;
        let is_part = by_name == weight::PART;
        (by_name >= weight::SYMBOL).then_some(Naming { rank, is_part, unit, power })
    }

    /// `value` in the base unit, if `unit` is one of this field's.
    pub(super) fn convert(&self, value: f64, unit: &str) -> Option<f64> {
        let Some(dimension) = self.dimension else { return Some(value) };
        convert(dimension, value, unit)
            .or_else(|| (self.takes_shares && unit == "%").then_some(value / 100.0))
    }

    /// The best reading of `heading`, whose unit may stand in it (`r (mm)`, `r_mm`, `r/mm`,
    /// `r in mm`) or `below` it.
    pub(super) fn fit(&self, heading: &str, below: &str) -> Option<Fit> {
        if heading.len() > LONGEST_HEADING {
            return None;
        }
        let (fit, power) = match (factor::split(heading), factor::split(below)) {
            (Some((heading, power)), _) => (self.plain_fit(&heading, below), Some(power)),
            (_, Some((below, power))) => (self.plain_fit(heading, &below), Some(power)),
            _ => (self.plain_fit(heading, below), None),
        };
        Some(Fit { power: power.filter(|_| self.dimension.is_some()), ..fit? })
    }

    fn plain_fit(&self, heading: &str, below: &str) -> Option<Fit> {
        let (outside, mut insides) = brackets(heading);
        insides.extend(Some(below).filter(|unit| !unit.is_empty()));
        let is_own = |unit: &str| self.dimension.is_some() && self.convert(1.0, unit).is_some();
        // `Radius (r/R)` is named by its brackets.
        let named_inside = |inside: &&str| self.rank(&words(inside)).filter(|_| !is_own(inside));
        if let Some(rank) = insides.iter().filter(|one| one.contains('/')).find_map(named_inside) {
            let unit = insides.iter().find(|unit| is_own(unit)).unwrap_or(&"").to_string();
            return Some(Fit {
                score: weight::NAME,
                by_name: weight::NAME,
                rank,
                unit,
                power: None,
            });
        }
        // A V in brackets is a sensor's volts, and no symbol.
        insides.retain(|inside| {
            named_inside(inside).is_none() && !words(inside).iter().any(|word| is_neutral(word))
                || is_own(inside)
                || *inside == "V"
        });
        let own = insides.iter().position(|unit| is_own(unit));
        let unit = own.map(|own| insides.remove(own));
        let mut readings = Vec::new();
        if self.dimension.is_some() && unit.is_none() {
            const JOINTS: [char; 6] = [' ', '_', '/', ',', '-', '\n'];
            let outside = outside.trim();
            for (at, _) in outside.match_indices(|c| JOINTS.contains(&c) || c == '°' || c == '%') {
                let tail = outside[at..].trim_start_matches(JOINTS);
                let tail = tail.strip_prefix("in ").unwrap_or(tail);
                // The 1 of `torque 1` counts the sensors.
                if is_own(tail) && !["", "1"].contains(&tail) {
                    readings.push((words(&outside[..at]), tail));
                }
            }
        }
        let foreign = if unit.is_none() && readings.is_empty() { insides.pop() } else { None };
        readings.push((words(&outside), unit.or(foreign).unwrap_or("")));
        let remarks: Vec<String> = insides.iter().flat_map(|inside| words(inside)).collect();
        if remarks.iter().any(|word| self.is_other(word)) {
            return None;
        }
        let fits = readings.into_iter().filter_map(|(words, unit)| self.reading(&words, unit));
        fits.rev().max_by_key(|fit| fit.score)
    }

    fn reading(&self, words: &[String], unit: &str) -> Option<Fit> {
        let unit = if self.dimension.is_none() || ["-", "–"].contains(&unit) { "" } else { unit };
        let is_own = !unit.is_empty() && self.convert(1.0, unit).is_some();
        let (by_name, rank) = self.by_name(words)?;
        let score = match by_name {
            0 if is_own && self.is_shown_by(unit) => weight::UNIT,
            0 => return None,
            _ if is_own => by_name + weight::UNIT,
            weight::VAGUE => return None,
            _ if unit.is_empty() => by_name,
            _ if super::heading::words(unit).iter().any(|word| is_derived(word))
                && !unit.contains('/') =>
            {
                return None;
            }
            // An unknown unit is this column's fault. Another quantity's makes it another column.
            weight::QUALIFIED.. if dimensions_of(unit).next().is_none() => by_name,
            _ => 0,
        };
        Some(Fit { score, by_name, rank, unit: unit.to_owned(), power: None })
    }

    /// The weight and the rank of the name in `words`; 0 for none, `None` for another quantity.
    fn by_name(&self, words: &[String]) -> Option<(i32, usize)> {
        let is_symbol = |rank: usize| {
            let name = self.names[rank];
            name.chars().count() <= 2 && name.chars().all(|c| c < '\u{2e80}')
        };
        let mut core: Vec<String> = words.iter().filter(|w| !is_neutral(w)).cloned().collect();
        // `Radius r` says it twice.
        if core.len() > 1 && self.rank(&core[core.len() - 1..]).is_some_and(is_symbol) {
            let name = &core[..core.len() - 1];
            core.truncate(if self.rank(name).is_some() { name.len() } else { core.len() });
        }
        for (words, weight) in [(words, weight::NAME), (&core, weight::QUALIFIED)] {
            if let Some(rank) = self.rank(words) {
                return Some((
                    if rank > 0 && is_symbol(rank) { weight::SYMBOL } else { weight },
                    rank,
                ));
            }
        }
        let count = core.len().min(12);
        let spans = (1..=4).rev().flat_map(|size| (size..=count).map(move |end| end - size..end));
        let mut parts = spans.filter_map(|span| Some((self.rank(&core[span.clone()])?, span)));
        let first = parts.next();
        let (rank, span) = first
            .clone()
            .into_iter()
            .chain(parts)
            .find(|part| !is_symbol(part.0))
            .or(first)
            .unzip();
        let span = span.unwrap_or(0..0);
        if core[..span.start].iter().chain(&core[span.end..]).any(|word| self.is_other(word)) {
            return None;
        }
        Some(match rank {
            Some(rank) if !is_symbol(rank) => (weight::PART, rank),
            // A coefficient has no unit that could back up its symbol.
            Some(0) if span.start == 0 && self.dimension == Some(Dimension::Ratio) => {
                (weight::PART, 0)
            }
            Some(rank) if span.start == 0 => (weight::VAGUE, rank),
            _ if position(self.vague, &core).is_some() => (weight::VAGUE, self.names.len()),
            _ => (0, self.names.len()),
        })
    }

    pub(super) fn rank(&self, words: &[String]) -> Option<usize> {
        position(self.names, words)
    }

    /// Whether a name of this field stands among the words of a sentence.
    pub(super) fn is_mentioned(&self, words: &[String]) -> bool {
        (1..=3).any(|size| words.windows(size).any(|part| self.rank(part).is_some()))
    }

    fn is_other(&self, word: &str) -> bool {
        let mut lists = self.other_lists.iter().chain([&self.others]);
        is_derived(word) || lists.any(|list| list.contains(&word))
    }

    /// Whether `unit` alone shows the quantity. Many things are in mm, watts or hertz.
    fn is_shown_by(&self, unit: &str) -> bool {
        use Dimension::{Discharge, RotationRate, Speed, Torque};
        matches!(self.dimension, Some(Speed | RotationRate | Torque | Discharge))
            && !self.takes_shares
            && dimensions_of(unit).count() == 1
            && !["hz", "ms", "fps", "1/s", "s-1"].contains(&unit.to_lowercase().as_str())
    }
}

fn position(names: &[&str], words: &[String]) -> Option<usize> {
    let letters = || words.iter().flat_map(|word| word.chars());
    names.iter().position(|name| match name.split_once('/') {
        Some((above, below)) => {
            plain_letters(above).chain("over".chars()).chain(plain_letters(below)).eq(letters())
        }
        None => plain_letters(name).eq(letters()),
    })
}

fn is_neutral(word: &str) -> bool {
    NEUTRAL.contains(&word)
}

fn is_derived(word: &str) -> bool {
    DERIVED.contains(&word)
}

#[cfg(test)]
mod tests;
