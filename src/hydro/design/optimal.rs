//! The chord and twist that give the most torque in the analysis (Farrero, 3.7, carried to its
//! end).
//!
//! Each ring of flow has an optimum of its own, but those jump from ring to ring: with the Reynolds
//! number, and near the ends, where Buhl's branch offers a second one. So the search starts from
//! Glauert's blade and bends its chord and twist by smooth curves, which a pattern search moves for
//! as long as the torque grows. It needs no gradient, so corners in polars and limits do no harm.

use super::{analysed, closed_form, glauert, limits, point};
use crate::Diagnostic;
use crate::base::numeric::{Pchip, lerp};
use crate::hydro::bem::{Annulus, Scale, Stream, strips};
use crate::hydro::rotor::{Layout, Polars, Station};
use crate::input::spec::{Blade, Losses};
use crate::{Angle, Result};
use std::f64::consts::PI;
use std::ops::Range;

/// The shares of the span at which the bends are set.
const KNOTS: [f64; 8] = [0.0, 0.15, 0.3, 0.48, 0.65, 0.8, 0.91, 1.0];
const RINGS: usize = 24;

/// The least chord over Glauert's without losses, at the root and at the tip: hub loss asks for no
/// chord at all where the root must carry the blade.
const NARROWEST: (f64, f64) = (0.6, 0.25);
const WIDEST: f64 = 3.0;

/// The power coefficient that is given up for a step of 1 in the logarithm of the chord, or of one
/// radian in twist, between two knots. It irons out wiggles that gain nothing, and keeps the tip
/// from curling into the nearly stopped flow for which Buhl's fit promises a little more.
const ROUGHNESS: Bend = Bend { chord: 1e-3, twist: 0.1 };
/// The same for a chord that grows by a factor of e toward the tip, in the outer half of the span.
/// Buhl's fit would reward a flared tip, in a flow that momentum theory does not describe.
const FLARE_COST: f64 = 0.1;
/// The share of a ring's torque that is given up for each radian by which it comes too near stall.
const STALL_COST: f64 = 3.0;

/// The ways to move: twist alone, chord alone, and a wider chord at the lower angle of attack that
/// keeps its load, which is the direction in which the torque changes least.
const MOVES: [Bend; 3] = [
    Bend { chord: 0.0, twist: 0.1 },
    Bend { chord: 0.5, twist: 0.0 },
    Bend { chord: 1.0, twist: 0.14 },
];
/// The size of the moves starts at a half and is halved this many times.
const HALVINGS: i32 = 7;
const MOST_SWEEPS: usize = 12;
/// A smaller gain in the power coefficient is not worth another sweep.
const LEAST_GAIN: f64 = 5e-6;

/// A change to the logarithm of the chord, and to the twist in radians.
#[derive(Clone, Copy, Debug, Default)]
struct Bend {
    chord: f64,
    twist: f64,
}

type Bends = [Bend; KNOTS.len()];

pub(super) fn stations(
    blade: &Blade,
    layout: &Layout,
    radii: &[f64],
) -> Result<(Vec<Station>, Vec<Diagnostic>)> {
    let shaped_for =
        Layout { blades: blade.design_blades, foils: point::lifting(layout)?, ..layout.clone() };
    let plain = blade.without_factor();
    let start = Start::new(&plain, &shaped_for)?;
    let mut polars = Polars::new(&shaped_for, &shaped_for.foils);
    polars.cover(strips(layout, RINGS).map(|(r, _)| (r, start.reynolds_range(r))))?;
    let ring = |(r, width): (f64, f64)| {
        let stream = Stream::design(layout, r);
        let reynolds = stream.reynolds_range(start.scale(r, 1.0)).1;
        Ring { r, width, stream, ceiling: point::ceiling(&polars.at(r), reynolds) }
    };
    let rings = strips(layout, RINGS).map(ring).collect();
    let search = Search { start: &start, polars: &polars, rings, thrust_cost: thrust_cost(layout) };

    let shape = start.bent(&search.best());
    let pitched = |&r: &f64| {
        let (chord, twist) = shape(r);
        let twist = limits::twist(blade, layout, r, Angle::from_radians(twist));
        (r, limits::chord(blade, layout, r, chord), twist)
    };
    analysed::stations(layout, &radii.iter().map(pitched).collect::<Vec<_>>())
}

/// Glauert's blade without losses or limits, at the best CL/CD.
struct Start<'a> {
    blade: &'a Blade,
    layout: &'a Layout,
    chord: Pchip,
    twist: Pchip,
}

impl<'a> Start<'a> {
    fn new(blade: &'a Blade, layout: &'a Layout) -> Result<Self> {
        let free = Blade {
            alpha: None,
            cl: None,
            cd: None,
            losses: Losses::None,
            min_chord: None,
            max_chord: None,
            chord: None,
            twist: None,
            pitch: Angle::default(),
            ..blade.clone()
        };
        let (stations, _) =
            closed_form::stations(glauert::element, &free, layout, &point::guide_radii(layout))?;
        let chord = Pchip::new(stations.iter().map(|station| (station.r, station.chord)));
        let twist = Pchip::new(stations.iter().map(|station| (station.r, station.twist.radians())));
        Ok(Self { blade, layout, chord, twist })
    }

    /// With the chord times `factor`.
    fn scale(&self, r: f64, factor: f64) -> Scale {
        Scale::new(
            limits::chord(self.blade, self.layout, r, factor * self.chord.at(r)),
            self.twist.at(r),
        )
    }

    fn reynolds_range(&self, r: f64) -> (f64, f64) {
        let stream = Stream::design(self.layout, r);
        let range = |factor: f64| stream.reynolds_range(self.scale(r, factor));
        (
            range(narrowest(
                (r - self.layout.hub_radius) / (self.layout.tip_radius - self.layout.hub_radius),
            ))
            .0,
            range(WIDEST).1,
        )
    }

    /// The chord and the twist in radians at any radius, inside the limits and before the pitch.
    fn bent(&self, bends: &Bends) -> impl Fn(f64) -> (f64, f64) + use<'_, 'a> {
        let curve = |part: fn(&Bend) -> f64| {
            Pchip::new(
                KNOTS.iter().zip(bends).map(|(&at, bend)| (self.layout.along(at), part(bend))),
            )
        };
        let (chord, twist) = (curve(|bend| bend.chord), curve(|bend| bend.twist));
        move |r| {
            let twist = limits::given_twist(self.blade, self.layout, r)
                .map_or(self.twist.at(r) + twist.at(r), Angle::radians);
            (limits::chord(self.blade, self.layout, r, self.chord.at(r) * chord.at(r).exp()), twist)
        }
    }
}

/// A drawn duct's speed-up falls as the thrust grows. This is the power coefficient that is lost
/// for each unit of the thrust coefficient. Each ring is solved at a fixed speed-up, so this loss
/// must be added.
fn thrust_cost(layout: &Layout) -> f64 {
    layout.ducted().map_or(0.0, |ducted| {
        let (response, ct) = (&ducted.response, ducted.response.best_ct());
        let fall = (response.speed_up(ct - 0.1) / response.speed_up(ct)).ln() / 0.1;
        ct * response.u(ct) * fall
    })
}

fn narrowest(share: f64) -> f64 {
    lerp(NARROWEST.0, NARROWEST.1, share)
}

struct Ring {
    r: f64,
    width: f64,
    stream: Stream,
    /// The greatest angle of attack that is clear of stall.
    ceiling: f64,
}

struct Search<'a> {
    start: &'a Start<'a>,
    polars: &'a Polars<'a>,
    rings: Vec<Ring>,
    thrust_cost: f64,
}

/// One ring of a trial, and its part of the power coefficient.
#[derive(Clone, Copy)]
struct Tried {
    chord: f64,
    twist: f64,
    power: f64,
}

/// A blade that was tried.
struct Trial {
    bends: Bends,
    rings: Vec<Tried>,
    merit: f64,
}

impl Search<'_> {
    fn best(&self) -> Bends {
        let mut best = self.trial(Bends::default(), None);
        // The whole blade moves first, then each knot.
        let parts =
            || std::iter::once(0..KNOTS.len()).chain((0..KNOTS.len()).map(|knot| knot..knot + 1));
        for size in (1..=HALVINGS).map(|halvings| 0.5_f64.powi(halvings)) {
            for _ in 0..MOST_SWEEPS {
                let before = best.merit;
                for (knots, way) in parts().flat_map(|knots| MOVES.map(|way| (knots.clone(), way)))
                {
                    let mut trials = [size, -size].into_iter().map(|by| {
                        self.trial(moved(best.bends, knots.clone(), way, by), Some(&best))
                    });
                    if let Some(better) = trials.find(|trial| trial.merit > best.merit) {
                        best = better;
                    }
                }
                if best.merit - before < LEAST_GAIN {
                    break;
                }
            }
        }
        best.bends
    }

    /// Rings that are as they were in `earlier` are not solved again.
    fn trial(&self, bends: Bends, earlier: Option<&Trial>) -> Trial {
        let shape = self.start.bent(&bends);
        let weigh = |(i, ring): (usize, &Ring)| {
            let (chord, twist) = shape(ring.r);
            let known = earlier
                .map(|trial| trial.rings[i])
                .filter(|known| (known.chord, known.twist) == (chord, twist));
            known.unwrap_or_else(|| Tried { chord, twist, power: self.power(ring, chord, twist) })
        };
        let rings: Vec<_> = self.rings.iter().enumerate().map(weigh).collect();
        let step = |pair: &[Bend]| {
            ROUGHNESS.chord * (pair[1].chord - pair[0].chord).powi(2)
                + ROUGHNESS.twist * (pair[1].twist - pair[0].twist).powi(2)
        };
        let flare: f64 = rings[RINGS / 2..]
            .windows(2)
            .map(|pair| (pair[1].chord / pair[0].chord).ln().max(0.0))
            .sum();
        let cost = bends.windows(2).map(step).sum::<f64>() + FLARE_COST * flare;
        let merit = rings.iter().map(|ring| ring.power).sum::<f64>() - cost;
        Trial { bends, rings, merit }
    }

    /// One ring's part of the power coefficient, less the costs of nearing stall and of thrust.
    fn power(&self, ring: &Ring, chord: f64, twist: f64) -> f64 {
        let layout = self.start.layout;
        let annulus = Annulus::new(layout, self.polars, ring.r, chord, twist);
        let Some(balance) = annulus.root_preferring(ring.ceiling, ring.stream) else { return -1.0 };
        let per_area = layout.blades as f64 * chord * ring.width / (PI * layout.tip_radius.powi(2));
        let [thrust, torque] = balance.forces().map(|force| force * per_area);
        let power = torque * ring.stream.speed_ratio;
        // A twist that is given may leave no choice but to stall.
        let excess = if self.start.blade.twist.is_some() {
            0.0
        } else {
            (balance.alpha - ring.ceiling).max(0.0)
        };
        power - STALL_COST * excess * power.abs() - self.thrust_cost * thrust
    }
}

fn moved(mut bends: Bends, knots: Range<usize>, way: Bend, by: f64) -> Bends {
    for knot in knots {
        let Bend { chord, twist } = bends[knot];
        let chord = (chord + by * way.chord).clamp(narrowest(KNOTS[knot]).ln(), WIDEST.ln());
        bends[knot] = Bend { chord, twist: twist + by * way.twist };
    }
    bends
}
