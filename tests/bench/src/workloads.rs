//! The four main workloads: every way of scanning, against every peer.

use anyhow::Result;

use crate::languages::Language;
use crate::peers::{Generator, Peer};
use crate::scan;
use crate::timing::{Contender, geometric_mean, speeds};

const COLUMNS: [&str; 5] = ["`next`", "`fill`", "stream", "re2c `-b`", "flex `-Cf`"];

/// A table of speeds as ratios to logos, printed a row at a time.
pub struct Table {
    ratios: [Vec<f64>; COLUMNS.len()],
    with_peers: bool,
}

impl Table {
    pub fn new(with_peers: bool) -> Self {
        println!("| Workload | MB | logos MB/s | {} |", COLUMNS.join(" | "));
        println!("{}|", "|---".repeat(3 + COLUMNS.len()));
        Self {
            ratios: Default::default(),
            with_peers,
        }
    }

    pub fn row<L: Language>(&mut self, name: &str, text: &str) -> Result<()> {
        scan::check_equal::<L>(text)?;
        let ours = [
            scan::logos::<L>,
            scan::iterator::<L>,
            scan::fill::<L>,
            scan::stream::<L>,
        ];
        let mut ours = ours.map(|scan| move || scan(text));
        let mut peers = Vec::new();
        for (column, generator) in [(3, Generator::Re2c), (4, Generator::Flex)] {
            if self.with_peers
                && let Some(mut peer) = Peer::build(generator, &L::RULES, text)?
            {
                peers.push((column, move || peer.scan()));
            }
        }
        let columns: Vec<usize> = (0..3).chain(peers.iter().map(|peer| peer.0)).collect();
        let mut contenders: Vec<Contender<'_>> = ours.iter_mut().map(|scan| scan as _).collect();
        contenders.extend(peers.iter_mut().map(|peer| &mut peer.1 as Contender<'_>));

        let speeds = speeds(text.len(), &mut contenders)?;
        for (column, speed) in columns.into_iter().zip(&speeds[1..]) {
            self.ratios[column].push(speed / speeds[0]);
        }
        let cells = self.cells(|ratios| ratios[ratios.len() - 1]);
        println!(
            "| {name} | {:.1} | {:.0} | {cells} |",
            text.len() as f64 / 1e6,
            speeds[0]
        );
        Ok(())
    }

    pub fn finish(&self) {
        println!("| geometric mean | | | {} |", self.cells(geometric_mean));
    }

    fn cells(&self, value: impl Fn(&[f64]) -> f64) -> String {
        let cell = |ratios: &Vec<f64>| match ratios.is_empty() {
            true => "not run".into(),
            false => format!("{:.2}", value(ratios)),
        };
        self.ratios
            .iter()
            .map(cell)
            .collect::<Vec<String>>()
            .join(" | ")
    }
}
