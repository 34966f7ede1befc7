//! Levels, lists and counts, against the paper and against brute force.

use gapless_graph::Random;
use gapless_schedule::{CountError, Cycle, Kind, Precedences};

fn count(tasks: usize, pairs: &[(usize, usize)], kind: Kind) -> Result<String, CountError> {
    let count = Precedences::new(tasks, pairs).unwrap().count(kind)?;
    Ok(count.to_string())
}

fn chain(tasks: std::ops::Range<usize>) -> Vec<(usize, usize)> {
    tasks.skip(1).map(|task| (task, task - 1)).collect()
}

/// Each odd task waits for its two neighbors.
fn fence(tasks: usize) -> Vec<(usize, usize)> {
    let upward = |(a, b): (usize, usize)| if a % 2 == 1 { (a, b) } else { (b, a) };
    chain(0..tasks).into_iter().map(upward).collect()
}

/// Every order of the tasks that keeps the precedences, sorted.
fn brute_force(tasks: usize, pairs: &[(usize, usize)]) -> Vec<Vec<usize>> {
    let mut orders = vec![Vec::new()];
    for _ in 0..tasks {
        let fits = |order: &Vec<usize>, task| {
            !order.contains(&task) && pairs.iter().all(|(t, a)| *t != task || order.contains(a))
        };
        let mut longer = Vec::new();
        for order in orders {
            let next = (0..tasks).filter(|&task| fits(&order, task));
            longer.extend(next.map(|task| [&order[..], &[task]].concat()));
        }
        orders = longer;
    }
    orders
}

#[test]
fn lists_and_counts_agree_with_brute_force() {
    for seed in 0..1500 {
        let mut random = Random::new(seed);
        let tasks = random.below(9);
        let mut labels = Vec::from_iter(0..tasks);
        random.shuffle(&mut labels);
        let mut pairs = Vec::new();
        for _ in 0..random.below(3 * tasks) + tasks / 2 {
            let (a, b) = (random.below(tasks), random.below(tasks));
            pairs.extend((a != b).then(|| (labels[a.max(b)], labels[a.min(b)])));
        }
        let precedences = Precedences::new(tasks, &pairs).unwrap();
        let mut expected = brute_force(tasks, &pairs);
        for kind in [Kind::All, Kind::LevelByLevel] {
            if kind == Kind::LevelByLevel {
                expected.retain(|order| order.is_sorted_by_key(|&task| precedences.level(task)));
            }
            let mut listed: Vec<_> = precedences.schedules(kind).collect();
            listed.sort();
            assert_eq!(listed, expected, "seed {seed}");
            assert_eq!(
                precedences.count(kind),
                Ok(expected.len().into()),
                "seed {seed}"
            );
        }
    }
}

#[test]
fn big_counts_are_exact() {
    let factorial_25 = "15511210043330985984000000";
    assert_eq!(count(25, &[], Kind::All).unwrap(), factorial_25);
    assert_eq!(count(25, &[], Kind::LevelByLevel).unwrap(), factorial_25);
    let two_chains = [chain(0..50), chain(50..100)].concat();
    let binomial_100_50 = "100891344545564193334812497256";
    assert_eq!(count(100, &two_chains, Kind::All).unwrap(), binomial_100_50);
    // The schedules of a fence are the alternating permutations, which Euler's numbers count.
    assert_eq!(count(20, &fence(20), Kind::All).unwrap(), "370371188237525");
}

#[test]
fn counts_past_a_limit_are_refused() {
    assert_eq!(
        count(60, &fence(60), Kind::All),
        Err(CountError::TooManySteps)
    );
    let error = count(200_000, &[], Kind::LevelByLevel);
    assert_eq!(error, Err(CountError::TooManyDigits(973_351)));
}

#[test]
fn a_chain_of_a_million_needs_no_deep_stack() {
    let tasks = 1_000_000;
    let mut pairs = chain(0..tasks);
    let precedences = Precedences::new(tasks, &pairs).unwrap();
    assert_eq!(precedences.level(tasks - 1), tasks - 1);
    assert_eq!(precedences.schedules(Kind::All).count(), 1);
    assert_eq!(precedences.count(Kind::All), Ok(1_u8.into()));
    pairs.push((0, tasks - 1));
    assert_eq!(Precedences::new(tasks, &pairs).unwrap_err().0.len(), tasks);
}

#[test]
fn a_cycle_holds_only_its_own_tasks() {
    let pairs = [(0, 1), (1, 4), (1, 2), (2, 3), (3, 1)];
    assert_eq!(
        Precedences::new(5, &pairs).unwrap_err(),
        Cycle(vec![1, 2, 3])
    );
    assert_eq!(Precedences::new(2, &[(1, 1)]).unwrap_err(), Cycle(vec![1]));
}
