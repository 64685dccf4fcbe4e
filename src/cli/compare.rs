//! `hydroloft compare`.

use super::args::{Answer, List, Plot, Settings};
use super::table::Table;
use super::terminal;
use crate::Result;
use crate::input::spec::split_values;
use crate::project::{Comparison, Variant};
use std::path::PathBuf;
use std::str::FromStr;

const EXAMPLE: &str = "Examples:
  hydroloft compare river.toml --blades 2,3,4
  hydroloft compare river.toml --blades 2,3,4 --model --plot cp.svg --chart cp
  hydroloft compare river.toml --vary blade.section=naca4412,goe449 --vary blade.pitch=-2:2:2
  hydroloft compare shrouded.toml --vary diffuser.length=0.3,0.6 --vary diffuser.angle=4:12:4";

/// Weigh power against material: one row for each file, blade count and value
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(super) struct Args {
    /// The design files
    #[arg(required = true)]
    files: Vec<PathBuf>,
    /// Blade counts: 2,3,4 or start:stop:step
    #[arg(long, value_name = "LIST", allow_hyphen_values = true)]
    blades: Option<List>,
    /// A key and its values, as for --set, or start:stop:step. Repeat it for every combination
    #[arg(long, value_name = "KEY=V1,V2")]
    vary: Vec<Choice>,
    /// Compare the models in their test conditions, and not the prototypes
    #[arg(long)]
    model: bool,
    #[command(flatten)]
    settings: Settings,
    #[command(flatten)]
    answer: Answer,
    #[command(flatten)]
    plot: Plot,
}

/// The `KEY=VALUE` settings of one `--vary`.
#[derive(Clone, Debug)]
struct Choice(Vec<String>);

impl FromStr for Choice {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (key, values) =
            text.split_once('=').ok_or("write KEY=V1,V2, such as blade.pitch=0,2")?;
        let mut settings = Vec::new();
        for value in split_values(values) {
            let is_range =
                value.split(':').filter(|part| part.trim().parse::<f64>().is_ok()).count() == 3;
            if value.is_empty() {
                return Err(
                    "a value is missing: write KEY=V1,V2, and `default` to unset the key".into()
                );
            } else if is_range {
                settings.extend(
                    value
                        .parse::<List>()?
                        .0
                        .iter()
                        .map(|number| format!("{}={number}", key.trim())),
                );
            } else {
                settings.push(format!("{}={value}", key.trim()));
            }
        }
        Ok(Self(settings))
    }
}

pub(super) fn run(args: &Args) -> Result<()> {
    let setting = |count: &f64| format!("rotor.blades={count}");
    let counts = args.blades.iter().map(|list| list.0.iter().map(setting).collect());
    let choices: Vec<_> = counts.chain(args.vary.iter().map(|choice| choice.0.clone())).collect();
    let compare = if args.model { Comparison::of_models } else { Comparison::of_files };
    let comparison = compare(terminal::world(), &args.files, &args.settings.set, &choices)?;
    terminal::warn_all(&comparison.diagnostics);
    args.plot.save(|| comparison.plot())?;
    args.answer.print(&comparison, || table(&comparison.variants), |table| table.to_string())
}

fn table(variants: &[Variant]) -> Table {
    let each = |field: fn(&Variant) -> f64| variants.iter().map(field);
    let cubic_cm = |field: fn(&Variant) -> Option<f64>| {
        variants.iter().map(move |variant| field(variant).map(|mm3| mm3 / 1e3))
    };
    let if_any = |table: Table, heading, unit, figures, field: fn(&Variant) -> Option<f64>| {
        let is_known = variants.iter().any(|variant| field(variant).is_some());
        if is_known {
            table.column(heading, unit, figures, variants.iter().map(field))
        } else {
            table
        }
    };
    let table = Table::default()
        .column("variant", "", 0, variants.iter().map(|variant| variant.label.as_str()))
        .column("blades", "", 2, variants.iter().map(|variant| variant.blades))
        .column("volume", "cm3", 4, cubic_cm(|variant| variant.volume_mm3))
        .column("blade_volume", "cm3", 4, cubic_cm(|variant| variant.blade_volume_mm3))
        .column(
            "blade_volume/R3",
            "",
            3,
            variants.iter().map(|variant| variant.dimensionless_volume),
        )
        .column("solidity", "", 3, each(|variant| variant.solidity))
        .column("peak_cp", "", 3, each(|variant| variant.peak_cp));
    let table = if_any(table, "cp_exit", "", 3, |variant| variant.cp_exit)
        .column("peak_tsr", "", 3, each(|variant| variant.peak_tsr))
        .column("peak_power", "W", 4, each(|variant| variant.peak_power))
        .column("starting_torque", "N m", 4, each(|variant| variant.starting_torque));
    let failed: Vec<String> = variants
        .iter()
        .map(|variant| Vec::from_iter(variant.failed.iter().map(|code| code.to_string())).join(" "))
        .collect();
    if_any(table, "energy", "kWh", 4, |variant| variant.energy_kwh).column(
        "failed",
        "",
        0,
        failed.iter().map(String::as_str),
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn values_split_at_commas_that_are_not_their_own() {
        let settings = |text: &str| text.parse::<Choice>().unwrap().0;
        assert_eq!(settings("k=default, 5 mm,1:10"), ["k=default", "k=5 mm", "k=1:10"]);
        assert_eq!(settings("k=-1:1:1"), ["k=-1", "k=0", "k=1"]);
        assert_eq!(
            settings(r#"k=[[0,"a"],[1,"b"]],"c,d""#),
            [r#"k=[[0,"a"],[1,"b"]]"#, r#"k="c,d""#]
        );
        assert!("k".parse::<Choice>().is_err() && "k=1,,2".parse::<Choice>().is_err());
    }
}
