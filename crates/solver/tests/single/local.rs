//! Graphs that the complete solvers alone leave open. Budgets count steps, so no test is timed.

use gapless_graph::{Graph, Random, count_gaps, graph6};
use gapless_solver::{Goal, Method, Options, Question, Ruling};
use gapless_solver::{against_timetable, color_with_few_gaps};

use crate::graphs;

fn method(graph: &Graph, goal: Goal) -> Option<Method> {
    Question { graph, goal }.answer(&Options::default()).method
}

#[test]
fn dense_graphs_are_colored_whether_bipartite_or_not() {
    let lines = include_str!("../../../../data/dense-bipartite.g6").lines();
    let mut dense = Vec::from_iter(lines.map(|line| graph6::decode(line).unwrap()));
    let mut random = Random::new(1);
    dense.push(Graph::new(40, graphs::pairs(40).filter(|_| random.below(2) == 0)).unwrap());
    for graph in &dense {
        assert_eq!(method(graph, Goal::Any), Some(Method::Local));
    }
}

#[test]
fn classes_that_are_busy_in_every_slot_get_their_timetable() {
    let rows = include_str!("../../../../data/planted-25-slots.csv")
        .lines()
        .skip(1);
    let meetings = rows.map(|row| {
        let (teacher, class) = row[1..].split_once(",C").unwrap();
        (
            teacher.parse().unwrap(),
            50 + class.trim().parse::<usize>().unwrap(),
        )
    });
    let graph = Graph::with_repeats(70, meetings).unwrap();
    assert_eq!(method(&graph, Goal::Within(25)), Some(Method::Local));
}

#[test]
fn teachers_who_all_need_the_middle_slot_are_counted() {
    let lessons = (0..29 * 18).map(|lesson| (lesson / 18, 29 + lesson % 20));
    let graph = &Graph::with_repeats(49, lessons).unwrap();
    let goal = Goal::Within(35);
    let answer = Question { graph, goal }.answer(&Options::default());
    let text = against_timetable(graph, &answer, &vec![String::new(); 49]);
    assert!(text.contains("at least 29 meetings in the slots that are multiples of 18"));
    assert!(text.ends_with("room for 20."), "{text}");
    assert_ne!(method(graph, Goal::Within(60)), Some(Method::Counting));
    assert_eq!(
        (answer.ruling, answer.method),
        (Ruling::None(goal), Some(Method::Counting))
    );
}

#[test]
fn few_gaps_are_found_within_the_limit() {
    let gaps = |graph: &Graph, max_colors| {
        let colors = color_with_few_gaps(graph, max_colors, 1, None)?;
        assert!(
            colors
                .iter()
                .all(|&color| color <= max_colors.unwrap_or(u32::MAX))
        );
        count_gaps(graph, &colors)
    };
    assert_eq!(gaps(&graphs::named("rosette-5-5-5"), None), Some(1));
    assert_eq!(gaps(&graphs::complete(9), None), Some(4));
    let k23 = graphs::complete_bipartite(2, 3);
    assert_eq!([2, 3].map(|limit| gaps(&k23, Some(limit))), [None, Some(1)]);
}
