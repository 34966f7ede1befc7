//! The modules of this crate import one another in one direction only.

use std::collections::{BTreeMap, BTreeSet};
use std::{fs, path::Path};

type Module = Vec<String>;

/// Each module without children, and the paths that it mentions after `crate::` or `super::`.
fn modules(folder: &Path, parent: &Module, found: &mut BTreeMap<Module, Vec<Module>>) {
    for path in fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path())
    {
        let name = path.file_stem().unwrap().to_str().unwrap();
        let module = [&parent[..], &[name.to_owned()]].concat();
        if path.is_dir() {
            modules(&path, &module, found);
            continue;
        }
        let text = fs::read_to_string(&path).unwrap();
        let code = text
            .lines()
            .filter(|line| !line.trim_start().starts_with("//"));
        let code = String::from_iter(code)
            .replace("pub(crate)", "")
            .replace("pub(super)", "");
        let starts = [("crate::", &Module::new()), ("super::", parent)];
        let paths = starts.iter().flat_map(|&(word, start)| {
            let rests = code.split(word).skip(1);
            rests.flat_map(|rest| expand(start.clone(), rest.split([';', '(']).next().unwrap()))
        });
        found.insert(module, paths.collect());
    }
}

/// The paths in `a::{b, c::D}`.
fn expand(mut path: Module, tree: &str) -> Vec<Module> {
    let (mut paths, mut open) = (Vec::new(), vec![path.len()]);
    for piece in tree.split_inclusive([':', '{', '}', ',']) {
        let word = piece.trim_end_matches([':', '{', '}', ',']).trim();
        path.extend((!word.is_empty()).then(|| word.to_owned()));
        paths.push(path.clone());
        match piece.chars().last() {
            Some('{') => open.push(path.len()),
            Some('}') => path.truncate(open.pop().unwrap_or(0)),
            Some(',') => path.truncate(open.last().copied().unwrap_or(0)),
            _ => {}
        }
    }
    paths
}

#[test]
fn no_files_or_folders_form_a_circle() {
    let mut found = BTreeMap::new();
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    modules(&source, &Module::new(), &mut found);
    // An import joins the two files or folders at which the paths part.
    let mut arcs = BTreeSet::new();
    for (from, paths) in &found {
        for to in paths
            .iter()
            .filter(|to| found.contains_key(*to) && *to != from)
        {
            let shared = from.iter().zip(to).take_while(|(a, b)| a == b).count();
            arcs.insert([from, to].map(|module| module[..=shared].join("::")));
        }
    }
    assert!(arcs.len() > 100, "{arcs:?}");
    for apart in [["drawing", "reading"], ["reading", "drawing"]] {
        assert!(!arcs.contains(&apart.map(String::from)), "{apart:?}");
    }
    while let Some(free) = (arcs.iter()).find(|arc| arcs.iter().all(|next| next[0] != arc[1])) {
        arcs.remove(&free.clone());
    }
    assert!(arcs.is_empty(), "{arcs:#?}");
}
