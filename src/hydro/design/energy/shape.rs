//! A blade as the few numbers that the search moves.

use super::trial::Problem;
use crate::Angle;
use crate::base::numeric::{Pchip, lerp};
use crate::hydro::design::limits;
use crate::hydro::energy::Control;
use crate::hydro::rotor::{Layout, Station};
use crate::input::spec::{Blade, Edition};

/// The shares of the span at which chord and twist are set.
pub(super) const KNOTS: [f64; 6] = [0.0, 0.22, 0.47, 0.7, 0.87, 1.0];
const COUNT: usize = KNOTS.len();

/// Without `blade.min_chord`, the least chord over the start's, at the root and at the tip.
const NARROWEST: (f64, f64) = (0.5, 0.2);
const WIDEST: f64 = 3.0;
/// The root has at least this share of the next knot's chord: the flow asks for none at all there,
/// but it carries the blade.
const LEAST_ROOT: f64 = 0.9;

/// One step of the search, in the logarithms of chord and rate, and in degrees of twist.
const CHORD_STEP: f64 = 0.25;
const RATE_STEP: f64 = 0.05;
const TWIST_STEP: f64 = 2.0;
/// The ends give little power, so they take longer steps. The yield is then about equally sensitive
/// to each knot.
const STEP_FACTORS: [f64; COUNT] = [2.0, 1.2, 0.8, 0.8, 0.9, 1.6];
/// The search stays within so many steps of its start.
const REACH: f64 = 16.0;

/// The share of the yield that is given up for a bend, as the square of the change in slope over
/// the span: of the chord's logarithm, and of the twist in radians. It irons out idle wiggles.
const ROUGHNESS: (f64, f64) = (2e-5, 2e-4);

/// The share of the yield that edition 2 gives up for a knot's distance from the starting blade,
/// squared: in the chord's logarithm, and in radians of twist. Where the yield hardly depends on a
/// knot, as at the root, this keeps the knot from wandering with the last digit of an input.
const CHORD_PULL: [f64; COUNT] = [0.03, 0.015, 0.005, 0.005, 0.005, 0.005];
const TWIST_PULL: f64 = 0.05;

#[derive(Clone, Copy, Debug)]
pub(super) struct Planform {
    log_chords: [f64; COUNT],
    /// In degrees.
    twists: [f64; COUNT],
    /// In the site's typical flow.
    pub(super) tsr: f64,
    /// The chords and twists of the starting blade, if the search leans toward it.
    anchor: Option<[[f64; COUNT]; 2]>,
}

impl Planform {
    /// `stations` lie at the knots.
    pub(super) fn through(stations: &[Station], tsr: f64, edition: Edition) -> Self {
        let log_chords = std::array::from_fn(|knot| stations[knot].chord.ln());
        let twists = std::array::from_fn(|knot| stations[knot].twist.degrees());
        let anchor = (edition != Edition::First).then_some([log_chords, twists]);
        Self { log_chords, twists, tsr, anchor }
    }

    /// The radius, the chord and the twist before the pitch. The curves never pass their knots.
    pub(super) fn at(
        &self,
        blade: &Blade,
        layout: &Layout,
        radii: &[f64],
    ) -> Vec<(f64, f64, Angle)> {
        let curve = |values: [f64; COUNT]| {
            Pchip::new(KNOTS.map(|at| layout.along(at)).into_iter().zip(values))
        };
        let (chord, twist) = (curve(self.log_chords.map(f64::exp)), curve(self.twists));
        let twist = |r: f64| {
            limits::given_twist(blade, layout, r)
                .unwrap_or_else(|| Angle::from_degrees(twist.at(r)))
        };
        radii.iter().map(|&r| (r, limits::chord(blade, layout, r, chord.at(r)), twist(r))).collect()
    }

    /// The share of the yield that is given up for its bends, and for its distance from the start.
    pub(super) fn penalty(&self) -> f64 {
        let pull = |[log_chords, twists]: [[f64; COUNT]; 2]| {
            let of_knot = |i: usize| {
                CHORD_PULL[i] * (self.log_chords[i] - log_chords[i]).powi(2)
                    + TWIST_PULL * (self.twists[i] - twists[i]).to_radians().powi(2)
            };
            (0..COUNT).map(of_knot).sum()
        };
        self.roughness() + self.anchor.map_or(0.0, pull)
    }

    fn roughness(&self) -> f64 {
        let bends = |values: [f64; COUNT]| -> f64 {
            let slope = |i: usize| (values[i + 1] - values[i]) / (KNOTS[i + 1] - KNOTS[i]);
            (1..COUNT - 1).map(|i| (slope(i) - slope(i - 1)).powi(2)).sum()
        };
        ROUGHNESS.0 * bends(self.log_chords) + ROUGHNESS.1 * bends(self.twists.map(f64::to_radians))
    }

    /// None may be negative: the root is stout, and the outer half does not flare. Buhl's fit would
    /// reward a flared tip, in a flow that momentum theory does not describe.
    pub(super) fn margins(&self) -> [f64; 4] {
        let taper = |knot: usize| self.log_chords[knot] - self.log_chords[knot + 1];
        [taper(0) - LEAST_ROOT.ln(), taper(2), taper(3), taper(4)]
    }

    fn value(&self, variable: Variable) -> f64 {
        match variable {
            Variable::Chord(knot) => self.log_chords[knot],
            Variable::Twist(knot) => self.twists[knot],
            Variable::Rate => self.tsr.ln(),
        }
    }
}

#[derive(Clone, Copy, Debug)]
enum Variable {
    Chord(usize),
    Twist(usize),
    Rate,
}

/// One number that the search moves.
struct Axis {
    variable: Variable,
    step: f64,
    range: (f64, f64),
}

/// The shapes that the design's keys allow. A place in it is counted in steps.
pub(super) struct Space {
    start: Planform,
    axes: Vec<Axis>,
}

impl Space {
    pub(super) fn about(start: &Planform, problem: &Problem) -> Self {
        let Problem { blade, layout, .. } = *problem;
        let around = |variable: Variable, step: f64| {
            let value = start.value(variable);
            Axis { variable, step, range: (value - REACH * step, value + REACH * step) }
        };
        let mut axes = Vec::new();
        if !matches!(problem.drive.control, Control::Load(_)) {
            axes.push(around(Variable::Rate, RATE_STEP));
        }
        for (knot, factor) in STEP_FACTORS.into_iter().enumerate() {
            let chord = start.log_chords[knot].exp();
            let least =
                blade.min_chord.unwrap_or(chord * lerp(NARROWEST.0, NARROWEST.1, KNOTS[knot]));
            let [least, most] = [least, WIDEST * chord]
                .map(|chord| limits::chord(blade, layout, layout.along(KNOTS[knot]), chord).ln());
            if most - least > 1e-6 {
                let (variable, step) = (Variable::Chord(knot), CHORD_STEP * factor);
                axes.push(Axis { variable, step, range: (least, most) });
            }
            if blade.twist.is_none() {
                axes.push(around(Variable::Twist(knot), TWIST_STEP * factor));
            }
        }
        Self { start: *start, axes }
    }

    pub(super) fn bounds(&self) -> Vec<(f64, f64)> {
        self.axes.iter().map(|axis| (axis.range.0 / axis.step, axis.range.1 / axis.step)).collect()
    }

    pub(super) fn place(&self, shape: &Planform) -> Vec<f64> {
        let along =
            |axis: &Axis| shape.value(axis.variable).clamp(axis.range.0, axis.range.1) / axis.step;
        self.axes.iter().map(along).collect()
    }

    pub(super) fn shape(&self, place: &[f64]) -> Planform {
        let mut shape = self.start;
        for (axis, steps) in self.axes.iter().zip(place) {
            let value = (steps * axis.step).max(axis.range.0).min(axis.range.1);
            match axis.variable {
                Variable::Chord(knot) => shape.log_chords[knot] = value,
                Variable::Twist(knot) => shape.twists[knot] = value,
                Variable::Rate => shape.tsr = value.exp(),
            }
        }
        shape
    }
}
