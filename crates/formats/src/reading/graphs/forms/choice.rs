//! Gives a part to every reader that its syntax allows.

use super::{edges, lists, matrix, view::View};
use crate::reading::agreement::{Reading, agreed};
use crate::reading::graphs::{part::Part, record::Record};
use crate::reading::options::{Form, ReadOptions};
use crate::reading::{error::Result, table::Row};

/// None for a header without rows.
pub fn read(part: &Part, given: ReadOptions) -> Result<Option<Record>> {
    let record = agreed(part.line, given, |given| {
        let forms = match given.form.filter(|_| part.forms.len() > 1) {
            // A list of lists has no names in front.
            Some(Form::Adjlist) if part.separator.is_none() => &[Form::Neighbors],
            Some(named) => &[named],
            None => part.forms,
        };
        Vec::from_iter(forms.iter().flat_map(|&form| readings(part, form, given)))
    })?;
    Ok((record.graph.order() > 0 || part.separator.is_none()).then_some(record))
}

pub fn readings(part: &Part, form: Form, given: ReadOptions) -> Vec<Reading<Form, Record>> {
    let read = match form {
        Form::Adjlist => lists::adjlist,
        Form::Neighbors => lists::neighbors,
        Form::Matrix => matrix::adjacency,
        Form::Biadjacency => matrix::biadjacency,
        _ => return edges::readings(part, form, given),
    };
    let is_title =
        |row: &&Row| row.cells.len() == 1 && row.cell(0).starts_with(char::is_alphabetic);
    let titles = part.rows.iter().take_while(is_title).count();
    let rows = &part.rows[if form == Form::Adjlist { 0 } else { titles }..];
    let (known, mut readings) = (part.separator.map_or(Some(false), |_| given.header), vec![]);
    for has_header in [false, true].into_iter().filter(|&has| known != Some(!has)) {
        let (top, body) = rows.split_at(rows.len().min(has_header.into()));
        let (flags, header) = (given.with_form(form).with_header(has_header), top.first());
        let read = |given| {
            read(&View {
                part,
                header,
                body,
                given,
            })
        };
        let strict = Reading::new(flags, false, read(given));
        if form == Form::Adjlist && !has_header && !strict.stands() && lists::may_be_loose(part) {
            readings.push(Reading::new(flags, true, read(flags)));
        }
        readings.push(strict);
    }
    readings
}
