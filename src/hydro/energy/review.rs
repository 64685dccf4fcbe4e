//! What a power curve's user should know of it.

use super::curve::PowerPoint;
use super::drive::{Control, Drive, State};
use super::load::Load;
use crate::base::units::{RPM, rounded};
use crate::hydro::bem::{Analysis, Element, OperatingPoint, Performance};
use crate::hydro::rotor::{Polars, Rotor};
use crate::input::site::keyed;
use crate::{Code, Diagnostic, Result};

/// A blade counts as stalled once this share of its swept area is past the greatest lift.
const STALLED_AREA: f64 = 0.25;
/// A smaller share of the yield, or of the flow's energy, is not worth a warning.
const NOTABLE: f64 = 0.1;
/// The analysis's warnings count only for flows that give at least this share of the best flow's
/// yield.
const FRUITFUL: f64 = 0.2;
/// A loaded rotor below this share of its peak's tip speed ratio has not run up.
const HUNG: f64 = 0.4;

/// The blade is not looked at in flows below `slowest`.
pub(super) fn review(
    rotor: &Rotor,
    drive: &Drive,
    curve: &[PowerPoint],
    slowest: f64,
) -> Result<Vec<Diagnostic>> {
    let mut found = Vec::from_iter(parked(drive, curve));
    let giving: Vec<PowerPoint> = curve
        .iter()
        .filter(|point| point.power > 0.0 && point.speeds[1] >= slowest)
        .copied()
        .collect();
    let points: Vec<_> =
        giving.iter().map(|point| OperatingPoint::new(point.speed, point.rpm * RPM)).collect();
    let analysis = Analysis::of(rotor);
    if let Control::Load(load) = &drive.control {
        found.extend(hung(rotor, load, curve, analysis.summary()?.peak.tsr));
        if let Load::Table(table) = load {
            found.extend(keyed(table.diagnostics.clone(), "drive.load"));
            found.extend(beyond_load(curve, table.ends()[1]));
        }
    }
    found.extend(overrun(drive, curve));
    if giving.is_empty() {
        let remedy = "check site.unit, the drive, and the rotor's rpm";
        found.push(Diagnostic::new(Code::NoPower, "the rotor gives no power at this site", remedy));
        return Ok(found);
    }
    let polars = analysis.polars(&points)?;
    let solved = analysis.spanwise(&points)?.points;
    let is_stalled = solved.iter().map(|point| stalled_area(point, &polars) > STALLED_AREA);
    let stalled: Vec<_> =
        giving.iter().zip(is_stalled).filter(|one| one.1).map(|one| *one.0).collect();
    found.extend(leaning(drive, &stalled, mean_power(curve)));

    let most = giving.iter().map(|point| point.share * point.power).fold(0.0, f64::max);
    let fruitful =
        giving.iter().zip(points).filter(|(one, _)| one.share * one.power >= FRUITFUL * most);
    found.extend(analysis.curve(&fruitful.map(|one| one.1).collect::<Vec<_>>())?.diagnostics);
    Ok(found)
}

fn mean_power(points: &[PowerPoint]) -> f64 {
    points.iter().map(|point| point.share * point.power).sum()
}

fn percent(share: f64) -> String {
    format!("{}%", rounded(100.0 * share, 2))
}

/// The share of the flow's own energy that comes at the chosen points.
fn share_of_flow(curve: &[PowerPoint], is_chosen: impl Fn(&PowerPoint) -> bool) -> f64 {
    let energy = |point: &PowerPoint| point.share * point.speed.powi(3);
    let chosen = curve.iter().filter(|point| is_chosen(point));
    chosen.map(energy).sum::<f64>() / curve.iter().map(energy).sum::<f64>()
}

fn parked(drive: &Drive, curve: &[PowerPoint]) -> Option<Diagnostic> {
    let is_parked = |point: &PowerPoint| point.state == State::Parked;
    let first = curve.iter().find(|point| is_parked(point))?;
    let time = curve.iter().filter(|point| is_parked(point)).map(|point| point.share).sum();
    let message = format!(
        "the rotor would pass {} W at {} m/s, so it is parked for {} of the time, when the flow \
         has {} of its energy",
        rounded(drive.rated_power, 4),
        rounded(first.speed, 3),
        percent(time),
        percent(share_of_flow(curve, is_parked)),
    );
    let remedy = "give it a brake; or raise drive.rated_power, or set blade.method = \"energy\"";
    Some(Diagnostic::new(Code::Parked, message, remedy).key("drive.rated_power"))
}

/// Where a generator behind a converter gives nothing, though it does in slower flows.
fn overrun(drive: &Drive, curve: &[PowerPoint]) -> Option<Diagnostic> {
    drive.generator?;
    let mut after_start = curve.iter().skip_while(|point| point.power == 0.0);
    let first = after_start.find(|point| point.state == State::Idle)?;
    let message = format!(
        "at {} m/s the generator cannot hold the rotor's torque, and no power is counted",
        rounded(first.speed, 3)
    );
    let remedy = "raise drive.ratio, or take a larger generator";
    Some(Diagnostic::new(Code::Generator, message, remedy).key("drive.ratio").about("yield"))
}

fn hung(rotor: &Rotor, load: &Load, curve: &[PowerPoint], peak_tsr: f64) -> Option<Diagnostic> {
    let is_hung = |point: &PowerPoint| {
        point.state != State::Parked
            && point.rpm * RPM * rotor.tip_radius() < HUNG * peak_tsr * point.speed
    };
    let lost = share_of_flow(curve, is_hung);
    (lost > NOTABLE).then(|| {
        let message = format!(
            "from rest, the load holds the rotor far below its best tip speed ratio of {}, in \
             flows that have {} of the site's energy",
            rounded(peak_tsr, 2),
            percent(lost),
        );
        let (key, remedy) = match load {
            Load::Table(_) => (
                "drive.load",
                "lighten the load or its gearing, or design for a lower tip speed ratio",
            ),
            Load::Battery(_) => {
                ("drive.ratio", "lower drive.ratio, or charge a battery of more volts")
            }
        };
        Diagnostic::new(Code::NoStart, message, remedy).key(key)
    })
}

fn beyond_load(curve: &[PowerPoint], last_rpm: f64) -> Option<Diagnostic> {
    let fastest = curve.iter().map(|point| point.rpm).fold(0.0, f64::max);
    (fastest > last_rpm).then(|| {
        let [fastest, last] = [fastest, last_rpm].map(|rpm| rounded(rpm, 3));
        let message = format!(
            "the rotor reaches {fastest} rpm, and drive.load ends at {last}: its last two rows \
             were carried on as a line"
        );
        Diagnostic::new(Code::Assumed, message, "add rows for higher rpm").key("drive.load")
    })
}

fn leaning(drive: &Drive, stalled: &[PowerPoint], whole: f64) -> Option<Diagnostic> {
    let share = mean_power(stalled) / whole;
    let first = stalled.first().filter(|_| share > NOTABLE)?;
    let message = format!(
        "{} of the yield comes with the blade in stall, first at {} m/s, and there the analysis \
         is least sure",
        percent(share),
        rounded(first.speed, 3),
    );
    let remedy = match drive.control {
        Control::Variable => "check the section's polars, or test a model",
        Control::Load(Load::Battery(_)) => "lower drive.ratio, so that the rotor turns faster",
        _ if drive.rated_power.is_finite() => {
            "a real blade may stall later and pass drive.rated_power: leave the generator a \
             margin, or set drive.control = \"variable\""
        }
        _ => "let the rotor turn faster, or set drive.control = \"variable\"",
    };
    Some(Diagnostic::new(Code::Stall, message, remedy).key("drive.control").about("yield"))
}

/// The share of the swept area where a lower angle of attack would give more lift.
fn stalled_area(point: &Performance, polars: &Polars) -> f64 {
    const DEGREES: std::ops::RangeInclusive<i32> = 0..=25;
    let is_stalled = |element: &&Element| {
        let polar = polars.at(element.r);
        let lift = |degrees: f64| polar.at(degrees.to_radians(), element.reynolds).cl;
        let angles = DEGREES.map(f64::from);
        let top = angles.max_by(|a, b| lift(*a).total_cmp(&lift(*b))).unwrap_or_default();
        element.alpha.degrees() > top
    };
    let area = |element: &Element| element.r * element.width;
    let whole: f64 = point.elements.iter().map(area).sum();
    point.elements.iter().filter(is_stalled).map(area).sum::<f64>() / whole
}
