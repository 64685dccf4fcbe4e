//! Warnings for polar files that were read beyond their data. A blade gets one of each kind,
//! however many sections it has.

use crate::base::units::rounded;
use crate::hydro::rotor::{Layout, LocalPolar, Polars};
use crate::{Code, Diagnostic};

/// A smaller share of the span than this, such as the very tip, is not worth a warning.
const NOTABLE_SPAN: f64 = 0.02;
/// The same for a Reynolds number that is far off, as that of a narrow root often is.
const FAR_SPAN: f64 = 0.2;

/// How a blade's given polars were used, at one operating point or at several.
#[derive(Clone, Debug, Default)]
pub(crate) struct Coverage {
    /// Angles of attack in radians.
    beyond_angles: Option<Excess>,
    beyond_reynolds: Option<Excess>,
}

/// How one element fits its polars.
pub(crate) struct Fit {
    pub(crate) is_covered: bool,
    pub(super) is_far: bool,
}

/// Values outside the data, the greatest share of the span that had them at once, and the first
/// and the last section that had any.
#[derive(Clone, Copy, Debug)]
struct Excess {
    values: (f64, f64),
    span: f64,
    foils: (usize, usize),
}

impl Excess {
    fn join(own: &mut Option<Self>, other: Self, spans: fn(f64, f64) -> f64) {
        *own = Some(own.map_or(other, |own| Self {
            values: (own.values.0.min(other.values.0), own.values.1.max(other.values.1)),
            span: spans(own.span, other.span),
            foils: (own.foils.0.min(other.foils.0), own.foils.1.max(other.foils.1)),
        }));
    }

    /// The sections in words, and the key of the first one's polars.
    fn sections(&self, layout: &Layout) -> (String, String) {
        let [first, last] = [self.foils.0, self.foils.1].map(|i| layout.foils.all()[i].name());
        let names = if first == last {
            format!("section {first}")
        } else {
            format!("sections {first} to {last}")
        };
        (names, format!("sections.{first}.polars"))
    }
}

impl Coverage {
    /// Notes one element, which stands for `span` of the blade.
    #[inline(always)]
    pub(crate) fn note(&mut self, polar: &LocalPolar, alpha: f64, reynolds: f64, span: f64) -> Fit {
        let mut fit = Fit { is_covered: true, is_far: false };
        for part in polar.parts() {
            let (span, foils) = (span * part.share, (part.foil, part.foil));
            let note = |all: &mut Option<Excess>, value: f64| {
                Excess::join(all, Excess { values: (value, value), span, foils }, |a, b| a + b);
            };
            if !part.covers(alpha, reynolds) {
                fit.is_covered = false;
                if part.is_given {
                    note(&mut self.beyond_angles, alpha);
                }
            }
            if part.is_far(reynolds) {
                fit.is_far = true;
                note(&mut self.beyond_reynolds, reynolds);
            }
        }
        fit
    }

    /// Takes in another operating point.
    pub(super) fn merge(&mut self, other: &Self) {
        if let Some(angles) = other.beyond_angles {
            Excess::join(&mut self.beyond_angles, angles, f64::max);
        }
        if let Some(reynolds) = other.beyond_reynolds {
            Excess::join(&mut self.beyond_reynolds, reynolds, f64::max);
        }
    }

    pub(crate) fn warnings(&self, layout: &Layout, polars: &Polars) -> Vec<Diagnostic> {
        let sets =
            |excess: Excess| (excess.foils.0..=excess.foils.1).filter_map(|i| polars.given(i));
        let angles = self.beyond_angles.filter(|excess| excess.span > NOTABLE_SPAN).map(|excess| {
            let (names, key) = excess.sections(layout);
            let (first, last) = sets(excess)
                .map(|set| set.shared_range())
                .fold((f64::MIN, f64::MAX), |all, own| (all.0.max(own.0), all.1.min(own.1)));
            let [first, last, least, most] =
                [first, last, excess.values.0, excess.values.1].map(f64::to_degrees);
            let cause = format!(
                "the polars of {names} cover {first:.1}° to {last:.1}°, but up to {:.0}% of the \
                 span works outside that, at {least:.1}° to {most:.1}°. Those values are Viterna's \
                 extension",
                100.0 * excess.span,
            );
            Diagnostic::new(Code::BeyondPolar, cause, format!("give wider polars in {key}"))
                .key(key)
        });
        let reynolds = self.beyond_reynolds.filter(|excess| excess.span > FAR_SPAN).map(|excess| {
            let (names, key) = excess.sections(layout);
            let held = sets(excess)
                .filter_map(|set| set.reynolds_range())
                .fold((f64::MAX, f64::MIN), |all, own| (all.0.min(own.0), all.1.max(own.1)));
            let cause = format!(
                "the polars of {names} are for Reynolds number {}, but up to {:.0}% of the span \
                 works at {}. The nearest polar was used",
                range(held),
                100.0 * excess.span,
                range(excess.values),
            );
            let remedy = format!("add one to {key}, or give only the section's coordinates");
            Diagnostic::new(Code::Reynolds, cause, remedy).key(key)
        });
        angles.into_iter().chain(reynolds).map(|warning| warning.about("blade")).collect()
    }
}

fn range((low, high): (f64, f64)) -> String {
    let [low, high] = [low, high].map(|reynolds| rounded(reynolds, 2));
    if low == high { low } else { format!("{low} to {high}") }
}
