//! Stopping a script from outside: the step limit and the interrupt flag.
//!
//! A script can only run for long by looping or calling, so those are the steps. Each takes one
//! off a counter, and the real checks are made when a batch of steps runs out.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use super::fault::{Cause, Fault};

const BATCH: u64 = 1024;

#[derive(Default)]
pub struct Budget {
    /// One more than the steps left in this batch.
    countdown: u64,
    /// The steps not yet handed out in a batch.
    reserve: u64,
    limit: u64,
    pub interrupt: Arc<AtomicBool>,
}

impl Budget {
    pub fn start(&mut self, limit: u64) {
        (self.countdown, self.reserve, self.limit) = (1, limit, limit);
    }

    #[inline(always)]
    pub fn step(&mut self) -> Result<(), Fault> {
        self.countdown -= 1;
        if self.countdown == 0 {
            self.next_batch()
        } else {
            Ok(())
        }
    }

    #[cold]
    #[inline(never)]
    fn next_batch(&mut self) -> Result<(), Fault> {
        self.check_interrupt()?;
        if self.reserve == 0 {
            return Err(Cause::StepLimit(self.limit).into());
        }
        self.countdown = self.reserve.min(BATCH);
        self.reserve -= self.countdown;
        Ok(())
    }

    /// Also called after anything that may be slow, so a batch of such steps is no long wait.
    pub fn check_interrupt(&self) -> Result<(), Fault> {
        if self.interrupt.load(Ordering::Relaxed) {
            self.interrupt.store(false, Ordering::Relaxed);
            return Err(Cause::Interrupted.into());
        }
        Ok(())
    }
}
