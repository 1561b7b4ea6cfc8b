//! The time against p and against e. Times differ from run to run, so none of them can fail the task.

use super::Claims;
use super::figure::{Figure, Point, Series};
use crate::Result;
use crate::peers::{Case, Peer};
use crate::table::{Report, row};
use crate::timing::{median, rounded, shown};

/// The most seconds that NTL gets for one prime.
const NTL_LIMIT: u32 = 15;

/// The prime at which the paper compares with NTL, and the largest that NTL is given.
const COMPARED: u64 = 10_009;

fn time(p: u64, e: u32) -> Result<f64> {
    Ok(median(0.05, || Ok(hensel_lift::factor(p, e)?))?.seconds)
}

fn at(points: &[Point], x: u64) -> Option<Point> {
    points.iter().find(|point| point.x == x as f64).copied()
}

/// The exponent k for which the time grows as `x^k` between two measured places.
fn growth(points: &[Point], from: u64, to: u64) -> Result<f64> {
    let from = at(points, from).ok_or("a time is missing")?;
    let to = at(points, to).ok_or("a time is missing")?;
    Ok((to.y / from.y).ln() / (to.x / from.x).ln())
}

fn cell(point: Option<Point>) -> String {
    point.map_or(String::new(), |point| format!("{:.3e}", point.y))
}

pub(super) fn check(report: &mut Report, claims: &mut Claims) -> Result {
    against_p(report, claims)?;
    against_e(report, claims)
}

/// NTL's times, as far as it is there and finishes.
fn ntl_times(primes: &[u64]) -> Result<Vec<Point>> {
    let mut points = Vec::new();
    let Ok(driver) = Peer::Ntl
        .prepare()
        .inspect_err(|missing| println!("{missing}\n"))
    else {
        return Ok(points);
    };
    for &p in primes.iter().take_while(|&&p| p <= COMPARED) {
        let Some(y) = driver.time(Case::cyclic(p, 1, p + 1), NTL_LIMIT)? else {
            break;
        };
        points.push(Point { x: p as f64, y });
    }
    Ok(points)
}

fn note_ratio(claims: &mut Claims, ours: Option<Point>, theirs: Option<Point>) {
    const CLAIMED: f64 = 300.0;
    let subject = format!("Speed over NTL at p = {COMPARED}");
    let claimed = format!("over {CLAIMED} times");
    if let Some((ours, theirs)) = ours.zip(theirs) {
        let ratio = theirs.y / ours.y;
        let verdict = if ratio > CLAIMED {
            "holds"
        } else {
            "does not hold"
        };
        claims.note(
            &subject,
            &claimed,
            &format!("{} times", rounded(ratio)),
            verdict,
        );
    } else {
        claims.note(
            &subject,
            &claimed,
            "NTL is missing, or was too slow",
            "not measured",
        );
    }
}

fn against_p(report: &mut Report, claims: &mut Claims) -> Result {
    const LARGEST: u64 = 10_000_019;
    let primes = [101, 307, 1009, 3001, COMPARED, 100_003, 1_000_003, LARGEST];
    let mut ours = Vec::new();
    for p in primes {
        ours.push(Point {
            x: p as f64,
            y: time(p, 1)?,
        });
    }
    let theirs = ntl_times(&primes)?;
    let rows = primes.map(|p| row![p, cell(at(&ours, p)), cell(at(&theirs, p))]);
    let header = ["p", "This project", "NTL"];
    report.table(
        "time_against_p",
        "Seconds against p, for e = 1",
        &header,
        &rows,
    )?;
    note_ratio(claims, at(&ours, COMPARED), at(&theirs, COMPARED));
    let growth = growth(&ours, COMPARED, LARGEST)?;
    claims.note(
        "Time against p, from 10^4 to 10^7",
        "linear",
        &format!("grows as p^{growth:.2}"),
        verdict(growth),
    );
    Figure {
        title: "Factoring x^(p+1) - 1 over F_p",
        axes: ["p", "seconds"],
        logarithmic: true,
        series: vec![
            Series::new("this project", ours),
            Series::new("NTL", theirs),
        ],
    }
    .add_to(report, "time_against_p")
}

fn against_e(report: &mut Report, claims: &mut Claims) -> Result {
    let mut points = Vec::new();
    for e in [1, 2, 3, 5, 10, 20, 30, 50, 100, 200, 500, 1000] {
        points.push(Point {
            x: e.into(),
            y: time(1009, e)?,
        });
    }
    let rows = Vec::from_iter(points.iter().map(|&point| row![point.x, cell(Some(point))]));
    let header = ["e", "This project"];
    report.table(
        "time_against_e",
        "Seconds against e, for p = 1009",
        &header,
        &rows,
    )?;
    let near = growth(&points, 1, 100)?;
    let far = growth(&points, 100, 1000)?;
    let seconds = shown(at(&points, 100).ok_or("a time is missing")?.y);
    let computed =
        format!("{seconds} at e = 100; grows as e^{near:.2} up to there, and as e^{far:.2} beyond");
    claims.note(
        "Time against e up to 100, at p = 1009",
        "linear",
        &computed,
        verdict(near),
    );
    Figure {
        title: "Factoring x^1010 - 1 over Z/1009^e",
        axes: ["e", "seconds"],
        logarithmic: true,
        series: vec![Series::new("this project", points)],
    }
    .add_to(report, "time_against_e")
}

/// Whether a measured exponent is at most 1, up to noise and the reach of the caches.
fn verdict(exponent: f64) -> &'static str {
    if exponent <= 1.25 {
        "holds"
    } else {
        "does not hold in this run"
    }
}
