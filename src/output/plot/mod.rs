//! Results as SVG charts, for `--plot` and for the report.
//!
//! Ticks are round, axes name their units, colours are safe for colour-blind readers, and users'
//! text stays text. Empty, constant or non-finite data gives a valid chart. Nothing is computed
//! here, and no font is measured: text widths are estimates.

mod blade;
mod chart;
mod compare;
mod energy;
mod frame;
mod front;
pub(super) mod label;
mod marks;
mod measure;
mod performance;
mod polar;
mod scale;
mod section;
mod spanwise;
mod svg;

pub(crate) use blade::{chord_and_twist, front_view, stacked_sections};
pub(crate) use chart::Chart;
pub(crate) use compare::{Variant, comparison};
pub(crate) use energy::{energy, of_generator, power_curve, time_and_yield};
pub(crate) use front::front;
pub(crate) use label::power_of_ten;
pub(crate) use measure::measurements;
pub(crate) use performance::Marks;
pub(crate) use performance::{Quantity, curves, performance, up_to_runaway};
pub(crate) use polar::{polars, working_polars};
pub(crate) use scale::si_prefix;
pub(crate) use section::section;
pub(crate) use spanwise::spanwise;
pub use svg::chart_of;
