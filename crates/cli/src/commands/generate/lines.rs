//! Quick graph6 for a run of similar matrices.

use gapless_graph::{BitMatrix, Graph, Row, Split, columns_of, graph6};

/// Holds the last line and changes only the edges that differ, which for neighbors in the
/// generator's order are a few in the last row.
pub struct LineEncoder {
    rows: Vec<Row>,
    line: Vec<u8>,
}

impl LineEncoder {
    pub fn new(split: Split) -> Self {
        let edgeless = Graph::new(split.order(), []).expect("a split has few vertices");
        Self {
            rows: vec![0; split.rows()],
            line: (graph6::encode(&edgeless) + "\n").into_bytes(),
        }
    }

    /// The graph6 of [`BitMatrix::to_graph`], with a newline.
    #[inline]
    pub fn encode(&mut self, matrix: &BitMatrix) -> &[u8] {
        let rows = self.rows.iter_mut().zip(matrix.rows());
        for (vertex, (old, &new)) in (matrix.columns()..).zip(rows) {
            for column in columns_of(*old ^ new) {
                let bit = vertex * (vertex - 1) / 2 + column;
                // The first character is the order, and each other is `?` plus six bits.
                const { assert!(Split::MAX_ORDER <= 62) };
                let character = &mut self.line[1 + bit / 6];
                *character = ((*character - b'?') ^ (32 >> (bit % 6))) + b'?';
            }
            *old = new;
        }
        &self.line
    }
}

#[cfg(test)]
mod tests {
    use gapless_graph::Random;

    use super::*;

    #[test]
    fn agrees_with_the_plain_encoder() {
        let mut random = Random::new(1);
        for split in ["0+1", "1+1", "1+23", "3+4", "9+9", "10+14"] {
            let split: Split = split.parse().unwrap();
            let mut encoder = LineEncoder::new(split);
            for _ in 0..100 {
                let rows: Vec<Row> = (0..split.rows())
                    .map(|_| random.below(1 << split.columns()) as Row)
                    .collect();
                let matrix = BitMatrix::new(split.columns(), &rows);
                let plain = graph6::encode(&matrix.to_graph()) + "\n";
                assert_eq!(encoder.encode(&matrix), plain.as_bytes(), "{plain}");
            }
        }
    }
}
