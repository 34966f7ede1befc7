//! The writer of CSV.

use gapless_formats::CsvWriter;

#[test]
fn quotes_only_the_cells_that_a_spreadsheet_could_split() {
    let mut bytes = Vec::new();
    let mut csv = CsvWriter::new(&mut bytes);
    let cells = ["#", "a b", "", "a,b", "a;b", "a\tb", "a\nb", "\"\"", "=1"];
    csv.row(cells).unwrap();
    csv.finish().unwrap();
    let expected = b"\"#\",a b,,\"a,b\",\"a;b\",\"a\tb\",\"a\nb\",\"\"\"\"\"\",'=1\n";
    assert_eq!(bytes, expected);
}
