//! A token type that runs a [`Case`] on the real scanner, as the derive's code would.

use std::marker::PhantomData;
use std::rc::Rc;

use lexgen::__private::v1::{Step, Tables};
use lexgen::interpreter::{Matched, Program};
use lexgen::{Error, Lexer, Scanner, Source, Streamable};
use lexgen_automata::spec::{ModeChange, ModeId};

use crate::case::{Case, Deed};

#[derive(Clone)]
pub(crate) struct Script {
    pub(crate) program: Program,
    pub(crate) case: Rc<Case>,
}

/// A token of the rule with this index.
pub(crate) struct Scripted<S: ?Sized>(pub(crate) usize, PhantomData<fn(&S)>);

impl<S: ?Sized> Clone for Scripted<S> {
    fn clone(&self) -> Self {
        Self(self.0, PhantomData)
    }
}

impl<'s, S: Source + ?Sized> Lexer<'s> for Scripted<S> {
    type Source = S;
    type Error = Error;
    type Extras = Script;
    type Mode = ModeId;

    fn __tables(script: &Script) -> &'static Tables {
        Matched::<S>::__tables(&script.program)
    }

    fn __plain(index: u16, _: &'s S, script: &Script) -> Option<Self> {
        let rule = script.case.rules.get(usize::from(index))?;
        let is_plain = rule.change.is_none() && rule.deed.is_none() && !rule.skip;
        is_plain.then_some(Self(index.into(), PhantomData))
    }

    fn __act(index: u16, scanner: &mut Scanner<'s, Self>) -> Step<Self, Error> {
        let case = Rc::clone(&scanner.extras.case);
        let rule = &case.rules[usize::from(index)];
        let fails = rule.change == Some(ModeChange::Pop) && scanner.mode_depth() == 0;
        let deed = rule.deed.filter(|_| !fails);
        for deed in rule.change.map(Deed::Change).into_iter().chain(deed) {
            perform(deed, scanner);
        }
        match rule.skip {
            true => Step::Skip,
            false => Step::Emit(Self(index.into(), PhantomData)),
        }
    }

    fn __error(error: Error) -> Error {
        error
    }
}

impl<S: Source + ?Sized> Streamable for Scripted<S> {
    type Source = S;
    type Error = Error;
    type Extras = Script;
    type Mode = ModeId;
    type Token<'b> = Self;
}

pub(crate) fn perform<S: Source + ?Sized>(deed: Deed, scanner: &mut Scanner<'_, Scripted<S>>) {
    match deed {
        Deed::Less(length) => scanner.less(length),
        Deed::More => scanner.more(),
        Deed::Bump(length) => scanner.bump(length),
        Deed::Change(ModeChange::Push(mode)) => scanner.push_mode(mode),
        Deed::Change(ModeChange::Pop) => scanner.pop_mode(),
        Deed::Change(ModeChange::Goto(mode)) => scanner.goto_mode(mode),
        Deed::Peek => drop(scanner.peek()),
    }
}
