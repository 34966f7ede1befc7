//! Feeds any bytes to the reader that the variable `READER` names. The first byte chooses what
//! the user has said about the input.

#![no_main]

use gapless_formats::{Form, GraphReader, Header, Meetings, Note, ReadError, TaskForm, Tasks};
use std::sync::LazyLock;

static READER: LazyLock<String> = LazyLock::new(|| std::env::var("READER").expect("READER is set"));

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let [choice, text @ ..] = input else { return };
    let (choice, header) = (usize::from(choice / 4), choice % 4);
    let header = [
        Header::Detect,
        Header::Detect,
        Header::Present,
        Header::Absent,
    ][header as usize];
    let notes = match READER.as_str() {
        "graphs" => graphs(text, Form::ALL.get(choice % 16).copied(), header),
        "meetings" => meetings(text, header),
        "tasks" => {
            let forms = [TaskForm::Notation, TaskForm::Pairs, TaskForm::Make];
            tasks(text, forms.get(choice % 8).copied())
        }
        other => panic!("there is no reader {other}"),
    };
    let messages = match notes {
        Ok(notes) => notes.iter().map(Note::to_string).collect(),
        Err(error) => vec![error.to_string()],
    };
    for message in messages {
        assert!(
            message.starts_with("line ") && message.len() < 4000,
            "{message}"
        );
    }
});

fn graphs(text: &[u8], form: Option<Form>, header: Header) -> Result<Vec<Note>, ReadError> {
    let mut reader = GraphReader::with(text, form, header);
    for record in reader.by_ref() {
        let record = record?;
        let (order, size) = (record.graph.order(), record.graph.edges().len());
        assert!(
            record
                .names
                .as_ref()
                .is_none_or(|names| names.len() == order)
        );
        assert_eq!(record.listed_edges().len(), size);
        assert_eq!(record.headings().len(), record.cells().count());
        if let Some(columns) = record.edge_columns() {
            assert_eq!(columns.rows.len(), size);
            assert!(
                columns
                    .rows
                    .iter()
                    .all(|row| row.len() == columns.headings.len())
            );
        }
    }
    Ok(reader.take_notes())
}

fn meetings(text: &[u8], header: Header) -> Result<Vec<Note>, ReadError> {
    let (meetings, columns, notes) = Meetings::read(text, header)?;
    let seconds = meetings.first_column..meetings.names.len();
    assert!(
        meetings
            .pairs
            .iter()
            .all(|(a, b)| *a < seconds.start && seconds.contains(b))
    );
    assert!(columns.headings.is_empty() || columns.rows.len() == meetings.pairs.len());
    Ok(notes)
}

fn tasks(text: &[u8], form: Option<TaskForm>) -> Result<Vec<Note>, ReadError> {
    let (Tasks { names, precedences }, notes) = Tasks::read(text, form)?;
    assert!(precedences.iter().all(|&(a, b)| a.max(b) < names.len()));
    Ok(notes)
}
