//! What the usual headings mean.

const PARTIES: &str = "advisor applicant buyer candidate child class client coach col column \
    company course customer doctor employee employer examiner family group guest host instructor \
    interviewee interviewer job lecturer left machine manager mentee mentor name nurse parent \
    participant party patient person player processor professor pupil recruiter resource right room \
    row seller side staff student subject supervisor task teacher team trainer tutor visitor who \
    whom with worker";
const COUNTS: &str =
    "count freq frequency hours lessons meetings mult multiplicity n periods repeat repeats times";
const DETAILS: &str = "# capacity color colour comment cost date day days description distance \
    duration edge edge_id graph id idx index key kind label length no note notes nr priority slot \
    type verdict w weight year";
/// The two ends of an edge, whatever the graph is about.
const ENDS: &str = "source-target first-second from-to src-dst src-dest source-dest source-sink \
    source-destination origin-destination head-tail start-end fromnodeid-tonodeid u-v";

/// Whether `word` is in a list with spaces between its words.
pub fn is_among(word: &str, list: &str) -> bool {
    list.split(' ').any(|known| known == word)
}

/// The first word of a cell, in lower case: `teacher` for `Teacher_name` or `teacher2`.
pub fn stem(cell: &str) -> String {
    let letters = cell.chars().take_while(|c| c.is_alphabetic());
    letters.take(40).flat_map(char::to_lowercase).collect()
}

/// Some kind of person or thing.
pub fn is_party(heading: &str) -> bool {
    let word = stem(heading);
    let is_form_of = |known| matches!(word.strip_prefix(known), Some("" | "s" | "es"));
    PARTIES.split(' ').any(is_form_of)
}

/// How often the pair occurs. The whole heading must say so: `n_students` counts something else.
pub fn is_count(heading: &str) -> bool {
    let heading = heading.to_lowercase().replace('_', " ");
    is_among(heading.trim_end_matches(" per week"), COUNTS)
}

/// Something about a row that plays no part in the answer.
pub fn is_detail(heading: &str) -> bool {
    is_among(&heading.to_lowercase(), DETAILS) || heading.starts_with("Unnamed: ")
}

/// Whether two headings differ only in a last letter or digit, as `node1` and `node2` do.
pub fn are_twins([one, other]: [&str; 2]) -> bool {
    let start = |heading: &str| Some(heading[..heading.char_indices().last()?.0].to_lowercase());
    one != other && start(one) == start(other)
}

/// Whether two headings are usual for the two ends of an edge.
pub fn are_ends(headings: [&str; 2]) -> bool {
    let [one, other] = headings.map(stem);
    is_among(&format!("{one}-{other}"), ENDS)
        || is_among(&format!("{other}-{one}"), ENDS)
        || are_twins(headings) && is_among(&one, "end id node v var vertex x")
}

/// Whether two headings are usual for two columns of names.
pub fn are_usual(headings: [&str; 2]) -> bool {
    are_ends(headings) || headings.into_iter().all(is_party)
}
