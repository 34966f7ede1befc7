//! Files that users have added to, saved again, or put in a search's way.

use std::fs;

use crate::{
    support::Folder,
    verify::{NARROW, searched},
};

fn with_notes(text: &str) -> String {
    let notes = ["note"].into_iter().chain(std::iter::repeat("mine"));
    (text
        .lines()
        .zip(notes)
        .map(|(line, note)| format!("{line},{note}\n")))
    .collect()
}

fn copies(folder: &Folder, out: &str) -> Vec<String> {
    let names = fs::read_dir(folder.path(out))
        .unwrap()
        .map(|file| file.unwrap().file_name());
    let mut names: Vec<_> = names.map(|name| name.into_string().unwrap()).collect();
    names.retain(|name| name.contains("edited"));
    names.sort();
    names
}

#[test]
fn repeating_a_finished_search_leaves_what_was_added() {
    let folder = searched(NARROW);
    folder.edit("clean/uncolorable.csv", with_notes);
    folder.edit("clean/summary.csv", with_notes);
    folder.edit("clean/run.json", |text| {
        text.replacen('{', "{\"grant\": 7,", 1)
    });
    let files = || {
        ["uncolorable.csv", "summary.csv", "run.json"]
            .map(|name| folder.read(&format!("clean/{name}")))
    };
    let before = files();
    for command in [
        &format!("{NARROW} --out clean"),
        "merge clean --out clean",
        "verify clean",
    ] {
        folder.expect(command, 0, "Not every");
        assert_eq!(files(), before, "{command}");
    }
    assert!(copies(&folder, "clean").is_empty());
}

#[test]
fn an_edited_file_that_must_change_is_kept_beside_the_new_one() {
    let folder = searched(NARROW);
    folder.expect(&format!("{NARROW} --out out --time-limit 0"), 3, "");
    type Edit = fn(&str) -> String;
    let edits: [(&str, &str, Edit); 4] = [
        ("run", "json", |text| {
            text.replace("\"starts\"", "\"node\": 4, \"starts\"")
        }),
        ("summary", "csv", |text| {
            text.replace("false", "ask about this")
        }),
        ("uncolorable", "csv", with_notes),
        ("undecided", "csv", |text| format!("{text}none yet\n")),
    ];
    let edited = edits.map(|(stem, extension, edit)| {
        folder.edit(&format!("out/{stem}.{extension}"), edit);
        (
            format!("{stem}.edited-1.{extension}"),
            folder.read(&format!("out/{stem}.{extension}")),
        )
    });
    folder.expect(
        &format!("{NARROW} --out out"),
        0,
        "is kept as out/uncolorable.edited-1.csv",
    );
    folder.assert_same_results("out", "clean");
    assert_eq!(copies(&folder, "out"), edited.clone().map(|(name, _)| name));
    for (name, text) in edited {
        assert_eq!(folder.read(&format!("out/{name}")), text);
    }
}

#[test]
fn a_title_or_a_comment_is_an_edit_too() {
    let folder = searched(NARROW);
    folder.expect(&format!("{NARROW} --out out --time-limit 0"), 3, "");
    folder.edit("out/summary.csv", |text| format!("{text}# mine\n"));
    folder.edit("out/uncolorable.csv", |text| format!("Mine\n{text}"));
    folder.expect(&format!("{NARROW} --out out"), 0, "");
    let kept = ["summary.edited-1.csv", "uncolorable.edited-1.csv"];
    assert_eq!(copies(&folder, "out"), kept);
}

#[test]
fn another_programs_run_json_is_left_alone() {
    let folder = searched("search 8");
    fs::write(folder.path("run.json"), "{\"mine\": 1}").unwrap();
    for command in ["search 8", "merge clean", "submit 8 --shards 2 --dry-run"] {
        let output = folder
            .command(command)
            .args(["--out", "."])
            .env("PATH", "")
            .output();
        crate::support::assert_ends(output.unwrap(), 2, "not from a search");
    }
    assert_eq!(folder.read("run.json"), "{\"mine\": 1}");
    assert_eq!(fs::read_dir(folder.path("")).unwrap().count(), 2);
}

#[test]
fn verify_takes_the_same_values_from_a_spreadsheet() {
    let folder = searched(NARROW);
    let styles: [fn(&str) -> Vec<u8>; 5] = [
        |text| {
            let (header, rows) = text.split_once('\n').unwrap();
            let text = format!("Run 4,,\n\n{}\n# checked\n{rows}", header.to_uppercase());
            [b"M\xfcller\n", text.as_bytes()].concat()
        },
        |text| {
            format!(
                "\u{feff}{}",
                text.replace("true", "TRUE").replace('\n', "\r\n")
            )
            .into()
        },
        |text| format!("sep=;\n{};;\n", text.replace(',', ";").replace('.', ",")).into(),
        |text| {
            format!(
                "\"{}\"",
                text.trim().replace(',', "\",\"").replace('\n', "\"\r\"")
            )
            .into()
        },
        |text| {
            let text = format!("\u{feff}{}", text.replace(',', "\t"));
            text.encode_utf16().flat_map(u16::to_le_bytes).collect()
        },
    ];
    let files = [
        "clean/summary.csv",
        "clean/uncolorable.csv",
        "clean/undecided.csv",
    ];
    let texts = files.map(|name| folder.read(name));
    for style in styles {
        for (name, text) in files.iter().zip(&texts) {
            fs::write(folder.path(name), style(text)).unwrap();
        }
        folder.expect("verify clean", 0, "Not every");
    }
}

#[test]
fn verify_names_a_remedy_for_rounded_values_that_works() {
    let folder = searched(NARROW);
    folder.edit("clean/summary.csv", |text| {
        text.replace("3323687", "3.32E+06")
    });
    let said = folder.expect("verify clean", 1, "line 2: graphs of 4+15 is 3.32E+06");
    let remedy = said.split('`').nth(1).unwrap();
    folder.expect(&format!("{remedy} --out clean"), 0, "");
    folder.expect("verify clean", 0, "Not every");
}
