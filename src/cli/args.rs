//! Arguments that several commands share.

use super::table::Table;
use super::terminal;
pub(super) use crate::base::list::List;
use crate::output::export::{chart_of, folder};
use crate::{Project, Result};
use serde::Serialize;
use std::path::PathBuf;

/// A design file and its overrides.
#[derive(clap::Args)]
pub(super) struct DesignFile {
    /// The design file
    pub(super) file: PathBuf,
    #[command(flatten)]
    pub(super) settings: Settings,
}

#[derive(clap::Args)]
pub(super) struct Settings {
    /// Override a key of the design file; the value `default` unsets it. Repeatable
    #[arg(long, value_name = "KEY=VALUE")]
    pub(super) set: Vec<String>,
}

impl DesignFile {
    pub(super) fn open(&self) -> Result<Project> {
        Project::open_in(terminal::world(), &self.file, &self.settings.set)
    }
}

/// How a command with a table answers.
#[derive(clap::Args)]
pub(super) struct Answer {
    /// Print one JSON document and nothing else
    #[arg(long)]
    pub(super) json: bool,
    /// Print the table as CSV
    #[arg(long, conflicts_with = "json")]
    pub(super) csv: bool,
}

impl Answer {
    /// Prints `document` as JSON, or `table` as CSV, or the text that `page` makes of the table.
    pub(super) fn print(
        &self,
        document: &impl Serialize,
        table: impl FnOnce() -> Table,
        page: impl FnOnce(Table) -> String,
    ) -> Result<()> {
        if self.json {
            terminal::print_json(document)
        } else if self.csv {
            terminal::print(&table().to_csv())
        } else {
            terminal::print(&page(table()))
        }
    }
}

#[derive(clap::Args)]
pub(super) struct Plot {
    /// Also draw the answer into this SVG file
    #[arg(long, value_name = "FILE.svg", value_parser = svg_path)]
    plot: Option<PathBuf>,
    /// Keep only this chart of the plot, such as cp. A wrong name lists the right ones
    #[arg(long, value_name = "NAME", requires = "plot")]
    chart: Option<String>,
}

impl Plot {
    /// Saves the SVG that `draw` makes, if one was asked for.
    pub(super) fn save(&self, draw: impl FnOnce() -> Result<String>) -> Result<()> {
        let Some(path) = &self.plot else { return Ok(()) };
        let svg = self.chart.iter().try_fold(draw()?, |svg, name| chart_of(&svg, name))?;
        folder::replace_file(path, svg.into_bytes())
    }
}

/// The ending keeps a slip such as `--plot river.toml` from replacing an input.
fn svg_path(text: &str) -> Result<PathBuf, String> {
    let path = PathBuf::from(text);
    let is_svg = path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("svg"));
    if is_svg { Ok(path) } else { Err("plots are SVG: give a name that ends in .svg".into()) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lists_hold_both_ends() {
        let list = |text: &str| text.parse::<List>().unwrap().0;
        assert_eq!(list("1, 2e5,-3"), [1.0, 2e5, -3.0]);
        assert_eq!(list("-0.3:0.3:0.1"), [-0.3, -0.2, -0.1, 0.0, 0.1, 0.2, 0.3]);
        assert_eq!(list("3:1:-1,7"), [3.0, 2.0, 1.0, 7.0]);
        assert_eq!(list("0:0:1"), [0.0]);
        assert_eq!(list("1:11:0.01").len(), 1001);
    }

    #[test]
    fn endless_and_broken_lists_are_refused() {
        for text in ["", "1,,2", "nan", "1:2", "1:2:0", "1:2:-1", "0:1:1e-9", "-1e308:1e308:1"] {
            assert!(text.parse::<List>().is_err(), "{text}");
        }
    }
}

/// The columns of a table that is given on the command line.
#[derive(clap::Args)]
pub(super) struct Columns {
    /// Name a column whose heading is not known, by its heading or its number, and perhaps give its
    /// unit: "torque = ch1 (N cm)". Repeatable
    #[arg(long = "column", value_name = "QUANTITY = COLUMN")]
    pub(super) named: Vec<String>,
}

impl Columns {
    /// Puts the option's name into a remedy that offers to name a column.
    pub(super) fn in_remedy(error: crate::Error) -> crate::Error {
        error.reworded(&format!("in {}", crate::input::readings::COLUMNS), "with --column")
    }
}
