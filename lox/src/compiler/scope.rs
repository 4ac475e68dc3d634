//! Scopes: which variable a name means, and where that variable lives.
//!
//! The book searches a list of locals for each name. Here a map leads straight to the innermost
//! local of that name, which keeps compile time linear however many locals there are.

use rustc_hash::FxHashMap;

use crate::bytecode::Capture;
use crate::dialect::{Limits, MAX_CAPTURES};

/// Where a variable lives, seen from the function being compiled.
#[derive(Clone, Copy)]
pub enum Variable {
    Local(usize),
    Upvalue(usize),
    Global,
}

/// An index into [`Scopes::locals`].
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct LocalId(usize);

pub struct Local<'s> {
    pub name: &'s str,
    pub is_captured: bool,
    is_initialized: bool,
    /// How many functions lie around the one that declares it.
    level: usize,
    /// How many blocks of that function lie around it.
    depth: usize,
    /// The local of the same name that this one hides.
    shadows: Option<LocalId>,
}

#[derive(Default)]
struct FunctionScope {
    /// The index of the local in slot 0.
    first_local: usize,
    depth: usize,
    captures: Vec<Capture>,
    /// For each outer local that is captured, its index in `captures`.
    upvalues: FxHashMap<LocalId, usize>,
}

pub struct Scopes<'s> {
    limits: &'static Limits,
    /// The locals of all open functions, in the order they will have on the stack.
    locals: Vec<Local<'s>>,
    innermost: FxHashMap<&'s str, LocalId>,
    functions: Vec<FunctionScope>,
    /// Counts those that failed too, or each later use of the variable would search again.
    total_captures: usize,
}

impl<'s> Scopes<'s> {
    pub fn new(limits: &'static Limits) -> Self {
        let innermost = FxHashMap::default();
        Self {
            limits,
            locals: Vec::new(),
            innermost,
            functions: Vec::new(),
            total_captures: 0,
        }
    }

    fn level(&self) -> usize {
        self.functions.len() - 1
    }

    fn function(&self) -> &FunctionScope {
        &self.functions[self.level()]
    }

    pub fn begin_function(&mut self, slot_zero: &'s str) {
        let first_local = self.locals.len();
        self.functions.push(FunctionScope {
            first_local,
            ..FunctionScope::default()
        });
        self.push_local(slot_zero, true);
    }

    pub fn end_function(&mut self) -> Vec<Capture> {
        let function = self.functions.pop().expect("a function is open");
        while self.locals.len() > function.first_local {
            self.pop_local();
        }
        function.captures
    }

    pub fn is_global(&self) -> bool {
        self.function().depth == 0
    }

    pub fn begin_block(&mut self) {
        let level = self.level();
        self.functions[level].depth += 1;
    }

    /// Gives the block's locals, the top of the stack first.
    pub fn end_block(&mut self) -> Vec<Local<'s>> {
        let mut ended = Vec::new();
        while self
            .locals
            .last()
            .is_some_and(|local| self.is_in_this_block(local))
        {
            ended.push(self.pop_local());
        }
        let level = self.level();
        self.functions[level].depth -= 1;
        ended
    }

    fn is_in_this_block(&self, local: &Local<'_>) -> bool {
        local.level == self.level() && local.depth == self.function().depth
    }

    /// Adds a local that may not be read until [`Self::mark_initialized`].
    pub fn declare(&mut self, name: &'s str) -> Result<(), &'static str> {
        let hidden = self.innermost.get(name).map(|id| &self.locals[id.0]);
        let is_duplicate = hidden.is_some_and(|local| self.is_in_this_block(local));
        let is_full = self.locals.len() - self.function().first_local == self.limits.locals;
        if !is_full {
            self.push_local(name, false);
        }
        match (is_duplicate, is_full) {
            (true, _) => Err("Already a variable with this name in this scope."),
            (_, true) => Err("Too many local variables in function."),
            _ => Ok(()),
        }
    }

    pub fn mark_initialized(&mut self) {
        self.locals
            .last_mut()
            .expect("slot 0 is always there")
            .is_initialized = true;
    }

    fn push_local(&mut self, name: &'s str, is_initialized: bool) {
        let shadows = self.innermost.insert(name, LocalId(self.locals.len()));
        let (level, depth) = (self.level(), self.function().depth);
        self.locals.push(Local {
            name,
            is_captured: false,
            is_initialized,
            level,
            depth,
            shadows,
        });
    }

    fn pop_local(&mut self) -> Local<'s> {
        let local = self.locals.pop().expect("a local is in scope");
        match local.shadows {
            Some(hidden) => self.innermost.insert(local.name, hidden),
            None => self.innermost.remove(local.name),
        };
        local
    }

    /// The names of the locals in scope, innermost first.
    pub fn visible(&self) -> impl Iterator<Item = &'s str> {
        self.locals.iter().rev().map(|local| local.name)
    }

    pub fn resolve(&mut self, name: &str) -> Result<Variable, &'static str> {
        let Some(&id) = self.innermost.get(name) else {
            return Ok(Variable::Global);
        };
        let local = &self.locals[id.0];
        if !local.is_initialized {
            Err("Can't read local variable in its own initializer.")
        } else if local.level == self.level() {
            Ok(Variable::Local(id.0 - self.function().first_local))
        } else {
            self.resolve_upvalue(id).map(Variable::Upvalue)
        }
    }

    /// Hands a local of an outer function inwards, through every function in between.
    fn resolve_upvalue(&mut self, id: LocalId) -> Result<usize, &'static str> {
        let local = &mut self.locals[id.0];
        local.is_captured = true;

        // Go outwards to the nearest function that has the variable already.
        let mut level = self.functions.len() - 1;
        let mut capture = loop {
            let function = &self.functions[level];
            if level == local.level {
                break Capture {
                    is_local: true,
                    index: id.0 - function.first_local,
                };
            } else if let Some(&index) = function.upvalues.get(&id) {
                break Capture {
                    is_local: false,
                    index,
                };
            } else if self.total_captures == MAX_CAPTURES {
                return Err("Too many closure variables in one script.");
            }
            self.total_captures += 1;
            level -= 1;
        };

        for function in &mut self.functions[level + 1..] {
            let index = function.captures.len();
            if index == self.limits.upvalues {
                return Err("Too many closure variables in function.");
            }
            function.captures.push(capture);
            function.upvalues.insert(id, index);
            capture = Capture {
                is_local: false,
                index,
            };
        }
        Ok(capture.index)
    }
}
