// Links as users keep them, each with the sentence that it opens at.
// Every release must open these, so add to them and change none.

/** @type {[string, RegExp][]} */
export const STORED_LINKS = [
  ["#v=1&kind=regex&text=%28a%7Cb%29*abb&input=ababb&dead=0&practice=0&chapter=nfa&step=3", /N\(a\|b\)/],
  ["#v=1&kind=regex&text=%28a%7Cb%29*abb&input=&dead=0&practice=0&chapter=dfa&step=5", /move\(B, b\) = \{5,9\}/],
  ["#v=1&kind=regex&text=%28a%7Cb%29*abb&input=&dead=0&practice=0&chapter=minimal&step=2", /\{A,B,C\} and \{D\}/],
  ["#v=1&kind=regex&text=%28%C3%A9%7C%CE%B5%29%5Cn&input=%5Cn&dead=1&practice=0&chapter=run&step=2", /^Accepted/],
  ["#v=1&kind=automaton&text=state+a%0A-%3E*p+p&input=aa&dead=0&chapter=run&step=3", /^Accepted/],
  ["#v=1&kind=lex&text=%25%25%0Aif+return+IF%3B%0A%5Ba-z%5D%2B+return+ID%3B%0A&input=iffy&chapter=run&step=5", /ID "iffy"/],
  ["#v=1&kind=rust&text=%23%5Bderive%28Lexer%29%5D+enum+T+%7B+%23%5Btoken%28%22%2B%22%29%5D+Plus+%7D&input=%2B&chapter=run&step=2", /Plus "\+"/],
];
