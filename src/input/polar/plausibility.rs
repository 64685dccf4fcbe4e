//! Polars that can be read, but are unlikely to be what their user takes them for.

use super::Found;
use crate::base::units::rounded;
use crate::input::polar::{Point, Polar};
use crate::input::text::{listed, plain_name};
use crate::{Code, Diagnostic};

pub(super) const ONE_SECTION: &str = "give each section its own files, and its own name";

/// Flow is mostly attached within this angle, in degrees.
const ATTACHED: f64 = 12.0;

/// How the names of sections begin. A number follows.
#[rustfmt::skip]
const FAMILIES: [&str; 17] = [
    "naca", "du", "ffaw", "riso", "s", "sd", "sg", "e", "eppler", "fx", "goe", "gottingen", "mh",
    "ag", "rg", "usa", "raf",
];

/// The section that a title names, in a spelling that serves to compare.
pub(super) fn section_in(title: &str) -> Option<String> {
    let title: String = title.chars().take(200).collect();
    let words: Vec<_> = title.split([' ', '\t', ',', ';', ':', '_', '"']).map(plain_name).collect();
    let words: Vec<_> = words.into_iter().filter(|word| !word.is_empty()).collect();
    words.iter().enumerate().find_map(|(at, word)| {
        let joined = word.clone() + words.get(at + 1).map_or("", String::as_str);
        // A lone letter and a number, as in XFOIL's "0.500 e 6", is no name.
        let name = if word.len() > 1 && FAMILIES.contains(&word.as_str()) { &joined } else { word };
        let is_numbered = |family: &&str| {
            let rest = name.strip_prefix(family).unwrap_or("");
            rest.bytes().take_while(u8::is_ascii_digit).count() > 1 + usize::from(family.len() == 1)
        };
        (FAMILIES.iter().any(is_numbered) || name == "cylinder").then(|| name.clone())
    })
}

/// What is doubtful in the polars of one section.
pub(super) fn of(all: &[Found]) -> Vec<Diagnostic> {
    let mut warnings = Vec::new();
    for one in all {
        let Some((cause, remedy)) = implausible(&one.polar) else { continue };
        let message = format!("{}: the polar at line {} {cause}", one.title, one.line);
        let topic = format!("{}{remedy}", one.title);
        warnings.push(Diagnostic::new(Code::Implausible, message, remedy).about(topic));
    }
    let is_repeat = |a: &Polar, b: &Polar| {
        let (low, high) = a.range();
        let mut shared = b.points.iter().filter(|point| (low..=high).contains(&point.alpha));
        let differs = |point: &Point| {
            let first = a.at(point.alpha);
            (first.cl - point.cl).abs() > 0.03 || (first.cd - point.cd).abs() > 0.2 * first.cd
        };
        a.reynolds == b.reynolds && shared.any(differs)
    };
    if let Some(cause) = several_sections(all) {
        let message = format!("{}: {cause}", all[0].title);
        warnings.push(Diagnostic::new(Code::Implausible, message, ONE_SECTION));
    } else if let Some((first, second)) = pairs(all).find(|(a, b)| is_repeat(&a.polar, &b.polar)) {
        let message = format!(
            "{}: the polar at line {} differs from an earlier one at its Reynolds number ({}, \
             line {}), and counts only beyond that one's angles",
            second.title, second.line, first.title, first.line
        );
        let remedy = "keep one polar for each Reynolds number";
        warnings.push(Diagnostic::new(Code::LeftOut, message, remedy));
    }
    warnings
}

fn pairs(all: &[Found]) -> impl Iterator<Item = (&Found, &Found)> {
    all.iter().enumerate().flat_map(move |(at, one)| all[..at].iter().map(move |old| (old, one)))
}

/// The cause, if their names or their lifts show that the polars are of more than one section.
pub(super) fn several_sections(all: &[Found]) -> Option<String> {
    let mut names: Vec<&String> = all.iter().filter_map(|one| one.section.as_ref()).collect();
    names.sort();
    // "DU25" and "DU25A17" may well be one.
    names.dedup_by(|later, earlier| later.starts_with(earlier.as_str()));
    if names.len() > 1 {
        return Some(format!("these polars are of several different sections: {}", listed(&names)));
    }
    let lifts: Vec<_> = all.iter().filter_map(|one| Some((one, Lift::of(&one.polar)?))).collect();
    lifts.iter().enumerate().find_map(|(at, (second, b))| {
        let (first, _) = lifts[..at].iter().find(|(first, a)| {
            // Below this, a laminar bubble can take most of a section's lift.
            let is_fast = |one: &Found| one.polar.reynolds.is_some_and(|re| re >= 3e5);
            let is_offset = is_fast(first) && is_fast(second) && a.slope.min(b.slope) > 0.07;
            a.is_none() != b.is_none() || is_offset && (a.at_zero - b.at_zero).abs() > 0.3
        })?;
        Some(format!(
            "the polars at line {} and at {}, line {}, differ too much to be of one section",
            first.line, second.title, second.line
        ))
    })
}

/// The straight line that best fits a polar's lift in attached flow.
struct Lift {
    /// For each degree.
    slope: f64,
    at_zero: f64,
}

impl Lift {
    fn of(polar: &Polar) -> Option<Self> {
        let pairs: Vec<_> = attached(polar).map(|one| (one.alpha.degrees(), one.cl)).collect();
        let mean = |value: &dyn Fn(&(f64, f64)) -> f64| {
            pairs.iter().map(value).sum::<f64>() / pairs.len() as f64
        };
        let (alpha, cl) = (mean(&|pair| pair.0), mean(&|pair| pair.1));
        let spread = mean(&|pair| (pair.0 - alpha).powi(2));
        let slope = mean(&|pair| (pair.0 - alpha) * (pair.1 - cl)) / spread;
        (spread > 2.0).then_some(Self { slope, at_zero: cl - slope * alpha })
    }

    fn is_none(&self) -> bool {
        self.slope.abs() < 1e-4 && self.at_zero.abs() < 0.01
    }
}

fn attached(polar: &Polar) -> impl Iterator<Item = &Point> {
    polar.points.iter().filter(|point| point.alpha.degrees().abs() <= ATTACHED)
}

fn implausible(polar: &Polar) -> Option<(String, &'static str)> {
    let least_drag = attached(polar).map(|point| point.cd).fold(f64::MAX, f64::min);
    let most_drag = attached(polar).map(|point| point.cd).fold(0.0, f64::max);
    let most_lift = attached(polar).map(|point| point.cl).fold(0.0, f64::max);
    let slope = Lift::of(polar).map_or(0.0, |lift| lift.slope);
    let factor = "if the column holds a multiple, say so in its heading, as in `cd (x100)`";
    Some(if most_lift > 0.05 && most_drag < 1e-3 {
        let cause = "has no drag to speak of, as an inviscid one, and promises too much power";
        (cause.into(), "compute it with viscosity, or give the section's coordinates alone")
    } else if most_lift < 0.3 && most_drag - least_drag > 0.6 {
        ("has a drag like a lift, and a lift like a drag".into(), "check the columns' order")
    } else if slope > 0.07 && least_drag > 0.4 {
        (
            format!("has a drag of {} at the least, too much for its lift", rounded(least_drag, 3)),
            factor,
        )
    } else if slope > 0.25 {
        let cause =
            format!("gains {} of lift a degree, where theory allows 0.12", rounded(slope, 2));
        (cause, "check that its angles are degrees, and its lift a coefficient")
    } else if slope < -0.04 && least_drag < 0.05 {
        ("loses lift as its angle rises".into(), "change the sign of the angle or of the lift")
    } else if let Some(reynolds) = polar.reynolds.filter(|re| !(1e3..=1e8).contains(re)) {
        let cause = format!("is at a Reynolds number of {}", rounded(reynolds, 3));
        (cause, "write the number in full, as in `Re = 200000`")
    } else {
        return None;
    })
}
