//! A polar's key in the world's cache, and its sweeps' bytes there. Numbers are kept to the bit.

use crate::base::world::Fingerprint;
use crate::hydro::polar::viscous::{Conditions, Forces, SOURCES, Sweep};

/// The solver's source and this file's are part of the key, so changed code never reads old
/// results.
const VERSION: Fingerprint = Fingerprint::of_sources(SOURCES).with(include_bytes!("cache.rs"));

/// A point's angle and its four coefficients.
const POINT_BYTES: usize = 40;

pub(super) fn shape_key(points: &[[f64; 2]]) -> Fingerprint {
    VERSION.with_numbers(points.as_flattened())
}

pub(super) fn polar_key(shape: Fingerprint, conditions: &Conditions) -> Fingerprint {
    let Conditions { reynolds, ncrit, trip, arithmetic } = *conditions;
    shape.with_numbers(&[reynolds, ncrit, trip.unwrap_or(-1.0), f64::from(arithmetic as u8)])
}

pub(super) fn encode(sweeps: &[Sweep; 2]) -> Vec<u8> {
    let mut bytes = Vec::new();
    for sweep in sweeps {
        bytes.extend([u8::from(sweep.complete), sweep.points.len() as u8]);
        for &(degrees, Forces { cl, cd, cm, cpmin }) in &sweep.points {
            bytes.extend([degrees, cl, cd, cm, cpmin].map(f64::to_le_bytes).as_flattened());
        }
    }
    bytes
}

pub(super) fn decode(mut bytes: &[u8]) -> Option<[Sweep; 2]> {
    let point = |bytes: &[u8; POINT_BYTES]| {
        let [degrees, cl, cd, cm, cpmin] =
            std::array::from_fn(|i| f64::from_le_bytes(bytes.as_chunks().0[i]));
        (degrees, Forces { cl, cd, cm, cpmin })
    };
    let mut sweep = || {
        let (&[complete, count], rest) = bytes.split_first_chunk()?;
        let points;
        (points, bytes) = rest.split_at_checked(usize::from(count) * POINT_BYTES)?;
        let points = points.as_chunks().0.iter().map(point).collect();
        Some(Sweep { points, complete: complete == 1 })
    };
    Some([sweep()?, sweep()?])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::hydro::polar::viscous::Arithmetic;

    #[test]
    fn sweeps_come_back_exactly() {
        let forces = Forces { cl: 0.1 + 0.2, cd: 1e-2, cm: -0.1, cpmin: -1.0 / 3.0 };
        let down = Sweep { points: vec![(0.0, forces), (-1.0, forces)], complete: true };
        let sweeps = [down, Sweep { points: vec![(0.5, forces)], complete: false }];
        assert_eq!(decode(&encode(&sweeps)[..100]), None);
        assert_eq!(decode(&encode(&sweeps)), Some(sweeps));
    }

    #[test]
    fn every_input_is_in_the_key() {
        let usual =
            Conditions { reynolds: 1e6, ncrit: 9.0, trip: None, arithmetic: Arithmetic::Fine };
        let shape = shape_key(&[[1.0, 0.0]]);
        let keys = [
            polar_key(shape, &usual),
            polar_key(shape, &Conditions { arithmetic: Arithmetic::Quick, ..usual }),
            polar_key(shape, &Conditions { arithmetic: Arithmetic::Exact, ..usual }),
            polar_key(shape, &Conditions { reynolds: 1e6 + 1.0, ..usual }),
            polar_key(shape, &Conditions { ncrit: 8.0, ..usual }),
            polar_key(shape, &Conditions { trip: Some(0.0), ..usual }),
            polar_key(shape_key(&[[1.0, 1e-9]]), &usual),
        ];
        assert_eq!(std::collections::HashSet::from(keys).len(), keys.len());
    }
}
