//! Bipartite graphs as bit matrices.

use crate::{Graph, Row, Split, columns_of};

/// A bipartite graph of the search: each row is a vertex of the large side, and holds the set of
/// its neighbors among the columns.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct BitMatrix {
    columns: u8,
    height: u8,
    rows: [Row; Split::MAX_RESTRICTED_ORDER],
}

impl BitMatrix {
    /// The matrix with these rows.
    ///
    /// # Panics
    /// If there are more than [`Split::MAX_RESTRICTED_ORDER`] rows.
    #[inline]
    pub fn new(columns: usize, rows: &[Row]) -> Self {
        debug_assert!(rows.iter().all(|&row| u32::from(row) >> columns == 0));
        let mut padded = [0; Split::MAX_RESTRICTED_ORDER];
        padded[..rows.len()].copy_from_slice(rows);
        Self {
            columns: columns as u8,
            height: rows.len() as u8,
            rows: padded,
        }
    }

    /// This matrix with one more row at the bottom.
    #[inline]
    pub fn with_row(mut self, row: Row) -> Self {
        self.rows[usize::from(self.height)] = row;
        self.height += 1;
        self
    }

    /// The number of columns.
    #[inline]
    pub fn columns(&self) -> usize {
        self.columns.into()
    }

    /// The rows, from the top.
    #[inline]
    pub fn rows(&self) -> &[Row] {
        &self.rows[..self.height.into()]
    }

    /// The same graph with its sides exchanged. It may have 16 rows at most.
    pub fn transposed(&self) -> Self {
        assert!(u32::from(self.height) <= Row::BITS);
        let mut rows = [0; Split::MAX_RESTRICTED_ORDER];
        for (index, &row) in self.rows().iter().enumerate() {
            columns_of(row).for_each(|column| rows[column] |= 1 << index);
        }
        Self {
            columns: self.height,
            height: self.columns,
            rows,
        }
    }

    /// Whether the graph is connected.
    #[inline]
    pub fn is_connected(&self) -> bool {
        let Some(&first) = self.rows().first() else {
            return self.columns <= 1;
        };
        if self.rows().contains(&0) {
            return self.columns + self.height == 1;
        }
        let mut reached = first;
        loop {
            let grow = |seen: Row, &row: &Row| if seen & row != 0 { seen | row } else { seen };
            let grown = self.rows().iter().fold(reached, grow);
            if grown == reached {
                return reached.count_ones() == self.columns.into();
            }
            reached = grown;
        }
    }

    /// The row and the column of each edge: row by row, by ascending column.
    #[inline]
    pub fn cells(&self) -> impl Iterator<Item = (usize, usize)> + Clone {
        (self.rows().iter().enumerate())
            .flat_map(|(index, &row)| columns_of(row).map(move |column| (index, column)))
    }

    /// The graph with the columns as its first vertices, and then the rows. Its edges come in the
    /// order of the [cells](Self::cells).
    pub fn to_graph(&self) -> Graph {
        let edges = (self.cells()).map(|(row, column)| (column, self.columns() + row));
        Graph::new(self.columns() + self.rows().len(), edges).expect("a matrix is a simple graph")
    }
}
