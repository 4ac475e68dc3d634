//! Times several scanners on one text, turn about, so that a noisy moment hits them all.

use std::hint::black_box;
use std::time::Instant;

use anyhow::{Result, ensure};

const ROUNDS: usize = 21;

/// A scanner over a fixed text. It returns a sum over the tokens.
pub type Contender<'c> = &'c mut dyn FnMut() -> usize;

/// The speed of each contender in MB/s, in its best round. Fails unless their sums are equal.
pub fn speeds(bytes: usize, contenders: &mut [Contender<'_>]) -> Result<Vec<f64>> {
    let sums: Vec<usize> = contenders.iter_mut().map(|scan| scan()).collect();
    ensure!(
        sums.iter().all(|&sum| sum == sums[0]),
        "the tokens differ: {sums:?}"
    );
    let mut best = vec![0.0_f64; contenders.len()];
    for _ in 0..ROUNDS {
        for (scan, best) in contenders.iter_mut().zip(&mut best) {
            let start = Instant::now();
            black_box(scan());
            *best = best.max(bytes as f64 / 1e6 / start.elapsed().as_secs_f64());
        }
    }
    Ok(best)
}

pub fn geometric_mean(ratios: &[f64]) -> f64 {
    (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp()
}
