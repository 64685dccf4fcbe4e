//! The share of the time that a site spends at each speed. Its size does not grow with the record's
//! length.

use std::ops::Range;

/// Speeds from rest to the greatest are told apart in so many steps.
const CELLS: usize = 4096;
/// A share of the flow's energy.
const NEGLIGIBLE: f64 = 1e-3;

/// A speed or a discharge, and the time that it lasts in any unit.
#[derive(Clone, Copy, Debug)]
pub(super) struct Weighted {
    pub(super) value: f64,
    pub(super) weight: f64,
}

/// Speeds that are treated as one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Bin {
    /// The cube root of their mean cube, which keeps their power.
    pub(crate) speed: f64,
    pub(crate) share: f64,
    pub(crate) least: f64,
    pub(crate) most: f64,
}

impl Bin {
    const EMPTY: Self = Self { speed: 0.0, share: 0.0, least: f64::INFINITY, most: 0.0 };

    /// All of `bins` as one.
    pub(crate) fn of(bins: &[Self]) -> Self {
        bins.iter().fold(Self::EMPTY, Self::add).rooted()
    }

    /// Until [`Self::rooted`], `speed` holds the sum of the weighted cubes.
    fn add(self, other: &Self) -> Self {
        Self {
            speed: self.speed + other.share * other.speed.powi(3),
            share: self.share + other.share,
            least: self.least.min(other.least),
            most: self.most.max(other.most),
        }
    }

    fn rooted(self) -> Self {
        Self { speed: (self.speed / self.share).cbrt().max(self.least).min(self.most), ..self }
    }
}

/// Speeds are in metres a second.
#[derive(Clone, Debug)]
pub(crate) struct Distribution {
    /// Narrow bins of rising speed. None is empty, and their shares add up to 1.
    pub(crate) cells: Vec<Bin>,
    /// Flows slower than this carry next to no energy, and are not worth polars of their own.
    pub(crate) slowest: f64,
    pub(crate) mean: f64,
    pub(crate) cubic_mean: f64,
    pub(crate) max: f64,
}

impl Distribution {
    /// `None` unless the speeds last some time. Neither they nor their weights are negative.
    pub(super) fn new(speeds: &[Weighted]) -> Option<Self> {
        let total: f64 = speeds.iter().map(|one| one.weight).sum();
        if !total.is_normal() {
            return None;
        }
        let max = speeds.iter().map(|one| one.value).fold(0.0, f64::max);
        let (mut cells, mut mean) = (vec![Bin::EMPTY; CELLS], 0.0);
        for &Weighted { value: speed, weight } in speeds.iter().filter(|one| one.weight > 0.0) {
            let cell = &mut cells[((speed / max * CELLS as f64) as usize).min(CELLS - 1)];
            let share = weight / total;
            *cell = cell.add(&Bin { speed, share, least: speed, most: speed });
            mean += share * speed;
        }
        let cells: Vec<Bin> =
            cells.into_iter().filter(|cell| cell.share > 0.0).map(Bin::rooted).collect();
        let (cubic_mean, mut energy) = (Bin::of(&cells).speed, 0.0);
        let counts = |cell: &&Bin| {
            energy += cell.share * (cell.speed / cubic_mean).powi(3);
            energy > NEGLIGIBLE
        };
        let slowest = cells.iter().find(counts).map_or(max, |cell| cell.speed);
        Some(Self { cells, slowest, mean, cubic_mean, max })
    }

    /// The same shares, with every speed multiplied by `factor`.
    pub(super) fn times(&self, factor: f64) -> Self {
        let cell = |cell: &Bin| {
            let [speed, least, most] = [cell.speed, cell.least, cell.most].map(|one| one * factor);
            Bin { speed, share: cell.share, least, most }
        };
        let [slowest, mean, cubic_mean, max] =
            [self.slowest, self.mean, self.cubic_mean, self.max].map(|speed| speed * factor);
        Self { cells: self.cells.iter().map(cell).collect(), slowest, mean, cubic_mean, max }
    }
}

/// Groups `bins` into at most `count` runs, over equal ranges of speed. If there are no more bins
/// than that, each is a run of its own.
pub(crate) fn groups(bins: &[Bin], count: usize) -> Vec<Range<usize>> {
    let (Some(first), Some(last)) = (bins.first(), bins.last()) else { return Vec::new() };
    let place = |bin: &Bin| {
        let along = (bin.speed - first.speed) / (last.speed - first.speed);
        ((along * count as f64) as usize).min(count - 1)
    };
    let mut start = 0;
    let runs = bins.chunk_by(|a, b| bins.len() > count && place(a) == place(b));
    runs.map(|run| {
        start += run.len();
        start - run.len()..start
    })
    .collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::numeric::evenly;
    use approx::assert_relative_eq;

    #[test]
    fn grouping_keeps_the_time_and_the_power() {
        let even: Vec<_> =
            evenly(0.0, 2.0, 100_001).map(|value| Weighted { value, weight: 7.0 }).collect();
        let found = Distribution::new(&even).unwrap();
        assert_relative_eq!(found.mean, 1.0, max_relative = 1e-9);
        assert_relative_eq!(found.cubic_mean, 2.0_f64.cbrt(), max_relative = 1e-5);
        let bins: Vec<_> =
            groups(&found.cells, 5).into_iter().map(|run| Bin::of(&found.cells[run])).collect();
        assert_eq!(bins.len(), 5);
        assert_relative_eq!(Bin::of(&bins).share, 1.0, max_relative = 1e-9);
        assert_relative_eq!(Bin::of(&bins).speed, found.cubic_mean, max_relative = 1e-9);
    }

    #[test]
    fn a_few_speeds_stay_exactly_as_they_are() {
        let few = [0.7, 0.0, 0.6, 0.7].map(|value| Weighted { value, weight: 1.0 });
        let cells = Distribution::new(&few).unwrap().cells;
        let found: Vec<_> = cells.iter().map(|cell| (cell.speed, cell.share)).collect();
        assert_eq!(found, [(0.0, 0.25), (0.6, 0.25), (0.7, 0.5)]);
        assert_eq!(groups(&cells, 3), [0..1, 1..2, 2..3]);
    }
}
