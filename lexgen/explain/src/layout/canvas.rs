//! A coarse grid over a picture, which tells at once whether a spot is taken.

use super::geometry::{Point, Rect, point};

/// The side of a cell.
pub const CELL: f64 = 3.0;

/// For each cell, how many things lie on it.
pub struct Canvas {
    origin: Point,
    columns: usize,
    counts: Vec<i16>,
}

impl Canvas {
    pub fn new(area: Rect) -> Self {
        let [columns, rows] = [area.size().x, area.size().y].map(|side| (side / CELL) as usize + 1);
        Self {
            origin: area.min,
            columns,
            counts: vec![0; columns * rows],
        }
    }

    /// Adds `change` to each cell that `area` touches and whose center passes `test`.
    pub fn paint(&mut self, area: Rect, change: i16, test: impl Fn(Point) -> bool) {
        for center in self.centers(area).filter(|&center| test(center)) {
            if let Some(index) = self.index(center) {
                self.counts[index] += change;
            }
        }
    }

    /// All that lies outside the canvas counts as taken.
    pub fn is_taken(&self, place: Point) -> bool {
        self.index(place).is_none_or(|index| self.counts[index] > 0)
    }

    pub fn is_free(&self, area: Rect) -> bool {
        !self.centers(area).any(|center| self.is_taken(center))
    }

    fn cell(&self, place: Point) -> [i32; 2] {
        [place.x - self.origin.x, place.y - self.origin.y]
            .map(|offset| (offset / CELL).floor() as i32)
    }

    fn index(&self, place: Point) -> Option<usize> {
        let [column, row] = self.cell(place).map(|number| usize::try_from(number).ok());
        let index = row? * self.columns + column.filter(|&column| column < self.columns)?;
        (index < self.counts.len()).then_some(index)
    }

    fn centers(&self, area: Rect) -> impl Iterator<Item = Point> + use<> {
        let ([left, top], [right, bottom]) = (self.cell(area.min), self.cell(area.max));
        let first = self.origin + point(CELL, CELL) * 0.5;
        (top..=bottom).flat_map(move |row| {
            (left..=right).map(move |column| first + point(column.into(), row.into()) * CELL)
        })
    }
}
