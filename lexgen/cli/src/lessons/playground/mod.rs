//! `lexgen playground`: serves the lesson page, and makes a lesson of whatever is typed into it.
//!
//! The page and its examples are compiled in, so no request can make the server touch a file.

mod answer;
mod examples;
mod http;

use std::io;
use std::net::{Ipv4Addr, TcpListener};
use std::sync::{Mutex, PoisonError};
use std::thread;

use self::http::{Request, Response};
use crate::failure::{Failure, Outcome};

/// A link to the playground holds the port, so it is the same every time if it can be.
const USUAL_PORT: u16 = 7878;

/// How many connections are served at once. A browser opens six, and leaves some idle.
const WORKERS: usize = 16;

/// As much as the main thread has, on which the other commands run the same recursive passes.
const STACK_SIZE: usize = 8 << 20;

/// Serve the lesson page with live editing, to this computer only
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  lexgen playground
  lexgen playground --port 8000

Open the address that this prints. The page keeps what you type in its address, so a link brings
it back. Stop the server with Ctrl-C.")]
pub struct Args {
    /// The port, or 0 for any free one [default: 7878, or any free one if that is taken]
    #[arg(long)]
    port: Option<u16>,
}

pub fn run(args: &Args) -> Outcome {
    let bind = |port| TcpListener::bind((Ipv4Addr::LOCALHOST, port));
    let cannot_serve = |error: io::Error| {
        Failure::Usage(format!(
            "cannot serve on port {}: {error}",
            args.port.unwrap_or(USUAL_PORT)
        ))
    };
    let listener = args
        .port
        .map_or_else(|| bind(USUAL_PORT).or_else(|_| bind(0)), bind)
        .map_err(cannot_serve)?;
    let address = listener.local_addr().map_err(cannot_serve)?;
    let site = Site {
        page: lexgen_explain::playground_page(&examples::json()),
        turn: Mutex::new(()),
    };
    super::print(&format!(
        "The playground is at http://{address}/\nStop it with Ctrl-C.\n"
    ))?;

    let serve = || {
        for stream in listener.incoming().flatten() {
            // A client that leaves or stalls harms only itself.
            let _ = http::exchange(&stream, |request| site.respond(request));
        }
    };
    thread::scope(|scope| {
        (0..WORKERS).try_for_each(|_| {
            thread::Builder::new()
                .stack_size(STACK_SIZE)
                .spawn_scoped(scope, serve)
                .map(drop)
        })
    })
    .map_err(cannot_serve)
}

struct Site {
    page: String,
    /// Lessons are made one at a time, so that memory stays within the limits of one.
    turn: Mutex<()>,
}

impl Site {
    fn respond(&self, request: &Request) -> Response {
        // Another site can point its own name at this computer, but the browser then sends that name.
        if !request.header("Host").is_some_and(is_loopback) {
            return Response::refusal(
                "403 Forbidden",
                "the playground answers only as 127.0.0.1 or localhost",
            );
        }
        let found = |content_type, body| Response {
            status: "200 OK",
            content_type,
            body,
        };
        let path = request.path.split('?').next().unwrap_or_default();
        match (request.method.as_str(), path) {
            ("GET", "/") => found("text/html", self.page.clone()),
            // A browser lets another site's page send this type only after asking us, and we never agree.
            ("POST", "/lesson") if request.header("Content-Type") != Some("application/json") => {
                Response::refusal(
                    "415 Unsupported Media Type",
                    "the body must be application/json",
                )
            }
            ("POST", "/lesson") => match serde_json::from_slice(&request.body) {
                Ok(question) => {
                    let _turn = self.turn.lock().unwrap_or_else(PoisonError::into_inner);
                    found("application/json", answer::to(&question))
                }
                Err(error) => Response::refusal("400 Bad Request", error.to_string()),
            },
            _ => Response::refusal("404 Not Found", "the playground is at /"),
        }
    }
}

/// Any port will do, since a tunnel such as `ssh -L` changes it.
fn is_loopback(host: &str) -> bool {
    let (name, port) = host.split_once(':').unwrap_or((host, "80"));
    port.parse::<u16>().is_ok() && (name == "127.0.0.1" || name.eq_ignore_ascii_case("localhost"))
}
