//! Serves the page to the one browser that holds its address.
//!
//! It listens on loopback alone. One thread serves every connection, so an idle one costs only its
//! socket. Requests that compute run on threads of their own.

mod connections;
mod guard;
mod page;

use super::request::LONGEST;
use super::{App, Job};
use crate::base::world::lock;
use crate::{Error, Result};
use connections::{Activity, Connections};
use guard::Guard;
use http_body_util::{BodyExt, Limited};
use hyper::body::{Body, Incoming};
use hyper::header::HeaderValue;
use hyper::{Method, Request, Response, StatusCode};
use hyper_util::rt::{TokioIo, TokioTimer};
use std::collections::HashMap;
use std::convert::Infallible;
use std::net::{Ipv4Addr, TcpListener};
use std::sync::{Arc, Mutex};
use std::time::Duration;
use tokio::net::TcpStream;
use tokio::time::{sleep, timeout};

/// The longest wait for the head of a request, and then for its body.
const PATIENCE: Duration = Duration::from_secs(60);
/// How long the rest of a refused request is read and thrown away.
const LINGER: Duration = Duration::from_secs(5);
/// Further requests wait until one of these has ended.
const MOST_THREADS: usize = 16;
/// The solids need as deep a stack as the main thread has.
const STACK_BYTES: usize = 8 << 20;

pub(crate) struct Server {
    listener: TcpListener,
    site: Arc<Site>,
}

/// What every connection shares.
struct Site {
    app: App,
    guard: Guard,
    /// The requests that are at work, by the id that the page gave them.
    jobs: Mutex<HashMap<String, Job>>,
}

impl Server {
    /// Port 0 stands for any that is free.
    pub(crate) fn new(app: App, port: u16) -> Result<Self> {
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port)).map_err(|error| {
            let cause = format!("port {port} cannot be used: {error}");
            Error::input(cause, "give another --port, or none")
        })?;
        let guard = Guard::new(listener.local_addr()?.port())?;
        Ok(Self { listener, site: Arc::new(Site { app, guard, jobs: Mutex::default() }) })
    }

    pub(crate) fn address(&self) -> String {
        self.site.guard.address()
    }

    /// Serves until the process ends.
    pub(crate) fn run(self) -> Result<()> {
        let mut runtime = tokio::runtime::Builder::new_current_thread();
        runtime.enable_all().max_blocking_threads(MOST_THREADS).thread_stack_size(STACK_BYTES);
        self.listener.set_nonblocking(true)?;
        runtime.build()?.block_on(async {
            let listener = tokio::net::TcpListener::from_std(self.listener)?;
            let mut connections = Connections::default();
            loop {
                if let Ok((stream, _)) = listener.accept().await {
                    connections.add(|activity| self.site.clone().converse(stream, activity));
                    tokio::task::yield_now().await;
                } else {
                    // Most likely the process may open no more sockets.
                    connections.close_least_useful();
                    sleep(Duration::from_millis(10)).await;
                }
            }
        })
    }
}

impl Site {
    /// Answers the requests of one connection.
    async fn converse(self: Arc<Self>, stream: TcpStream, activity: Activity) {
        stream.set_nodelay(true).ok();
        let service = hyper::service::service_fn(move |request| {
            let (site, activity) = (self.clone(), activity.clone());
            async move { Ok::<_, Infallible>(site.reply(request, &activity).await) }
        });
        let mut connection = hyper::server::conn::http1::Builder::new()
            .timer(TokioTimer::new())
            .header_read_timeout(PATIENCE)
            .serve_connection(TokioIo::new(stream), service);
        // hyper has answered a garbled request itself, and a browser that has gone needs no reply.
        (&mut connection).await.ok();
        let stream = connection.into_parts().io.into_inner();
        timeout(LINGER, drain(&stream)).await.ok();
    }

    async fn reply(self: Arc<Self>, request: Request<Incoming>, activity: &Activity) -> Reply {
        let Some(path) = self.guard.admitted(&request) else {
            return text(StatusCode::FORBIDDEN, "Open the address that `hydroloft app` printed.");
        };
        let _busy = activity.busy();
        match (request.method(), page::file(&path), path.split_once('/')) {
            (&Method::GET, Some((kind, content)), _) => reply(StatusCode::OK, kind, content.into()),
            (&Method::GET, _, Some(("progress", id))) => {
                let progress = lock(&self.jobs).get(id).map(Job::progress);
                text(StatusCode::OK, progress.unwrap_or_default().to_string())
            }
            (&Method::POST, _, Some(("ask", id))) => self.answer(id, request.into_body()).await,
            _ => text(StatusCode::NOT_FOUND, "There is no such page."),
        }
    }

    async fn answer(self: Arc<Self>, id: &str, body: Incoming) -> Reply {
        let too_long = || {
            let cause = format!("the request is over the limit of {} MB", LONGEST / 1_000_000);
            text(StatusCode::PAYLOAD_TOO_LARGE, cause)
        };
        if body.size_hint().lower() > LONGEST as u64 {
            return too_long();
        }
        let json = match timeout(PATIENCE, Limited::new(body, LONGEST).collect()).await {
            Ok(Ok(body)) => String::from_utf8(body.to_bytes().into()).ok(),
            Ok(Err(error)) if error.is::<http_body_util::LengthLimitError>() => return too_long(),
            _ => None,
        };
        let Some(json) = json else {
            return text(StatusCode::BAD_REQUEST, "the request is cut short, or is not text");
        };
        let (site, job) = (self.clone(), Job::default());
        lock(&self.jobs).insert(id.into(), job.clone());
        let _running = Running { site: &self, id, job: job.clone() };
        match tokio::task::spawn_blocking(move || site.app.work(&json, &job)).await {
            Ok(answer) => text(StatusCode::OK, answer),
            Err(_) => {
                let cause = "this is a fault in hydroloft: please report it with the design file";
                text(StatusCode::INTERNAL_SERVER_ERROR, cause)
            }
        }
    }
}

/// A request at work. The page cancels it by closing the connection, and hyper then drops this.
struct Running<'a> {
    site: &'a Site,
    id: &'a str,
    job: Job,
}

impl Drop for Running<'_> {
    fn drop(&mut self) {
        self.job.cancel.cancel();
        lock(&self.site.jobs).remove(self.id);
    }
}

/// A socket that is closed with unread bytes is reset, and the client then loses the reply.
async fn drain(stream: &TcpStream) {
    let mut bin = vec![0; 1 << 16];
    while stream.readable().await.is_ok() {
        match stream.try_read(&mut bin) {
            Ok(1..) => tokio::task::yield_now().await,
            Err(error) if error.kind() == std::io::ErrorKind::WouldBlock => {}
            _ => return,
        }
    }
}

type Reply = Response<String>;

fn text(status: StatusCode, body: impl Into<String>) -> Reply {
    reply(status, "text/plain; charset=utf-8", body.into())
}

fn reply(status: StatusCode, kind: &'static str, body: String) -> Reply {
    let mut reply = Response::new(body);
    *reply.status_mut() = status;
    for (name, value) in [
        ("content-type", kind),
        ("cache-control", "no-store"),
        ("x-content-type-options", "nosniff"),
        ("x-frame-options", "DENY"),
        ("cross-origin-resource-policy", "same-origin"),
    ] {
        reply.headers_mut().insert(name, HeaderValue::from_static(value));
    }
    reply
}
