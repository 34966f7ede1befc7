//! A helper may catch a panic from inside a rule, such as that of a failed allocation. The interface
//! offers no way to cause one, so this compiles the kernel's files itself.
#![allow(dead_code)]

#[path = "../src/bundle.rs"]
mod bundle;
#[path = "../src/definition.rs"]
mod definition;
#[path = "../src/family.rs"]
mod family;
#[path = "../src/lanes.rs"]
mod lanes;
#[path = "../src/matrix.rs"]
mod matrix;

use std::{
    cell::Cell,
    panic::{AssertUnwindSafe, catch_unwind, resume_unwind},
};

#[test]
fn a_panic_at_any_tail_closes_none() {
    let all = Vec::from_iter((0..14).flat_map(|x| (0..=x).map(move |y| (x, y))));
    for is_listed in [false, true] {
        for fatal in 0..all.len() {
            let mut tails = family::Tails::default();
            tails.all_below = 14;
            if is_listed {
                tails.close_if(|_, _| false);
            }
            let tested = Cell::new(0);
            let test = |x: usize, y: usize| match tested.replace(tested.get() + 1) == fatal {
                true => resume_unwind(Box::new(())),
                false => (x + y).is_multiple_of(3),
            };
            assert!(catch_unwind(AssertUnwindSafe(|| tails.close_if(test))).is_err());
            tails.close_if(|_, _| false);
            assert_eq!(tails.list, all, "after {fatal} tails");
        }
    }
}
