//! Real C and Rust, from the sources of crates that this package depends on.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

/// SQLite, as one file.
pub fn c() -> Result<String> {
    read(&crate_folder("libsqlite3-sys")?.join("sqlite3/sqlite3.c"))
}

/// The sources of three libraries by different authors.
pub fn rust() -> Result<String> {
    let mut text = String::new();
    for name in ["syn", "regex-automata", "clap_builder"] {
        for entry in walkdir::WalkDir::new(crate_folder(name)?.join("src")).sort_by_file_name() {
            let path = entry?.into_path();
            if path.extension().is_some_and(|extension| extension == "rs") {
                text += &read(&path)?;
            }
        }
    }
    Ok(text)
}

pub fn read(path: &Path) -> Result<String> {
    fs::read_to_string(path).with_context(|| format!("cannot read {}", path.display()))
}

fn crate_folder(name: &str) -> Result<PathBuf> {
    let output = Command::new(env!("CARGO"))
        .args(["metadata", "--format-version=1"])
        .current_dir(env!("CARGO_MANIFEST_DIR"))
        .output()?;
    ensure!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    let metadata: serde_json::Value = serde_json::from_slice(&output.stdout)?;
    let mut packages = metadata["packages"].as_array().into_iter().flatten();
    let package = packages.find(|package| package["name"] == name);
    let manifest = package.and_then(|package| package["manifest_path"].as_str());
    let folder = manifest.and_then(|manifest| Path::new(manifest).parent());
    Ok(folder
        .with_context(|| format!("no dependency is named {name}"))?
        .into())
}
