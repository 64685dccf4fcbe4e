//! All that the library asks of its surroundings: files, a cache, progress and cancelling.
//!
//! Nothing else in the library reads a file, keeps state between calls or prints. [`Disk`] is the
//! world of a program on a computer, and [`Memory`] that of a test or a browser.
//!
//! ```
//! use hydroloft::{Memory, Spec};
//!
//! let world = std::sync::Arc::new(Memory::default());
//! world.insert("river.toml", "flow.speed = 1\nrotor = { blades = 3, diameter = 1, tsr = 3 }");
//! assert_eq!(Spec::read_in(world, "river.toml")?.name(), "river");
//! # Ok::<(), hydroloft::Error>(())
//! ```

mod cache;
mod context;
mod disk;
mod fingerprint;
mod memory;

pub(crate) use cache::CacheKey;
pub(crate) use context::{Context, Task};
pub use disk::Disk;
pub(crate) use fingerprint::Fingerprint;
pub use memory::Memory;

use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// Where a design's files come from, and who watches the work. Any thread may call any method.
pub trait World: Send + Sync {
    /// A file's bytes.
    fn open(&self, path: &Path) -> io::Result<Box<dyn Read + '_>>;

    /// Whether there is such a file.
    fn is_file(&self, path: &Path) -> bool;

    /// The file's size in bytes, if that is known without reading it.
    fn size(&self, _path: &Path) -> Option<u64> {
        None
    }

    /// The paths of the files and folders in `folder`, in any order.
    fn list(&self, _folder: &Path) -> Vec<PathBuf> {
        Vec::new()
    }

    /// What was last remembered under `key`. It may have been lost or damaged since.
    fn recall(&self, _key: u128) -> Option<Vec<u8>> {
        None
    }

    /// Keeps the result of slow work, such as a polar, for later.
    fn remember(&self, _key: u128, _bytes: &[u8]) {}

    /// How far some slow work has come, or `None` once it has ended.
    fn progress(&self, _progress: Option<Progress>) {}

    /// Asked often. While it is true, work ends with [`ErrorKind::Cancelled`](crate::ErrorKind).
    fn is_cancelled(&self) -> bool {
        false
    }
}

/// How far some slow work has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// Such as `computing polars`.
    pub label: &'static str,
    /// The steps that are done.
    pub done: usize,
    /// The steps that are known of so far.
    pub total: usize,
}

/// A switch that stops work from another thread. Its clones are the same switch.
#[derive(Clone, Debug, Default)]
pub struct Cancel(Arc<AtomicBool>);

impl Cancel {
    /// Stops the work in progress, and all later work until [`Self::reset`].
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Lets work run again. Whatever was finished before is kept.
    pub fn reset(&self) {
        self.0.store(false, Ordering::Relaxed);
    }

    /// Whether work is being stopped.
    pub fn is_cancelled(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

/// No value behind these locks is ever half changed, so a panic elsewhere does not spoil it.
pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
