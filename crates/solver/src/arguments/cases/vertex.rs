//! All that the definition says at one vertex: its edges take each color of one window once.

use crate::basics::colorset::{self, CAPACITY, ColorSet, members};

/// What the ways to color a vertex's edges have in common.
pub struct Ways {
    /// For each edge, the colors that it has in some way.
    pub colors: Vec<ColorSet>,
    /// The colors that every way uses.
    pub certain: ColorSet,
}

/// `None` if edges with these possible colors have no way.
pub fn ways(sets: &[ColorSet]) -> Option<Ways> {
    let mut colors = vec![0; sets.len()];
    let mut certain = None;
    let offered = sets.iter().fold(0, |all, set| all | set);
    for start in members(colorset::run_starts(offered, sets.len())) {
        let window = colorset::range(start, start + sets.len() - 1);
        let mut matching = Matching {
            sets,
            window,
            holders: [None; CAPACITY],
        };
        if sets.iter().all(|set| set & window != 0)
            && (0..sets.len()).all(|edge| matching.augment(edge, &mut 0))
        {
            matching.add_alternatives(&mut colors);
            certain = Some(certain.unwrap_or(window) & window);
        }
    }
    certain.map(|certain| Ways { colors, certain })
}

struct Matching<'a> {
    sets: &'a [ColorSet],
    window: ColorSet,
    /// The edge that has each color.
    holders: [Option<u8>; CAPACITY],
}

impl Matching<'_> {
    fn augment(&mut self, edge: usize, seen: &mut ColorSet) -> bool {
        while let Some(color) = members(self.sets[edge] & self.window & !*seen).next() {
            *seen |= 1 << color;
            if self.holders[color].is_none_or(|holder| self.augment(holder.into(), seen)) {
                self.holders[color] = Some(edge as u8);
                return true;
            }
        }
        false
    }

    /// An edge can take another's color exactly if a chain of such moves ends in its own color.
    fn add_alternatives(&self, colors: &mut [ColorSet]) {
        let held = || members(self.window).filter_map(|c| Some((c, self.holders[c]? as usize)));
        let mut reaches = [0; CAPACITY];
        held().for_each(|(color, edge)| reaches[color] = self.sets[edge] & self.window);
        for via in members(self.window) {
            for from in members(self.window) {
                reaches[from] |= (reaches[from] >> via & 1) * reaches[via];
            }
        }
        for (own, edge) in held() {
            for other in members(self.sets[edge] & self.window) {
                colors[edge] |= (reaches[other] >> own & 1) << other;
            }
        }
    }
}
