//! *Advice*: a record of what the kernel is shown, for the checker in `proof/`.
//!
//! It is a stream of steps. Each has a byte for its kind, two for the length of the rest, and the
//! fields that [`Instruction`] lists. Integers are little-endian. A *row* is two bytes, with a bit for each
//! column. A *slot* is two bytes that name the place where the checker keeps a bundle. A *number* has
//! a word of 8 bytes for each of 5 binary digits, and so stands for 64 colorings; for 256, four
//! follow one another. `proof/Checker/Steps.lean` reads it.

use std::{
    cell::RefCell,
    io::{self, Write},
    rc::Rc,
};

use gapless_graph::columns_of;
use gapless_kernel::{Colors, Evidence, Lanes, Lowest, Matrix, Relabeling, Row};

/// Changes with the format.
const SIGNATURE: &[u8] = b"gapless1";
/// Half of a pipe's buffer, so that the writer and the checker can both be at work.
const BLOCK: usize = 32 << 10;
/// The binary digits of a color.
const DIGITS: usize = 5;
/// The slot of the bundle in [`Evidence::Bundle`].
pub(super) const WHOLE: u16 = 0;

enum Instruction {
    /// The signature, a byte each for the columns and the rows of a split, and the range's first rows.
    Begin,
    /// The range ends where the walk stands.
    End,
    /// The writer has finished.
    Done,
    /// The walk goes on with the least row added.
    Descend,
    /// The walk skips its rows. For each new column, a byte with the old one.
    Skip,
    /// A slot, a byte for the number of rows, the rows, and 256 colorings.
    Check,
    /// A slot, a row, its sides, the slot of the first part, and those of others with their lanes.
    Overlay,
    /// The slot of a bundle of the head.
    CloseStackable,
    CloseTransposes,
    /// The rows of a tail, and a relabeling as for `Skip`.
    Relabeled,
    /// The rows of a tail, and a coloring.
    Colored,
    /// The rows of a tail, and a slot.
    Bundled,
    /// The walk leaves the head.
    Leave,
}

/// A stream of advice. Its clones write to the same stream.
#[derive(Clone)]
pub struct Advice(Rc<RefCell<Stream>>);

struct Stream {
    pending: Vec<u8>,
    /// Or the error that ended it.
    output: io::Result<Box<dyn Write>>,
}

impl Advice {
    /// A stream to `output`.
    pub fn new(output: impl Write + 'static) -> Self {
        let (pending, output) = (Vec::new(), Box::new(output) as Box<dyn Write>);
        let output = Ok(output);
        Self(Rc::new(RefCell::new(Stream { pending, output })))
    }

    /// Begins a range of a split's heads, at those that have these first rows.
    pub fn begin(&self, (columns, rows): (usize, usize), start: &[Row]) {
        self.write(Instruction::Begin, |bytes| {
            bytes.extend(SIGNATURE);
            bytes.extend([columns as u8, rows as u8]);
            put_rows(bytes, start);
        });
    }

    /// Ends the range.
    pub fn end(&self) {
        self.write(Instruction::End, |_| ());
    }

    /// Goes below the walk's rows, which are fewer than a head has.
    pub fn descend(&self) {
        self.write(Instruction::Descend, |_| ());
    }

    /// Skips all that begins with the walk's rows.
    pub fn skip(&self, prefix: &Matrix, relabeling: &Relabeling) {
        self.write(Instruction::Skip, |bytes| {
            put_sources(bytes, prefix, relabeling)
        });
    }

    /// Closes the tail of one graph.
    pub fn evidence(&self, graph: &Matrix, evidence: &Evidence) {
        let step = match evidence {
            Evidence::Relabeling(_) => Instruction::Relabeled,
            Evidence::Colors(_) => Instruction::Colored,
            Evidence::Bundle(_) => Instruction::Bundled,
        };
        self.write(step, |bytes| {
            put_rows(bytes, &graph.rows()[graph.rows().len() - 2..]);
            match evidence {
                Evidence::Relabeling(relabeling) => put_sources(bytes, graph, relabeling),
                Evidence::Colors(colors) => put_colorings(graph, colors, [[0]; _], |[number]| {
                    let digits = (0..DIGITS).map(|place| u64::from(number >> place & 1));
                    bytes.extend(digits.flat_map(u64::to_le_bytes));
                }),
                Evidence::Bundle(_) => bytes.extend(WHOLE.to_le_bytes()),
            }
        });
    }

    /// Moves on from a head.
    pub fn leave(&self) {
        self.write(Instruction::Leave, |_| ());
    }

    /// Whether the output has failed.
    pub fn is_broken(&self) -> bool {
        self.0.borrow().output.is_err()
    }

    /// Ends the stream, and gives the first error of the output.
    pub fn finish(self) -> io::Result<()> {
        self.write(Instruction::Done, |_| ());
        let mut stream = self.0.borrow_mut();
        stream.send();
        std::mem::replace(&mut stream.output, Err(io::ErrorKind::Other.into()))?.flush()
    }

    #[inline(always)]
    pub(super) fn check(&self, slot: u16, matrix: &Matrix, colors: &Colors<256>, low: Lowest<256>) {
        self.write(
            Instruction::Check,
            #[inline(always)]
            |bytes| {
                bytes.extend(slot.to_le_bytes());
                bytes.push(matrix.rows().len() as u8);
                put_rows(bytes, matrix.rows());
                put_colorings(
                    matrix,
                    colors,
                    low,
                    #[inline(always)]
                    |numbers| {
                        let mut words = [[0; DIGITS]; 4];
                        for place in 0..DIGITS {
                            let Lanes(digits) = Lanes::with_bit(&[numbers; 2], place);
                            for (words, digit) in words.iter_mut().zip(digits) {
                                words[place] = digit;
                            }
                        }
                        put_words(bytes, words.as_flattened());
                    },
                );
            },
        );
    }

    /// The lanes of a part are the same in both halves, and the first part fills all the others.
    pub(super) fn overlay(
        &self,
        slot: u16,
        parts: impl Iterator<Item = (u16, Lanes)>,
        row: Row,
        sides: Lanes,
    ) {
        self.write(Instruction::Overlay, |bytes| {
            bytes.extend(slot.to_le_bytes());
            put_rows(bytes, &[row]);
            put_words(bytes, &sides.0);
            for (index, (part, lanes)) in parts.enumerate() {
                if index == 0 {
                    bytes.extend(part.to_le_bytes());
                } else if lanes != Lanes::NONE {
                    bytes.extend(part.to_le_bytes());
                    put_words(bytes, &lanes.0[..4]);
                }
            }
        });
    }

    pub(super) fn close_stackable(&self, slot: u16) {
        self.write(Instruction::CloseStackable, |bytes| {
            bytes.extend(slot.to_le_bytes());
        });
    }

    pub(super) fn close_transposes(&self) {
        self.write(Instruction::CloseTransposes, |_| ());
    }

    #[inline(always)]
    fn write(&self, step: Instruction, fields: impl FnOnce(&mut Vec<u8>)) {
        let stream = &mut *self.0.borrow_mut();
        stream.pending.extend([step as u8, 0, 0]);
        let start = stream.pending.len();
        fields(&mut stream.pending);
        let length = u16::try_from(stream.pending.len() - start).expect("a matrix is small");
        stream.pending[start - 2..start].copy_from_slice(&length.to_le_bytes());
        if stream.pending.len() >= BLOCK {
            stream.send();
        }
    }
}

impl Stream {
    fn send(&mut self) {
        if let Ok(Err(error)) = (self.output.as_mut()).map(|out| out.write_all(&self.pending)) {
            self.output = Err(error);
        }
        self.pending.clear();
    }
}

fn put_rows(bytes: &mut Vec<u8>, rows: &[Row]) {
    for row in rows {
        bytes.extend((row.bits() as u16).to_le_bytes());
    }
}

#[inline(always)]
fn put_words(bytes: &mut Vec<u8>, words: &[u64]) {
    let start = bytes.len();
    bytes.resize(start + 8 * words.len(), 0);
    for (bytes, word) in bytes[start..].as_chunks_mut().0.iter_mut().zip(words) {
        *bytes = word.to_le_bytes();
    }
}

fn put_sources(bytes: &mut Vec<u8>, matrix: &Matrix, relabeling: &Relabeling) {
    let mut sources = Relabeling::default();
    for column in 0..matrix.width() {
        sources[usize::from(relabeling[column])] = column as u8;
    }
    bytes.extend(&sources[..matrix.width()]);
}

/// Puts `N` colorings side by side, as numbers: the L and the R of a bundle, each column's lowest
/// color, and for each row its lowest color and then those of its edges. All are shifted to begin at 0.
#[inline(always)]
fn put_colorings<const N: usize>(
    matrix: &Matrix,
    colors: &Colors<N>,
    mut low: Lowest<N>,
    mut put: impl FnMut([u8; N]),
) {
    let (low, rows) = (&mut low[..matrix.width()], matrix.rows());
    let edges = |row: Row| columns_of(row.bits() as gapless_graph::Row);
    let (mut degrees, mut row_lows) = (Relabeling::default(), Vec::with_capacity(rows.len()));
    for (&row, colors) in rows.iter().zip(colors) {
        let mut row_low = [u8::MAX; N];
        for column in edges(row) {
            if degrees[column] == 0 {
                low[column] = colors[column];
            }
            degrees[column] += 1;
            combine(&mut low[column], &colors[column], u8::min);
            combine(&mut row_low, &colors[column], u8::min);
        }
        row_lows.push(row_low);
    }
    let (mut least, mut left, mut right) = ([u8::MAX; N], [0; N], [u8::MAX; N]);
    for (low, degree) in low.iter().zip(degrees) {
        combine(&mut least, low, u8::min);
        combine(&mut left, low, u8::max);
        combine(&mut right, low, |right, low| right.min(low + degree));
    }
    let mut numbers = vec![&left, &right];
    numbers.extend(low.iter());
    for ((&row, colors), row_low) in rows.iter().zip(colors).zip(&row_lows) {
        numbers.push(row_low);
        numbers.extend(edges(row).map(|column| &colors[column]));
    }
    for &(mut number) in numbers {
        combine(&mut number, &least, u8::wrapping_sub);
        put(number);
    }
}

#[inline(always)]
fn combine<const N: usize>(ours: &mut [u8; N], theirs: &[u8; N], by: impl Fn(u8, u8) -> u8) {
    for (ours, &theirs) in ours.iter_mut().zip(theirs) {
        *ours = by(*ours, theirs);
    }
}
