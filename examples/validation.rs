//! Prints the table of docs/validation.md: Cp from geometry alone, beside measured rotors.
//!
//! ```sh
//! cargo run --release --example validation
//! ```
//!
//! Each rotor in `examples/measured` has a design file, which credits its source, and a CSV of the
//! flow speed, the tip speed ratio and Cp in open water.

use hydroloft::bem::{Analysis, OperatingPoint, Performance};
use hydroloft::{Spec, design};
use std::error::Error;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// Each curve's file, its rotor and its fluid.
const CURVES: [[&str; 3]; 6] = [
    ["bahaj", "bahaj", "water"],
    ["bahaj-pitch25", "bahaj", "water"],
    ["oxford", "oxford", "water"],
    ["ntnu", "ntnu", "air"],
    ["nrel-phase6", "nrel-phase6", "air"],
    ["tum-g1", "tum-g1", "air"],
];

/// The curves on which nothing was chosen.
const HELD_OUT: [&str; 4] = ["bahaj-pitch15", "bahaj-pitch27", "oxford-turbulent", "tum-g06"];

/// The values of `analysis.ncrit` among which each fluid's default was chosen.
const NCRITS: [u8; 4] = [3, 5, 7, 9];

/// The curves in yaw, which Bahaj et al. (2007, figure 11) measured on the rotor of the same name.
/// The readings are second-hand, from github.com/mihasm/Python-BEM.
const YAWED: [(&str, f64); 5] = [
    ("bahaj", 15.0),
    ("bahaj", 22.5),
    ("bahaj", 30.0),
    ("bahaj-pitch25", 15.0),
    ("bahaj-pitch25", 30.0),
];

fn rows(stem: &str) -> Result<Vec<Vec<f64>>> {
    let text = std::fs::read_to_string(format!("{stem}.csv"))?;
    text.lines()
        .skip(1)
        .map(|line| line.split(',').map(|cell| Ok(cell.parse()?)).collect())
        .collect()
}

/// One row for each curve, and one for them all, whose RMS weighs the curves alike.
fn print_curves(curves: Vec<(String, Compared)>) {
    println!(
        "\n| curve | points | RMS error | mean error | inside the band |\n{}|",
        "| --- ".repeat(5)
    );
    let row = |name: &str, points: &Compared, square_error: f64| {
        let (bias, inside) = (points.mean(|cp, point| point.cp - cp), 100.0 * points.inside());
        let (count, rms) = (points.0.len(), square_error.sqrt());
        println!("| {name} | {count} | {rms:.3} | {bias:+.3} | {inside:.0}% |");
    };
    curves.iter().for_each(|(name, points)| row(name, points, points.square_error()));
    let pooled = mean(curves.iter().map(|curve| curve.1.square_error()));
    row("all", &Compared(curves.into_iter().flat_map(|curve| curve.1.0).collect()), pooled);
}

/// Each measured Cp above half the curve's peak, with its prediction.
struct Compared(Vec<(f64, Performance)>);

impl Compared {
    fn new(name: &str, settings: &[String]) -> Result<Self> {
        let stem = format!("{}/examples/measured/{name}", env!("CARGO_MANIFEST_DIR"));
        Self::of(&stem, rows(&stem)?, settings)
    }

    /// The curve of a rotor's file in yaw. Its rows end in their angle.
    fn in_yaw(name: &str, yaw: f64) -> Result<Self> {
        let stem = format!("{}/examples/measured/{name}", env!("CARGO_MANIFEST_DIR"));
        let mut rows = rows(&format!("{stem}-yaw"))?;
        rows.retain(|row| row.last() == Some(&yaw));
        Self::of(&stem, rows, &[format!("flow.yaw={yaw}")])
    }

    fn of(stem: &str, mut rows: Vec<Vec<f64>>, settings: &[String]) -> Result<Self> {
        let peak = rows.iter().map(|row| row[2]).fold(0.0, f64::max);
        rows.retain(|row| row[2] > 0.5 * peak);

        let rotor = design::rotor(&Spec::read(format!("{stem}.toml"))?.with(settings)?)?;
        let point =
            |row: &Vec<f64>| OperatingPoint::new(row[0], row[1] * row[0] / rotor.tip_radius());
        let curve = Analysis::of(&rotor).curve(&rows.iter().map(point).collect::<Vec<_>>())?;
        Ok(Self(rows.iter().map(|row| row[2]).zip(curve.points).collect()))
    }

    fn mean(&self, of: impl Fn(f64, &Performance) -> f64) -> f64 {
        mean(self.0.iter().map(|(measured, predicted)| of(*measured, predicted)))
    }

    /// The share of the points that lie inside their band.
    fn inside(&self) -> f64 {
        self.mean(|cp, point| f64::from((point.cp_low..=point.cp_high).contains(&cp)))
    }

    fn square_error(&self) -> f64 {
        self.mean(|measured, predicted| (predicted.cp - measured).powi(2))
    }
}

/// One choice of the two keys, and each curve's mean square error with it.
struct Trial {
    ncrit: u8,
    stall_delay: bool,
    errors: Vec<f64>,
}

impl Trial {
    fn new(ncrit: u8, stall_delay: bool) -> Result<Self> {
        let keys =
            [format!("analysis.ncrit={ncrit}"), format!("analysis.stall_delay={stall_delay}")];
        let errors = CURVES.iter().map(|[name, ..]| Ok(Compared::new(name, &keys)?.square_error()));
        Ok(Self { ncrit, stall_delay, errors: errors.collect::<Result<_>>()? })
    }

    /// The summed error of one fluid's curves, but for those of a rotor.
    fn error_without(&self, rotor: &str, fluid: &str) -> f64 {
        let counts = |(curve, _): &(&[&str; 3], &f64)| curve[1] != rotor && curve[2] == fluid;
        CURVES.iter().zip(&self.errors).filter(counts).map(|(_, error)| error).sum()
    }
}

/// What the other rotors would choose for this one: stall delay for all, and an ncrit a fluid.
fn chosen_without<'a>(trials: &'a [Trial], rotor: &str, fluid: &str) -> Option<&'a Trial> {
    let pairs = trials.iter().flat_map(|own| trials.iter().map(move |other| (own, other)));
    let other_fluid = if fluid == "air" { "water" } else { "air" };
    let error = |(own, other): &(&Trial, &Trial)| {
        own.error_without(rotor, fluid) + other.error_without(rotor, other_fluid)
    };
    let alike = pairs.filter(|(own, other)| own.stall_delay == other.stall_delay);
    alike.min_by(|a, b| error(a).total_cmp(&error(b))).map(|(own, _)| own)
}

fn mean(values: impl ExactSizeIterator<Item = f64>) -> f64 {
    let count = values.len() as f64;
    values.sum::<f64>() / count
}

fn print_row(name: &str, fluid: &str, points: &Compared, squares: [f64; 3], choice: &str) {
    let [by_default, left_out, plain] = squares.map(f64::sqrt);

    println!(
        "| {name} | {fluid} | {} | {by_default:.3} | {:+.3} | {left_out:.3}{choice} | {plain:.3} \
         | ±{:.3} | {:.0}% |",
        points.0.len(),
        points.mean(|cp, point| point.cp - cp),
        points.mean(|_, point| 0.5 * (point.cp_high - point.cp_low)),
        100.0 * points.inside(),
    );
}

fn main() -> Result<()> {
    let choices = NCRITS.into_iter().flat_map(|ncrit| [(ncrit, true), (ncrit, false)]);
    let trials: Vec<Trial> =
        choices.map(|(ncrit, delay)| Trial::new(ncrit, delay)).collect::<Result<_>>()?;
    let plain = Trial::new(9, false)?;
    println!(
        "| curve | fluid | points | RMS error | mean error | RMS, left out of the choice \
         | RMS at `ncrit` 9 without stall delay | band | inside it |\n{}|",
        "| --- ".repeat(9),
    );
    let (mut all, mut all_squares) = (Compared(Vec::new()), Vec::new());
    for (i, [name, rotor, fluid]) in CURVES.into_iter().enumerate() {
        let points = Compared::new(name, &[])?;
        let chosen =
            chosen_without(&trials, rotor, fluid).ok_or("there is nothing to choose from")?;
        let squares = [points.square_error(), chosen.errors[i], plain.errors[i]];
        let delay = if chosen.stall_delay { "" } else { ", no delay" };
        print_row(name, fluid, &points, squares, &format!(" (`ncrit` {}{delay})", chosen.ncrit));
        all.0.extend(points.0);
        all_squares.push(squares);
    }
    let pooled = [0, 1, 2].map(|i| mean(all_squares.iter().map(|squares| squares[i])));
    print_row("all", "", &all, pooled, "");
    let held_out = HELD_OUT.map(|name| Ok((name.into(), Compared::new(name, &[])?)));
    print_curves(held_out.into_iter().collect::<Result<_>>()?);
    let yawed =
        YAWED.map(|(name, yaw)| Ok((format!("{name} at {yaw}°"), Compared::in_yaw(name, yaw)?)));
    print_curves(yawed.into_iter().collect::<Result<_>>()?);
    Ok(())
}
