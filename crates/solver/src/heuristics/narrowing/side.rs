//! The rules that narrow the edges' colors, at all vertices of one side at once.

use std::array::from_fn;

use super::PALETTE;
use super::shorts::Shorts;

/// The degrees of a side, as powers of two. Multiplying by one shifts each lane by an amount of its
/// own, which few processors can do otherwise.
pub struct Side<const N: usize> {
    /// Shifts that double the length of a run, until it is the degree.
    doublings: [Shorts<N>; PALETTE.ilog2() as usize],
    /// Shifts the start of a window to its top. Zero for a vertex without edges.
    start_to_top: Shorts<N>,
    /// Shifts down by the degree, in the upper half of the product.
    down: Shorts<N>,
}

/// What a round of the rules found at each vertex.
pub struct Revision<const N: usize> {
    /// A bit for each vertex at which no coloring is left.
    pub conflicts: u32,
    /// A bit for each vertex at which an edge has just been left with one color or none.
    pub advanced: u32,
    /// How many edges still have several colors.
    pub open_edges: Shorts<N>,
    /// The colors that some such edge can take.
    pub possible: Shorts<N>,
    /// Those that one of them must take, wherever the window lies.
    pub certain: Shorts<N>,
}

impl<const N: usize> Side<N> {
    /// No degree may be above [`PALETTE`].
    #[inline]
    pub fn new(degrees: &[u8]) -> Self {
        let start_to_top = Shorts::from_fn(|vertex| (1u32 << degrees[vertex] >> 1) as u16);
        let doubling = |round: usize| {
            let length = 1 << round;
            Shorts::from_fn(|vertex| 1 << degrees[vertex].saturating_sub(length).min(length))
        };
        Self {
            doublings: from_fn(doubling),
            start_to_top,
            down: Shorts::from_fn(|vertex| (1u32 << PALETTE >> degrees[vertex]) as u16),
        }
    }

    /// One round of the rules. `edges` has a line for each vertex of the other side, with the
    /// colors of its edges; none where there is no edge.
    ///
    /// Each rule removes only what the definition forbids: the edges at a vertex take each color of
    /// one window exactly once. If every edge has one color, there is a conflict wherever they don't.
    #[inline(always)]
    pub fn revise(&self, edges: &mut [Shorts<N>]) -> Revision<N> {
        // Adding this orders the sets as signed numbers, with the empty one last.
        let bias = Shorts::splat(i16::MAX as u16);
        let [mut once, mut twice, mut taken, mut sum, mut too_low] = [Shorts::ZERO; 5];
        let mut least = bias;
        for &colors in edges.iter() {
            twice = twice | once & colors;
            once = once | colors;
            let settled = colors & colors.is_single();
            taken = taken | settled;
            sum = sum + settled;
            too_low = too_low.max(colors.below_lowest());
            least = least.min(colors + bias);
        }
        // Every color of the window needs an edge, and the window must reach every edge.
        let mut tops = once;
        for &doubling in &self.doublings {
            tops = tops & (tops * doubling);
        }
        let too_high = !(least - bias).through_highest() * self.start_to_top;
        tops = tops & !(too_low | too_high);

        let (below, through) = (tops.below_lowest(), tops.through_highest());
        let free = through & !((below + below).mul_high(self.down) | taken);
        let certain = (below | tops.lowest()) & !(through.mul_high(self.down) | taken);
        // A color that every window holds, and only one edge can take, is that edge's.
        let forced = certain & !twice;
        let mut possible = Shorts::ZERO;
        let [mut were_open, mut open_edges] = [Shorts::splat(edges.len() as u16); 2];
        for colors in edges {
            let was_single = colors.is_single();
            let kept = *colors & (free | was_single);
            *colors = kept & (forced | (kept & forced).is_zero());
            were_open = were_open + was_single;
            open_edges = open_edges + colors.is_single();
            possible = possible | *colors;
        }
        let has_no_window = tops.is_zero() & !self.start_to_top.is_zero();
        // The sum of single colors is their union unless one repeats.
        Revision {
            conflicts: (has_no_window | !(sum ^ taken).is_zero()).bits(),
            advanced: (!(were_open ^ open_edges).is_zero()).bits(),
            open_edges,
            possible: possible & !taken,
            certain,
        }
    }
}

#[cfg(test)]
mod tests {
    use gapless_graph::Random;

    use super::*;

    /// Revises a side whose one vertex, in the last lane, has these edges. Whether it conflicts.
    fn conflicts(edges: &mut [u16]) -> bool {
        let side = Side::<2>::new(&from_fn::<_, 16, _>(|at| (at / 15 * edges.len()) as u8));
        let line = |&colors: &u16| Shorts::from_bits(1 << 15) & Shorts::splat(colors);
        let mut lines: Vec<_> = edges.iter().chain(&[0]).map(line).collect();
        let conflicts = side.revise(&mut lines).conflicts;
        (edges.iter_mut().zip(lines)).for_each(|(colors, line)| *colors = line.get(15));
        conflicts != 0
    }

    fn shuffled_window(random: &mut Random) -> Vec<u16> {
        let degree = 1 + random.below(PALETTE);
        let start = random.below(PALETTE + 1 - degree);
        let mut colors: Vec<_> = (start..start + degree).map(|color| 1 << color).collect();
        random.shuffle(&mut colors);
        colors
    }

    #[test]
    fn keeps_every_coloring() {
        let mut random = Random::new(1);
        for _ in 0..20_000 {
            let colors = shuffled_window(&mut random);
            let mut more = || (random.bits() & random.bits() & random.bits()) as u16;
            let before: Vec<_> = colors.iter().map(|color| color | more()).collect();
            let mut after = before.clone();
            assert!(!conflicts(&mut after), "{before:?}");
            let is_kept = colors.iter().zip(after).all(|(own, set)| own & set != 0);
            assert!(is_kept, "{colors:?} in {before:?}");
        }
    }

    #[test]
    fn settled_edges_conflict_unless_they_form_an_interval() {
        let mut random = Random::new(2);
        for _ in 0..20_000 {
            let mut colors = shuffled_window(&mut random);
            colors[0] = (1u32 << random.below(PALETTE + 1)) as u16;
            let mut sorted: Vec<_> = colors.iter().map(|&color| u32::from(color)).collect();
            sorted.sort_unstable();
            let is_interval = sorted[0] != 0 && sorted.is_sorted_by(|&a, &b| 2 * a == b);
            assert_eq!(conflicts(&mut colors), !is_interval, "{sorted:?}");
        }
    }

    #[test]
    fn narrows_to_the_windows_and_gives_a_color_to_its_only_taker() {
        let mut edges = [0b0000_1000, 0b1111_1111, 0b1111_1111];
        assert!(!conflicts(&mut edges));
        assert_eq!(edges, [0b0000_1000, 0b0011_0110, 0b0011_0110]);
        let mut edges = [0b0110, 0b0110, 0b0111];
        assert!(!conflicts(&mut edges));
        assert_eq!(edges, [0b0110, 0b0110, 0b0001]);
    }
}
