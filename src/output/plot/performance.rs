//! A rotor's curves over tip speed ratio, rpm and flow speed.

use super::chart::{Axis, Chart, Ink, Series, Style};
use super::spanwise;
use super::svg::figure;
use crate::base::units::rounded;
use crate::hydro::bem::{Performance, Summary};

/// Something known at each operating point, and its axis.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Quantity {
    Speed,
    Rpm,
    Tsr,
    Cp,
    Ct,
    Power,
    Torque,
    Thrust,
}

impl Quantity {
    fn of(self, point: &Performance) -> f64 {
        match self {
            Self::Speed => point.speed,
            Self::Rpm => point.rpm,
            Self::Tsr => point.tsr,
            Self::Cp => point.cp,
            Self::Ct => point.ct,
            Self::Power => point.power,
            Self::Torque => point.torque,
            Self::Thrust => point.thrust,
        }
    }

    /// Where a measurement should fall, for the quantities that have a band.
    fn range(self, point: &Performance) -> Option<[f64; 2]> {
        match self {
            Self::Cp => Some([point.cp_low, point.cp_high]),
            Self::Power => Some(point.power_range()),
            _ => None,
        }
    }

    pub(super) fn title(self) -> &'static str {
        match self {
            Self::Speed => "Flow speed (m/s)",
            Self::Rpm => "Rotor speed (rpm)",
            Self::Tsr => "Tip speed ratio",
            Self::Cp => "Power coefficient",
            Self::Ct => "Thrust coefficient",
            Self::Power => "Shaft power",
            Self::Torque => "Torque",
            Self::Thrust => "Thrust",
        }
    }

    /// An empty chart of it against `x`, named `cp`, `power` and so on.
    pub(super) fn chart(self, x: Self) -> Chart {
        Chart::new(self.title(), x.axis(), self.axis()).name(&format!("{self:?}").to_lowercase())
    }

    pub(super) fn axis(self) -> Axis {
        match self {
            Self::Speed | Self::Rpm | Self::Tsr => Axis::new(self.title()),
            Self::Cp => Axis::new("Cp").with_zero(),
            Self::Ct => Axis::new("Ct").with_zero(),
            Self::Power => Axis::si("Power", "W").with_zero(),
            Self::Torque => Axis::si("Torque", "N·m").with_zero(),
            Self::Thrust => Axis::si("Thrust", "N").with_zero(),
        }
    }
}

/// The tip speed ratios for a smooth curve, which ends at runaway unless the design point lies
/// beyond.
pub(crate) fn up_to_runaway(summary: &Summary) -> Vec<f64> {
    let mut ratios = summary.ratios(100);
    if let Some(runaway) =
        summary.runaway.as_ref().filter(|runaway| runaway.tsr > summary.design.tsr)
    {
        ratios.retain(|&tsr| tsr < runaway.tsr);
        ratios.push(runaway.tsr);
    }
    ratios
}

/// A curve from elsewhere.
pub(crate) struct Marks<'a> {
    pub(crate) name: &'a str,
    /// The tip speed ratio, Cp, and perhaps Ct.
    pub(crate) points: Vec<(f64, f64, Option<f64>)>,
}

impl Marks<'_> {
    /// `None` if it has nothing of `y`.
    fn series(&self, y: Quantity, ink: Ink) -> Option<Series> {
        let place = |&(tsr, cp, ct): &(f64, f64, Option<f64>)| match y {
            Quantity::Cp => Some([tsr, cp]),
            Quantity::Ct => Some([tsr, ct?]),
            _ => None,
        };
        let places: Vec<_> = self.points.iter().filter_map(place).collect();
        (!places.is_empty()).then(|| Series::new(Style::Markers, ink, places).named(self.name))
    }
}

/// What `analyze` found, with other curves `beside` it. One rate at several flow speeds is drawn
/// against the flow speed.
pub(crate) fn performance(name: &str, points: &[Performance], beside: &[Marks]) -> String {
    use Quantity::*;
    let is_power_curve =
        points.len() > 1 && points.windows(2).all(|pair| pair[0].speed != pair[1].speed);
    let mut charts = if is_power_curve && beside.is_empty() {
        let chart = |y: Quantity| {
            let series = [band, line].map(|draw| draw(points, y, Speed, Ink::nth(0)));
            y.chart(Speed).with(series)
        };
        Vec::from([Power, Cp, Torque, Thrust].map(chart))
    } else {
        let pairs = [(Cp, Tsr), (Power, Rpm), (Torque, Rpm), (Ct, Tsr)];
        Vec::from(pairs.map(|(y, x)| {
            let marks = (1..).zip(beside).filter_map(|(at, marks)| marks.series(y, Ink::nth(at)));
            curves(points, y, x, None).with(marks)
        }))
    };
    if points.iter().any(|point| !point.elements.is_empty()) {
        charts.extend(spanwise::compared(points));
    }
    let note =
        "Predicted by blade element momentum theory. Four readings in five should lie in the band";
    figure(name, note, &charts)
}

/// `y` against `x`, a line for each flow speed, with the design point if one is given.
pub(crate) fn curves(
    points: &[Performance],
    y: Quantity,
    x: Quantity,
    design: Option<&Performance>,
) -> Chart {
    let runs: Vec<_> = points.chunk_by(|a, b| a.speed == b.speed).collect();
    let lines = runs.iter().enumerate().map(|(index, run)| {
        line(run, y, x, Ink::among(index, runs.len()))
            .named(format!("{} m/s", rounded(run[0].speed, 4)))
    });
    // Many bands would hide one another, so of many speeds only the first and the last get one.
    let count = runs.len();
    let shaded = runs.iter().enumerate().filter(|(i, _)| count <= 3 || *i == 0 || i + 1 == count);
    let bands = shaded.map(|(index, run)| band(run, y, x, Ink::among(index, count)));
    let design = design.map(|point| [x.of(point), y.of(point)]);
    let mark = Series::new(Style::Markers, Ink::GREY, design).named("design point");
    y.chart(x).with(bands).with(lines).with([mark])
}

pub(super) fn band(points: &[Performance], y: Quantity, x: Quantity, ink: Ink) -> Series {
    Series::band(ink, points.iter().filter_map(|point| Some((x.of(point), y.range(point)?))))
}

fn line(points: &[Performance], y: Quantity, x: Quantity, ink: Ink) -> Series {
    Series::curve(ink, points.iter().map(|point| [x.of(point), y.of(point)]))
}
