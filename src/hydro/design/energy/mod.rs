//! The smooth blade that gives the most in a year, at its site and under its drive.
//!
//! Chord and twist are curves through a few knots, which Powell's COBYLA moves from Glauert's
//! blade. It works on a quick model: few elements, in few flows. After each round the full analysis
//! judges the blade, and its difference from the quick model is carried into the next round. So the
//! result is the best blade that the full analysis has seen, and is never worse than the start.

mod quick;
mod shape;
mod trial;

use super::{analysed, closed_form, glauert, limits, point};
use crate::base::parallel;
use crate::base::units::{RPM, rounded};
use crate::hydro::energy::{BINS, Control, Drive, Energy};
use crate::hydro::rotor::{DesignPoint, Layout, Rotor, Station};
use crate::input::site::{Bin, Site, groups};
use crate::input::spec::{Blade, Losses, keys};
use crate::{Angle, Code, Diagnostic, Error, Result, Spec};
use shape::{Planform, Space};
use trial::{Judged, Problem};

/// Glauert's blades for these tip speed ratios, in the site's typical flow, compete to be the
/// start.
const START_RATIOS: [f64; 8] = [1.2, 1.7, 2.3, 3.0, 3.8, 4.7, 6.0, 7.5];

/// The first step of a round, and the most blades that it tries.
#[derive(Clone, Copy)]
struct Round {
    step: f64,
    trials: usize,
}

const SURVEY: Round = Round { step: 1.0, trials: 150 };
const POLISH: [Round; 4] = [
    Round { step: 0.5, trials: 300 },
    Round { step: 0.3, trials: 250 },
    Round { step: 0.1, trials: 100 },
    Round { step: 0.02, trials: 40 },
];
/// Under a rating, a blade may be shaped to park in about these shares of the time.
const PARKED_SHARES: [f64; 5] = [0.0, 0.003, 0.02, 0.08, 0.25];

/// The layout at the chosen rpm, the stations at `radii`, and the warnings.
pub(super) fn stations(
    spec: &Spec,
    layout: &Layout,
    radii: &[f64],
) -> Result<(Layout, Vec<Station>, Vec<Diagnostic>)> {
    let Some(site) = Site::of(spec)? else {
        return Err(Error::internal("the energy method has no site"));
    };
    let drive = Drive::of(spec)?;
    let cells = &site.distribution.cells;
    let bins: Vec<Bin> = groups(cells, BINS).into_iter().map(|run| Bin::of(&cells[run])).collect();
    let shaped_for = Layout {
        blades: spec.blade.design_blades,
        foils: point::lifting(layout)?,
        ..layout.clone()
    };
    let (typical, slowest) = (site.distribution.cubic_mean, site.distribution.slowest);
    let (blade, drive, bins) = (&spec.blade.without_factor(), &drive, &bins[..]);
    let problem =
        Problem { spec, blade, layout: &shaped_for, radii, drive, bins, typical, slowest };
    let best = search(&problem)?;
    if best.mean_power <= 0.0 {
        let remedy = "check site.unit, the chord limits, and the drive's load and rated power";
        let cause = "no blade was found that gives power at this site";
        return Err(Error::input(cause, remedy).key("blade.method"));
    }

    let layout = problem.turning(layout, &best.shape);
    let pitched = best.shape.at(blade, &layout, radii).into_iter();
    let pitched = pitched.map(|(r, chord, twist)| {
        let chord = limits::chord(&spec.blade, &layout, r, chord);
        (r, chord, limits::twist(blade, &layout, r, twist))
    });
    let (stations, mut diagnostics) = analysed::stations(&layout, &pitched.collect::<Vec<_>>())?;
    if let Control::Variable = drive.control {
        diagnostics.extend(off_design(&layout, best.shape.tsr));
    } else {
        let rotor = Rotor::new(spec, layout.clone(), stations.clone(), Vec::new());
        let found = Energy::of(&rotor, &site, drive)?.diagnostics.into_iter();
        diagnostics.extend(found.filter(|one| matches!(one.code, Code::Stall | Code::Parked)));
    }
    Ok((layout, stations, diagnostics))
}

fn search(problem: &Problem) -> Result<Judged> {
    let starts = parallel::try_map(&START_RATIOS, |&tsr| problem.judge(start(problem, tsr)?))?;
    let mut best = starts.into_iter().reduce(better).ok_or_else(|| Error::internal("no start"))?;
    let space = Space::about(&best.shape, problem);

    let cuts = cuts(problem);
    let polishing: usize = POLISH.iter().map(|round| round.trials).sum();
    let task = problem
        .spec
        .context()
        .progress("shaping the blade", cuts.len() * SURVEY.trials + polishing);
    let improve = |from: &Judged, running: usize, round: Round| {
        let shape = quick::improved(problem, &space, from, running, round, &task)?;
        problem.judge_within_rating(shape, running)
    };

    // Parking in rare floods frees the blade for the common flows. Each choice gets a short try.
    let mut leader: Option<(Judged, usize)> = None;
    let from = best.clone();
    for running in cuts {
        let to_beat = leader.as_ref().map_or(0.0, |leader| leader.0.capped(problem, leader.1));
        if from.ceiling(problem, running) <= to_beat {
            task.advance(SURVEY.trials);
            continue;
        }
        let found = improve(&from, running, SURVEY)?;
        best = better(best, found.clone());
        if found.capped(problem, running) > to_beat {
            leader = Some((found, running));
        }
    }
    if let Some((mut latest, running)) = leader {
        for round in POLISH {
            latest = improve(&latest, running, round)?;
            best = better(best, latest.clone());
        }
    }
    Ok(best)
}

fn better(one: Judged, other: Judged) -> Judged {
    if other.merit() > one.merit() { other } else { one }
}

/// The choices of how many of the bins, from the slowest, the rotor must run in.
fn cuts(problem: &Problem) -> Vec<usize> {
    let Problem { bins, drive, .. } = problem;
    if drive.rated_power.is_infinite() || matches!(drive.control, Control::Variable) {
        return vec![bins.len()];
    }
    let parked = |running: usize| bins[running..].iter().map(|bin| bin.share).sum::<f64>();
    let running = |share: f64| (1..bins.len()).find(|&running| parked(running) <= share);
    let mut cuts = PARKED_SHARES.map(|share| running(share).unwrap_or(bins.len())).to_vec();
    cuts.dedup();
    cuts
}

/// Glauert's blade without losses, inside the chord limits.
fn start(problem: &Problem, tsr: f64) -> Result<Planform> {
    let Problem { blade, layout, .. } = *problem;
    let blade = Blade {
        alpha: None,
        cl: None,
        cd: None,
        losses: Losses::None,
        twist: None,
        pitch: Angle::default(),
        ..blade.clone()
    };
    let layout = at_tsr(layout, tsr);
    let radii = shape::KNOTS.map(|share| layout.along(share));
    let (stations, _) = closed_form::stations(glauert::element, &blade, &layout, &radii)?;
    Ok(Planform::through(&stations, tsr, blade.edition))
}

fn at_tsr(layout: &Layout, tsr: f64) -> Layout {
    let tsr = tsr.clamp(keys::TIP_SPEED_RATIOS.0, keys::TIP_SPEED_RATIOS.1);
    let rpm = tsr * layout.point.flow.speed / layout.tip_radius / RPM;
    Layout { point: DesignPoint { tsr, rpm, ..layout.point }, ..layout.clone() }
}

/// A variable drive finds the blade's best rpm by itself, but the checks use the design's.
fn off_design(layout: &Layout, best_tsr: f64) -> Option<Diagnostic> {
    ((layout.point.tsr / best_tsr).ln().abs() > 0.15).then(|| {
        let [best, design] = [best_tsr, layout.point.tsr].map(|tsr| rounded(tsr, 2));
        let message = format!(
            "the blade with the greatest yield runs at a tip speed ratio of {best}, but its \
             design point, for the loads and checks, is at {design}"
        );
        Diagnostic::new(Code::Assumed, message, format!("set rotor.tsr = {best}")).key("rotor.tsr")
    })
}
