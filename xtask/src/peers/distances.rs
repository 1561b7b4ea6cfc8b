//! Distances over rings and whole searches, which have no open peer.

use super::{dickson, peak_memory, time_process};
use crate::Result;
use crate::table::{Report, row};
use crate::timing::shown;
use chain_ring_codes::{LinearCode, Named, Poly, Zpe};
use serde_json::Value;

/// A run of more seconds is not repeated to find its memory.
const LONGEST_REPEATED: f64 = 60.0;

/// The generator of a lifted quadratic-residue code.
pub(super) fn residue_generator(q: u64, n: u64) -> Result<Poly> {
    let name = Named::QuadraticResidue(n.try_into()?);
    Ok(LinearCode::named(&Zpe::from_modulus(q)?, &name)?
        .generators()?
        .remove(0))
}

/// The exact distance in the JSON that `dickson distance` wrote.
pub(super) fn settled(json: &str) -> Result<u64> {
    let result: Value = serde_json::from_str(json)?;
    match result["upper"].as_u64() {
        Some(distance) if result["exact"] == true => Ok(distance),
        _ => Err("the distance is not exact".into()),
    }
}

fn residue_row(q: u64, n: u64, known: u64) -> Result<Vec<String>> {
    let mut command = dickson(&format!(
        "distance --format json --extend -q {q} -n {n} --generator"
    ));
    let timed = time_process(command.arg(residue_generator(q, n)?.to_string()))?;
    let name = format!("Extended residue code of length {} over Z/{q}", n + 1);
    let distance = settled(&timed.result)?;
    if distance != known {
        return Err(format!("{name}: the distance is {known}, not {distance}").into());
    }
    Ok(row![
        name,
        format!("d = {distance}"),
        shown(timed.seconds),
        if timed.seconds < LONGEST_REPEATED {
            peak_memory(&command)
        } else {
            String::new()
        }
    ])
}

fn search_row(p: u64, all: bool) -> Result<Vec<String>> {
    let mut command = dickson(&format!("search --format json -p {p} -e 2"));
    let timed = time_process(command.args(all.then_some("--all")))?;
    let result: Value = serde_json::from_str(&timed.result)?;
    let codes = result["codes"]
        .as_array()
        .ok_or("the search lists no codes")?;
    let exact = codes.iter().filter(|code| code["exact"] == true).count();
    let wanted = if all {
        "Every LCD code"
    } else {
        "The best LCD code of each rank"
    };
    Ok(row![
        format!("{wanted} of length p + 1 over Z/p^2, p = {p}"),
        format!("{exact} exact"),
        shown(timed.seconds),
        peak_memory(&command)
    ])
}

pub(super) fn rings(report: &mut Report) -> Result {
    let mut rows = Vec::new();
    for (q, n, known) in [
        (4, 23, 12),
        (8, 23, 24),
        (9, 11, 15),
        (4, 47, 18),
        (4, 71, 22),
        (4, 79, 26),
        (4, 103, 32),
    ] {
        rows.push(residue_row(q, n, known)?);
    }
    for (p, all) in [(13, true), (19, true), (23, true), (31, false)] {
        rows.push(search_row(p, all)?);
    }
    let header = ["Task", "Result", "Time", "Peak memory"];
    report.table(
        "rings",
        "Homogeneous distances, whole process",
        &header,
        &rows,
    )
}
