//! A case analysis in words, and its size.

use std::collections::BTreeMap;

use super::{Assumption, Body, Case, CaseAnalysis, End, Fork};
use crate::basics::colorset::{CAPACITY, ColorSet, members};

impl CaseAnalysis {
    /// The vertex whose colors are fixed.
    pub fn root(&self) -> usize {
        self.root
    }

    /// The number of cases that it works out.
    pub fn cases(&self) -> usize {
        measure(&self.whole)[0]
    }

    /// Its size, as in `5 cases (and 12 by symmetry), nested 2 deep, with 40 deductions`.
    pub fn size(&self) -> String {
        let [own, like, deductions, depth] = measure(&self.whole);
        let counted = |count, noun| format!("{count} {noun}{}", if count == 1 { "" } else { "s" });
        format!(
            "{} (and {like} by symmetry), nested {depth} deep, with {}",
            counted(own, "case"),
            counted(deductions, "deduction")
        )
    }

    /// The whole argument, a step on each line, given the name of each vertex.
    pub fn text(&self, names: &[String]) -> String {
        let mut writer = Writer {
            analysis: self,
            names,
            text: format!(
                "Shift the colors so that those at {} are 1..{}.\n",
                names[self.root],
                self.graph.degrees()[self.root]
            ),
        };
        writer.body(&self.whole, &[]);
        writer.text
    }
}

/// The cases that are worked out, those that are like another, the deductions and the depth.
fn measure(body: &Body) -> [usize; 4] {
    let [mut own, mut like, mut deductions, mut depth] = [0, 0, body.deductions.len(), 0];
    if let End::Cases(_, cases) = &body.end {
        for case in cases {
            let Case::Own(_, body) = case else {
                like += 1;
                continue;
            };
            let inner = measure(body);
            (own, like) = (own + 1 + inner[0], like + inner[1]);
            (deductions, depth) = (deductions + inner[2], depth.max(1 + inner[3]));
        }
    }
    [own, like, deductions, depth]
}

struct Writer<'a> {
    analysis: &'a CaseAnalysis,
    names: &'a [String],
    text: String,
}

impl Writer<'_> {
    fn body(&mut self, body: &Body, number: &[usize]) {
        for step in body.deductions.chunk_by(|a, b| a.vertex == b.vertex) {
            let facts = self.facts(step.iter().map(|fact| (fact.edge, fact.colors)));
            self.line(
                number,
                format!("At {}: {facts}.", self.names[step[0].vertex]),
            );
        }
        let (split, cases) = match &body.end {
            End::Cases(split, cases) => (split, cases),
            &End::Stuck(vertex) => {
                let name = &self.names[vertex];
                return self.line(number, format!("At {name}, no interval is left."));
            }
        };
        self.line(
            number,
            match *split {
                Fork::Color { edge } => format!("Which color has {}?", self.edge(edge)),
                Fork::Taker { vertex, color } => {
                    let (name, color) = (&self.names[vertex], self.color(color));
                    format!("At {name}, which edge has color {color}?")
                }
            },
        );
        let (mut count, mut alike) = (0, BTreeMap::<_, Vec<_>>::new());
        for case in cases {
            match case {
                Case::Like(choice, other) => alike.entry(other).or_default().push(*choice),
                Case::Own(choice, body) => {
                    count += 1;
                    let inner = [number, &[count]].concat();
                    let choice = self.choices(&[*choice]);
                    self.line(number, format!("Case {}: {choice}.", dotted(&inner)));
                    self.body(body, &inner);
                }
            }
        }
        for (other, choices) in alike {
            let choices = self.choices(&choices);
            self.line(
                number,
                format!("Symmetric to case {}: {choices}.", dotted(other)),
            );
        }
    }

    fn line(&mut self, number: &[usize], text: String) {
        self.text += &format!("{}{text}\n", "  ".repeat(number.len()));
    }

    fn choices(&self, choices: &[Assumption]) -> String {
        let facts = choices
            .iter()
            .map(|&(edge, color)| self.facts([(edge, 1 << color)]));
        Vec::from_iter(facts).join(" or ")
    }

    /// Edges with the same colors are named together.
    fn facts(&self, facts: impl IntoIterator<Item = (usize, ColorSet)>) -> String {
        let mut groups = BTreeMap::<_, Vec<_>>::new();
        for (edge, colors) in facts {
            groups.entry(colors).or_default().push(self.edge(edge));
        }
        let group = |(&colors, edges): (_, &Vec<_>)| edges.join(", ") + " " + &self.colors(colors);
        Vec::from_iter(groups.iter().map(group)).join("; ")
    }

    /// The two ends of the word stand for no bound.
    fn colors(&self, colors: ColorSet) -> String {
        let bits = Vec::from_iter(members(colors));
        let runs = Vec::from_iter(bits.chunk_by(|a, b| a + 1 == *b));
        let end = |bit: usize| match bit % (CAPACITY - 1) {
            0 => String::new(),
            _ => self.color(bit).to_string(),
        };
        let run = |run: &&[usize]| match **run {
            [low, .., high] => format!("{}..{}", end(low), end(high)),
            _ => self.color(run[0]).to_string(),
        };
        match runs[..] {
            [&[only]] => format!("= {}", self.color(only)),
            [&[0, .., high]] => format!("≤ {}", self.color(high)),
            [&[low, .., high]] if high == CAPACITY - 1 => format!("≥ {}", self.color(low)),
            _ => format!("in {}", Vec::from_iter(runs.iter().map(run)).join(", ")),
        }
    }

    /// The second copy of an edge is `a-b#2`.
    fn edge(&self, edge: usize) -> String {
        let edges = self.analysis.graph.edges();
        let (u, v) = edges[edge];
        let name = format!("{}-{}", self.names[u], self.names[v]);
        match edges[..edge]
            .iter()
            .filter(|&&other| other == (u, v))
            .count()
        {
            0 => name,
            earlier => format!("{name}#{}", earlier + 1),
        }
    }

    fn color(&self, bit: usize) -> isize {
        bit as isize + 1 - self.analysis.first as isize
    }
}

fn dotted(number: &[usize]) -> String {
    Vec::from_iter(number.iter().map(usize::to_string)).join(".")
}
