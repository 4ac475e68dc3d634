//! Names as numbers.

use std::sync::Arc;

use rustc_hash::FxHashMap;

/// An interned identifier. Its number is also the slot of the global variable of that name.
///
/// Lox cannot compute a name at run time, so the compiler sees every name there will ever be.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Symbol(pub u32);

impl Symbol {
    /// The name of initialisers.
    pub const INIT: Self = Self(0);

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// Every name of a global, property, function or class that one VM has compiled.
pub struct Symbols {
    names: Vec<Arc<str>>,
    numbers: FxHashMap<Arc<str>, Symbol>,
}

impl Symbols {
    pub fn new() -> Self {
        let mut symbols = Self {
            names: Vec::new(),
            numbers: FxHashMap::default(),
        };
        assert_eq!(symbols.intern("init"), Symbol::INIT);
        symbols
    }

    pub fn intern(&mut self, name: &str) -> Symbol {
        self.find(name).unwrap_or_else(|| {
            let number = u32::try_from(self.len()).expect("memory runs out before numbers do");
            let name = Arc::from(name);
            self.names.push(Arc::clone(&name));
            self.numbers.insert(name, Symbol(number));
            Symbol(number)
        })
    }

    pub fn find(&self, name: &str) -> Option<Symbol> {
        self.numbers.get(name).copied()
    }

    pub fn name(&self, symbol: Symbol) -> &str {
        &self.names[symbol.index()]
    }

    /// The name without a copy. A stack trace may repeat a long one 100,000 times.
    pub fn shared_name(&self, symbol: Symbol) -> Arc<str> {
        Arc::clone(&self.names[symbol.index()])
    }

    pub fn len(&self) -> usize {
        self.names.len()
    }
}
