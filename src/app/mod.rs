//! The app: one page, and one handler of its requests, for a server and for WebAssembly.
//!
//! The page holds the design, as the text of its file, the changes made since and the files that
//! it names, and sends it with each request. So what is kept here is only a cache, and may be lost
//! at any time. `protocol.d.ts` gives the requests and their replies. No request panics, and only
//! `save` writes.
//!
//! ```
//! use hydroloft::{Cancel, Memory, app::App};
//!
//! let app = App::new(std::sync::Arc::new(Memory::default()));
//! let design = r#"{"text": "flow.speed = 1 # in May", "changes": {"flow.speed": "2"}}"#;
//! let request = format!(r#"{{"ask": "read", "design": {design}}}"#);
//! assert!(app.answer(&request, &Cancel::default()).contains("flow.speed = 2 # in May"));
//! ```
//!
//! This module is public only so that the command and `web/` can call it.

mod bundle;
mod download;
mod files;
mod home;
mod open;
mod request;
mod results;
mod save;
#[cfg(feature = "cli")]
pub(crate) mod server;
mod start;
#[cfg(test)]
mod tests;
mod workspace;

use crate::base::world::lock;
use crate::input::spec::edit;
use crate::{Cancel, Error, ErrorKind, Progress, Result, World};
use files::{Contents, Files};
use home::Home;
use request::{Ask, Design, Request};
use serde_json::{Value, json};
use std::sync::{Arc, Mutex};
use workspace::Workspace;

/// Answers the page's requests.
pub struct App {
    host: Arc<dyn World>,
    home: Option<Arc<Home>>,
    contents: Mutex<Contents>,
    /// Results take turns in this workspace.
    for_results: Mutex<Option<Workspace>>,
    /// Saving and opening have their own, so that they wait for no result.
    for_files: Mutex<Option<Workspace>>,
}

/// The work on one request: the switch that stops it, and how far it has come.
#[derive(Clone, Default)]
struct Job {
    cancel: Cancel,
    progress: Arc<Mutex<Option<Progress>>>,
}

impl Job {
    #[cfg(feature = "cli")]
    fn progress(&self) -> Value {
        let shown =
            |now: Progress| json!({ "label": now.label, "done": now.done, "total": now.total });
        lock(&self.progress).map(shown).unwrap_or_default()
    }
}

impl App {
    /// An app with no file of its own. `host` gives the cache and hears of progress. None of its
    /// files is read.
    pub fn new(host: Arc<dyn World>) -> Self {
        let (contents, for_results, for_files) = Default::default();
        Self { host, home: None, contents, for_results, for_files }
    }

    /// An app that starts from the design in `file`, which need not exist, and saves to it.
    pub fn at(host: Arc<dyn World>, file: &std::path::Path) -> Result<Self> {
        Ok(Self { home: Some(Arc::new(Home::of(host.clone(), file)?)), ..Self::new(host) })
    }

    /// The reply to one request, both as JSON.
    pub fn answer(&self, request: &str, cancel: &Cancel) -> String {
        self.work(request, &Job { cancel: cancel.clone(), ..Job::default() })
    }

    fn work(&self, request: &str, job: &Job) -> String {
        let reply = match Request::parse(request) {
            Ok(Request { ask, design, files }) => {
                let stored = lock(&self.contents).add(files, &design);
                let reply = stored.and_then(|()| self.serve(ask, &design, job));
                reply.unwrap_or_else(|error| refusal(&error, &design.path))
            }
            Err(error) => refusal(&error, ""),
        };
        reply.to_string()
    }

    fn serve(&self, ask: Ask, design: &Design, job: &Job) -> Result<Value> {
        let unshared = Mutex::default();
        let (kept, task) = match ask {
            Ask::Start => return start::reply(self.home.as_deref()),
            Ask::Sections => return results::sections::gallery(),
            Ask::Read => {
                let text = design.text()?;
                return Ok(json!({ "given": edit::given(&text), "text": text }));
            }
            Ask::Work(task) if task.is_long() => (&unshared, task),
            Ask::Work(task) if task.is_about_files() => (&self.for_files, task),
            Ask::Work(task) => (&self.for_results, task),
        };
        let mut kept = lock(kept);
        let workspace = match kept.take().filter(|workspace| workspace.suits(design)) {
            Some(workspace) => workspace,
            None => {
                let Some(attached) = lock(&self.contents).of(design)? else {
                    return Ok(json!({ "lacksFiles": true }));
                };
                let home = self.home.clone().filter(|_| design.is_on_disk);
                Workspace::new(design, Files::new(self.host.clone(), home, attached))
            }
        };
        kept.insert(workspace).work(design, task, job, self.home.as_deref())
    }
}

/// An error in the design file itself gives its line apart, since the page shows it by its control.
fn refusal(error: &Error, design: &str) -> Value {
    let code = match error.kind() {
        ErrorKind::Input => "input",
        ErrorKind::Io => "io",
        ErrorKind::Cancelled => "cancelled",
        ErrorKind::Internal => "internal",
    };
    let other_file = error.file().filter(|file| file.as_os_str() != design);
    let whole = error.to_string();
    let (message, line) = match other_file {
        Some(_) => (whole.rsplit_once("\n  remedy: ").map_or(&*whole, |parts| parts.0), None),
        None => (error.cause(), error.line()),
    };
    json!({ "error": {
        "code": code,
        "key": error.design_key(),
        "message": message,
        "remedy": error.remedy(),
        "line": line,
        "file": other_file.map(|file| file.to_string_lossy()),
    } })
}
