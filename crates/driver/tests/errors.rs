//! A program can tell why a job failed.

use std::{fs, io, path::Path, time::Duration};

use gapless_driver::{
    Caller, ErrorKind, Parameters, SearchError, Target, reporting::status, running::Search,
    storing::merge, verifying::Scrutiny, verifying::verify,
};
use rayon::{ThreadPool, ThreadPoolBuilder};
use tempfile::{TempDir, tempdir};

fn quiet() -> Caller<'static> {
    Caller::new(&|_| ())
}

fn pool() -> ThreadPool {
    ThreadPoolBuilder::new().num_threads(1).build().unwrap()
}

fn order(order: usize) -> Parameters {
    Parameters::new(Target::Orders(order..=order))
}

fn search(directory: &Path, parameters: &Parameters) -> Result<(), SearchError> {
    let pool = pool();
    let search = Search::open(directory, parameters, None, &pool, quiet())?;
    search.run(Duration::MAX, |_| true).map(drop)
}

fn searched(parameters: &Parameters) -> TempDir {
    let folder = tempdir().unwrap();
    search(folder.path(), parameters).unwrap();
    folder
}

fn kind<T>(result: Result<T, SearchError>) -> ErrorKind {
    result.err().expect("the job fails").kind().clone()
}

fn verified(folder: &TempDir) -> Result<(), SearchError> {
    let scrutiny = Scrutiny {
        units: 1,
        pairs: 100,
        seed: 0,
        checker: None,
    };
    verify(&[folder.path().into()], &scrutiny, quiet()).map(drop)
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error_of_the_system() {
    let folder = tempdir().unwrap();
    std::os::unix::fs::symlink("/dev/full", folder.path().join("checkpoint.json.partial")).unwrap();
    let full = ErrorKind::Io(io::ErrorKind::StorageFull);
    assert_eq!(kind(search(folder.path(), &order(8))), full);
}

#[test]
fn a_wrong_sum_is_a_failed_audit_and_a_wrong_checksum_is_damage() {
    let folder = searched(&order(8));
    let path = folder.path().join("checkpoint.json");
    let text = fs::read_to_string(&path).unwrap();
    let text = text.replace("\"mass\": 1", "\"mass\": 2");
    fs::write(&path, &text).unwrap();
    assert_eq!(kind(verified(&folder)), ErrorKind::Damaged);

    let state = text.split_once("\"state\": ").unwrap().1;
    let state = state.strip_suffix("}\n").unwrap();
    let crc32 = crc32fast::hash(state.as_bytes());
    let forged = format!(r#"{{"format": 1, "crc32": "{crc32:08x}", "state": {state}}}"#);
    fs::write(&path, forged).unwrap();
    assert_eq!(kind(verified(&folder)), ErrorKind::FailedAudit);
    assert_eq!(
        kind(search(folder.path(), &order(8))),
        ErrorKind::FailedAudit
    );

    fs::write(&path, r#"{"format": 99}"#).unwrap();
    assert_eq!(kind(verified(&folder)), ErrorKind::OtherRelease);
}

#[test]
fn a_changed_file_fails_verification_and_a_lost_one_cannot_be_read() {
    let folder = searched(&order(8));
    let path = folder.path().join("summary.csv");
    fs::write(
        &path,
        fs::read_to_string(&path).unwrap().replace("true", "false"),
    )
    .unwrap();
    assert_eq!(kind(verified(&folder)), ErrorKind::FailedVerification);
    fs::remove_file(path).unwrap();
    assert_eq!(
        kind(verified(&folder)),
        ErrorKind::Io(io::ErrorKind::NotFound)
    );
}

#[test]
fn each_refusal_has_its_kind() {
    let (empty, pool) = (tempdir().unwrap(), pool());
    assert_eq!(
        kind(search(empty.path(), &order(30))),
        ErrorKind::OutOfRange
    );
    assert_eq!(
        kind(status(&[empty.path().into()], quiet())),
        ErrorKind::NoSearch
    );

    let mut half = order(8);
    half.shard = "0/2".parse().unwrap();
    let (whole, shard) = (searched(&order(8)), searched(&half));
    let other = ErrorKind::OtherSearch("8".to_owned());
    assert_eq!(kind(search(whole.path(), &half)), other);
    let other = searched(&order(9));
    let merged = |parts: &[&TempDir]| {
        let paths = Vec::from_iter(parts.iter().map(|part| part.path().into()));
        merge(&paths, empty.path(), quiet())
    };
    assert_eq!(kind(merged(&[&shard, &other])), ErrorKind::MismatchedShards);
    fs::write(empty.path().join("run.json"), "{}").unwrap();
    assert_eq!(kind(merged(&[&shard])), ErrorKind::WouldLoseWork);

    let _holder = Search::open(whole.path(), &order(8), None, &pool, quiet()).unwrap();
    assert_eq!(kind(search(whole.path(), &order(8))), ErrorKind::Locked);
}

#[test]
fn messages_name_settings_as_the_caller_does() {
    let (folder, pool) = (searched(&order(8)), pool());
    let mut other = order(8);
    other.min_degree = 3;
    let message = |caller| {
        let refused = Search::open(folder.path(), &other, None, &pool, caller);
        refused.err().unwrap().to_string()
    };
    assert!(message(quiet()).ends_with("here: min_degree is 2, not 3"));
    assert!(message(Caller::with_flags(&|_| ())).ends_with("here: --min-degree is 2, not 3"));
}
