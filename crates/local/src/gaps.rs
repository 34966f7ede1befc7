//! Few gaps, where a coloring without any is out of reach.
//!
//! A window that is longer than its vertex's degree has *slack*. Slack goes to the ends of the
//! edges that stay uncolored, until all have colors. From then on there is always less slack than
//! the best coloring has gaps, and it moves to where it is needed.

use std::cmp::Reverse;

use gapless_graph::Random;

use crate::partial::Partial;

/// The steps for each edge between two changes of the slack.
const STEPS_PER_ROUND: u64 = 10;

/// Which end of an uncolored edge gets slack. Gaps hardly move between the two kinds of vertices.
#[derive(Clone, Copy)]
pub enum End {
    Either,
    LargerDegree,
    SmallerDegree,
}

/// The fewest gaps that it has reached, and their coloring.
pub fn descend(
    mut partial: Partial,
    end: End,
    enough: usize,
    patience: u64,
    random: &mut Random,
    keep_going: &mut dyn FnMut() -> bool,
) -> Option<(usize, Vec<u32>)> {
    let round = STEPS_PER_ROUND * partial.graph.edges.len() as u64;
    let (mut best, mut fewest, mut waited) = (None, usize::MAX, 0);
    while waited <= patience && keep_going() {
        if let Some(colors) = partial.run(round, random, keep_going) {
            partial.lengths = (0..partial.lengths.len())
                .map(|v| partial.span(v))
                .collect();
            (best, fewest, waited) = (Some(colors), slack(&partial).count(), 0);
            if fewest <= enough {
                break;
            }
        } else {
            waited += round;
            let additions = match best {
                None => partial.uncolored.len(),
                Some(_) => 1,
            };
            (0..additions).for_each(|_| lengthen(&mut partial, end, random));
        }
        while let units = Vec::from_iter(slack(&partial))
            && units.len() >= fewest
        {
            partial.shorten(units[random.below(units.len())], random);
        }
    }
    best.map(|colors| (fewest, colors))
}

/// A vertex for each unit of its slack.
fn slack(partial: &Partial) -> impl Iterator<Item = usize> {
    let windows = partial.lengths.iter().zip(&partial.graph.degrees);
    (windows.enumerate())
        .flat_map(|(vertex, (length, degree))| std::iter::repeat_n(vertex, length - degree))
}

fn lengthen(partial: &mut Partial, end: End, random: &mut Random) {
    let (u, v) = partial.graph.edges[partial.uncolored[random.below(partial.uncolored.len())]];
    let mut ends = [u, v];
    random.shuffle(&mut ends);
    let degrees = &partial.graph.degrees;
    match end {
        End::Either => {}
        End::LargerDegree => ends.sort_by_key(|&vertex| Reverse(degrees[vertex])),
        End::SmallerDegree => ends.sort_by_key(|&vertex| degrees[vertex]),
    }
    // A window that has all colors cannot grow.
    let vertex = ends[usize::from(partial.lengths[ends[0]] == partial.width)];
    let length = &mut partial.lengths[vertex];
    *length = partial.width.min(*length + 1);
}
