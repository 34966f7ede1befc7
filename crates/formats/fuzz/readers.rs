//! Feeds any bytes to the reader that the variable `READER` names. The first two bytes choose what
//! the user has said about the input.

#![no_main]

use gapless_formats::{Charset, Forms, GraphReader, Meetings, ReadError, ReadOptions, Tasks};
use std::sync::LazyLock;

static READER: LazyLock<String> = LazyLock::new(|| std::env::var("READER").expect("READER is set"));

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let [form, flags, text @ ..] = input else {
        return;
    };
    let outcome = match READER.as_str() {
        "graphs" => graphs(text, options(*form, *flags)),
        "meetings" => meetings(text, options(u8::MAX, *flags)),
        "tasks" => tasks(text, options(*form, *flags)),
        other => panic!("there is no reader {other}"),
    };
    if let Err(message) = outcome.map_err(|error| error.to_string()) {
        let has_line = message.starts_with("line ") && !message.starts_with("line 0");
        assert!(has_line && message.len() < 4000, "{message}");
    }
});

fn options<F: Forms>(form: u8, flags: u8) -> ReadOptions<F> {
    let has = |bit: u8| flags >> bit & 1 == 1;
    ReadOptions {
        form: F::ALL.get(usize::from(form % 32)).map(|known| known.0),
        header: has(0).then_some(has(1)),
        counts: has(2).then_some(has(3)),
        charset: has(4).then_some(Charset::CP1252),
        exact_names: has(5),
        multigraph: has(6),
        undirected: has(7),
    }
}

fn graphs(text: &[u8], options: ReadOptions) -> Result<(), ReadError> {
    for record in GraphReader::with(text, options) {
        let record = record?;
        let (order, size) = (record.graph.order(), record.graph.edges().len());
        assert!(record.names.iter().all(|names| names.len() == order));
        assert!(options.multigraph || record.graph.is_simple());
        assert_eq!(record.listed_edges().len(), size);
        assert_eq!(record.headings().len(), record.cells().count());
        if let Some(columns) = record.edge_columns() {
            let width = columns.headings.len();
            assert_eq!(columns.rows.len(), size);
            assert!(columns.rows.iter().all(|row| row.len() == width));
        }
    }
    Ok(())
}

fn meetings(text: &[u8], options: ReadOptions) -> Result<(), ReadError> {
    let meetings = Meetings::read(text, options)?;
    let seconds = meetings.first_column..meetings.names.len();
    let is_across = |(a, b): &(usize, usize)| *a < seconds.start && seconds.contains(b);
    assert!(meetings.pairs.iter().all(is_across));
    assert_eq!(meetings.columns.rows.len(), meetings.pairs.len());
    Ok(())
}

fn tasks(text: &[u8], options: ReadOptions<gapless_formats::TaskForm>) -> Result<(), ReadError> {
    let Tasks { names, precedences } = Tasks::read(text, options)?;
    assert!(precedences.iter().all(|&(a, b)| a.max(b) < names.len()));
    Ok(())
}
