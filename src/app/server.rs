//! Serves the page to the one browser that holds its address.
//!
//! It listens on loopback alone. The token in the path keeps out other users and other sites, the
//! check of `Host` keeps out a name that is made to point here, and that of `Origin` a site that
//! has learnt the token.

use super::App;
use super::request::LONGEST;
use crate::base::world::lock;
use crate::{Cancel, Error, Result};
use std::collections::HashMap;
use std::io::{self, Read, Write};
use std::net::{Ipv4Addr, TcpListener};
use std::sync::Mutex;
use tiny_http::{Method, Request};

macro_rules! files {
    ($($folder:literal: $($name:literal)+;)+) => {
        &[$($(($name, include_str!(concat!($folder, $name)))),+),+]
    };
}

pub(super) const PAGE: &[(&str, &str)] = files! {
    "page/": "index.html" "app.css" "address.js" "ask.js" "backend.js" "controls.js" "counts.js"
        "dom.js" "field.js" "files.js" "history.js" "main.js" "messages.js" "results.js" "span.js"
        "storage.js" "tabs.js";
    "../output/export/html/": "raster.js" "scene.js" "style.css" "viewer.js";
};

/// A cancellation may come after its job has ended. So many of those are forgotten.
const MOST_JOBS: usize = 1_000;

pub(crate) struct Server {
    app: App,
    http: tiny_http::Server,
    port: u16,
    token: String,
    jobs: Mutex<HashMap<String, Cancel>>,
}

/// A status, the ending of a file's name that gives the type, and the body.
type Reply = (&'static str, &'static str, String);

impl Server {
    /// Port 0 stands for any that is free.
    pub(crate) fn new(app: App, port: u16) -> Result<Self> {
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port)).map_err(|error| {
            let cause = format!("port {port} cannot be used: {error}");
            Error::input(cause, "give another --port, or none")
        })?;
        let port = listener.local_addr()?.port();
        let http = tiny_http::Server::from_listener(listener, None).map_err(io::Error::other)?;
        let mut random = [0; 16];
        getrandom::fill(&mut random).map_err(|error| Error::internal(error.to_string()))?;
        let token = format!("{:032x}", u128::from_le_bytes(random));
        Ok(Self { app, http, port, token, jobs: Mutex::default() })
    }

    pub(crate) fn address(&self) -> String {
        format!("http://127.0.0.1:{}/{}/", self.port, self.token)
    }

    /// Serves until the process ends.
    pub(crate) fn run(&self) -> Result<()> {
        std::thread::scope(|scope| {
            loop {
                let request = self.http.recv()?;
                if request.body_length().is_some_and(|length| length > LONGEST) {
                    // To drop a request, tiny_http allocates as much as its body claims to be.
                    std::mem::forget(request);
                    continue;
                }
                // The solids need as deep a stack as the main thread has.
                let thread = std::thread::Builder::new().stack_size(8 << 20);
                // A browser that has gone needs no reply.
                thread.spawn_scoped(scope, || self.respond(request).ok()).ok();
            }
        })
    }

    /// The reply is written here to close the connection, which tiny_http's own cannot do. Its pool
    /// may leave one of several new connections waiting until another one closes.
    fn respond(&self, mut request: Request) -> io::Result<()> {
        let (status, ending, body) = self.reply(&mut request);
        let kind = match ending {
            "html" => "text/html",
            "css" => "text/css",
            "js" => "text/javascript",
            _ => "text/plain",
        };
        let head = format!(
            "HTTP/1.1 {status}\r\nContent-Type: {kind}; charset=utf-8\r\nContent-Length: {}\r\n\
             Connection: close\r\nCache-Control: no-store\r\nX-Content-Type-Options: nosniff\r\n\
             X-Frame-Options: DENY\r\nCross-Origin-Resource-Policy: same-origin\r\n\r\n",
            body.len()
        );
        let mut out = request.into_writer();
        out.write_all((head + &body).as_bytes())?;
        out.flush()
    }

    fn reply(&self, request: &mut Request) -> Reply {
        let Some(path) = self.admitted(request) else {
            return ("403 Forbidden", "", "Open the address that `hydroloft app` printed.".into());
        };
        let path = if path.is_empty() { "index.html" } else { &path };
        let file = PAGE.iter().find(|file| file.0 == path);
        match (request.method(), file, path.split_once('/')) {
            (Method::Get, Some((name, text)), _) => {
                ("200 OK", name.rsplit('.').next().unwrap_or_default(), (*text).into())
            }
            (Method::Post, _, Some(("ask", id))) => {
                let mut json = String::new();
                if request.as_reader().take(LONGEST as u64).read_to_string(&mut json).is_err() {
                    return ("400 Bad Request", "", "the request is not text".into());
                }
                let answer = self.app.answer(&json, &self.job(id));
                lock(&self.jobs).remove(id);
                ("200 OK", "", answer)
            }
            (Method::Post, _, Some(("cancel", id))) => {
                self.job(id).cancel();
                ("200 OK", "", String::new())
            }
            _ => ("404 Not Found", "", "There is no such page.".into()),
        }
    }

    /// The path after the token, if the request may be served.
    fn admitted(&self, request: &Request) -> Option<String> {
        let values = |name: &'static str| {
            let headers = request.headers().iter().filter(move |header| header.field.equiv(name));
            headers.map(|header| header.value.as_str())
        };
        let is_here = |host: &str| {
            let (name, port) = host.split_once(':').unwrap_or((host, "80"));
            ["127.0.0.1", "localhost"].contains(&name) && port.parse() == Ok(self.port)
        };
        let [host] = values("Host").collect::<Vec<_>>()[..] else { return None };
        let is_own = values("Origin").all(|origin| origin.strip_prefix("http://") == Some(host));
        let (token, path) = request.url().split('?').next()?.strip_prefix('/')?.split_once('/')?;
        // Every byte is compared, so that the time taken tells nothing.
        let differences =
            token.bytes().zip(self.token.bytes()).fold(0, |all, (a, b)| all | (a ^ b));
        let has_token = differences == 0 && token.len() == self.token.len();
        (is_here(host) && is_own && has_token).then(|| path.into())
    }

    fn job(&self, id: &str) -> Cancel {
        let mut jobs = lock(&self.jobs);
        if jobs.len() > MOST_JOBS {
            jobs.retain(|_, job| !job.is_cancelled());
        }
        jobs.entry(id.into()).or_default().clone()
    }
}
