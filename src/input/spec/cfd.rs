//! `[cfd]`: the surfaces that a flow solver gets. Lengths are at prototype size.

use super::Values;
use super::keys::*;

pub(super) const KEYS: &[Key] = &[
    key(
        "cfd.max_edge",
        LENGTH,
        "",
        "Longest triangle edge of the CFD surfaces, at prototype size.",
    ),
    key(
        "cfd.trailing_edge",
        Quantity(Length, 0.0, 100.0),
        "",
        "Least thickness of the trailing edge in CFD, at prototype size. By default 1% of the \
         chord at 0.75 R, and at most 1/1,000 of the diameter. 0 keeps the section's own edge.",
    ),
];

/// `[cfd]`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Cfd {
    pub(crate) max_edge: Option<f64>,
    pub(crate) trailing_edge: Option<f64>,
}

pub(super) fn read(values: &Values) -> Cfd {
    Cfd {
        max_edge: values.number("cfd.max_edge"),
        trailing_edge: values.number("cfd.trailing_edge"),
    }
}
