//! Which columns of a table hold the two names, and which a count.

use super::Purpose;
use crate::ReadError;
use crate::error::excerpt;
use crate::names::{number, whole_number};
use crate::note::listed;
use crate::text::TableRow;

/// What a heading says of its column.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    /// An end of an edge, whatever the graph is about.
    End,
    /// Some kind of person or thing.
    Party,
    /// How often the pair occurs.
    Count,
    /// What tells the rows apart.
    Id,
    Unknown,
}

/// Usual headings, in the singular.
const HEADINGS: [(Role, &str); 4] = [
    (
        Role::End,
        "dest destination dst first from fromnodeid head node second source src tail target to \
         tonodeid u v var vertex",
    ),
    (
        Role::Party,
        "advisor applicant buyer candidate child class client coach col column company course \
         customer doctor employee employer end examiner family group guest host instructor \
         interviewee interviewer job lecturer left machine manager meet mentee mentor name nurse \
         parent participant party patient person player processor professor pupil recruiter \
         resource right room row seller side staff start student subject supervisor task teacher \
         team trainer tutor visitor who whom with worker",
    ),
    (
        Role::Count,
        "count freq frequency hours lessons meetings mult multiplicity n periods repeat times",
    ),
    (Role::Id, "edge id idx index nr unnamed"),
];

impl Role {
    pub fn of(heading: &str) -> Self {
        let word = Self::stem(heading);
        let is_form_of = |usual: &str| match word.strip_prefix(usual) {
            Some("s" | "es") => usual.len() > 1,
            rest => rest == Some(""),
        };
        let found = HEADINGS
            .iter()
            .find(|(_, words)| words.split(' ').any(is_form_of));
        found.map_or(Self::Unknown, |(role, _)| *role)
    }

    /// Whether the column holds vertices or parties.
    pub fn is_name(self) -> bool {
        matches!(self, Self::End | Self::Party)
    }

    /// The first word of a cell, in lower case: `teacher` for `Teacher_name` or `teacher2`.
    pub fn stem(cell: &str) -> String {
        let letters = cell.chars().take_while(|c| c.is_alphabetic());
        letters.flat_map(char::to_lowercase).collect()
    }
}

/// Whether a cell is empty, a weight, or networkx's dictionary.
fn is_attribute(cell: &str) -> bool {
    cell.is_empty() || cell.starts_with('{') || cell.parse::<f64>().is_ok()
}

/// The meaning of each column.
pub(super) struct Layout {
    pub ends: [usize; 2],
    pub count: Option<usize>,
    /// The columns that are carried along, with the row names among them.
    pub others: Vec<usize>,
    /// The column that only names the rows.
    pub row_names: Option<usize>,
}

impl Layout {
    /// Without a header, only a number or networkx's attributes may follow the names.
    pub fn bare(body: &[TableRow], purpose: Purpose) -> Self {
        let starts = body
            .iter()
            .filter_map(|row| row.cells.iter().position(|cell| !cell.is_empty()));
        let margin = starts.min().unwrap_or(0);
        let third = || body.iter().map(|row| row.cell(margin + 2));
        let width = body.iter().map(|row| row.cells.len()).max().unwrap_or(0);
        let (count, end) = match purpose {
            Purpose::Meetings if third().all(|cell| whole_number(cell).is_some()) => {
                (Some(margin + 2), 0)
            }
            Purpose::Edges { is_sure: true } => (None, width),
            Purpose::Edges { .. } if third().all(is_attribute) => (None, width.min(margin + 3)),
            _ => (None, 0),
        };
        Self {
            ends: [margin, margin + 1],
            count,
            others: (margin + 2..end).collect(),
            row_names: None,
        }
    }

    pub fn headed(
        header: &TableRow,
        body: &[TableRow],
        purpose: Purpose,
    ) -> Result<Self, ReadError> {
        let cells = |column| body.iter().map(move |row| row.cell(column));
        let is_used = |&column: &usize| {
            !header.cell(column).is_empty() || cells(column).any(|cell| !cell.is_empty())
        };
        let mut others = Vec::from_iter((0..header.cells.len()).filter(is_used));
        let row_names = others
            .first()
            .copied()
            .filter(|&column| header.cell(column).is_empty());
        let role = |column| Role::of(header.cell(column));
        let mut named = Vec::from_iter(
            others
                .iter()
                .copied()
                .filter(|&column| Some(column) != row_names),
        );
        if named
            .iter()
            .filter(|&&column| role(column) != Role::Id)
            .count()
            >= 2
        {
            named.retain(|&column| role(column) != Role::Id);
        }
        let count = (named
            .iter()
            .copied()
            .find(|&column| role(column) == Role::Count))
        .filter(|_| named.len() > 2);
        named.retain(|&column| Some(column) != count);
        let refuse = |what: String| Err(ReadError::at(header.line, what));
        let Some(ends) = choose_ends(&named, header, purpose) else {
            let headings = Vec::from_iter(named.iter().map(|&column| header.cell(column)));
            let [first, second] = purpose.headings();
            return refuse(format!(
                "a table with the columns {}; head the two that hold the names {first} and \
                    {second}",
                listed(&headings)
            ));
        };
        let is_numeric = |column| {
            !body.is_empty() && cells(column).all(|cell| cell.is_empty() || number(cell).is_some())
        };
        if let Some(names) = row_names
            && !is_numeric(names)
            && header.cell(ends[0]) != "[,1]"
            && ends.iter().all(|&end| {
                is_numeric(end) && role(end) == Role::Unknown && number(header.cell(end)).is_none()
            })
        {
            let [first, second] = purpose.headings();
            return refuse(format!(
                "this looks like a matrix of counts; give each pair a row, under the headings \
                    {first} and {second}"
            ));
        }
        others.retain(|column| !ends.contains(column));
        let may_count = |&&column: &&usize| {
            named.contains(&column) && role(column) == Role::Unknown && is_numeric(column)
        };
        if purpose == Purpose::Meetings
            && count.is_none()
            && let Some(&column) = others.iter().find(may_count)
        {
            return refuse(format!(
                "the column {} holds numbers; head it count if they count meetings, and \
                    otherwise id",
                excerpt(header.cell(column))
            ));
        }
        others.retain(|&column| Some(column) != count);
        let next = ends[1] + 1;
        if purpose != Purpose::Meetings
            && next == header.cells.len()
            && cells(next).all(is_attribute)
            && cells(next).any(|cell| !cell.is_empty())
        {
            others.push(next);
        }
        Ok(Self {
            ends,
            count,
            others,
            row_names,
        })
    }
}

fn choose_ends(named: &[usize], header: &TableRow, purpose: Purpose) -> Option<[usize; 2]> {
    let role = |column: usize| Role::of(header.cell(column));
    let with = |roles: &[Role]| {
        Vec::from_iter(
            named
                .iter()
                .copied()
                .filter(|&column| roles.contains(&role(column))),
        )
    };
    let &[first, second, ..] = named else {
        return None;
    };
    let is_edges = purpose != Purpose::Meetings;
    let two_parties = role(first) == Role::Party && role(second) == Role::Party;
    match (
        &with(&[Role::End])[..],
        &with(&[Role::End, Role::Party])[..],
    ) {
        _ if named.len() == 2 || two_parties && is_edges => Some([first, second]),
        (&[one, other], _) if !two_parties => Some([one, other]),
        // `source_id,source_name,target_id,target_name`
        (&[one, next, ref rest @ ..], _) if !two_parties => {
            let stem = |column| Role::stem(header.cell(column));
            let other = [next]
                .iter()
                .chain(rest)
                .copied()
                .find(|&column| stem(column) != stem(one));
            other.map(|other| [one, other])
        }
        (_, &[one, other]) => Some([one, other]),
        _ if purpose == (Purpose::Edges { is_sure: true }) => Some([first, second]),
        _ => {
            let is_weight =
                |&column: &usize| ["w", "weight"].contains(&&*Role::stem(header.cell(column)));
            (is_edges && named[2..].iter().all(is_weight)).then_some([first, second])
        }
    }
}
