//! Windows on a circle of colors, in place of the order encoding's windows on a line.

use super::formula::{Formula, Variables};

/// The edges with the variables `has` take the colors of one arc of the circle `0..width`.
pub fn add_window(formula: &mut Formula, has: &[&Variables], width: usize) {
    if has.len() > width {
        return formula.add([]);
    }
    let starts = formula.variables(0..width);
    let is_inside = formula.variables(0..width);
    formula.add(starts.all());
    // A window that is the whole circle may as well start at 0.
    if has.len() == width {
        formula.add([starts.get(0)]);
    }
    formula.at_most_one(&Vec::from_iter(starts.all()));
    for color in 0..width {
        let inside = is_inside.get(color);
        let covering = (0..has.len()).map(|back| starts.get((color + width - back) % width));
        covering
            .clone()
            .for_each(|start| formula.add([-start, inside]));
        formula.add(covering.chain([-inside]));
        let takers = Vec::from_iter(has.iter().map(|has| has.get(color)));
        takers
            .iter()
            .for_each(|&taker| formula.add([-taker, inside]));
        formula.add(takers.iter().copied().chain([-inside]));
        formula.at_most_one(&takers);
    }
}
