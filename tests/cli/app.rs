//! `app`.

use crate::Sandbox;
use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, Stdio};

/// A running `hydroloft app`, which ends when this is dropped.
pub(crate) struct Served {
    child: Child,
    host: String,
    path: String,
}

impl Served {
    pub(crate) fn start(sandbox: &Sandbox, file: &str) -> Self {
        let mut command = sandbox.command(&["app", file, "--no-open"]);
        let mut child = command.stdout(Stdio::piped()).spawn().unwrap();
        let mut address = String::new();
        BufReader::new(child.stdout.as_mut().unwrap()).read_line(&mut address).unwrap();
        let (host, token) = address.trim().trim_start_matches("http://").split_once('/').unwrap();
        Self { child, host: host.into(), path: format!("/{token}") }
    }

    pub(crate) fn answers(&self) -> bool {
        self.fetch(&self.path, &format!("Host: {}", self.host), "").starts_with("HTTP/1.1 200")
    }

    /// The whole reply. With a body, the request is a POST.
    fn fetch(&self, path: &str, headers: &str, body: &str) -> String {
        let (method, length) = (if body.is_empty() { "GET" } else { "POST" }, body.len());
        let head = format!("{method} {path} HTTP/1.1\r\n{headers}\r\nContent-Length: {length}\r\n");
        let mut stream = TcpStream::connect(&self.host).unwrap();
        stream.write_all(format!("{head}Connection: close\r\n\r\n{body}").as_bytes()).unwrap();
        let mut reply = String::new();
        stream.read_to_string(&mut reply).unwrap();
        reply
    }
}

impl Drop for Served {
    fn drop(&mut self) {
        self.child.kill().and_then(|()| self.child.wait()).ok();
    }
}

#[test]
fn only_its_own_address_is_served() {
    let sandbox = Sandbox::new();
    let app = Served::start(&sandbox, "new.toml");
    assert!(app.host.starts_with("127.0.0.1:") && app.path.len() > 32);
    let (own, path) = (format!("Host: {}", app.host), app.path.as_str());
    for (path, headers, status) in [
        (path, own.clone(), "200"),
        (path, format!("{own}\r\nOrigin: http://{}", app.host), "200"),
        (&format!("{path}new.toml"), own.clone(), "404"),
        ("/", own.clone(), "403"),
        (&format!("/{}/", "0".repeat(32)), own.clone(), "403"),
        (path, "Host: other.test".into(), "403"),
        (path, format!("{own}\r\nOrigin: http://other.test"), "403"),
    ] {
        assert_eq!(&app.fetch(path, &headers, "")[9..12], status, "{path} {headers}");
    }
}

#[test]
fn idle_connections_and_odd_requests_leave_it_answering() {
    let sandbox = Sandbox::new();
    let app = Served::start(&sandbox, "new.toml");
    let _idle: Vec<_> = (0..200).map(|_| TcpStream::connect(&app.host).unwrap()).collect();
    let own = format!("Host: {}", app.host);
    assert_eq!(&app.fetch(&app.path, &format!("{own}\r\nCookie: user=José"), "")[9..12], "200");

    let head = format!(
        "POST {}ask/1 \
     HTTP/1.1\r\n{own}\r\nContent-Length: \
     999999999\r\n\r\n",
        app.path
    );
    let status = |request: &[u8]| {
        let (mut stream, mut start) = (TcpStream::connect(&app.host).unwrap(), [0; 12]);
        stream.write_all(request).and_then(|()| stream.read_exact(&mut start)).unwrap();
        String::from_utf8_lossy(&start[9..]).into_owned()
    };
    assert_eq!([status(head.as_bytes()), status(b"\xff\0 garbage\r\n\r\n")], ["413", "400"]);
    assert!(app.answers());
}

#[test]
fn a_new_file_is_made_only_by_saving() {
    let sandbox = Sandbox::new();
    let app = Served::start(&sandbox, "new.toml");
    let ask = |body| app.fetch(&format!("{}ask/1", app.path), &format!("Host: {}", app.host), body);
    assert!(ask(r#"{"ask": "start"}"#).contains(r#""isNew":true"#));
    assert!(!sandbox.path("new.toml").exists());
    ask(r#"{"ask": "save", "design": {"path": "b.toml", "text": "name = 'a'", "isOnDisk": true}}"#);
    assert_eq!(sandbox.read("new.toml"), "name = 'a'");
    assert!(!sandbox.path("b.toml").exists());
}

#[test]
fn a_port_in_use_and_a_file_that_is_no_design_are_refused() {
    let sandbox = Sandbox::new();
    let taken = std::net::TcpListener::bind("127.0.0.1:0").unwrap();
    let port = taken.local_addr().unwrap().port().to_string();
    assert!(sandbox.refusal(&["app", "--no-open", "--port", &port]).contains("--port"));
    sandbox.write("blade.csv", "r,chord,twist\n0.1,0.05,20\n");
    assert!(sandbox.refusal(&["app", "--no-open", "blade.csv"]).contains("blade.csv"));
    assert!(sandbox.refusal(&["app", "--no-open", "no/a.toml"]).contains("no such folder"));
}
