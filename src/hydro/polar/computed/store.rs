//! Finds a polar's sweeps in memory or in the world's cache, and solves them only if they are in
//! neither.

use super::cache::{decode, encode, polar_key, shape_key};
use crate::base::world::CacheKey;
use crate::base::world::{Context, Fingerprint, lock};
use crate::hydro::polar::viscous::{Conditions, Solver, Sweep};
use crate::hydro::section::Section;
use std::collections::VecDeque;
use std::sync::{Arc, Mutex, OnceLock};

/// The longest sweeps known for a key. Its lock is held while they are solved, so that none is
/// solved twice. The holder never calls rayon, so it is never made to wait for another's work.
type Slot = Arc<Mutex<[Sweep; 2]>>;

/// A solver takes as long to make as a polar does, but up to 2 MB, so only the latest are kept.
type Solvers = Mutex<VecDeque<(Fingerprint, Arc<OnceLock<Solver>>)>>;
const MOST_SOLVERS: usize = 16;

#[derive(Hash, PartialEq, Eq)]
struct SweepsOf(Fingerprint);
#[derive(Hash, PartialEq, Eq)]
struct LatestSolvers;

impl CacheKey for SweepsOf {
    type Value = Mutex<[Sweep; 2]>;
}

impl CacheKey for LatestSolvers {
    type Value = Solvers;
}

/// The sweeps of one section: down and up from 0°, as far as `reach` degrees.
pub(super) struct Store<'a> {
    context: &'a Context,
    section: &'a Section,
    shape: Fingerprint,
}

impl<'a> Store<'a> {
    pub fn new(context: &'a Context, section: &'a Section) -> Self {
        Self { context, section, shape: shape_key(&section.points()) }
    }

    /// Whether they are at hand. It does not wait for another thread.
    pub fn has(&self, conditions: &Conditions, reach: [f64; 2]) -> bool {
        let slot = self.slot(polar_key(self.shape, conditions));
        slot.try_lock().is_ok_and(|known| suffice(&known, reach))
    }

    /// Solves them now, unless another thread is solving them.
    pub fn prepare(&self, conditions: &Conditions, reach: [f64; 2]) {
        if let Ok(mut known) = self.slot(polar_key(self.shape, conditions)).try_lock() {
            self.extend(&mut known, conditions, reach);
        }
    }

    pub fn sweeps(&self, conditions: &Conditions, reach: [f64; 2]) -> [Sweep; 2] {
        let slot = self.slot(polar_key(self.shape, conditions));
        let mut known = lock(&slot);
        self.extend(&mut known, conditions, reach);
        known.clone()
    }

    fn extend(&self, known: &mut [Sweep; 2], conditions: &Conditions, reach: [f64; 2]) {
        if !suffice(known, reach) {
            // The sweeps keep at least the reach that they had. Otherwise two kinds of request
            // would replace each other's result again and again.
            let reach = [0, 1].map(|way| reach[way].max(known[way].extent()));
            let solver = self.solver();
            let solver = solver.get_or_init(|| Solver::new(&|t| self.section.point(t)));
            *known = solver.sweeps(conditions, reach);
            self.context.remember(polar_key(self.shape, conditions), &encode(known));
        }
    }

    fn slot(&self, key: Fingerprint) -> Slot {
        let cached = || self.context.recall(key).and_then(|bytes| decode(&bytes));
        let slot =
            self.context.cached(SweepsOf(key), || Ok(Mutex::new(cached().unwrap_or_default())));
        slot.unwrap_or_default()
    }

    fn solver(&self) -> Arc<OnceLock<Solver>> {
        let solvers =
            self.context.cached(LatestSolvers, || Ok(Solvers::default())).unwrap_or_default();
        let mut solvers = lock(&solvers);
        let place = solvers.iter().position(|(shape, _)| *shape == self.shape);
        let (_, solver) = place.and_then(|place| solvers.remove(place)).unzip();
        let solver = solver.unwrap_or_default();
        solvers.push_front((self.shape, solver.clone()));
        solvers.truncate(MOST_SOLVERS);
        solver
    }
}

fn suffice([down, up]: &[Sweep; 2], reach: [f64; 2]) -> bool {
    down.extent() >= reach[0] && up.extent() >= reach[1]
}
