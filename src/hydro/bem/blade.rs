//! A blade as a row of elements, and the integrals of their forces.

use super::annulus::Annulus;
use super::band::Uncertainty;
use super::branch::Branches;
use super::coverage::Coverage;
use super::search::{Root, Search};
use super::sector::Sector;
use super::tables::Tables;
use super::{Analysis, BETZ_LIMIT, Element, OperatingPoint, Performance, Stream, stall_edge};
use crate::Angle;
use crate::base::units::RPM;
use crate::hydro::rotor::{Layout, Polars};
use std::f64::consts::PI;
use std::sync::Arc;

/// The share of Cp by which a diffuser's gain is unsure, and what a wholly separated duct adds.
/// The first is how near a drawn duct's speed-up comes to RANS.
const DIFFUSER_BAND: (f64, f64) = (0.05, 0.3);

/// The radius and the width of `count` elements. They lie at the Chebyshev points of the span:
/// dense at the ends, where the loads fall as √distance.
pub(crate) fn strips(layout: &Layout, count: usize) -> impl Iterator<Item = (f64, f64)> {
    // This weight, in place of the step itself, makes the widths add up to the span.
    let weight = (layout.tip_radius - layout.hub_radius) * (0.5 * PI / count as f64).sin();
    (0..count).map(move |i| {
        let (sin, cos) = ((i as f64 + 0.5) * PI / count as f64).sin_cos();
        (layout.along(0.5 - 0.5 * cos), weight * sin)
    })
}

/// A blade with its tables, for any number of operating points inside the range of its polars.
pub(crate) struct Blade<'a> {
    pub(super) analysis: &'a Analysis<'a>,
    pub(super) polars: &'a Polars<'a>,
    pub(super) tables: Arc<Tables>,
}

/// An element's root, and its normal and tangential force on a metre of span over ½ρV².
#[derive(Clone, Copy)]
pub(super) struct Loaded {
    pub(super) r: f64,
    pub(super) root: Root,
    pub(super) forces: [f64; 2],
    stream: Stream,
}

impl Loaded {
    #[inline]
    fn of(annulus: &Annulus, stream: Stream, mut root: Root, more_induction: f64) -> Self {
        if more_induction != 0.0 {
            root.balance = annulus.with_more_induction(&root.balance, &stream, more_induction);
        }
        let weight = annulus.chord * stream.axial * stream.axial;
        Self {
            r: annulus.r,
            root,
            forces: root.balance.forces().map(|force| force * weight),
            stream,
        }
    }

    fn reynolds(&self, chord: f64) -> f64 {
        self.root.balance.relative_speed() * chord * self.stream.reynolds_per_metre
    }
}

/// One blade's integrals at prototype size. Forces are over ½ρV².
#[derive(Default)]
struct Sums {
    normal: f64,
    torque: f64,
    moments: [f64; 2],
}

/// A blade in balance at one point.
struct Solved {
    loaded: Vec<Loaded>,
    sums: Sums,
    /// The thrust coefficient that a duct answers to.
    loading: Option<f64>,
    /// The flow's part along the axis, to whose pressure that coefficient refers.
    axial: f64,
}

/// How far its polars can be trusted there.
#[derive(Default)]
struct Trust {
    uncertainty: Uncertainty,
    /// Shares of the span.
    extrapolated: f64,
    bistable: f64,
}

impl Sums {
    fn add(&mut self, r: f64, hub_radius: f64, forces: [f64; 2], width: f64) {
        self.normal += forces[0] * width;
        self.torque += forces[1] * width * r;
        self.moments = [0, 1].map(|i| self.moments[i] + forces[i] * width * (r - hub_radius));
    }
}

impl<'a> Blade<'a> {
    pub(crate) fn new(analysis: &'a Analysis<'a>, polars: &'a Polars<'a>) -> Self {
        Self::with_elements(analysis, polars, analysis.rotor.layout().analysis.elements)
    }

    /// With 16 elements, Cp is within about 0.003 of that with the usual number.
    pub(crate) fn with_elements(
        analysis: &'a Analysis<'a>,
        polars: &'a Polars<'a>,
        count: usize,
    ) -> Self {
        Self { analysis, polars, tables: Arc::new(Tables::new(analysis.rotor, polars, count)) }
    }

    /// The rotor as if all its blades stood in `sector`, without the work for the band.
    pub(super) fn without_band(&self, point: OperatingPoint, sector: &Sector) -> Performance {
        self.performance(point, &self.balanced(point, sector), &Trust::default())
    }

    /// The axial induction, as a mean over the swept area.
    pub(super) fn mean_induction(&self, point: OperatingPoint, sector: &Sector) -> f64 {
        let loaded = self.balanced(point, sector).loaded;
        let areas = self.tables.elements.iter().map(|(element, width)| element.annulus.r * width);
        let sum: f64 =
            areas.clone().zip(loaded).map(|(area, own)| area * own.root.balance.a()).sum();
        sum / areas.sum::<f64>()
    }

    /// The rotor as if all its blades stood in `sector`.
    pub(super) fn solve_in(
        &self,
        point: OperatingPoint,
        sector: &Sector,
        spanwise: bool,
    ) -> (Performance, Coverage) {
        let Layout { hub_radius, tip_radius, .. } = *self.analysis.rotor.layout();
        let solved = self.balanced(point, sector);
        let elements = || self.tables.elements.iter().zip(&solved.loaded);
        let (mut trust, mut coverage) = (Trust::default(), Coverage::default());
        let per_span = 1.0 / (tip_radius - hub_radius);
        for ((element, width), own) in elements() {
            let (annulus, balance, share) = (&element.annulus, &own.root.balance, width * per_span);
            let fit =
                coverage.note(annulus.polar(), balance.alpha, own.reynolds(annulus.chord), share);
            let weight = width * own.stream.axial * own.stream.axial;
            trust.uncertainty.add(annulus, balance, &own.stream, weight, fit.is_far);
            trust.extrapolated += if fit.is_covered { 0.0 } else { share };
            trust.bistable += if own.root.has_rival { share } else { 0.0 };
        }

        let mut performance = self.performance(point, &solved, &trust);
        if spanwise {
            let describe = |((element, width), own): (&(Branches, f64), &Loaded)| {
                self.describe(&element.annulus, *width, own, point.speed)
            };
            performance.elements = elements().map(describe).collect();
        }
        (performance, coverage)
    }

    fn balanced(&self, point: OperatingPoint, sector: &Sector) -> Solved {
        let (rotor, elements) = (self.analysis.rotor, &self.tables.elements);
        let layout = rotor.layout();
        let Layout { hub_radius, tip_radius, .. } = *layout;
        let (tsr, reynolds_per_metre) = self.analysis.similarity(point);
        let duct = self.tables.coupling.as_ref();
        let axial = sector.axial;
        let duct = duct
            .map(|duct| (&duct.response, duct.loading(tsr / axial, reynolds_per_metre * axial)));
        let speed_up = layout.speed_up();
        let stream = |r: f64| {
            let share = r / tip_radius;
            let ducted = duct.map(|(response, loading)| response.speed_up_at(loading, share));
            sector.stream(r, tsr * share, ducted.unwrap_or(speed_up), reynolds_per_metre)
        };
        let skew = sector.tip_induction / tip_radius;
        let mut searches: Vec<Search> =
            elements.iter().map(|(element, _)| element.search(stream(element.annulus.r))).collect();
        searches.iter_mut().for_each(Search::improve);
        let found = |search: &Search| {
            Loaded::of(search.annulus, search.stream, search.root(), skew * search.annulus.r)
        };
        let loaded: Vec<Loaded> = searches.iter().map(found).collect();

        let between = |r: f64, angles: [f64; 2]| {
            let (chord, twist) = (rotor.chord(r), rotor.twist(r).radians());
            let (annulus, stream) = (Annulus::new(layout, self.polars, r, chord, twist), stream(r));
            let root = Search::first_between(&annulus, stream, angles)?;
            Some(Loaded::of(&annulus, stream, root, skew * r))
        };
        let (mut sums, mut border) = (Sums::default(), hub_radius);
        for (i, ((_, width), own)) in elements.iter().zip(&loaded).enumerate() {
            sums.add(own.r, hub_radius, own.forces, *width);
            border += width;
            // The strip between the elements' border and the edge belongs to the other side.
            if let Some((edge, step)) = stall_edge::after(&loaded, i, between) {
                sums.add(edge, hub_radius, step, border - edge);
            }
        }
        Solved { loaded, sums, loading: duct.map(|duct| duct.1), axial }
    }

    fn performance(&self, point: OperatingPoint, solved: &Solved, trust: &Trust) -> Performance {
        let Solved { ref loaded, ref sums, loading, axial } = *solved;
        let Analysis { rotor, scale, flow, .. } = *self.analysis;
        let radius = scale * rotor.tip_radius();
        let tsr = point.omega * radius / point.speed;
        let pressure = 0.5 * flow.density * point.speed * point.speed;
        let force = pressure * PI * radius * radius;
        let per_area = rotor.blades() as f64 / rotor.swept_area();
        let (ct, cq) = (per_area * sums.normal, per_area * sums.torque / rotor.tip_radius());
        let cp = cq * tsr + 0.0;

        let duct = self.polars.response().zip(loading);
        let area_ratio = rotor.layout().area_ratio();
        let separated = duct.map_or(0.0, |(response, loading)| response.separated(loading));
        let of_diffuser = area_ratio.map_or(0.0, |_| DIFFUSER_BAND.0 + DIFFUSER_BAND.1 * separated);
        let half_band = (per_area * trust.uncertainty.torque() / rotor.tip_radius() * tsr)
            .hypot(of_diffuser * cp);
        let ceiling = if area_ratio.is_some() { f64::INFINITY } else { BETZ_LIMIT.max(cp) };
        let [root_moment, root_moment_in_plane] =
            sums.moments.map(|moment| pressure * moment * scale.powi(3));
        Performance {
            speed: point.speed,
            rpm: point.omega / RPM,
            tsr,
            cp,
            cp_low: cp - half_band,
            cp_high: (cp + half_band).min(ceiling),
            cp_exit: area_ratio.map(|ratio| cp / ratio),
            ct,
            cq,
            power: cq * force * radius * point.omega + 0.0,
            torque: cq * force * radius,
            thrust: ct * force,
            duct_thrust: duct
                .map(|(response, loading)| response.ct_duct(loading) * force * axial * axial),
            root_moment,
            root_moment_range: 0.0,
            root_moment_in_plane,
            converged: loaded.iter().all(|own| own.root.converged),
            extrapolated: trust.extrapolated.min(1.0),
            bistable: trust.bistable.min(1.0),
            elements: Vec::new(),
        }
    }

    fn describe(&self, annulus: &Annulus, width: f64, own: &Loaded, speed: f64) -> Element {
        let Analysis { scale, flow, .. } = *self.analysis;
        let (balance, stream) = (own.root.balance, own.stream);
        let [normal, tangential] =
            own.forces.map(|force| 0.5 * flow.density * speed * speed * force * scale);
        let read_at = stream.reynolds(annulus.scale, balance.sin, balance.cos);
        Element {
            r: own.r * scale,
            width: width * scale,
            chord: annulus.chord * scale,
            a: balance.a(),
            a_prime: balance.a_prime(stream.speed_ratio),
            phi: Angle::from_radians(balance.phi),
            alpha: Angle::from_radians(balance.alpha),
            cl: balance.cl,
            cd: balance.cd,
            cpmin: annulus.polar().cpmin(balance.alpha, read_at),
            w: balance.relative_speed() * stream.axial * speed,
            reynolds: own.reynolds(annulus.chord),
            normal,
            tangential,
        }
    }
}
