//! What the cover remembers of a coloring, and the plain way to stack one more row on it.

use gapless_graph::{Random, Row, Split, columns_of};

/// The bits of one column in a [`PerColumn`].
pub(super) const DIGITS: usize = 6;

/// Where the colors of a component's first row begin, give or take 3. A connected bipartite graph
/// uses fewer colors than it has vertices, so every color and end stays within six bits.
const FIRST_COLOR: u32 = 28;

/// The most ways in which the untouched columns of one row are filled.
const MOST_FILLINGS: usize = 12;

/// A number below 64 for each column.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct PerColumn(pub u64);

/// The lowest color at each column. With the degrees it gives the columns' *ends*, the colors next
/// to their intervals, and nothing else of a coloring matters to the rows still to come. An
/// untouched column has an empty interval just below some arbitrary color.
pub(super) type Profile = PerColumn;

static ONES: [u64; 1 << Split::MAX_COLUMNS] = {
    let mut ones = [0; 1 << Split::MAX_COLUMNS];
    let mut row = 1;
    while row < ones.len() {
        ones[row] = ones[row >> 1] << DIGITS | (row & 1) as u64;
        row += 1;
    }
    ones
};

impl PerColumn {
    /// 1 at the columns of `row`.
    #[inline(always)]
    pub fn ones(row: Row) -> Self {
        Self(ONES[usize::from(row) % ONES.len()])
    }

    #[inline(always)]
    pub fn at(self, column: usize) -> u32 {
        (self.0 >> (DIGITS * column) & 63) as u32
    }

    #[inline(always)]
    fn with(self, column: usize, value: u32) -> Self {
        Self(self.0 & !(63 << (DIGITS * column)) | u64::from(value) << (DIGITS * column))
    }
}

/// The columns of some rows.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Columns {
    pub degrees: PerColumn,
    /// Those of degree 1 or more.
    pub touched: Row,
}

impl Columns {
    pub fn with_row(self, row: Row) -> Self {
        let degrees = PerColumn(self.degrees.0 + PerColumn::ones(row).0);
        Self {
            degrees,
            touched: self.touched | row,
        }
    }

    /// Calls `found` with each way to give every column of `row` one of its two ends so that the
    /// colors are distinct and span less than `size`. It gets the new profile and those colors.
    pub fn choose_ends(
        self,
        profile: Profile,
        row: Row,
        size: u32,
        colors: u64,
        found: &mut impl FnMut(Profile, u64),
    ) {
        let Some(column) = columns_of(row).next() else {
            return found(profile, colors);
        };
        let lowest = profile.at(column);
        for color in [lowest - 1, lowest + self.degrees.at(column)] {
            let more = colors | 1 << color;
            if more != colors && more >> more.trailing_zeros() >> size == 0 {
                let profile = profile.with(column, lowest.min(color));
                self.choose_ends(profile, row & (row - 1), size, more, found);
            }
        }
    }

    /// Calls `found` with profiles that stack `row` on `profile`. Its untouched columns take any
    /// color; `spare` are those that stay untouched, and get a random place near the row.
    pub fn stack_freely(
        self,
        profile: Profile,
        row: Row,
        spare: Row,
        random: &mut Random,
        found: &mut impl FnMut(Profile),
    ) {
        let size = row.count_ones();
        let free = row & !self.touched;
        let count = free.count_ones() as usize;
        let fillings = (1..=count).product::<usize>().min(MOST_FILLINGS);
        self.choose_ends(
            profile,
            row & self.touched,
            size,
            0,
            &mut |profile, taken| {
                let starts = match (taken, self.touched) {
                    (0, 0) => FIRST_COLOR..=FIRST_COLOR,
                    (0, _) => FIRST_COLOR - 3..=FIRST_COLOR + 3,
                    _ => taken.ilog2() + 1 - size..=taken.trailing_zeros(),
                };
                for start in starts {
                    let mut colors = [0; Split::MAX_COLUMNS];
                    let open = !(taken >> start) as Row & ((1 << size) - 1);
                    for (color, offset) in colors.iter_mut().zip(columns_of(open)) {
                        *color = start + offset as u32;
                    }
                    for filling in 0..fillings {
                        // Exchanging neighbors in turn runs through all orders of up to three colors.
                        match count {
                            2..=3 => colors.swap(filling % (count - 1), filling % (count - 1) + 1),
                            _ => random.shuffle(&mut colors[..count]),
                        }
                        let mut filled = profile;
                        for (column, &color) in columns_of(free).zip(&colors) {
                            filled = filled.with(column, color);
                        }
                        for column in columns_of(spare) {
                            let offset = random.below(size as usize + 1) as u32;
                            filled = filled.with(column, start + offset);
                        }
                        found(filled);
                    }
                }
            },
        );
    }

    /// The colors of the row that turned `before` into `after`, by ascending column.
    pub fn colors_of(self, row: Row, before: Profile, after: Profile) -> Vec<u32> {
        let color = |column| match after.at(column) {
            lowest if lowest == before.at(column) => lowest + self.degrees.at(column),
            lowest => lowest,
        };
        columns_of(row).map(color).collect()
    }
}
