//! Why there is no timetable without gaps, in the words of a school.

use gapless_graph::Graph;

use crate::basics::Incidence;
use crate::obstructions::{counting, hub};
use crate::question::{Answer, Goal, Method, Ruling};

/// For an answer that refutes a graph of meetings, with or without a limit on the slots.
pub fn against_timetable(graph: &Graph, answer: &Answer, names: &[String]) -> String {
    let busiest = graph.degrees().into_iter().zip(names).max();
    let graph = &Incidence::new(graph);
    let Ruling::None(Goal::Within(slots)) = answer.ruling else {
        let by_search = "A complete search found none, with any number of slots.";
        let text = |found: hub::Hub| found.text(hub::Wording::School, |party| names[party].clone());
        return hub::find(graph).map_or(by_search.to_owned(), text);
    };
    let count = match (busiest, counting::crowding(graph, slots as usize)) {
        (Some((load, name)), _) if load > slots as usize => format!(" {name} has {load} meetings."),
        (_, Some([step, needed, offered])) => format!(
            " However their days lie, the parties of one column have at least {needed} meetings in \
             the slots that are multiples of {step}, and the others have room for {offered}."
        ),
        _ if answer.method == Some(Method::Counting) => {
            " Days of these lengths cannot keep equally many of both columns busy in each slot."
                .into()
        }
        _ => String::new(),
    };
    format!("That holds for --max-slots {slots}; more slots may allow one.{count}")
}
