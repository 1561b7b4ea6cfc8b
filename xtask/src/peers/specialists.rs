//! Codes that have a method of their own, beside a run without that method; and a weight
//! distribution, beside a plain loop.

use super::distances::settled;
use super::{dickson, time_process};
use crate::Result;
use crate::process::folder;
use crate::table::{Report, joined, row};
use crate::timing::{median, rounded, shown};
use fearless_simd::{Level, dispatch};
use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus, seq::SliceRandom};
use serde_json::Value;
use std::process::Command;

/// The seconds that the general method gets.
const LIMIT: u32 = 3;

type Rows = Vec<Vec<u8>>;

fn random_rows(count: usize, length: usize) -> Rows {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    let mut row = |_| (0..length).map(|_| random.random_range(0..2)).collect();
    (0..count).map(&mut row).collect()
}

/// (I | A), where `entry` gives A.
fn systematic(rank: usize, entry: impl Fn(usize, usize) -> u8) -> Rows {
    let row = |i: usize| {
        let identity = (0..rank).map(|j| u8::from(i == j));
        identity.chain((0..rank).map(|j| entry(i, j))).collect()
    };
    (0..rank).map(row).collect()
}

/// 3 x 6 random circulant permutations.
fn sparse_checks(size: usize) -> Rows {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    let shifts = Vec::from_iter((0..18).map(|_| random.random_range(0..size)));
    let entry = |i: usize, j: usize| (i + shifts[i / size * 6 + j / size]) % size == j % size;
    let row = |i| (0..6 * size).map(|j| entry(i, j).into()).collect();
    (0..3 * size).map(row).collect()
}

fn command(arguments: &str, rows: &Rows) -> Result<Command> {
    let path = folder("peers")?.join("matrix.txt");
    std::fs::write(&path, joined(rows.iter().map(|row| joined(row, " ")), "\n"))?;
    let mut command = dickson(arguments);
    command.arg(path).args(["-q", "2", "--format", "json"]);
    Ok(command)
}

fn checks_row(name: &str, rows: &Rows) -> Result<Vec<String>> {
    let mut command = command("distance --parity-check", rows)?;
    let ours = time_process(&mut command)?;
    let distance = settled(&ours.result)?;
    command.args(["--method", "brouwer-zimmermann", "--time-limit"]);
    let general = time_process(command.arg(LIMIT.to_string()))?;
    let interval: Value = serde_json::from_str(&general.result)?;
    let [lower, upper] = ["lower", "upper"].map(|key| interval[key].as_u64().unwrap_or(0));
    if !(lower..=upper).contains(&distance) {
        return Err(format!("the methods disagree on {name}").into());
    }
    Ok(row![
        format!("{name}, d = {distance}"),
        shown(ours.seconds),
        format!(
            "Brouwer-Zimmermann: {lower}..{upper} in {}",
            shown(general.seconds)
        )
    ])
}

/// Shuffled columns hide the shift.
fn symmetry_row(name: &str, rows: &Rows) -> Result<Vec<String>> {
    let mut shuffled = rows.clone();
    for row in &mut shuffled {
        row.shuffle(&mut Xoshiro256PlusPlus::seed_from_u64(1));
    }
    let ours = time_process(&mut command("distance --matrix", rows)?)?;
    let plain = time_process(&mut command("distance --matrix", &shuffled)?)?;
    let distance = settled(&ours.result)?;
    if distance != settled(&plain.result)? {
        return Err(format!("shuffling changes the distance of {name}").into());
    }
    Ok(row![
        format!("{name}, d = {distance}"),
        shown(ours.seconds),
        format!("its columns shuffled: {}", shown(plain.seconds))
    ])
}

/// One thread, one word at a time, in Gray-code order, with the processor's own popcount.
fn plain_weights(rows: &Rows) -> Vec<u64> {
    let pack = |row: &Vec<u8>| row.iter().fold(0, |word, &bit| word << 1 | u64::from(bit));
    let packed = Vec::from_iter(rows.iter().map(pack));
    let mut counts = vec![0; 65];
    let mut word = 0u64;
    counts[0] = 1;
    dispatch!(Level::new(), _simd => for step in 1u64..1 << rows.len() {
        word ^= packed[step.trailing_zeros() as usize];
        counts[word.count_ones() as usize] += 1;
    });
    counts
}

fn weights_row(rows: &Rows) -> Result<Vec<String>> {
    let ours = time_process(&mut command("weights --matrix", rows)?)?;
    let plain = median(0.0, || Ok(plain_weights(rows)))?;
    let pairs = (0u64..).zip(plain.result).filter(|&(_, count)| count > 0);
    let result: Value = serde_json::from_str(&ours.result)?;
    if result["distribution"] != serde_json::to_value(Vec::from_iter(pairs))? {
        return Err("the weight distributions differ".into());
    }
    Ok(row![
        "weights of a random [64, 32]",
        shown(ours.seconds),
        format!(
            "a Gray-code loop: {}, {} times as long",
            shown(plain.seconds),
            rounded(plain.seconds / ours.seconds)
        )
    ])
}

pub(super) fn compare(report: &mut Report) -> Result {
    let square = random_rows(64, 64);
    let circulant = systematic(64, |i, j| square[0][(64 + j - i) % 64]);
    let rows = [
        symmetry_row("double circulant [128, 64]", &circulant)?,
        checks_row("random [512, 470]", &random_rows(42, 512))?,
        checks_row("LDPC of length 606", &sparse_checks(101))?,
        weights_row(&systematic(32, |i, j| square[i][j]))?,
    ];
    let header = ["Binary code", "Ours", "Beside"];
    report.table(
        "specialists",
        "Special kinds of codes, whole process",
        &header,
        &rows,
    )
}
