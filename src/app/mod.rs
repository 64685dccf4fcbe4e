//! The app: one page, and one handler of its requests, for a server and for WebAssembly.
//!
//! The page holds the design, as the text of its file and the changes made since, and sends it
//! with each request. So what is kept here is only a cache, and may be lost at any time.
//! `protocol.d.ts` gives the requests and their replies. No request panics, and only `save` writes.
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

mod files;
mod home;
mod request;
mod results;
#[cfg(feature = "cli")]
pub(crate) mod server;
mod start;
#[cfg(test)]
mod tests;
mod transfer;
mod workbench;

use crate::base::world::lock;
use crate::input::spec::edit;
use crate::{Cancel, Error, ErrorKind, Result, World};
use home::Home;
use request::{Ask, Request};
use serde_json::{Value, json};
use std::sync::{Arc, Mutex};
use workbench::Workbench;

/// Answers the page's requests.
pub struct App {
    home: Option<Arc<Home>>,
    workbench: Mutex<Workbench>,
}

impl App {
    /// An app with no file of its own. `host` gives the cache, and none of its files is read.
    pub fn new(host: Arc<dyn World>) -> Self {
        Self { home: None, workbench: Mutex::new(Workbench::new(host, None)) }
    }

    /// An app that starts from the design in `file`, which need not exist, and saves to it.
    pub fn at(host: Arc<dyn World>, file: &std::path::Path) -> Result<Self> {
        let home = Some(Arc::new(Home::of(host.clone(), file)?));
        Ok(Self { workbench: Mutex::new(Workbench::new(host, home.clone())), home })
    }

    /// The reply to one request, both as JSON. Requests that compute take turns.
    pub fn answer(&self, request: &str, cancel: &Cancel) -> String {
        let reply = Request::parse(request).and_then(|request| self.serve(request, cancel));
        reply.unwrap_or_else(|error| refusal(&error)).to_string()
    }

    fn serve(&self, Request { ask, design }: Request, cancel: &Cancel) -> Result<Value> {
        match ask {
            Ask::Start => start::reply(self.home.as_deref()),
            Ask::Read => {
                let text = design.text()?;
                Ok(json!({ "given": edit::given(&text), "text": text }))
            }
            Ask::Save { over } => match self.home.as_ref().filter(|_| design.is_on_disk) {
                Some(home) => home.save(&design.text()?, over.as_deref()),
                None => Err(Error::input("this design has no file", "download it")),
            },
            Ask::Attach { files } => lock(&self.workbench).attach(files).map(|()| json!({})),
            Ask::Work(task) => {
                let mut workbench = lock(&self.workbench);
                let Some(desk) = workbench.desk(&design, cancel)? else {
                    return Ok(json!({ "lacksFiles": true }));
                };
                desk.work(&design, task)
            }
        }
    }
}

fn refusal(error: &Error) -> Value {
    let code = match error.kind() {
        ErrorKind::Input => "input",
        ErrorKind::Io => "io",
        ErrorKind::Cancelled => "cancelled",
        ErrorKind::Internal => "internal",
    };
    let whole = error.to_string();
    let message = whole.rsplit_once("\n  remedy: ").map_or(whole.as_str(), |parts| parts.0);
    let (key, remedy) = (error.design_key(), error.remedy());
    json!({ "error": { "code": code, "key": key, "message": message, "remedy": remedy } })
}
