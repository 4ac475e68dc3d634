//! Shows how the time to compile a script grows with its size.
//!
//! Each kind of script stresses one table that a simple compiler would search from end to end.
//! They all sit in a function that is never called, so the time is that of scanning, compiling,
//! verifying and loading. If growth is linear, each row shows about the same figure throughout.

use std::time::Instant;

/// A name, and how to write the nth piece of such a script.
type Kind = (&'static str, fn(usize) -> String);

const KINDS: &[Kind] = &[
    ("constants", |n| format!("print {n}.5 + \"text {n}\";\n")),
    ("globals", |n| format!("global{n} = global{} + 1;\n", n / 2)),
    ("locals", |n| format!("var local{n} = first;\n")),
    ("closures", |n| {
        format!(
            "var v{n}; fun f{n}(a) {{ return a + v{n} + v{}; }}\n",
            n / 2
        )
    }),
    ("classes", |n| {
        format!("class C{n} {{ init(x) {{ this.x{n} = x; }} get() {{ return this.x{n}; }} }}\n")
    }),
    ("branches", |n| {
        format!("if (first == {n}) for (;;first = 1) print first; else\n")
    }),
    ("one line", |n| format!("first = first * {n} - 1; ")),
];

const MEGABYTES: [f64; 4] = [1.25, 2.5, 5.0, 10.0];

fn main() {
    println!(
        "| ms per MB of | {} MB |",
        MEGABYTES.map(|size| size.to_string()).join(" MB | ")
    );
    println!("|---|{}", "--:|".repeat(MEGABYTES.len()));
    for (name, piece) in KINDS {
        let figures = MEGABYTES.map(|size| {
            let script = script(*piece, (size * 1e6) as usize);
            let best = (0..3)
                .map(|_| milliseconds(&script))
                .fold(f64::INFINITY, f64::min);
            format!("{:.0}", best / size)
        });
        println!("| {name} | {} |", figures.join(" | "));
    }
}

fn script(piece: fn(usize) -> String, bytes: usize) -> String {
    let mut script = String::from("fun never(first) {\n");
    for n in 0.. {
        if script.len() >= bytes {
            break;
        }
        script += &piece(n);
    }
    script + "return; }"
}

fn milliseconds(script: &str) -> f64 {
    let mut vm = lox::Vm::new(std::io::sink());
    let start = Instant::now();
    vm.run(script).expect("the script is valid");
    start.elapsed().as_secs_f64() * 1e3
}
