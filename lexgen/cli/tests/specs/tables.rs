use super::*;

/// The name of the rule that the printed tables give for all of `text`.
fn accepted<'a>(tables: &'a Value, text: &str) -> Option<&'a str> {
    let index = |value: &Value| value.as_u64().map(|number| number as usize);
    let list = |value: &'a Value| value.as_array().unwrap().iter();
    let mut state = index(&tables["modes"][0]["start"])?;
    for byte in text.bytes().map(usize::from).map(Some) {
        let holds = |range: &Value| (index(&range[0])..=index(&range[1])).contains(&byte);
        let class = list(&tables["classes"]).position(|class| list(&class["ranges"]).any(holds));
        state = index(&tables["states"][state]["next"][class.unwrap()])?;
    }
    let rule = index(&tables["states"][state]["accept"][0])?;
    tables["rules"][rule - 1]["name"].as_str()
}

#[test]
fn the_tables_of_the_lox_scanner_are_enough_to_scan_by() {
    let folder = Folder::with("lox.rs", fs::read(project("lox/src/scanner.rs")).unwrap());
    let tables = &folder.run("tables lox.rs --format json", 0).objects()[0];
    for (text, name) in [
        ("while", Some("While")),
        ("whiles", Some("Identifier")),
        ("1.5", Some("Number")),
        ("\"é\"", Some("String")),
        ("1.", None),
        ("@", None),
    ] {
        assert_eq!(accepted(tables, text), name, "{text}");
    }
}

#[test]
fn csv_quotes_what_a_spreadsheet_would_misread() {
    let folder = Folder::with("a.l", "%%\n\",\" ;\n^= return EQ;");
    let expected = r#"state,starts,accepts,"[^,=]","[,]",[=]
0,INITIAL,,,2,
1,^INITIAL,,,2,3
2,,"1 "",""",,,
3,,2 EQ,,,
"#;
    assert_eq!(folder.run("tables a.l --format csv", 0).out, expected);
}

#[test]
fn a_dfa_may_be_larger_than_a_scanner_can_hold() {
    let folder = Folder::with("a.l", "%%\n(a|b)*a(a|b){15}");
    let csv = folder
        .run("tables a.l --format csv --state-limit 70000", 0)
        .out;
    assert_eq!(csv.lines().count(), 1 + (1 << 16));
}
