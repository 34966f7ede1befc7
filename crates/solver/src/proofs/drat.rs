//! A checker for the proofs that CaDiCaL writes, in which every clause follows by unit propagation.

use std::collections::HashMap;

use crate::complete::sat::Literal;

/// Why a text is no refutation of a formula.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ProofFault {
    /// The line is not a list of the formula's literals that ends with 0.
    #[error("line {0} is not a clause of the formula's variables")]
    Unreadable(usize),
    /// Unit propagation does not give the clause on this line.
    #[error("line {0} does not follow from what comes before")]
    Unfounded(usize),
    /// No line has the empty clause.
    #[error("it ends before a contradiction")]
    Unfinished,
}

/// Checks textual DRAT against the clauses of a formula, each ended by 0.
pub fn check(variables: Literal, formula: &[Literal], proof: &str) -> Result<(), ProofFault> {
    let mut known = Clauses::new(variables);
    for clause in formula.split_inclusive(|&literal| literal == 0) {
        known.add(normalized(&clause[..clause.len() - 1]));
    }
    for (line, text) in (1..).zip(proof.lines()) {
        let deleted = text.strip_prefix("d ");
        let clause = parse(deleted.unwrap_or(text), variables);
        let clause = clause.ok_or(ProofFault::Unreadable(line))?;
        if deleted.is_some() {
            known.forget(&clause);
        } else if !known.implies(&clause) {
            return Err(ProofFault::Unfounded(line));
        } else if clause.is_empty() {
            return Ok(());
        } else {
            known.add(clause);
        }
    }
    Err(ProofFault::Unfinished)
}

/// Twice a variable, plus 1 for its negation.
type Code = usize;

fn parse(text: &str, variables: Literal) -> Option<Vec<Code>> {
    let numbers = text.split_whitespace().map(|word| word.parse().ok());
    let numbers: Vec<Literal> = numbers.collect::<Option<_>>()?;
    let clause = numbers.strip_suffix(&[0])?;
    let is_literal = |&number: &Literal| number != 0 && (-variables..=variables).contains(&number);
    clause.iter().all(is_literal).then(|| normalized(clause))
}

fn normalized(clause: &[Literal]) -> Vec<Code> {
    let code = |&literal: &Literal| 2 * literal.unsigned_abs() as Code + Code::from(literal < 0);
    let mut codes: Vec<_> = clause.iter().map(code).collect();
    codes.sort_unstable();
    codes.dedup();
    codes
}

/// Clauses that all follow from the formula, and the literals that they force.
struct Clauses {
    /// The first two literals of each are watched. A forgotten clause is empty.
    all: Vec<Vec<Code>>,
    places: HashMap<Vec<Code>, Vec<usize>>,
    watchers: Vec<Vec<usize>>,
    holds: Vec<bool>,
    trail: Vec<Code>,
    is_refuted: bool,
}

impl Clauses {
    fn new(variables: Literal) -> Self {
        let codes = 2 * variables as usize + 2;
        Self {
            all: Vec::new(),
            places: HashMap::new(),
            watchers: vec![Vec::new(); codes],
            holds: vec![false; codes],
            trail: Vec::new(),
            is_refuted: false,
        }
    }

    fn add(&mut self, clause: Vec<Code>) {
        let mut open = clause.clone();
        open.retain(|&code| !self.holds[code ^ 1]);
        match open[..] {
            [] => self.is_refuted = true,
            [only] => self.is_refuted |= !self.assume(only),
            [first, second, ..] => {
                let place = self.all.len();
                self.watchers[first].push(place);
                self.watchers[second].push(place);
                self.places.entry(clause).or_default().push(place);
                self.all.push(open);
            }
        }
    }

    /// This only saves time, so what the clause has forced may stay.
    fn forget(&mut self, clause: &[Code]) {
        if let Some(place) = self.places.get_mut(clause).and_then(Vec::pop) {
            self.all[place] = Vec::new();
        }
    }

    fn implies(&mut self, clause: &[Code]) -> bool {
        let forced = self.trail.len();
        let follows = self.is_refuted || !clause.iter().all(|&code| self.assume(code ^ 1));
        for code in self.trail.drain(forced..) {
            self.holds[code] = false;
        }
        follows
    }

    /// Makes a literal true, with all that it forces. False if that ends in a conflict.
    fn assume(&mut self, code: Code) -> bool {
        let mut next = self.trail.len();
        let mut is_consistent = self.set(code);
        while is_consistent && let Some(&code) = self.trail.get(next) {
            next += 1;
            let mut watchers = std::mem::take(&mut self.watchers[code ^ 1]);
            watchers
                .retain(|&place| !is_consistent || self.visit(place, code ^ 1, &mut is_consistent));
            self.watchers[code ^ 1] = watchers;
        }
        is_consistent
    }

    /// Deals with a clause whose watched literal has become false. Says whether it stays watched.
    fn visit(&mut self, place: usize, failed: Code, is_consistent: &mut bool) -> bool {
        let [first, second, rest @ ..] = &mut self.all[place][..] else {
            return false;
        };
        if *first == failed {
            std::mem::swap(first, second);
        }
        let other = *first;
        if self.holds[other] {
            return true;
        }
        if let Some(spare) = rest.iter_mut().find(|code| !self.holds[**code ^ 1]) {
            std::mem::swap(second, spare);
            self.watchers[*second].push(place);
            return false;
        }
        *is_consistent = self.set(other);
        true
    }

    fn set(&mut self, code: Code) -> bool {
        if !self.holds[code] && !self.holds[code ^ 1] {
            self.holds[code] = true;
            self.trail.push(code);
        }
        self.holds[code]
    }
}

#[cfg(test)]
mod tests {
    use gapless_graph::Random;

    use super::*;

    const VARIABLES: Literal = 7;

    fn implies_plainly(clauses: &[Vec<Literal>], clause: &[Literal]) -> bool {
        let mut holding: Vec<_> = clause.iter().map(|literal| -literal).collect();
        for _ in 0..=VARIABLES {
            for clause in clauses {
                let mut open = clause
                    .iter()
                    .filter(|&literal| !holding.contains(&-literal));
                match open.next() {
                    None => return true,
                    Some(&one) if open.all(|&other| other == one) => holding.push(one),
                    Some(_) => {}
                }
            }
        }
        holding.iter().any(|literal| holding.contains(&-literal))
    }

    #[test]
    fn accepts_the_lines_that_plain_propagation_gives() {
        let mut refuted = 0;
        for seed in 0..300 {
            let mut random = Random::new(seed);
            let mut clause = |size: usize| -> Vec<Literal> {
                let mut literal = |_| {
                    (1 + random.below(VARIABLES as usize) as Literal) * [1, -1][random.below(2)]
                };
                (0..size).map(&mut literal).collect()
            };
            let mut clauses: Vec<_> = (0..26).map(|_| clause(3)).collect();
            let formula: Vec<_> = (clauses.iter().flat_map(|clause| clause.iter().chain(&[0])))
                .copied()
                .collect();
            let (mut proof, mut line) = (String::new(), 1);
            for size in (0..80).map(|round| [2, 2, 1, 0][round % 4]) {
                let lemma = clause(size);
                let text: String = lemma.iter().map(|literal| format!("{literal} ")).collect();
                let longer = format!("{proof}{text}0\n");
                let outcome = check(VARIABLES, &formula, &longer);
                if !implies_plainly(&clauses, &lemma) {
                    assert_eq!(outcome, Err(ProofFault::Unfounded(line)), "seed {seed}");
                } else if lemma.is_empty() {
                    assert_eq!(outcome, Ok(()), "seed {seed}");
                    refuted += 1;
                    break;
                } else {
                    assert_eq!(outcome, Err(ProofFault::Unfinished), "seed {seed}");
                    (proof, line) = (longer, line + 1);
                    clauses.push(lemma);
                }
            }
        }
        assert!((30..270).contains(&refuted), "{refuted}");
    }

    #[test]
    fn names_the_line_that_fails() {
        let formula = [1, 2, 0, 1, -2, 0, -1, 2, 0, -1, -2, 0];
        assert_eq!(check(2, &formula, "1 0\r\n0\r\n"), Ok(()));
        for (proof, fault) in [
            ("", ProofFault::Unfinished),
            ("0\n", ProofFault::Unfounded(1)),
            ("d 2 1 0\n1 0\n0\n", ProofFault::Unfounded(2)),
            ("1 0\n3 0\n", ProofFault::Unreadable(2)),
            ("1 0 2 0\n", ProofFault::Unreadable(1)),
            ("1", ProofFault::Unreadable(1)),
        ] {
            assert_eq!(check(2, &formula, proof), Err(fault), "{proof}");
        }
    }
}
