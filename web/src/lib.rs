//! The app's handler of requests, for a browser's worker. `page/worker.js` is its host.

use hydroloft::{Cancel, Progress, World, app};
use std::io::{self, Read};
use std::path::Path;
use std::sync::Arc;
use wasm_bindgen::prelude::wasm_bindgen;

#[wasm_bindgen(js_namespace = host)]
extern "C" {
    fn recall(key: &str) -> Option<Vec<u8>>;
    fn remember(key: &str, bytes: Vec<u8>);
    fn progress(label: &str, done: usize, total: usize);
    fn panicked(message: &str);
}

/// A browser has a cache, and no files but those that come with a request.
struct Browser;

impl World for Browser {
    fn open(&self, _: &Path) -> io::Result<Box<dyn Read + '_>> {
        Err(io::ErrorKind::NotFound.into())
    }

    fn is_file(&self, _: &Path) -> bool {
        false
    }

    fn recall(&self, key: u128) -> Option<Vec<u8>> {
        recall(&format!("{key:x}"))
    }

    fn remember(&self, key: u128, bytes: &[u8]) {
        remember(&format!("{key:x}"), bytes.into());
    }

    fn progress(&self, now: Option<Progress>) {
        now.inspect(|now| progress(now.label, now.done, now.total));
    }
}

/// Answers the page's requests.
#[wasm_bindgen]
pub struct App(app::App);

impl Default for App {
    fn default() -> Self {
        Self::new()
    }
}

#[wasm_bindgen]
impl App {
    /// An app that knows nothing yet.
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        std::panic::set_hook(Box::new(|panic| panicked(&panic.to_string())));
        Self(app::App::new(Arc::new(Browser)))
    }

    /// The reply to one request. The page cancels it by ending the worker.
    pub fn answer(&self, request: &str) -> String {
        self.0.answer(request, &Cancel::default())
    }
}
