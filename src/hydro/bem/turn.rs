//! A blade around its turn, and the means over it. A uniform flow along the axis needs one sector.

use super::blade::Blade;
use super::coverage::Coverage;
use super::sector::{SECTORS, Sector};
use super::wake::Wake;
use super::{BETZ_LIMIT, Element, OperatingPoint, Performance, band};
use crate::Angle;

/// The wake and the rotor's induction are found from each other so many times. Each pass leaves
/// about a fifth of the error.
const WAKE_PASSES: usize = 3;

impl Blade<'_> {
    /// The performance at one point, without elements.
    pub(crate) fn at(&self, point: OperatingPoint) -> Performance {
        self.solve(point, false).0
    }

    /// The torque alone, which is found sooner: for searches.
    pub(crate) fn torque(&self, point: OperatingPoint) -> f64 {
        self.mean_of(point, |performance| performance.torque)
    }

    /// The power coefficient alone, for searches.
    pub(super) fn cp(&self, point: OperatingPoint) -> f64 {
        self.mean_of(point, |performance| performance.cp)
    }

    fn mean_of(&self, point: OperatingPoint, figure: fn(Performance) -> f64) -> f64 {
        let in_sector = |sector: &Sector| figure(self.without_band(point, sector));
        if self.analysis.flow.is_head_on() {
            return in_sector(&Sector::HEAD_ON);
        }
        self.around(point, SECTORS, in_sector).iter().sum::<f64>() / SECTORS as f64
    }

    /// The means over a turn, and how the polars were used.
    pub(super) fn solve(&self, point: OperatingPoint, spanwise: bool) -> (Performance, Coverage) {
        let in_sector = |sector: &Sector| self.solve_in(point, sector, spanwise);
        if self.analysis.flow.is_head_on() {
            return in_sector(&Sector::HEAD_ON);
        }
        let (turn, used): (Vec<_>, Vec<_>) =
            self.around(point, SECTORS, in_sector).into_iter().unzip();
        let mut coverage = Coverage::default();
        used.iter().for_each(|used| coverage.merge(used));
        (mean(&turn, self.analysis.flow.yaw), coverage)
    }

    /// What `solve` gives at `count` even steps of the turn, from straight up.
    pub(super) fn around<T: Clone>(
        &self,
        point: OperatingPoint,
        count: usize,
        solve: impl Fn(&Sector) -> T,
    ) -> Vec<T> {
        let (flow, sense) = (&self.analysis.flow, self.analysis.rotor.rotation().sense());
        let yaw = flow.yaw.radians();
        let passes = if yaw == 0.0 { 0 } else { WAKE_PASSES };
        let wake = (0..passes).fold(Wake::STRAIGHT, |wake, _| {
            Wake::skewed(yaw, self.mean_induction(point, &Sector::mean(flow, wake)))
        });
        let mut turn: Vec<T> = Vec::with_capacity(count);
        for step in 0..count {
            // Without yaw, the way up mirrors the way down.
            turn.push(match turn.get(count - step).filter(|_| yaw == 0.0) {
                Some(mirrored) => mirrored.clone(),
                None => solve(&Sector::at(flow, sense, wake, step as f64 / count as f64)),
            });
        }
        turn
    }
}

fn mean(turn: &[Performance], yaw: Angle) -> Performance {
    let count = turn.len() as f64;
    let of = |field: fn(&Performance) -> f64| turn.iter().map(field).sum::<f64>() / count;
    let (first, cp, ct) = (&turn[0], of(|one| one.cp), of(|one| one.ct));
    let half_band = of(|one| one.cp - one.cp_low).hypot(band::of_yaw(yaw, ct));
    let ceiling = if first.cp_exit.is_some() { f64::INFINITY } else { BETZ_LIMIT.max(cp) };
    let element = |i: usize| mean_element(&Vec::from_iter(turn.iter().map(|one| one.elements[i])));
    Performance {
        speed: first.speed,
        rpm: first.rpm,
        tsr: first.tsr,
        cp,
        cp_low: cp - half_band,
        cp_high: (cp + half_band).min(ceiling),
        cp_exit: first.cp_exit.map(|_| of(|one| one.cp_exit.unwrap_or(0.0))),
        ct,
        cq: of(|one| one.cq),
        power: of(|one| one.power),
        torque: of(|one| one.torque),
        thrust: of(|one| one.thrust),
        duct_thrust: first.duct_thrust,
        root_moment: of(|one| one.root_moment),
        root_moment_range: range(&Vec::from_iter(turn.iter().map(|one| one.root_moment))),
        root_moment_in_plane: of(|one| one.root_moment_in_plane),
        converged: turn.iter().all(|one| one.converged),
        extrapolated: of(|one| one.extrapolated),
        bistable: of(|one| one.bistable),
        elements: (0..first.elements.len()).map(element).collect(),
    }
}

fn mean_element(turn: &[Element]) -> Element {
    let of = |field: fn(&Element) -> f64| turn.iter().map(field).sum::<f64>() / turn.len() as f64;
    Element {
        a: of(|one| one.a),
        a_prime: of(|one| one.a_prime),
        phi: Angle::from_degrees(of(|one| one.phi.degrees())),
        alpha: Angle::from_degrees(of(|one| one.alpha.degrees())),
        cl: of(|one| one.cl),
        cd: of(|one| one.cd),
        cpmin: turn.iter().filter_map(|one| one.cpmin).reduce(f64::min),
        w: of(|one| one.w),
        reynolds: of(|one| one.reynolds),
        normal: of(|one| one.normal),
        tangential: of(|one| one.tangential),
        ..turn[0]
    }
}

/// From the least to the greatest of values at even steps of a turn. Each extreme is that of the
/// parabola through the three values about it, since it may lie between two steps.
fn range(values: &[f64]) -> f64 {
    let count = values.len();
    let greatest = |sign: f64| {
        let at = |i: usize| sign * values[i % count];
        let top = (0..count).fold(0, |top, i| if at(i) > at(top) { i } else { top });
        let (before, after) = (at(top + count - 1), at(top + 1));
        let bend = 2.0 * at(top) - before - after;
        at(top) + if bend > 0.0 { (after - before).powi(2) / (8.0 * bend) } else { 0.0 }
    };
    greatest(1.0) + greatest(-1.0)
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::f64::consts::TAU;

    #[test]
    fn the_range_of_a_sine_is_found_at_any_phase() {
        for phase in [0.0, 0.2, TAU / 16.0, 2.0] {
            let at = |step: usize| 5.0 + (phase + TAU * step as f64 / SECTORS as f64).sin();
            let values: Vec<f64> = (0..SECTORS).map(at).collect();
            approx::assert_relative_eq!(range(&values), 2.0, max_relative = 0.01);
        }
        assert_eq!(range(&[3.0; SECTORS]), 0.0);
    }
}
