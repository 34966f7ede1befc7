//! What the cover remembers of a coloring.

use gapless_graph::{COLUMN_BITS, Random, Row, Split, column_ones, columns_of};

/// The bits of one column in a [`PerColumn`].
pub const DIGITS: usize = COLUMN_BITS;
const _: () = assert!(DIGITS == 6, "a field is masked with 63");

/// Where the colors of a component's first row begin, give or take 3. A connected bipartite graph
/// uses fewer colors than it has vertices, so this leaves room on both sides.
pub const FIRST_COLOR: u32 = 28;

/// A number below 64 for each column.
///
/// ```text
/// bits  63..60   59..54          11..6      5..0
///      | zero | column 9 | .. | column 1 | column 0 |
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct PerColumn(pub u64);

/// The lowest color at each column. With the degrees it gives the columns' *ends*, the colors next
/// to their intervals, and nothing else of a coloring matters to the rows still to come. An
/// untouched column has an empty interval just below some arbitrary color.
pub type Profile = PerColumn;

impl PerColumn {
    /// 1 at the columns of `row`.
    #[inline(always)]
    pub fn ones(row: Row) -> Self {
        Self(column_ones(row))
    }

    #[inline(always)]
    pub fn at(self, column: usize) -> u32 {
        (self.0 >> (DIGITS * column) & 63) as u32
    }

    #[inline(always)]
    pub fn with(self, column: usize, value: u32) -> Self {
        debug_assert!(value < 1 << DIGITS);
        Self(self.0 & !(63 << (DIGITS * column)) | u64::from(value) << (DIGITS * column))
    }
}

/// The columns of some rows.
#[derive(Clone, Copy, Debug, Default)]
pub struct Columns {
    pub degrees: PerColumn,
    /// Those of degree 1 or more.
    pub touched: Row,
}

impl Columns {
    pub fn with_row(self, row: Row) -> Self {
        const { assert!(Split::MAX_ORDER < 1 << DIGITS, "a degree fits its field") };
        let degrees = PerColumn(self.degrees.0 + PerColumn::ones(row).0);
        Self {
            degrees,
            touched: self.touched | row,
        }
    }

    /// A random profile of `row` alone.
    pub fn draw_first(row: Row, random: &mut Random) -> Profile {
        const { assert!(FIRST_COLOR as usize + Split::MAX_COLUMNS < 1 << DIGITS) };
        let mut colors: [u32; Split::MAX_COLUMNS] =
            std::array::from_fn(|place| FIRST_COLOR + place as u32);
        random.shuffle(&mut colors[..row.count_ones() as usize]);
        let placed = columns_of(row).zip(colors);
        placed.fold(PerColumn(0), |profile, (column, color)| {
            profile.with(column, color)
        })
    }

    /// Gives each of the `spare` columns, which are untouched, a random place by a touched one.
    pub fn place_spares(self, profiles: &mut [u64], spare: Row, random: &mut Random) {
        let mut anchors = [0; 16];
        for (anchor, column) in anchors.iter_mut().zip(columns_of(self.touched).cycle()) {
            *anchor = column;
        }
        for column in columns_of(spare) {
            for profile in profiles.iter_mut() {
                let bits = random.bits();
                let anchor = anchors[bits as usize % 16];
                let offset = ((bits >> 32) * u64::from(self.degrees.at(anchor) + 1)) >> 32;
                let place = PerColumn(*profile).at(anchor) + offset as u32;
                *profile = PerColumn(*profile).with(column, place).0;
            }
        }
    }
}
