//! The plain way to stack a row on a profile, which the stacker is tested against.

use gapless_graph::{Row, columns_of};

use crate::colorings::profile::{Columns, Profile};

impl Columns {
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
        // An untouched column that has not been given a place is at 0.
        let ends = lowest.checked_sub(1).into_iter();
        for color in ends.chain([lowest + self.degrees.at(column)]) {
            let more = colors | 1 << color;
            if more != colors && more >> more.trailing_zeros() >> size == 0 {
                let profile = profile.with(column, lowest.min(color));
                self.choose_ends(profile, row & (row - 1), size, more, found);
            }
        }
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
