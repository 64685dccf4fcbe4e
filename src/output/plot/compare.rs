//! Variants side by side: material and power, as in Brasil's figures 12 and 14.

use super::chart::{Axis, Chart, Ink, Series, Style};
use super::performance::Quantity::{Cp, Tsr};
use super::svg::figure;
use crate::base::numeric::sort_rising;
use crate::hydro::bem::Performance;

/// Of more variants than this, bars and curves are drawn for those of the highest Cp.
const MOST_SHOWN: usize = 24;

/// One design among those compared.
pub(crate) struct Variant<'a> {
    pub(crate) name: &'a str,
    /// `KEY=VALUE`, with the same keys in the same order for every variant.
    pub(crate) settings: &'a [String],
    /// All blades' volume over R³.
    pub(crate) volume: Option<f64>,
    pub(crate) peak_cp: f64,
    pub(crate) peak_tsr: f64,
    pub(crate) cp_exit: Option<f64>,
    pub(crate) energy_kwh: Option<f64>,
    pub(crate) curve: &'a [Performance],
}

/// A chart's name, its title, its axis, and each variant's value.
type Measure = (&'static str, &'static str, Axis, fn(&Variant) -> f64);

/// Lines over the first key that takes several numbers, such as the blade count; bars if none does.
pub(crate) fn comparison(variants: &[Variant]) -> String {
    let mut measures: Vec<Measure> = vec![
        ("volume", "Volume of all blades", Axis::new("Volume / R³").with_zero(), |one| {
            one.volume.unwrap_or(f64::NAN)
        }),
        ("peak-cp", "Peak power coefficient", Cp.axis(), |one| one.peak_cp),
        ("peak-tsr", "Tip speed ratio at the peak", Tsr.axis().with_zero(), |one| one.peak_tsr),
    ];
    if variants.iter().any(|one| one.cp_exit.is_some()) {
        // A bare rotor's own area is its exit's.
        let title = "Peak power coefficient on the exit's area";
        measures.push(("cp-exit", title, Cp.axis(), |one| one.cp_exit.unwrap_or(one.peak_cp)));
    }
    if variants.iter().any(|one| one.energy_kwh.is_some()) {
        let axis = Axis::new("kWh a year").with_zero();
        measures.push(("yield", "Yield", axis, |one| one.energy_kwh.unwrap_or(f64::NAN)));
    }
    let labels = Labels::of(variants);
    let best = best_of(variants);
    let swept = swept_setting(variants);
    let mut charts = Vec::from_iter(measures.into_iter().map(|measure| match swept {
        Some(setting) => lines(variants, setting, &labels, measure),
        None => bars(&best, &labels, measure),
    }));
    let curves = best.iter().enumerate().map(|(index, one)| {
        let points = one.curve.iter().map(|point| [point.tsr, point.cp]);
        Series::new(Style::Line, Ink::among(index, best.len()), points)
            .named(labels.text(one, None))
    });
    charts.insert(1, Cp.chart(Tsr).with(curves));

    let thinned = format!("Curves and bars are of the {MOST_SHOWN} variants with the highest peak");
    figure(
        labels.shared_name.unwrap_or("Comparison"),
        if best.len() < variants.len() { &thinned } else { "" },
        &charts,
    )
}

/// At most [`MOST_SHOWN`], in their own order.
fn best_of<'a>(variants: &'a [Variant]) -> Vec<&'a Variant<'a>> {
    let mut ranked: Vec<usize> = (0..variants.len()).collect();
    sort_rising(&mut ranked, |&i| -variants[i].peak_cp);
    ranked.truncate(MOST_SHOWN);
    ranked.sort_unstable();
    ranked.into_iter().map(|index| &variants[index]).collect()
}

fn number(setting: &str) -> Option<f64> {
    setting.split_once('=')?.1.trim().parse().ok()
}

fn swept_setting(variants: &[Variant]) -> Option<usize> {
    (0..variants.first()?.settings.len()).find(|&index| {
        let numbers: Option<Vec<f64>> =
            variants.iter().map(|one| number(&one.settings[index])).collect();
        numbers.is_some_and(|numbers| numbers.iter().any(|value| *value != numbers[0]))
    })
}

/// Names variants by what sets them apart.
struct Labels<'a> {
    shared_name: Option<&'a str>,
}

impl<'a> Labels<'a> {
    fn of(variants: &[Variant<'a>]) -> Self {
        let first = variants.first().map(|one| one.name);
        Self { shared_name: first.filter(|name| variants.iter().all(|one| one.name == *name)) }
    }

    /// `skipped` is a setting that an axis shows already.
    fn text(&self, variant: &Variant, skipped: Option<usize>) -> String {
        let is_named = self.shared_name.is_none() || variant.settings.is_empty();
        let settings =
            variant.settings.iter().enumerate().filter(|(index, _)| Some(*index) != skipped);
        let settings = settings
            .map(|(_, setting)| setting.trim_start_matches("rotor.").trim_start_matches("blade."));
        is_named.then_some(variant.name).into_iter().chain(settings).collect::<Vec<_>>().join(", ")
    }
}

/// A line for each family of variants that differ only in this setting.
fn lines(
    variants: &[Variant],
    setting: usize,
    labels: &Labels,
    (name, title, y, value): Measure,
) -> Chart {
    let mut families: Vec<(String, Vec<[f64; 2]>)> = Vec::new();
    for variant in variants {
        let point = [number(&variant.settings[setting]).unwrap_or(f64::NAN), value(variant)];
        let label = labels.text(variant, Some(setting));
        match families.iter_mut().find(|family| family.0 == label) {
            Some(family) => family.1.push(point),
            None => families.push((label, vec![point])),
        }
    }
    let x = match variants[0].settings[setting].split('=').next().unwrap_or_default() {
        "rotor.blades" => Axis::count("Blades"),
        key => Axis::new(key),
    };
    let count = families.len();
    let series = families.into_iter().enumerate();
    Chart::new(title, x, y).name(name).with(series.map(|(index, (label, points))| {
        Series::curve(Ink::among(index, count), points).named(label)
    }))
}

fn bars(variants: &[&Variant], labels: &Labels, (name, title, x, value): Measure) -> Chart {
    let categories = variants.iter().map(|one| labels.text(one, None)).collect();
    let bars = variants.iter().enumerate().map(|(row, one)| {
        Series::new(Style::Bars, Ink::among(row, variants.len()), [[value(one), row as f64]])
    });
    Chart::new(title, x, Axis { categories, ..Axis::default() }).name(name).with(bars)
}
