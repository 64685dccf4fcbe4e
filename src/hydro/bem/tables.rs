//! A blade's elements with their polars, kept from one analysis of a rotor to the next.

use super::coupling::Coupling;
use super::{Analysis, Annulus, Branches, OperatingPoint, strips};
use crate::Result;
use crate::base::parallel;
use crate::base::world::lock;
use crate::hydro::rotor::{Covered, Polars, Rotor};
use crate::input::spec::Fluid;
use std::collections::VecDeque;
use std::sync::{Arc, Mutex};

/// Each takes about 2 MB, so a rotor keeps only its latest.
const MOST_KEPT: usize = 4;

/// One rotor's tables, for each of the conditions that it was last analysed in.
#[derive(Default)]
pub(crate) struct TableCache(Mutex<VecDeque<Kept>>);

impl TableCache {
    /// Frees the memory, where many rotors are kept.
    pub(crate) fn forget(&self) {
        lock(&self.0).clear();
    }
}

impl std::fmt::Debug for TableCache {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("TableCache")
    }
}

// A rotor may cross `catch_unwind`: see `lock`.
impl std::panic::RefUnwindSafe for TableCache {}

pub(super) struct Tables {
    /// Each element with its width, at prototype size.
    pub(super) elements: Vec<(Branches, f64)>,
    pub(super) coupling: Option<Coupling>,
}

#[derive(Clone)]
struct Kept {
    /// The fluid, the trailing edge and the usual V/ν.
    conditions: (Fluid, f64, f64),
    covered: Covered,
    /// The extremes for which `covered` last grew, if the flow was along the axis.
    reach: Option<Reach>,
    tables: Arc<Tables>,
}

/// V/ν and ΩR/ν, at the slowest and at the fastest point. In a flow along the axis, each element's
/// Reynolds number grows with both.
#[derive(Clone, Copy)]
struct Reach([[f64; 2]; 2]);

impl Reach {
    fn of(analysis: &Analysis, extremes: [OperatingPoint; 2]) -> Option<Self> {
        let scaled = |point| {
            let (tsr, per_metre) = analysis.similarity(point);
            [per_metre, tsr * per_metre]
        };
        analysis.flow.is_head_on().then(|| Self(extremes.map(scaled)))
    }

    fn holds(self, Self([slowest, fastest]): Self) -> bool {
        (0..2).all(|i| self.0[0][i] <= slowest[i] && fastest[i] <= self.0[1][i])
    }
}

impl Tables {
    pub(super) fn new(rotor: &Rotor, polars: &Polars, count: usize) -> Self {
        let (layout, shape) = (rotor.layout(), |r| (rotor.chord(r), rotor.twist(r).radians()));
        let element = |&(r, width): &(f64, f64)| {
            let (chord, twist) = shape(r);
            (Branches::new(Annulus::new(layout, polars, r, chord, twist)), width)
        };
        let strips: Vec<_> = strips(layout, count).collect();
        let elements = parallel::map(&strips, element);
        Self { elements, coupling: Coupling::new(layout, polars, shape) }
    }

    /// Polars and tables for these points. They are made anew only if the polars must reach
    /// further.
    pub(super) fn reaching<'a>(
        analysis: &Analysis<'a>,
        points: &[OperatingPoint],
    ) -> Result<(Polars<'a>, Arc<Self>)> {
        let (rotor, mut polars) = (analysis.rotor, analysis.no_polars()?);
        let conditions = (analysis.flow.fluid, analysis.edge, polars.reynolds_per_metre());
        let is_own = |kept: &Kept| kept.conditions == conditions;
        let all = &rotor.tables().0;
        let known = lock(all).iter().find(|kept| is_own(kept)).cloned();
        if let Some(known) = &known {
            polars.covered = known.covered.clone();
        }
        let extremes = analysis.extremes(points);
        let reach = Reach::of(analysis, extremes);
        let reached = known.as_ref().and_then(|known| known.reach);
        let is_reached = reached.zip(reach).is_some_and(|(reached, wanted)| reached.holds(wanted));
        let has_grown = !is_reached && analysis.cover(&mut polars, extremes)?;
        if let Some(known) = known.filter(|_| !has_grown) {
            return Ok((polars, known.tables));
        }
        let tables = Arc::new(Self::new(rotor, &polars, rotor.layout().analysis.elements));
        let mut all = lock(all);
        all.retain(|kept| !is_own(kept));
        let covered = polars.covered.clone();
        all.push_front(Kept { conditions, covered, reach, tables: tables.clone() });
        all.truncate(MOST_KEPT);
        Ok((polars, tables))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Spec;
    use crate::hydro::design;

    #[test]
    fn tables_are_made_once_and_what_came_before_changes_no_answer() {
        let spec = Spec::read("examples/hk10.toml").unwrap();
        let [used, fresh] = [(); 2].map(|()| design::rotor(&spec).unwrap());
        let [used, fresh] = [&used, &fresh].map(|rotor| Analysis::of_model(rotor, &spec.model));
        used.summary().unwrap();
        let tables = |tsr| Tables::reaching(&used, &[used.at_tsr(tsr)]).unwrap().1;
        assert!(Arc::ptr_eq(&tables(0.5), &tables(2.0)));
        for tsr in [1.0, 0.0, 2.5] {
            assert_eq!(used.at(used.at_tsr(tsr)).unwrap(), fresh.at(used.at_tsr(tsr)).unwrap());
        }
    }
}
