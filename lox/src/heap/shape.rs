//! Shapes: the names of an instance's fields, stored once for all instances that share them.
//!
//! The book gives each instance a hash table. Ours hold only values, and a shape says which name
//! is in which slot. Adding a field moves the instance to a successor shape, so the shapes of a
//! class form a tree:
//!
//! ```text
//! {} --x--> {x: 0} --y--> {x: 0, y: 1}
//!   \--y--> {y: 0} --x--> {y: 0, x: 1}
//! ```
//!
//! A shape also fixes the class, so one comparison of shapes can stand for a whole lookup.

use super::table::Table;
use super::{Class, Closure, Gc, Heap, OutOfMemory, Value};
use crate::bytecode::Symbol;

pub struct Shape {
    pub class: Gc<Class>,
    /// Kept alive so that new instances can still find their way to this shape.
    pub(super) parent: Option<Gc<Shape>>,
    field_count: u32,
    /// Shared with the first successor, which adds its field to the same table; otherwise n fields
    /// would take n² entries. Only the slots below `field_count` belong to this shape.
    pub(super) slots: Table,
    /// By the name that each adds. Weak: a shape that no instance has is collected.
    pub(super) successors: Table,
}

/// What a name means for the instances of one shape.
#[derive(Clone, Copy)]
pub enum Property {
    Field(u32),
    Method(Gc<Closure>),
    /// For an assignment only: the field goes in this slot, and the instance takes this shape.
    NewField(u32, Gc<Shape>),
}

impl Property {
    /// The method, where a read is known not to have found a field.
    #[inline(always)]
    pub fn method(self) -> Gc<Closure> {
        match self {
            Self::Method(method) => method,
            Self::Field(_) | Self::NewField(..) => unreachable!("the lookup found a method"),
        }
    }
}

impl Shape {
    pub(super) fn empty(heap: &mut Heap, class: Gc<Class>) -> Result<Gc<Self>, OutOfMemory> {
        let (slots, successors) = Default::default();
        heap.allocate(Self {
            class,
            parent: None,
            field_count: 0,
            slots,
            successors,
        })
    }

    #[inline]
    fn slot(&self, name: Symbol) -> Option<u32> {
        self.own_slot(self.slots.get(name)?)
    }

    #[inline]
    fn own_slot(&self, entry: Value) -> Option<u32> {
        Some(entry.number_or_nan() as u32).filter(|&slot| slot < self.field_count)
    }

    /// What reading `name` finds. A field hides a method.
    #[inline]
    pub fn find(&self, name: Symbol) -> Option<Property> {
        let field = self.slot(name).map(Property::Field);
        field.or_else(|| self.class.method(name).map(Property::Method))
    }

    /// The slots of this shape, and the next one for `name`.
    fn slots_with(&self, heap: &mut Heap, name: Symbol) -> Result<Table, OutOfMemory> {
        let (count, next) = (
            self.field_count as usize,
            Value::number(self.field_count.into()),
        );
        // The name is there already if an earlier successor that added it has been collected.
        if self.slots.len() == count || self.slots.get(name).is_some_and(|slot| slot.is(next)) {
            let shared = self.slots.clone();
            shared.insert(heap, name, next)?;
            return Ok(shared);
        }
        let own = self
            .slots
            .entries()
            .filter(|&(_, slot)| self.own_slot(slot).is_some());
        Table::with_room(heap, count + 1, own.chain([(name, next)]))
    }
}

impl Gc<Shape> {
    /// Where assigning to `name` puts the value.
    pub fn find_or_add(self, heap: &mut Heap, name: Symbol) -> Result<Property, OutOfMemory> {
        if let Some(slot) = self.slot(name) {
            return Ok(Property::Field(slot));
        }
        let known = self.successors.get(name).and_then(Value::cast);
        let successor = known.map_or_else(|| self.add_successor(heap, name), Ok)?;
        Ok(Property::NewField(self.field_count, successor))
    }

    fn add_successor(self, heap: &mut Heap, name: Symbol) -> Result<Self, OutOfMemory> {
        let slots = self.slots_with(heap, name)?;
        let successor = heap.allocate(Shape {
            class: self.class,
            parent: Some(self),
            field_count: self.field_count + 1,
            slots,
            successors: Table::default(),
        })?;
        self.successors.insert(heap, name, successor.into())?;
        Ok(successor)
    }
}
