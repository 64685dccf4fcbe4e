//! Who may use the server.
//!
//! The token in the path keeps out other users and other sites. The check of `Host` keeps out a
//! name that is made to point here, and that of `Origin` a site that has learnt the token.

use crate::{Error, Result};
use hyper::Request;
use hyper::header::{HOST, ORIGIN};

pub(super) struct Guard {
    port: u16,
    token: String,
}

impl Guard {
    pub(super) fn new(port: u16) -> Result<Self> {
        let mut random = [0; 16];
        getrandom::fill(&mut random).map_err(|error| Error::internal(error.to_string()))?;
        Ok(Self { port, token: format!("{:032x}", u128::from_le_bytes(random)) })
    }

    pub(super) fn address(&self) -> String {
        format!("http://127.0.0.1:{}/{}/", self.port, self.token)
    }

    /// The path after the token, if the request may be served.
    pub(super) fn admitted<Body>(&self, request: &Request<Body>) -> Option<String> {
        let mut hosts = request.headers().get_all(HOST).iter();
        let host = hosts.next().filter(|_| hosts.next().is_none())?.to_str().ok()?;
        let (name, port) = host.split_once(':').unwrap_or((host, "80"));
        let is_here = ["127.0.0.1", "localhost"].contains(&name) && port.parse() == Ok(self.port);
        let mut origins = request.headers().get_all(ORIGIN).iter();
        let is_own = origins.all(|origin| *origin == format!("http://{host}"));
        let (token, path) = request.uri().path().strip_prefix('/')?.split_once('/')?;
        // Every byte is compared, so that the time taken tells nothing.
        let differences =
            token.bytes().zip(self.token.bytes()).fold(0, |all, (a, b)| all | (a ^ b));
        let has_token = differences == 0 && token.len() == self.token.len();
        (is_here && is_own && has_token).then(|| path.into())
    }
}
