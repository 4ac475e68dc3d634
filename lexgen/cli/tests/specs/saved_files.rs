//! Specs and inputs as Windows and editors save them.

use super::*;

const LEX: &str = "/* ¤ */\n%x S\nword [a-zé]+\n%{\n%}\n%%\n{word}$ return LAST;\nif |\n{word} {\n\
                   return ID;\n}\n<*>{\n[ \\n] ;\n}\n";
const RUST: &str = "// ¤\n#[derive(Lexer)]\n#[lexer(skip = \"[ \\n]\")]\nenum T {\n\
                    #[regex(\"[a-zé]+\")]\nId,\n}\n";
const INPUT: &str = "if café\nb\n";

fn with_marks(text: &str) -> [Vec<u8>; 3] {
    let marked = format!("\u{FEFF}{text}");
    let utf16 = |bytes: fn(u16) -> [u8; 2]| marked.encode_utf16().flat_map(bytes).collect();
    [
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
        marked.into(),
    ]
}

#[track_caller]
fn tokenize(name: &str, spec: impl AsRef<[u8]>, input: impl AsRef<[u8]>, status: i32) -> Printed {
    let folder = Folder::with(name, spec).and("in", input);
    folder.run(&format!("tokenize {name} in --format json"), status)
}

#[test]
fn a_spec_gives_the_same_tokens_however_it_is_saved() {
    for (name, spec, tokens) in [
        ("a.l", LEX, "ID:if LAST:café LAST:b"),
        ("a.rs", RUST, "Id:if Id:café Id:b"),
    ] {
        let clean = tokenize(name, spec, INPUT, 0);
        assert_eq!(clean.tokens(), tokens);
        let mut forms = Vec::from(with_marks(&spec.replace('\n', "\r\n")));
        forms.extend(["\r\n", "\r", " \t\n"].map(|end| spec.replace('\n', end).into()));
        forms.push(spec.trim_end().into());
        let (before, after) = spec.split_once('¤').unwrap();
        forms.push([before.as_bytes(), b"\xA4", after.as_bytes()].concat());
        for form in forms {
            assert_eq!(
                tokenize(name, &form, INPUT, 0),
                clean,
                "{}",
                form.escape_ascii()
            );
        }
    }
}

#[test]
fn a_spec_that_cannot_be_decoded_gets_its_cause() {
    let [utf16, ..] = with_marks(LEX);
    tokenize("a.l", &utf16[2..], "", 1).says("UTF-16 without a byte-order mark");
    tokenize("a.l", &utf16[..9], "", 1).says("half of a character");
    tokenize("a.l", b"%%\ncaf\xE9 ;", "", 1)
        .says("0xE9 is not UTF-8")
        .says("a.l:2:4");
    let rust = b"#[derive(Lexer)] enum T {\n#[token(\"caf\xE9\")] A }";
    tokenize("a.rs", rust, "", 1)
        .says("0xE9 is not UTF-8")
        .says("a.rs:2:13");
}

#[test]
fn input_with_a_mark_gives_the_same_tokens() {
    let clean = tokenize("a.l", LEX, INPUT, 0);
    for form in with_marks(INPUT) {
        assert_eq!(tokenize("a.l", LEX, form, 0), clean);
    }
}

#[test]
fn input_that_the_spec_does_not_expect_gets_its_cause() {
    tokenize("a.l", LEX, "a\r\n", 1).says("in:1:2: the input has `\\r`");
    tokenize("a.l", LEX, b"a\ncaf\xE9", 1).says("in:2:4: the input is not UTF-8");
    tokenize("a.l", LEX, b"a\0b\0", 1).says("UTF-16 without a byte-order mark");
    tokenize("a.l", LEX, b"\xFF\xFEa\0b", 2).says("half of a character");
    tokenize("a.l", "%option 8bit\n%%\na", "\u{FEFF}a", 1).says("starts with a byte-order mark");
    assert_eq!(tokenize("a.l", "%%\na|\\r?\\n", "a\r\n", 0).err, "");
}
