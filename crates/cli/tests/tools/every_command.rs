use std::process::Command;

use crate::{GAPLESS, ROOT, gapless, run};

fn commands() -> Vec<String> {
    let help = gapless("--help", "").ok();
    let listed = help.lines().skip_while(|line| *line != "Commands:").skip(1);
    let names = listed.map_while(|line| line.split_whitespace().next());
    let names: Vec<_> = names
        .filter(|name| *name != "help")
        .map(str::to_owned)
        .collect();
    assert!(names.contains(&"draw".into()));
    names
}

#[test]
fn help_has_an_example() {
    for command in commands() {
        let help = gapless(&format!("{command} --help"), "").ok();
        let examples = help.split_once("Example").map_or("", |(_, rest)| rest);
        assert!(examples.contains(&format!("gapless {command}")), "{help}");
    }
}

#[test]
fn bash_completes_commands_and_flags() {
    let complete = |words: &str| {
        let script = gapless("completions bash", "").ok()
            + &format!(
                "COMP_WORDS=(gapless {words}); COMP_CWORD=$((${{#COMP_WORDS[@]}} - 1))
                _gapless gapless ${{COMP_WORDS[-1]}} ${{COMP_WORDS[-2]}}; echo ${{COMPREPLY[@]}}"
            );
        run("bash", &[], &script).ok()
    };
    assert_eq!(complete("time"), "timetable\n");
    assert_eq!(complete("draw --format d"), "dot\n");
}

#[test]
fn a_closed_pipe_is_no_error() {
    let folder = tempfile::tempdir().unwrap();
    for arguments in [
        "--help",
        "completions zsh",
        "generate 8",
        "search 8 --out DIR/n8",
        "prove 8",
        "status DIR/n8",
        "verify DIR/n8",
        "explain G?zTb_",
        "merge DIR/n8 --out DIR/merged",
        "estimate 8 --sample-time 0.01s",
        "submit 8 --shards 2 --out DIR/array --dry-run",
        "color data/known-graphs.csv",
        "invariants data/known-graphs.csv --time-limit 0.1s",
        "why data/known-graphs.csv",
        "schedule examples/paper-tasks.txt",
        "schedule examples/paper-tasks.txt --count",
        "schedule examples/paper-tasks.txt --list",
        "timetable examples/lessons.csv --header",
        "timetable examples/lessons.csv --header --format grid",
        "draw data/known-graphs.csv --format dot",
    ] {
        let (_, writer) = std::io::pipe().unwrap();
        let mut command = Command::new(GAPLESS);
        let in_folder = |word: &str| word.replace("DIR", folder.path().to_str().unwrap());
        command
            .args(arguments.split(' ').map(in_folder))
            .current_dir(ROOT);
        let output = command.stdout(writer).output().unwrap();
        let messages = String::from_utf8_lossy(&output.stderr).to_lowercase();
        let complains = ["error", "pipe", "panic"]
            .iter()
            .any(|word| messages.contains(word));
        assert!(
            output.status.success() && !complains,
            "{arguments}: {output:?}"
        );
    }
}
