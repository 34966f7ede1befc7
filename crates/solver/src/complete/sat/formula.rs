//! Formulas in conjunctive normal form.

use std::io::{self, Write};
use std::ops::Range;

use crate::question::Goal;

/// A variable's number, negative for its negation, as in DIMACS.
pub type Literal = i32;

/// Constants that [`Formula::add`] folds away, so that encodings need no cases at a range's ends.
pub const TRUE: Literal = Literal::MAX;
pub const FALSE: Literal = -TRUE;

/// The largest formula that is built. CaDiCaL takes about 2 GB for it.
pub const MAX_LITERALS: usize = 1 << 26;
/// Above this, "at most one" takes a chain of new variables in place of a clause per pair.
const MAX_PAIRWISE: usize = 12;

/// Consecutive variables, one for each color of a range.
#[derive(Clone, Debug)]
pub struct Variables {
    first: Literal,
    pub colors: Range<usize>,
}

impl Variables {
    /// The variable of a color, and false outside the range.
    pub fn get(&self, color: usize) -> Literal {
        if self.colors.contains(&color) {
            self.first + (color - self.colors.start) as Literal
        } else {
            FALSE
        }
    }

    pub fn all(&self) -> Range<Literal> {
        self.first..self.first + self.colors.len() as Literal
    }
}

/// A formula whose models are colorings.
pub struct Formula {
    /// What a refutation rules out.
    pub goal: Goal,
    pub variables: Literal,
    clauses: usize,
    /// The clauses, each ended by 0.
    pub literals: Vec<Literal>,
    /// For each edge, the variables that say "it has this color".
    pub edge_colors: Vec<Variables>,
}

impl Formula {
    pub fn new(goal: Goal) -> Self {
        Self {
            goal,
            variables: 0,
            clauses: 0,
            literals: Vec::new(),
            edge_colors: Vec::new(),
        }
    }

    /// New variables.
    pub fn variables(&mut self, colors: Range<usize>) -> Variables {
        let first = self.variables + 1;
        self.variables += colors.len() as Literal;
        Variables { first, colors }
    }

    pub fn add(&mut self, clause: impl IntoIterator<Item = Literal>) {
        let start = self.literals.len();
        self.literals
            .extend(clause.into_iter().filter(|&literal| literal != FALSE));
        if self.literals[start..].contains(&TRUE) {
            self.literals.truncate(start);
        } else if self.literals.len() == start {
            // CaDiCaL's proof would delete an empty clause of the input, which checkers do not expect.
            let impossible = self.variables(0..1).get(0);
            self.add([impossible]);
            self.add([-impossible]);
        } else {
            self.literals.push(0);
            self.clauses += 1;
        }
    }

    /// A clause for each pair of the literals.
    pub fn forbid_pairs(&mut self, literals: &[Literal]) {
        for (index, &one) in literals.iter().enumerate() {
            literals[..index]
                .iter()
                .for_each(|&other| self.add([-other, -one]));
        }
    }

    pub fn at_most_one(&mut self, literals: &[Literal]) {
        if literals.len() <= MAX_PAIRWISE {
            return self.forbid_pairs(literals);
        }
        let mut one_before = FALSE;
        for (&literal, one_so_far) in literals.iter().zip(self.variables(0..literals.len()).all()) {
            self.add([-one_before, -literal]);
            self.add([-one_before, one_so_far]);
            self.add([-literal, one_so_far]);
            one_before = one_so_far;
        }
    }

    pub fn write_dimacs(&self, comment: &str, out: &mut impl Write) -> io::Result<()> {
        comment
            .lines()
            .try_for_each(|line| writeln!(out, "c {line}"))?;
        writeln!(out, "p cnf {} {}", self.variables, self.clauses)?;
        self.literals.iter().try_for_each(|literal| match literal {
            0 => writeln!(out, "0"),
            _ => write!(out, "{literal} "),
        })
    }
}
