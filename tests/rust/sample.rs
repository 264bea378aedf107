//! Samples of a costly test's cases. Each commit draws its own, so that no case is always left out.
//!
//! `TEST_SEED` repeats a sample, and `ALL_CASES` takes every case. `tests/page/sample.ts` does the same
//! for the page's tests.

use crate::tests::support::*;
use serde_json::{Value, json};
use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};
use std::env;
use std::process::Command;
use std::sync::LazyLock;
use std::time::UNIX_EPOCH;

static SEED: LazyLock<String> = LazyLock::new(|| {
    let given = env::var("TEST_SEED").ok().filter(|seed| !seed.is_empty());
    given.or_else(commit).unwrap_or_else(day)
});

fn commit() -> Option<String> {
    let git = Command::new("git").args(["rev-parse", "HEAD"]).output().ok()?;
    git.status.success().then(|| String::from_utf8_lossy(&git.stdout[..8]).into())
}

/// The seed outside git: the number of days since 1970.
fn day() -> String {
    (UNIX_EPOCH.elapsed().unwrap().as_secs() / 86_400).to_string()
}

/// At least `count` setups. Among them is every k of each dimension, and every family, degree, boundary,
/// mesh, medium and integrator that `setups` has.
pub fn sample(count: usize, setups: &[Value]) -> Vec<Value> {
    let traits: Vec<_> = setups.iter().map(traits_of).collect();
    draw(count, &traits).into_iter().map(|case| setups[case].clone()).collect()
}

/// Every setup, each paired with about `per_setup` of the choices. Every choice is in some pair.
pub fn paired<T: Clone>(per_setup: usize, setups: &[Value], choices: &[T]) -> Vec<(Value, T)> {
    let mut pairs = Vec::new();
    let mut traits = Vec::new();
    for (row, setup) in setups.iter().enumerate() {
        for (column, choice) in choices.iter().enumerate() {
            pairs.push((setup.clone(), choice.clone()));
            traits.push(vec![format!("setup {row}"), format!("choice {column}")]);
        }
    }
    draw(per_setup * setups.len(), &traits).into_iter().map(|case| pairs[case].clone()).collect()
}

fn traits_of(setup: &Value) -> Vec<String> {
    let mut traits = vec![format!("k = {} in {}D", k_of(setup), dimension_of(setup))];
    for key in ["family", "degree", "boundary", "mesh", "medium", "integrator"] {
        traits.push(format!("{key} {}", setup[key]));
    }
    traits
}

/// The indices of the cases that this run takes.
fn draw(count: usize, traits: &[Vec<String>]) -> Vec<usize> {
    assert!(!traits.is_empty(), "there are no cases");
    if env::var_os("ALL_CASES").is_some_and(|value| !value.is_empty()) {
        return (0..traits.len()).collect();
    }
    // Cargo shows this line if the test fails.
    println!("Repeat this sample with TEST_SEED={}", *SEED);
    cover(&SEED, count, traits)
}

/// The indices of at least `count` cases, which have all the traits between them.
///
/// Each next case brings the most new traits, and then the rarest ones. So costly traits, such as a high
/// degree, come up about equally often for every seed. The seed breaks ties, and any case can come first.
fn cover(seed: &str, count: usize, traits: &[Vec<String>]) -> Vec<usize> {
    let mut left = shuffled(seed, traits.len());
    let mut uses: BTreeMap<&String, usize> = traits.iter().flatten().map(|t| (t, 0)).collect();
    let mut taken = Vec::new();
    while !left.is_empty() && (taken.len() < count || uses.values().any(|&used| used == 0)) {
        let staleness = |&place: &usize| {
            let uses = traits[left[place]].iter().map(|name| uses[name]);
            (Reverse(uses.clone().filter(|&used| used == 0).count()), uses.sum::<usize>())
        };
        let case = left.remove((0..left.len()).min_by_key(staleness).unwrap());
        for name in &traits[case] {
            *uses.entry(name).or_default() += 1;
        }
        taken.push(case);
    }
    taken
}

/// The numbers below `len`, in an order that depends on the seed.
fn shuffled(seed: &str, len: usize) -> Vec<usize> {
    let digest = seed.bytes().fold(0, |sum: u64, byte| sum.wrapping_mul(257) ^ u64::from(byte));
    let ranks: Vec<f64> = noise(digest).take(len).collect();
    let mut order: Vec<usize> = (0..len).collect();
    order.sort_by(|&a, &b| ranks[a].total_cmp(&ranks[b]));
    order
}

/// The sample of `setups` for each of many seeds.
fn samples_of(count: usize, setups: &[Value]) -> Vec<Vec<&Value>> {
    let traits: Vec<_> = setups.iter().map(traits_of).collect();
    let cases = |seed: usize| cover(&seed.to_string(), count, &traits);
    (0..500).map(|seed| cases(seed).into_iter().map(|case| &setups[case]).collect()).collect()
}

#[test]
fn every_k_dimension_family_and_boundary_is_in_every_sample() {
    let setups = [every_space(), varied(&every_k(), &[json!({ "boundary": "open" })])].concat();
    for sample in samples_of(1, &setups) {
        let forms: BTreeSet<_> = sample.iter().map(|s| (dimension_of(s), k_of(s))).collect();
        assert_eq!(forms.len(), 3 + 4);
        for family in ["trimmed", "full"] {
            assert!(sample.iter().any(|setup| setup["family"] == family));
        }
        for boundary in ["essential", "natural", "open"] {
            assert!(sample.iter().any(|setup| setup["boundary"] == boundary));
        }
    }
}

#[test]
fn every_case_is_in_the_sample_of_some_seed() {
    let setups = every_space();
    let samples = samples_of(1, &setups).concat();
    assert!(setups.iter().all(|setup| samples.contains(&setup)));
}

#[test]
fn every_seed_takes_the_costly_degrees_equally_often() {
    for sample in samples_of(8, &spaces_in(2)) {
        let mut degrees: Vec<_> = sample.iter().map(|setup| setup["degree"].as_u64()).collect();
        degrees.sort();
        assert_eq!(degrees, [1, 1, 2, 2, 3, 3, 4, 4].map(Some));
    }
}

#[test]
fn pairs_hold_every_setup_and_every_choice() {
    let setups = every_k();
    for choices in [vec![1, 2], (1..=10).collect()] {
        let pairs = paired(1, &setups, &choices);
        assert!(setups.iter().all(|setup| pairs.iter().any(|pair| pair.0 == *setup)));
        assert!(choices.iter().all(|choice| pairs.iter().any(|pair| pair.1 == *choice)));
    }
}
