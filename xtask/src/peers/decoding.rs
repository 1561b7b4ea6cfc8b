//! Decoding by a table, beside a plain search of all codewords.

use crate::Result;
use crate::table::{Report, row};
use crate::timing::{median, rounded, shown};
use fearless_simd::{Level, dispatch};
use lcd_search::{Decoder, LinearCode, Metric, Named, Options, UBig, Zpe};
use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus};

const WORDS: usize = 1 << 14;

/// The Lee distance to the nearest of the words, which have two bits of their Gray image for each entry.
fn plain_distance(images: &[u64], word: &[UBig]) -> u32 {
    let received = image(word);
    dispatch!(Level::new(), _simd => {
        let distances = images.iter().map(|other| (other ^ received).count_ones());
        distances.fold(u32::MAX, u32::min)
    })
}

fn image(word: &[UBig]) -> u64 {
    word.iter()
        .map(|entry| entry % 4u64)
        .fold(0, |high, entry| high << 2 | entry ^ entry >> 1)
}

fn row_of(name: &str, code: &LinearCode) -> Result<Vec<String>> {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    let mut draw = |_| {
        code.ring()
            .word((0..code.length()).map(|_| random.random_range(0..4u8)))
    };
    let words = Vec::from_iter((0..WORDS).map(&mut draw));
    let built = median(0.0, || Ok(Decoder::new(code, Metric::Lee)))?;
    let decode = |word: &Vec<UBig>| {
        Ok(u32::try_from(
            built.result.decode(word, &Options::new())?.upper(),
        )?)
    };
    let ours = median(0.5, || words.iter().map(decode).collect::<Result<Vec<_>>>())?;
    let images = Vec::from_iter(code.codewords().map(|word| image(&word)));
    let few = &words[..WORDS.min((1 << 28) / images.len())];
    let plain = median(0.5, || {
        Ok(Vec::from_iter(
            few.iter().map(|word| plain_distance(&images, word)),
        ))
    })?;
    if plain.result != ours.result[..few.len()] {
        return Err(format!("the decoders disagree on {name}").into());
    }
    let rate = |count: usize, seconds: f64| rounded(count as f64 / seconds);
    Ok(row![
        name,
        shown(built.seconds),
        rate(WORDS, ours.seconds),
        rate(few.len(), plain.seconds)
    ])
}

/// Decodes this error, and each that has up to `more` Lee weight after `from` too, and counts them.
fn corrected(decoder: &Decoder, error: &mut [UBig], from: usize, more: u8) -> Result<u64> {
    let found = decoder.decode(error, &Options::new())?;
    if !found.word().iter().all(UBig::is_zero) || found.is_unique() != Some(true) {
        return Err(format!("the error {error:?} is not corrected").into());
    }
    let mut count = 1;
    for place in from..error.len() {
        for entry in 1..4u8 {
            if let Some(left) = more.checked_sub(entry.min(4 - entry)) {
                error[place] = entry.into();
                count += corrected(decoder, error, place + 1, left)?;
            }
        }
        error[place] = UBig::ZERO;
    }
    Ok(count)
}

pub(super) fn compare(report: &mut Report) -> Result {
    let z4 = Zpe::new(2, 2)?;
    let golay = LinearCode::named(&z4, &Named::QuadraticResidue(23))?.extend()?;
    let rows = [
        row_of("octacode", &LinearCode::named(&z4, &Named::Kerdock(3))?)?,
        row_of("Golay code", &golay)?,
    ];
    let header = [
        "Code over Z/4",
        "Building the table",
        "Words a second",
        "A popcount with every codeword",
    ];
    report.table(
        "decoding",
        "Decoding random words in the Lee metric",
        &header,
        &rows,
    )?;
    let errors = corrected(
        &Decoder::new(&golay, Metric::Lee),
        &mut z4.word([0; 24]),
        0,
        5,
    )?;
    report.paragraph(format!(
        "On the Golay code, all {errors} errors of Lee weight up to 5 are corrected."
    ))
}
