//! The playground's server, over a socket. `tests/browser` drives its page.

use std::io::{BufRead, BufReader, Read};
use std::net::TcpStream;
use std::process::Child;

use serde_json::{Value, json};

use super::*;

struct Server {
    child: Child,
    address: String,
}

impl Server {
    fn start() -> Self {
        let mut child = command(&["playground", "--port", "0"]).spawn().unwrap();
        let mut line = String::new();
        BufReader::new(child.stdout.as_mut().unwrap())
            .read_line(&mut line)
            .unwrap();
        let address = line.split('/').nth(2).unwrap().into();
        Self { child, address }
    }

    /// The status and the body of the response.
    fn send(&self, request: &str) -> (u32, String) {
        let mut stream = TcpStream::connect(&self.address).unwrap();
        stream.write_all(request.as_bytes()).unwrap();
        let mut response = String::new();
        stream.read_to_string(&mut response).unwrap();
        (
            response[9..12].parse().unwrap(),
            response.split_once("\r\n\r\n").unwrap().1.into(),
        )
    }

    fn get(&self, path: &str, host: &str) -> (u32, String) {
        self.send(&format!("GET {path} HTTP/1.1\r\nHost: {host}\r\n\r\n"))
    }

    fn post(&self, content_type: &str, body: &str) -> (u32, String) {
        let headers = format!(
            "Host: localhost\r\nContent-Type: {content_type}\r\nContent-Length: {}",
            body.len()
        );
        self.send(&format!("POST /lesson HTTP/1.1\r\n{headers}\r\n\r\n{body}"))
    }

    fn ask(&self, kind: &str, text: &str) -> Value {
        let question = json!({"kind": kind, "text": text, "dead": false});
        serde_json::from_str(&self.post("application/json", &question.to_string()).1).unwrap()
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.child.kill().unwrap();
        self.child.wait().unwrap();
    }
}

#[test]
fn it_answers_only_as_this_computer() {
    let server = Server::start();
    assert!(server.address.starts_with("127.0.0.1:"));
    for (host, status) in [
        (server.address.as_str(), 200),
        ("LocalHost:9000", 200),
        ("other.example", 403),
        ("localhost.example", 403),
        ("localhost:80@other.example", 403),
        ("localhost\r\nHost: other.example", 403),
    ] {
        assert_eq!(server.get("/", host).0, status, "{host}");
    }
    assert_eq!(server.send("GET / HTTP/1.0\r\n\r\n").0, 403);
    assert_eq!(
        server
            .post("text/plain", r#"{"kind":"regex","text":"a","dead":false}"#)
            .0,
        415
    );
}

#[test]
fn it_serves_no_file() {
    let server = Server::start();
    for path in ["/Cargo.toml", "/../Cargo.toml", "/examples/automata/tiny.l"] {
        assert_eq!(server.get(path, "localhost").0, 404);
    }
    assert_eq!(
        server.ask("lex", "examples/automata/tiny.l")["lesson"],
        Value::Null
    );
}

#[test]
fn it_bounds_a_request_and_goes_on_serving() {
    let server = Server::start();
    let _idle = TcpStream::connect(&server.address).unwrap();
    let padded = |size: usize| {
        let question = r#"{"kind":"regex","text":"a","dead":false}"#;
        question.to_owned() + &" ".repeat(size - question.len())
    };
    assert_eq!(
        server.post("application/json", &padded((1 << 20) + 1)).0,
        413
    );
    assert_eq!(
        server
            .send("POST /lesson HTTP/1.1\r\nContent-Length: 99999999999999999999999\r\n\r\n")
            .0,
        413
    );
    assert_eq!(server.get(&"/a".repeat(40_000), "localhost").0, 431);
    assert_eq!(server.send("not HTTP\r\n\r\n").0, 400);
    assert_eq!(server.post("application/json", "{").0, 400);
    assert_eq!(server.post("application/json", &padded(1 << 20)).0, 200);
}

#[test]
fn problems_are_placed_as_javascript_counts() {
    let server = Server::start();
    assert_eq!(
        server.ask("regex", "😀é(")["problems"][0]["span"],
        json!({"start": 3, "end": 4})
    );
    let answer = server.ask("lex", "%%\n[a-z]+ ;\nif ;\n");
    assert_eq!(answer["problems"][0]["error"], false);
    assert_eq!(
        answer["problems"][0]["span"],
        json!({"start": 12, "end": 14})
    );
    assert_eq!(answer["lesson"]["rules"][1]["name"], "if");
}

#[test]
fn every_example_makes_a_lesson_with_pictures() {
    let server = Server::start();
    let page = server.get("/", "localhost").1;
    let data = page
        .split_once("application/json\">")
        .unwrap()
        .1
        .split_once("</script>")
        .unwrap()
        .0;
    let data: Value = serde_json::from_str(data).unwrap();
    let examples = data["examples"].as_array().unwrap();
    assert!(
        examples
            .iter()
            .any(|example| example["name"] == "The Lox scanner")
    );
    for example in examples {
        let answer = server.ask(
            example["kind"].as_str().unwrap(),
            example["text"].as_str().unwrap(),
        );
        assert_eq!(answer["problems"], json!([]), "{}", example["name"]);
        for stage in ["nfa", "dfa", "minimal"] {
            assert!(
                answer["lesson"][stage]["svg"].is_string(),
                "{stage} of {}",
                example["name"]
            );
        }
    }
}

#[test]
fn a_port_that_is_taken_is_an_error() {
    let server = Server::start();
    let run = lexgen(&[
        "playground",
        "--port",
        server.address.split_once(':').unwrap().1,
    ]);
    assert_eq!(run.status, 2);
    assert_has(&run.err, "cannot serve on port");
}
