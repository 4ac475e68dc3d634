//! flex and re2c: writes a language's rules in their syntax, builds the scanner and loads it.

use std::fmt::Write;
use std::fs;
use std::process::Command;

use anyhow::{Result, bail, ensure};
use regex_syntax::hir::{Class, ClassUnicode, Hir, HirKind};
use regex_syntax::utf8::Utf8Sequences;

use crate::languages::Rules;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Generator {
    Flex,
    Re2c,
}

/// Takes text with two NULs after it, and returns the sum over its tokens.
type Scan = unsafe extern "C" fn(*mut u8, usize) -> usize;

/// A scanner in C, with its own copy of a text.
pub struct Peer {
    scan: Scan,
    text: Vec<u8>,
    _library: libloading::Library,
}

impl Peer {
    /// `None` if the generator is not installed.
    pub fn build(generator: Generator, rules: &Rules, text: &str) -> Result<Option<Self>> {
        // Without `-Ca`, flex cannot hold the NFA for Unicode identifiers.
        let (program, flags, spec) = match generator {
            Generator::Flex => ("flex", &["-Cf", "-8", "-Ca"][..], flex_spec(rules)?),
            Generator::Re2c => ("re2c", &["-b"][..], re2c_spec(rules)?),
        };
        if Command::new(program).arg("--version").output().is_err() {
            return Ok(None);
        }
        ensure!(!text.contains('\0'), "the peers end at a NUL: use --no-c");
        let folder = tempfile::tempdir()?;
        fs::write(folder.path().join("spec"), spec)?;
        let compile = [
            "-O3",
            "-shared",
            "-fPIC",
            "-Wl,-Bsymbolic",
            "-fno-semantic-interposition",
        ];
        for (program, flags, files) in [
            (program, flags, ["-o", "scan.c", "spec"]),
            ("cc", &compile, ["-o", "scan.so", "scan.c"]),
        ] {
            let output = Command::new(program)
                .args(flags)
                .args(files)
                .current_dir(&folder)
                .output()?;
            ensure!(
                output.status.success(),
                "{}",
                String::from_utf8_lossy(&output.stderr)
            );
        }
        // SAFETY: the library is the one just built, and both specs give `scan` this type.
        let (scan, library) = unsafe {
            let library = libloading::Library::new(folder.path().join("scan.so"))?;
            (*library.get::<Scan>(b"scan")?, library)
        };
        Ok(Some(Self {
            scan,
            text: [text.as_bytes(), b"\0\0"].concat(),
            _library: library,
        }))
    }

    pub fn scan(&mut self) -> usize {
        // SAFETY: the text has its two NULs.
        unsafe { (self.scan)(self.text.as_mut_ptr(), self.text.len() - 2) }
    }
}

fn flex_spec(rules: &Rules) -> Result<String> {
    let mut spec = String::from(
        "%option noyywrap nounput noinput never-interactive\n\
         %{\n#define YY_DECL static size_t run(const char *text)\n%}\n%%\n size_t sum = 0;\n",
    );
    for (pattern, kind) in byte_rules(rules)? {
        let add = |kind| format!("sum += {kind} + 2 * (yytext - text) + yyleng;");
        writeln!(
            spec,
            "{pattern} {{ {} }}",
            kind.map(add).unwrap_or_default()
        )?;
    }
    Ok(spec
        + "<<EOF>> { return sum; }\n%%\n\
           size_t scan(char *text, size_t length) {\n\
             yy_scan_buffer(text, length + 2);\n\
             size_t sum = run(text); yylex_destroy(); return sum;\n}\n")
}

fn re2c_spec(rules: &Rules) -> Result<String> {
    let mut spec = String::from(
        "#include <stddef.h>\n\
         size_t scan(const unsigned char *text, size_t length) {\n\
         const unsigned char *YYCURSOR = text, *YYMARKER;\n\
         size_t sum = 0;\n\
         for (;;) { const unsigned char *start = YYCURSOR;\n\
         /*!re2c\nre2c:define:YYCTYPE = \"unsigned char\"; re2c:yyfill:enable = 0;\n",
    );
    for (pattern, kind) in byte_rules(rules)? {
        let add = |kind| format!("sum += {kind} + (start - text) + (YYCURSOR - text);");
        writeln!(
            spec,
            "{pattern} {{ {} continue; }}",
            kind.map(add).unwrap_or_default()
        )?;
    }
    Ok(spec + "[\\x00] { return sum; }\n* { return 0; }\n*/\n} }\n")
}

/// Each rule as a pattern over bytes that both generators read, with its kind unless it is a skip.
fn byte_rules(rules: &Rules) -> Result<Vec<(String, Option<usize>)>> {
    let literals = rules
        .literals
        .iter()
        .map(|(_, text)| regex_syntax::escape(text));
    let patterns = rules.patterns.iter().map(|(_, text)| text.to_string());
    let tokens = literals
        .chain(patterns)
        .chain([".".into()])
        .zip((0..).map(Some));
    let skips = rules.skips.iter().map(|text| (text.to_string(), None));
    let translate =
        |(text, kind): (String, _)| Ok((bytes(&regex_syntax::parse(&text)?, false)?, kind));
    skips.chain(tokens).map(translate).collect()
}

/// `looping` says that `hir` is repeated without limit.
fn bytes(hir: &Hir, looping: bool) -> Result<String> {
    let each = |parts: &[Hir], looping| -> Result<Vec<String>> {
        parts.iter().map(|part| bytes(part, looping)).collect()
    };
    Ok(match hir.kind() {
        HirKind::Literal(text) => text.0.iter().map(|b| format!(r"[\x{b:02x}]")).collect(),
        HirKind::Class(Class::Unicode(class)) => utf8(class, looping),
        HirKind::Capture(group) => bytes(&group.sub, looping)?,
        HirKind::Concat(parts) => each(parts, false)?.concat(),
        HirKind::Alternation(parts) => format!("({})", each(parts, looping)?.join("|")),
        HirKind::Repetition(repeat) => {
            let count = match (repeat.min, repeat.max) {
                (0, None) => "*".into(),
                (1, None) => "+".into(),
                (0, Some(1)) => "?".into(),
                (min, Some(max)) => format!("{{{min},{max}}}"),
                (min, None) => format!("{{{min},}}"),
            };
            format!("(({}){count})", bytes(&repeat.sub, repeat.max.is_none())?)
        }
        _ => bail!("cannot translate {hir}"),
    })
}

/// A C programmer would let a loop over all of Unicode take any high byte, and so do we.
fn utf8(class: &ClassUnicode, looping: bool) -> String {
    let has_all = |range: &regex_syntax::hir::ClassUnicodeRange| {
        looping && range.start() <= '\u{80}' && range.end() == char::MAX
    };
    let (mut single, mut sequences) = (String::new(), Vec::new());
    // `re2c -b` needs a byte that no rule matches, to end the input.
    let range = |first: u8, last: u8| format!(r"\x{:02x}-\x{last:02x}", first.max(1));
    for part in class.ranges() {
        if has_all(part) {
            single += &range(part.start() as u8, 0xFF);
            continue;
        }
        for sequence in Utf8Sequences::new(part.start(), part.end()) {
            match sequence.as_slice() {
                [only] => single += &range(only.start, only.end),
                several => sequences.push(
                    (several
                        .iter()
                        .map(|r| format!("[{}]", range(r.start, r.end))))
                    .collect(),
                ),
            }
        }
    }
    sequences.extend((!single.is_empty()).then(|| format!("[{single}]")));
    format!("({})", sequences.join("|"))
}
