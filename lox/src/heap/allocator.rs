//! The VM's own allocator.
//!
//! Most objects are small, short-lived and have no destructor. They live in blocks, each cut into
//! cells of one size, and the free cells of each size form a list. Allocating takes the head of a
//! list. Sweeping walks the blocks in address order and builds the lists anew, so a dead object
//! costs two stores, and objects made together end up side by side.
//!
//! Every other object has memory of its own from the system.

use std::alloc::{self, Layout};
use std::ptr::NonNull;

use super::gc::{AnyGc, Header};
use super::value::ADDRESS_BITS;

/// Cell sizes go up in steps of this.
const STEP: usize = align_of::<Header>();
const LARGEST_CELL: usize = 256;
const SIZE_CLASSES: usize = LARGEST_CELL / STEP + 1;
const BLOCK_SIZE: usize = 16 << 10;
const BLOCK: Layout = match Layout::from_size_align(BLOCK_SIZE, STEP) {
    Ok(layout) => layout,
    Err(_) => unreachable!(),
};

/// The system has no more memory to give.
#[derive(Debug)]
pub struct OutOfMemory;

/// A cell that holds no object. It looks like an unmarked one, so a sweep need not tell them apart.
#[repr(C)]
struct FreeCell {
    /// Covers the header, whose first byte is the mark.
    header: u64,
    next: FreeList,
}

type FreeList = Option<NonNull<FreeCell>>;

struct Block {
    start: NonNull<u8>,
    cell_size: usize,
}

pub struct Allocator {
    /// By cell size, in steps.
    free_lists: [FreeList; SIZE_CLASSES],
    blocks: Vec<Block>,
    /// Empty blocks, which any size may take.
    spare_blocks: Vec<NonNull<u8>>,
    /// The objects that are in no block.
    singles: Vec<NonNull<Header>>,
    use_blocks: bool,
}

impl Allocator {
    pub fn new(use_blocks: bool) -> Self {
        Self {
            free_lists: [None; SIZE_CLASSES],
            blocks: Vec::new(),
            spare_blocks: Vec::new(),
            singles: Vec::new(),
            use_blocks,
        }
    }

    /// Memory for one object.
    ///
    /// # Safety
    /// `layout` must be an object's, and the object must be built before the next sweep.
    #[inline(always)]
    pub(super) unsafe fn allocate(
        &mut self,
        layout: Layout,
        has_destructor: bool,
    ) -> Result<NonNull<Header>, OutOfMemory> {
        if has_destructor || layout.size() > LARGEST_CELL || layout.align() > STEP {
            return self.allocate_single(layout);
        }
        let steps = layout.size().max(size_of::<FreeCell>()).div_ceil(STEP);
        match self.take_cell(steps) {
            Some(cell) => Ok(cell),
            None => self.refill(steps, layout),
        }
    }

    #[inline(always)]
    fn take_cell(&mut self, steps: usize) -> Option<NonNull<Header>> {
        let cell = self.free_lists[steps]?;
        // SAFETY: a free list holds only free cells of blocks that we own.
        self.free_lists[steps] = unsafe { cell.as_ref().next };
        Some(cell.cast())
    }

    #[cold]
    fn refill(&mut self, steps: usize, layout: Layout) -> Result<NonNull<Header>, OutOfMemory> {
        if !self.use_blocks {
            return self.allocate_single(layout);
        }
        self.blocks.try_reserve(1).map_err(|_| OutOfMemory)?;
        let start = self
            .spare_blocks
            .pop()
            .map_or_else(|| from_system(BLOCK), Ok)?;
        let block = Block {
            start,
            cell_size: steps * STEP,
        };
        for cell in block.cells() {
            // SAFETY: the block is empty, so the cell is unused.
            unsafe { release(cell, &mut self.free_lists[steps]) };
        }
        self.blocks.push(block);
        self.take_cell(steps).ok_or(OutOfMemory)
    }

    #[inline(never)]
    fn allocate_single(&mut self, layout: Layout) -> Result<NonNull<Header>, OutOfMemory> {
        self.singles.try_reserve(1).map_err(|_| OutOfMemory)?;
        let memory = from_system(layout)?.cast();
        self.singles.push(memory);
        Ok(memory)
    }

    /// Frees the unmarked objects and unmarks the rest. Keeps up to `spare` bytes of empty blocks.
    ///
    /// # Safety
    /// No unmarked object may be used again.
    pub(super) unsafe fn sweep(&mut self, spare: usize) {
        self.singles.retain(|&memory| {
            // SAFETY: the caller of `allocate` built an object here.
            let object = unsafe { AnyGc::from_memory(memory) };
            let survives = object.header().marked.replace(false);
            if !survives {
                let layout = object.layout();
                // SAFETY: the object is dead, and had this memory to itself with this layout.
                unsafe {
                    object.finalize();
                    alloc::dealloc(memory.as_ptr().cast(), layout);
                }
            }
            survives
        });

        let keep = spare / BLOCK_SIZE;
        // SAFETY: each block came from `from_system(BLOCK)`, and no list leads into an empty one.
        let free = |empty: NonNull<u8>| unsafe { alloc::dealloc(empty.as_ptr(), BLOCK) };
        let surplus = keep.min(self.spare_blocks.len())..;
        self.spare_blocks.drain(surplus).for_each(free);

        self.free_lists.fill(None);
        self.blocks.retain(|block| {
            // SAFETY: passed on from our caller.
            if unsafe { block.sweep(&mut self.free_lists[block.cell_size / STEP]) } {
                return true;
            }
            // Freeing must work when the system has no memory left, even for this list.
            if self.spare_blocks.len() < keep && self.spare_blocks.try_reserve(1).is_ok() {
                self.spare_blocks.push(block.start);
            } else {
                free(block.start);
            }
            false
        });
    }
}

impl Block {
    /// From the last cell to the first, so that a list built from them runs forwards.
    fn cells(&self) -> impl Iterator<Item = NonNull<FreeCell>> {
        // SAFETY: each of these cells ends within the block.
        let cell = |index| unsafe { self.start.add(index * self.cell_size).cast() };
        (0..BLOCK_SIZE / self.cell_size).rev().map(cell)
    }

    /// Tells whether any object survives. If so, the other cells are now on `list`.
    ///
    /// # Safety
    /// No unmarked object may be used again.
    unsafe fn sweep(&self, list: &mut FreeList) -> bool {
        let mut longer = *list;
        let mut survives = false;
        for cell in self.cells() {
            // SAFETY: every cell starts with a mark, and an unmarked one is free or dead.
            unsafe {
                let mark = cell.cast::<bool>();
                if mark.read() {
                    mark.write(false);
                    survives = true;
                } else {
                    release(cell, &mut longer);
                }
            }
        }
        if survives {
            *list = longer;
        }
        survives
    }
}

/// # Safety
/// The cell must be unused, and of the list's size.
#[inline(always)]
unsafe fn release(cell: NonNull<FreeCell>, list: &mut FreeList) {
    // SAFETY: no cell is smaller than a `FreeCell`, and the caller gives this one up.
    unsafe {
        cell.write(FreeCell {
            header: 0,
            next: list.replace(cell),
        })
    };
}

fn from_system(layout: Layout) -> Result<NonNull<u8>, OutOfMemory> {
    assert!(layout.size() > 0);
    // SAFETY: the size is not zero.
    let memory = NonNull::new(unsafe { alloc::alloc(layout) }).ok_or(OutOfMemory)?;
    if (memory.addr().get() + layout.size()) as u64 >> ADDRESS_BITS != 0 {
        // SAFETY: just allocated. A value could not hold this address, so it is no use to us.
        unsafe { alloc::dealloc(memory.as_ptr(), layout) };
        return Err(OutOfMemory);
    }
    Ok(memory)
}
