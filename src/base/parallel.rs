//! Work on all cores, with results in their items' order whatever the number of threads.
//!
//! Jobs reach rayon behind `dyn`. Its machinery is then compiled once, and not for each caller,
//! which shortens every install.

use crate::base::world::lock;
use rayon::prelude::*;
use std::sync::{Mutex, OnceLock};

/// So many lines are worth a job of their own.
const LINES_A_JOB: usize = 1024;

/// What `job` gives for each item. A job should take a microsecond at the least.
pub(crate) fn map<T: Sync, R: Send>(items: &[T], job: impl Fn(&T) -> R + Sync) -> Vec<R> {
    let slots: Vec<Mutex<Option<R>>> = items.iter().map(|_| Mutex::default()).collect();
    each(items.len(), &|i| *lock(&slots[i]) = Some(job(&items[i])));
    slots.into_iter().filter_map(|slot| slot.into_inner().ok()?).collect()
}

/// The same, or the first item's error.
pub(crate) fn try_map<T: Sync, R: Send>(
    items: &[T],
    job: impl Fn(&T) -> crate::Result<R> + Sync,
) -> crate::Result<Vec<R>> {
    map(items, job).into_iter().collect()
}

/// Each item's line, one after another.
pub(crate) fn text<T: Sync>(items: &[T], line: impl Fn(&T) -> String + Sync) -> String {
    let runs: Vec<&[T]> = items.chunks(LINES_A_JOB).collect();
    map(&runs, |run| run.iter().map(&line).collect::<String>()).concat()
}

/// The cell's value, which `make` gives if it has none yet. Two threads may both make it. With
/// `get_or_init`, a thread that waits for rayon's jobs could take one that waits for this cell.
pub(crate) fn once<T>(cell: &OnceLock<T>, make: impl FnOnce() -> T) -> &T {
    cell.get().unwrap_or_else(|| {
        let made = make();
        cell.get_or_init(|| made)
    })
}

fn each(count: usize, job: &(dyn Fn(usize) + Sync)) {
    match count {
        1 => job(0),
        _ => (0..count).into_par_iter().with_max_len(1).for_each(job),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Error;

    #[test]
    fn results_and_errors_keep_the_order_of_their_items() {
        let items: Vec<usize> = (0..3000).collect();
        assert_eq!(map(&items, |&i| i), items);
        let line = |i: &usize| format!("{i}\n");
        assert_eq!(text(&items, line), items.iter().map(line).collect::<String>());
        let job = |&i: &usize| if i < 700 { Ok(i) } else { Err(Error::internal(format!("<{i}>"))) };
        assert!(try_map(&items, job).unwrap_err().to_string().contains("<700>"));
    }
}
