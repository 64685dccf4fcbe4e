//! Runs the library's work without Python's lock, and stops it on Ctrl-C.

use crate::tables::DiskAndTables;
use hydroloft::{Cancel, Disk, Error, ErrorKind, Memory, World};
use pyo3::exceptions::{PyOSError, PyRuntimeError};
use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};
use serde::Serialize;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

pyo3::import_exception!(hydroloft._messages, InputError);

/// How often a waiting call looks for Ctrl-C.
const POLL_INTERVAL: Duration = Duration::from_millis(25);

/// Works for one project and its variants, which share a world.
#[derive(Clone, Default)]
pub struct Worker {
    cancel: Cancel,
    tables: Arc<Memory>,
}

impl Worker {
    pub fn world(&self) -> Arc<dyn World> {
        let disk = Disk::default().cancelled_by(self.cancel.clone());
        Arc::new(DiskAndTables { disk, tables: self.tables.clone() })
    }

    pub fn hold(&self, tables: impl IntoIterator<Item = (String, Vec<u8>)>) {
        tables.into_iter().for_each(|(name, bytes)| self.tables.insert(name, bytes));
    }

    pub fn json<T: Serialize>(
        &self,
        py: Python,
        job: impl Fn() -> hydroloft::Result<T> + Sync,
    ) -> PyResult<String> {
        self.run(py, || job().map(|result| json(&result)))?
    }

    pub fn run<T: Send>(
        &self,
        py: Python,
        job: impl Fn() -> hydroloft::Result<T> + Sync,
    ) -> PyResult<T> {
        loop {
            match self.attempt(py, &job)? {
                // The Ctrl-C was meant for a call in another thread.
                Err(error) if error.kind() == ErrorKind::Cancelled => {
                    py.detach(|| std::thread::sleep(POLL_INTERVAL));
                }
                result => return result.map_err(raised),
            }
        }
    }

    fn attempt<T: Send>(&self, py: Python, job: &(impl Fn() -> T + Sync)) -> PyResult<T> {
        let (sender, receiver) = channel();
        let receiver = Mutex::new(receiver);
        let wait =
            || receiver.lock().unwrap_or_else(PoisonError::into_inner).recv_timeout(POLL_INTERVAL);
        let mut interrupt = None;
        let result = pool()?.in_place_scope(|scope| {
            scope.spawn(move |_| drop(sender.send(job())));
            loop {
                match py.detach(wait) {
                    Err(RecvTimeoutError::Timeout) => {}
                    result => return result,
                }
                if let Err(error) = py.check_signals() {
                    interrupt = Some(error);
                    self.cancel.cancel();
                }
            }
        });
        if let Some(interrupt) = interrupt {
            self.cancel.reset();
            return Err(interrupt);
        }
        result.map_err(|error| PyRuntimeError::new_err(error.to_string()))
    }
}

/// This process's threads. A forked child, as `multiprocessing` makes, has none of its parent's.
fn pool() -> PyResult<&'static ThreadPool> {
    static POOL: Mutex<Option<(u32, &ThreadPool)>> = Mutex::new(None);
    let mut known = POOL.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some((_, pool)) = known.filter(|(process, _)| *process == std::process::id()) {
        return Ok(pool);
    }
    let pool = ThreadPoolBuilder::new().build();
    let pool = &*Box::leak(Box::new(pool.map_err(|error| PyOSError::new_err(error.to_string()))?));
    *known = Some((std::process::id(), pool));
    Ok(pool)
}

pub fn json(result: &impl Serialize) -> PyResult<String> {
    serde_json::to_string(result).map_err(|error| PyRuntimeError::new_err(error.to_string()))
}

pub fn raised(error: Error) -> PyErr {
    let (message, key) = (error.to_string(), error.design_key().map(String::from));
    match error.kind() {
        ErrorKind::Input => InputError::new_err((message, key, error.remedy().to_owned())),
        ErrorKind::Io => PyOSError::new_err(message),
        _ => PyRuntimeError::new_err(message),
    }
}
