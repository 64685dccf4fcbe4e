//! The least value of a function of several variables within limits, by Powell's COBYLA.

use std::cell::RefCell;

use cobyla::{Func, RhoBeg, StopTols};

/// Where the first of `weigh`'s values is least, with none of the others negative. The steps shrink
/// from the first of `steps` to the second, in at most so many `trials`.
pub(crate) fn constrained_minimum(
    weigh: impl Fn(&[f64]) -> Vec<f64>,
    start: Vec<f64>,
    bounds: &[(f64, f64)],
    steps: [f64; 2],
    trials: usize,
) -> Vec<f64> {
    if start.is_empty() {
        return start;
    }
    // COBYLA asks for each value in a call of its own.
    let latest = RefCell::new((start.clone(), weigh(&start)));
    let value = |index: usize| {
        let (latest, weigh) = (&latest, &weigh);
        move |place: &[f64], _: &mut ()| {
            let mut latest = latest.borrow_mut();
            if latest.0 != place {
                *latest = (place.to_vec(), weigh(place));
            }
            latest.1[index]
        }
    };
    let count = latest.borrow().1.len();
    let margins: Vec<_> = (1..count).map(value).collect();
    let margins: Vec<&dyn Func<()>> =
        margins.iter().map(|margin| margin as &dyn Func<()>).collect();
    let stop = StopTols { xtol_abs: vec![steps[1]; start.len()], ..StopTols::default() };
    // However it ends, it gives its best place.
    match cobyla::minimize(
        value(0),
        &start,
        bounds,
        &margins,
        (),
        trials,
        RhoBeg::All(steps[0]),
        Some(stop),
    ) {
        Ok((_, place, _)) | Err((_, place, _)) => place,
    }
}
