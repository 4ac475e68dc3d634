//! Workloads that suit the fast loop badly, and one that suits it well.

use anyhow::Result;

use crate::languages::{C, Language, Lox, Rust};
use crate::timing::{Contender, speeds};
use crate::{scan, seeded_text};

pub fn report() -> Result<()> {
    println!("| Workload | logos MB/s | lexgen MB/s | lexgen / logos |\n|---|---|---|---|");
    let lox = seeded_text::lox();
    short_inputs(&lox)?;
    row(
        "a callback on each identifier and number",
        &lox,
        [&mut || callbacks::logos(&lox), &mut || {
            callbacks::lexgen(&lox)
        }],
    )?;
    plain::<Lox>("frequent back-up", &seeded_text::backing_up())?;
    plain::<Rust>("mostly non-ASCII", &seeded_text::non_ascii())?;
    plain::<C>("long comments and strings", &seeded_text::long_tokens())?;
    let text = seeded_text::interpolation();
    row(
        "frequent changes of mode",
        &text,
        [&mut || modes::logos(&text), &mut || modes::lexgen(&text)],
    )
}

fn row(name: &str, text: &str, mut contenders: [Contender<'_>; 2]) -> Result<()> {
    let speeds = speeds(text.len(), &mut contenders)?;
    let (logos, lexgen) = (speeds[0], speeds[1]);
    println!(
        "| {name} | {logos:.0} | {lexgen:.0} | {:.2} |",
        lexgen / logos
    );
    Ok(())
}

fn plain<L: Language>(name: &str, text: &str) -> Result<()> {
    scan::check_equal::<L>(text)?;
    row(
        name,
        text,
        [&mut || scan::logos::<L>(text), &mut || {
            scan::iterator::<L>(text)
        }],
    )
}

fn short_inputs(lox: &str) -> Result<()> {
    // Whole tokens only: a string that is cut off would measure errors instead.
    let starts = lox.lines().filter_map(|line| line.trim_start().get(..20));
    let inputs: Vec<&str> = starts.filter(|s| s.matches('"').count() % 2 == 0).collect();
    let all = |scan: fn(&str) -> usize| inputs.iter().copied().map(scan).sum();
    row(
        "20-byte inputs, a new scanner each",
        &inputs.concat(),
        [&mut || all(scan::logos::<Lox>), &mut || {
            all(scan::iterator::<Lox>)
        }],
    )
}

mod callbacks {
    #[derive(lexgen::Lexer, logos::Logos)]
    #[lexer(skip(r"[ \t\r\n]+"), skip(r"//[^\n]*"))]
    #[logos(skip(r"[ \t\r\n]+"))]
    #[logos(skip(r"//[^\n]*", allow_greedy = true))]
    enum Token {
        #[regex("[A-Za-z_][A-Za-z0-9_]*", |lex| lex.slice().len())]
        Identifier(usize),
        #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
        Number(usize),
        #[regex(r#""[^"]*""#)]
        Text,
        #[regex(
            "and|class|else|false|for|fun|if|nil|or|print|return|super|this|true|var|while",
            priority = 9
        )]
        Keyword,
        #[regex("[!=<>]=?|[-+*/(){},.;]")]
        Operator,
    }

    fn value<E>(token: Result<Token, E>) -> usize {
        match token {
            Ok(Token::Identifier(value) | Token::Number(value)) => value,
            Ok(Token::Text) => 1,
            Ok(Token::Keyword) => 2,
            Ok(Token::Operator) => 3,
            Err(_) => 4,
        }
    }

    #[inline(never)]
    pub fn logos(text: &str) -> usize {
        <Token as logos::Logos>::lexer(text).map(value).sum()
    }

    #[inline(never)]
    pub fn lexgen(text: &str) -> usize {
        <Token as lexgen::Lexer>::lexer(text).map(value).sum()
    }
}

/// logos has no modes, so its side changes between two lexers with `morph`, as its manual does.
mod modes {
    use lexgen::Lexer;
    use logos::Logos;

    #[derive(Lexer)]
    #[lexer(skip = "[ \n]+")]
    enum Token {
        #[regex("[a-z]+|[0-9]+|[=+;]")]
        Code,
        #[token("\"", push = Text)]
        Open,
        #[token("}", pop)]
        EndCode,
        #[regex(r#"[^"$]+"#, mode = Text)]
        Text,
        #[token("${", mode = Text, push = Initial)]
        BeginCode,
        #[token("\"", mode = Text, pop)]
        Close,
    }

    #[derive(Logos, Clone, Copy)]
    #[logos(skip "[ \n]+")]
    enum Outside {
        #[regex("[a-z]+|[0-9]+|[=+;]")]
        Code,
        #[token("\"")]
        Open,
        #[token("}")]
        EndCode,
    }

    #[derive(Logos, Clone, Copy)]
    enum Inside {
        #[regex(r#"[^"$]+"#)]
        Text = 3,
        #[token("${")]
        BeginCode,
        #[token("\"")]
        Close,
    }

    #[inline(never)]
    pub fn logos(text: &str) -> usize {
        let (mut outside, mut sum) = (Outside::lexer(text), 0);
        while let Some(Ok(token)) = outside.next() {
            sum += token as usize + outside.span().end;
            if !matches!(token, Outside::Code) {
                let mut inside = outside.morph::<Inside>();
                while let Some(Ok(token)) = inside.next() {
                    sum += token as usize + inside.span().end;
                    if !matches!(token, Inside::Text) {
                        break;
                    }
                }
                outside = inside.morph();
            }
        }
        sum
    }

    #[inline(never)]
    pub fn lexgen(text: &str) -> usize {
        let (mut lexer, mut sum) = (Token::lexer(text), 0);
        while let Some(Ok(token)) = lexer.next() {
            sum += token as usize + lexer.span().end;
        }
        sum
    }
}
