//! What a callback may return, and what each result means to the scanner.

use core::fmt::Display;

use crate::error::Message;
use crate::{Lexer, Scanner};

/// Returned by the callback of a variant without a field, drops the match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Skip;

/// A callback that drops every match: `#[regex(" +", lexgen::skip)]`.
pub fn skip<'s, T: Lexer<'s>>(_: &mut Scanner<'s, T>) -> Skip {
    Skip
}

/// Returned by a callback, keeps or drops the match.
///
/// ```
/// use lexgen::{Filter, Lexer};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// enum Token<'s> {
///     #[regex(".*\n", |lex| match lex.slice().trim() {
///         "" => Filter::Skip,
///         text => Filter::Emit(text),
///     })]
///     Line(&'s str),
/// }
///
/// assert_eq!(Token::lexer(" \n a\n").next(), Some(Ok(Token::Line("a"))));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Filter<V> {
    /// Make a token with this value.
    Emit(V),
    /// Drop the match.
    Skip,
}

/// Returned by a callback, keeps the match, drops it or makes it an error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FilterResult<V, E> {
    /// Make a token with this value.
    Emit(V),
    /// Drop the match.
    Skip,
    /// Yield this error.
    Error(E),
}

/// What becomes of a match.
pub enum Step<T, E> {
    /// It is a token.
    Emit(T),
    /// It is dropped.
    Skip,
    /// It is an error of the lexer's own type.
    Fail(E),
    /// It is an error, which the scanner is to make.
    Reject(Message),
}

impl<T, E> Step<T, E> {
    /// Puts a value into its variant.
    #[inline]
    pub fn map<U>(self, variant: impl FnOnce(T) -> U) -> Step<U, E> {
        match self {
            Self::Emit(value) => Step::Emit(variant(value)),
            Self::Skip => Step::Skip,
            Self::Fail(error) => Step::Fail(error),
            Self::Reject(message) => Step::Reject(message),
        }
    }
}

/// Calls a callback. Passing through here gives a closure's parameter its type.
#[inline(always)]
pub fn call<'s, T: Lexer<'s>, R>(
    scanner: &mut Scanner<'s, T>,
    callback: impl FnOnce(&mut Scanner<'s, T>) -> R,
) -> R {
    callback(scanner)
}

/// A field that needs no callback, because it can be made from the lexeme.
#[diagnostic::on_unimplemented(
    message = "the variant holds `{Self}`, so its rule needs a callback",
    label = "only a type with `From<&{S}>` gets the lexeme without one",
    note = "for example: `#[regex(\"[0-9]+\", |lex| lex.slice().parse())]`"
)]
pub trait FromLexeme<'s, S: ?Sized> {
    /// The field's value.
    fn from_lexeme(lexeme: &'s S) -> Self;
}

#[diagnostic::do_not_recommend]
impl<'s, S: ?Sized + 's, V: From<&'s S>> FromLexeme<'s, S> for V {
    #[inline(always)]
    fn from_lexeme(lexeme: &'s S) -> Self {
        lexeme.into()
    }
}

/// The lexer's error type is [`crate::Error`], which keeps the text of a callback's error.
pub struct Standard;

/// The lexer has an error type of its own, into which a callback's error is converted.
pub struct Custom;

/// A callback's error, for a lexer whose error type is `E`. `Policy` is [`Standard`] or [`Custom`].
/// The compiler infers `Marker`, which only keeps the impls apart.
#[diagnostic::on_unimplemented(
    message = "a callback cannot fail with `{Self}` in a lexer whose error type is `{E}`",
    note = "with `#[lexer(error = E)]`, a callback's error needs `Into<E>`; without, `Display`"
)]
pub trait Failure<E, Policy, Marker> {
    fn step<T>(self) -> Step<T, E>;
}

#[diagnostic::do_not_recommend]
impl<E, F: Into<E>> Failure<E, Custom, ()> for F {
    fn step<T>(self) -> Step<T, E> {
        Step::Fail(self.into())
    }
}

#[diagnostic::do_not_recommend]
impl<E, F: Display> Failure<E, Standard, Message> for F {
    fn step<T>(self) -> Step<T, E> {
        Step::Reject(Message::of(&self))
    }
}

#[diagnostic::do_not_recommend]
impl<E> Failure<E, Standard, ()> for () {
    fn step<T>(self) -> Step<T, E> {
        Step::Reject(Message::default())
    }
}

/// The result of a callback for a variant with a field of type `V`.
#[diagnostic::on_unimplemented(
    message = "the callback returns `{Self}`, but the variant holds `{V}`",
    note = "return the value, or an `Option`, `Result`, `Filter` or `FilterResult` of it"
)]
pub trait Outcome<V, E, Policy, Marker> {
    /// What becomes of the match.
    fn step(self) -> Step<V, E>;
}

impl<V, E, P> Outcome<V, E, P, ()> for V {
    #[inline]
    fn step(self) -> Step<V, E> {
        Step::Emit(self)
    }
}

impl<V, E, P> Outcome<V, E, P, ()> for Option<V> {
    #[inline]
    fn step(self) -> Step<V, E> {
        self.map_or_else(|| Step::Reject(Message::default()), Step::Emit)
    }
}

impl<V, E, P> Outcome<V, E, P, ()> for Filter<V> {
    #[inline]
    fn step(self) -> Step<V, E> {
        match self {
            Self::Emit(value) => Step::Emit(value),
            Self::Skip => Step::Skip,
        }
    }
}

impl<V, E, P, M, F: Failure<E, P, M>> Outcome<V, E, P, M> for Result<V, F> {
    #[inline]
    fn step(self) -> Step<V, E> {
        self.map_or_else(Failure::step, Step::Emit)
    }
}

impl<V, E, P, M, F: Failure<E, P, M>> Outcome<V, E, P, M> for FilterResult<V, F> {
    #[inline]
    fn step(self) -> Step<V, E> {
        match self {
            Self::Emit(value) => Step::Emit(value),
            Self::Skip => Step::Skip,
            Self::Error(error) => error.step(),
        }
    }
}

/// The result of a callback for a variant of `T` without a field.
#[diagnostic::on_unimplemented(
    message = "the callback returns `{Self}`, but the variant has no field",
    note = "return `()`, `bool`, `Skip` or a token, or an `Option`, `Result`, `Filter` or `FilterResult` of one"
)]
pub trait UnitOutcome<T, E, Policy, Marker> {
    /// What becomes of the match. `variant` is the rule's own token.
    fn step(self, variant: T) -> Step<T, E>;
}

/// Marks the impl for a callback that returns a whole token.
pub struct WholeToken;

impl<T, E, P> UnitOutcome<T, E, P, WholeToken> for T {
    #[inline]
    fn step(self, _: T) -> Step<T, E> {
        Step::Emit(self)
    }
}

impl<T, E, P> UnitOutcome<T, E, P, ()> for () {
    #[inline]
    fn step(self, variant: T) -> Step<T, E> {
        Step::Emit(variant)
    }
}

impl<T, E, P> UnitOutcome<T, E, P, ()> for Skip {
    #[inline]
    fn step(self, _: T) -> Step<T, E> {
        Step::Skip
    }
}

impl<T, E, P> UnitOutcome<T, E, P, ()> for bool {
    #[inline]
    fn step(self, variant: T) -> Step<T, E> {
        Outcome::<T, E, P, ()>::step(self.then_some(variant))
    }
}

impl<T, E, P, M, U: UnitOutcome<T, E, P, M>> UnitOutcome<T, E, P, (M,)> for Option<U> {
    #[inline]
    fn step(self, variant: T) -> Step<T, E> {
        self.map_or_else(|| Step::Reject(Message::default()), |u| u.step(variant))
    }
}

impl<T, E, P, M, U: UnitOutcome<T, E, P, M>> UnitOutcome<T, E, P, (M,)> for Filter<U> {
    #[inline]
    fn step(self, variant: T) -> Step<T, E> {
        match self {
            Self::Emit(inner) => inner.step(variant),
            Self::Skip => Step::Skip,
        }
    }
}

impl<T, E, P, M, N, U, F> UnitOutcome<T, E, P, (M, N)> for Result<U, F>
where
    U: UnitOutcome<T, E, P, M>,
    F: Failure<E, P, N>,
{
    #[inline]
    fn step(self, variant: T) -> Step<T, E> {
        self.map_or_else(Failure::step, |inner| inner.step(variant))
    }
}

impl<T, E, P, M, N, U, F> UnitOutcome<T, E, P, (M, N)> for FilterResult<U, F>
where
    U: UnitOutcome<T, E, P, M>,
    F: Failure<E, P, N>,
{
    #[inline]
    fn step(self, variant: T) -> Step<T, E> {
        match self {
            Self::Emit(inner) => inner.step(variant),
            Self::Skip => Step::Skip,
            Self::Error(error) => error.step(),
        }
    }
}

/// The result of the callback of a `skip` rule.
#[diagnostic::on_unimplemented(
    message = "the callback of a `skip` rule returns `{Self}`",
    note = "return `()` or `Skip`, or a `Result` of one"
)]
pub trait SkipOutcome<E, Policy, Marker> {
    /// What becomes of the match.
    fn step<T>(self) -> Step<T, E>;
}

impl<E, P> SkipOutcome<E, P, ()> for () {
    #[inline]
    fn step<T>(self) -> Step<T, E> {
        Step::Skip
    }
}

impl<E, P> SkipOutcome<E, P, ()> for Skip {
    #[inline]
    fn step<T>(self) -> Step<T, E> {
        Step::Skip
    }
}

impl<E, P, M, U: SkipOutcome<E, P, ()>, F: Failure<E, P, M>> SkipOutcome<E, P, (M,)>
    for Result<U, F>
{
    #[inline]
    fn step<T>(self) -> Step<T, E> {
        self.map_or_else(Failure::step, SkipOutcome::step)
    }
}
