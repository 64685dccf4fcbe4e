//! The open connections. Their number is limited, so that idle ones cannot use up the sockets.

use crate::base::world::lock;
use std::sync::{Arc, Mutex};
use tokio::task::JoinHandle;

/// A browser opens six. macOS allows a process 256 files and sockets.
const MOST_CONNECTIONS: usize = 100;

/// From the least useful connection to the most useful.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
enum State {
    /// It has not shown the token yet.
    #[default]
    Stranger,
    Idle,
    Busy,
}

/// What one connection is doing.
#[derive(Clone, Default)]
pub(super) struct Activity(Arc<Mutex<State>>);

/// The connection counts as busy until this is dropped.
pub(super) struct Busy<'a>(&'a Activity);

impl Activity {
    pub(super) fn busy(&self) -> Busy<'_> {
        *lock(&self.0) = State::Busy;
        Busy(self)
    }
}

impl Drop for Busy<'_> {
    fn drop(&mut self) {
        *lock(&self.0.0) = State::Idle;
    }
}

/// The oldest comes first.
#[derive(Default)]
pub(super) struct Connections(Vec<(JoinHandle<()>, Activity)>);

impl Connections {
    pub(super) fn add<Task>(&mut self, serve: impl FnOnce(Activity) -> Task)
    where
        Task: Future<Output = ()> + Send + 'static,
    {
        self.0.retain(|(task, _)| !task.is_finished());
        if self.0.len() >= MOST_CONNECTIONS {
            self.close_least_useful();
        }
        let activity = Activity::default();
        self.0.push((tokio::spawn(serve(activity.clone())), activity));
    }

    pub(super) fn close_least_useful(&mut self) {
        if let Some(index) = (0..self.0.len()).min_by_key(|&index| *lock(&self.0[index].1.0)) {
            self.0.remove(index).0.abort();
        }
    }
}
