//! Why a polar is not wholly the solver's, and the one warning that each cause gets.

use crate::base::units::rounded;
use crate::hydro::section::Section;
use crate::{Code, Diagnostic};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum SolverWarning {
    /// A circle, or a section too thick for the solver.
    Bluff,
    Failed,
    /// The sweep upward ended before the angles at which blades work did.
    Short,
    /// Many angles did not converge.
    Gaps,
    /// The polar of this Reynolds number stands in.
    Below(f64),
    Above(f64),
}

/// One warning for each cause among `warnings`, which come with their Reynolds numbers.
pub(super) fn diagnostics(section: &Section, warnings: &[(SolverWarning, f64)]) -> Vec<Diagnostic> {
    let mut causes: Vec<(SolverWarning, [f64; 2])> = Vec::new();
    for &(warning, reynolds) in warnings {
        match causes.iter_mut().find(|cause| cause.0 == warning) {
            Some((_, [low, high])) => (*low, *high) = (low.min(reynolds), high.max(reynolds)),
            None => causes.push((warning, [reynolds; 2])),
        }
    }
    causes.into_iter().map(|(warning, range)| warning.diagnostic(section, range)).collect()
}

impl SolverWarning {
    fn diagnostic(self, section: &Section, [low, high]: [f64; 2]) -> Diagnostic {
        let name = format!("section {}", section.name());
        let at = match [low, high].map(|reynolds| rounded(reynolds, 3)) {
            [low, high] if low == high => format!("{name} at Re {low}"),
            [low, high] => format!("{name} between Re {low} and {high}"),
        };
        let cause = match self {
            Self::Bluff if section.is_circle() => {
                format!("{name} is given no lift and the typical drag of a smooth cylinder")
            }
            Self::Bluff => {
                format!(
                    "{name} is too thick for the viscous solver, so its polar is a rough estimate"
                )
            }
            Self::Failed => {
                format!("the viscous solver fails on {at}, so its polar is a rough estimate")
            }
            Self::Short => {
                format!("the viscous solver stops early on {at}, which is taken to stall there")
            }
            Self::Gaps => {
                format!("over a quarter of the points of {at} did not converge, and are filled in")
            }
            Self::Below(least) => format!("below Re {least:e}, {name} is given an estimated polar"),
            Self::Above(most) => format!("above Re {most:e}, {name} is given that polar"),
        };
        let measured = "for better values give measured polars in sections.NAME.polars";
        let (code, remedy) = match self {
            Self::Bluff | Self::Failed => (Code::RoughPolar, measured.into()),
            Self::Short | Self::Gaps => {
                (Code::RoughPolar, "try a lower analysis.ncrit or an analysis.transition".into())
            }
            Self::Below(_) => {
                (Code::Reynolds, format!("{measured}, or raise flow.speed or blade.min_chord"))
            }
            Self::Above(_) => (Code::Reynolds, measured.into()),
        };
        let topic = format!("{name} {:?}", std::mem::discriminant(&self));
        Diagnostic::new(code, cause, remedy).key("blade.section").about(topic)
    }
}
