//! How long a user's crate takes to rebuild, with cargo's default profiles, and how large its tables are.

use std::fmt::Write;
use std::fs;
use std::path::Path;
use std::process::Command;
use std::time::Instant;

use anyhow::{Result, anyhow, ensure};
use lexgen_automata::spec::{Pattern, Rule, Spec};

use crate::languages::{C, Json, Language, Lox, Rules, Rust};
use crate::seeded_text;

const REBUILDS: usize = 5;

const UNICODE_IDENTIFIERS: Rules = Rules {
    skips: &[r"\s+"],
    literals: &[],
    patterns: &[("Identifier", r"[\p{XID_Start}_]\p{XID_Continue}*")],
};

/// How a crate names a derive.
struct Derive {
    dependency: String,
    path: &'static str,
    attribute: &'static str,
}

pub fn report() -> Result<()> {
    let runtime = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../lexgen/runtime");
    let lexgen = Derive {
        dependency: format!("lexgen-runtime = {{ path = {runtime:?} }}"),
        path: "lexgen::Lexer",
        attribute: "lexer",
    };
    let logos = Derive {
        dependency: r#"logos = "0.16.2""#.into(),
        path: "logos::Logos",
        attribute: "logos",
    };
    let two_lexers = |derive| {
        Ok::<_, anyhow::Error>(
            lexer(derive, "A", &C::RULES)? + &lexer(derive, "B", &UNICODE_IDENTIFIERS)?,
        )
    };
    let (ours, theirs) = (tempfile::tempdir()?, tempfile::tempdir()?);
    println!("| Rebuild | logos s | lexgen s | lexgen / logos |\n|---|---|---|---|");
    for profile in ["dev", "release"] {
        let theirs = rebuild(theirs.path(), &logos, &two_lexers(&logos)?, profile)?;
        let time = rebuild(ours.path(), &lexgen, &two_lexers(&lexgen)?, profile)?;
        let ratio = time / theirs;
        println!("| C and Unicode identifiers, {profile} | {theirs:.2} | {time:.2} | {ratio:.2} |");
        let time = rebuild(ours.path(), &lexgen, &sql()?, profile)?;
        println!("| 1,000 keywords in either case, {profile} | | {time:.2} | |");
    }

    println!("\n| Lexer | rules | rows | columns | kB of tables |\n|---|---|---|---|---|");
    for (name, rules) in [
        ("C", C::RULES),
        ("JSON", Json::RULES),
        ("Lox", Lox::RULES),
        ("Rust", Rust::RULES),
    ] {
        let literals = rules
            .literals
            .iter()
            .map(|(_, text)| regex_syntax::escape(text));
        let others = rules.patterns.iter().map(|rule| &rule.1).chain(rules.skips);
        table_size(
            name,
            literals.chain(others.chain(&["."]).map(|text| text.to_string())),
        )?;
    }
    let keywords = seeded_text::words(1000)
        .into_iter()
        .map(|word| format!("(?i:{word})"));
    table_size(
        "1,000 keywords",
        keywords.chain(["[A-Za-z_][A-Za-z0-9_]*".into(), r"\s+".into()]),
    )
}

fn table_size(name: &str, patterns: impl Iterator<Item = String>) -> Result<()> {
    let spec = Spec {
        rules: patterns
            .map(|text| Rule::new(name, Pattern::rust(&text)))
            .collect(),
        ..Spec::default()
    };
    let tables = lexgen_automata::compile(&spec)
        .map_err(|e| anyhow!("{e:?}"))?
        .tables;
    let (rules, rows, columns) = (spec.rules.len(), tables.rows(), tables.column_count());
    println!(
        "| {name} | {rules} | {rows} | {columns} | {:.0} |",
        tables.size() as f64 / 1e3
    );
    Ok(())
}

/// An enum, and a function that uses it so that its scanner is compiled.
fn lexer(derive: &Derive, name: &str, rules: &Rules) -> Result<String> {
    let mut code = format!("#[derive({})]\n", derive.path);
    for skip in rules.skips {
        writeln!(
            code,
            "#[{}(skip({skip:?}, allow_greedy = true))]",
            derive.attribute
        )?;
    }
    writeln!(code, "pub enum {name} {{")?;
    for (keyword, rules) in [("token", rules.literals), ("regex", rules.patterns)] {
        for (variant, text) in rules {
            writeln!(code, "#[{keyword}({text:?})] {variant},")?;
        }
    }
    Ok(code + "}\n" + &user(derive.path, name))
}

fn sql() -> Result<String> {
    let mut code =
        String::from("#[derive(lexgen::Lexer)] #[lexer(skip = r\"\\s+\")] pub enum Sql {\n");
    for (number, word) in seeded_text::words(1000).iter().enumerate() {
        writeln!(code, "#[token({word:?}, ignore(case))] K{number},")?;
    }
    Ok(code + "#[regex(\"[A-Za-z_][A-Za-z0-9_]*\")] Name }\n" + &user("lexgen::Lexer", "Sql"))
}

fn user(derive: &str, name: &str) -> String {
    format!(
        "pub fn sum_{}(text: &str) -> usize {{\n\
         <{name} as {derive}>::lexer(text).flatten().map(|token| token as usize).sum() }}\n",
        name.to_lowercase()
    )
}

/// The shortest of several builds of a library, each after a change to its source.
fn rebuild(folder: &Path, derive: &Derive, code: &str, profile: &str) -> Result<f64> {
    let package = "[package]\nname = \"user\"\nedition = \"2024\"\n[lib]\npath = \"lib.rs\"\n";
    let manifest = format!(
        "{package}[workspace]\n[dependencies]\n{}\n",
        derive.dependency
    );
    fs::write(folder.join("Cargo.toml"), manifest)?;
    let mut best = f64::INFINITY;
    for edit in 0..=REBUILDS {
        fs::write(
            folder.join("lib.rs"),
            format!("{code}pub const EDIT: u8 = {edit};\n"),
        )?;
        let start = Instant::now();
        let output = Command::new(env!("CARGO"))
            .args(["build", "--target-dir", "target", "--profile", profile])
            .current_dir(folder)
            .output()?;
        ensure!(
            output.status.success(),
            "{}",
            String::from_utf8_lossy(&output.stderr)
        );
        best = best.min(start.elapsed().as_secs_f64());
    }
    Ok(best)
}
