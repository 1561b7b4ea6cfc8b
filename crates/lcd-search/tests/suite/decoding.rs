//! Nearest codewords, against every codeword; and enumerators of codes too large to list.

use crate::number;
use lcd_search::*;
use proptest::prelude::*;
use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus};
use std::time::Duration;

fn named(q: u64, name: &str) -> LinearCode {
    LinearCode::named(&Zpe::from_modulus(q).unwrap(), &name.parse().unwrap()).unwrap()
}

fn distance(ring: &Zpe, metric: Metric, a: &[UBig], b: &[UBig]) -> UBig {
    metric.weight(
        ring,
        &Vec::from_iter(a.iter().zip(b).map(|(a, b)| ring.sub(a, b))),
    )
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(200))]

    #[test]
    fn both_decoders_find_a_nearest_codeword_and_count_them(
        (q, n, most) in prop::sample::select(vec![(2u64, 16usize, 11usize), (3, 10, 7), (4, 8, 6), (8, 6, 4), (9, 5, 3), (25, 4, 2), (7, 6, 4), (1009, 3, 1)]),
        rows in prop::collection::vec((prop::collection::vec(0..2000u64, 16), 0..4u32), 1..12),
        word in prop::collection::vec(0..2000u64, 16),
        metric in prop::sample::select(Metric::ALL),
    ) {
        let ring = Zpe::from_modulus(q).unwrap();
        let p = ring.prime();
        let rows = rows.iter().take(most).map(|(row, v)| row[..n].iter().map(move |a| a * p.pow(v / 3)));
        let code = LinearCode::from_matrix(&ring, rows).unwrap();
        let word = ring.word(&word[..n]);
        let distances = Vec::from_iter(code.codewords().map(|other| distance(&ring, metric, &word, &other)));
        let least = distances.iter().min().unwrap();
        let nearest = distances.iter().filter(|&distance| distance == least).count();
        for count in [0, 100] {
            let found = Decoder::for_words(&code, metric, count).decode(&word, &Options::new()).unwrap();
            prop_assert!(code.contains(found.word()));
            prop_assert_eq!(&distance(&ring, metric, &word, found.word()), least);
            prop_assert_eq!((found.exact(), found.is_unique()), (Some(least), Some(nearest == 1)));
        }
    }
}

/// A codeword, and that word with some entries changed by 1 or -1.
fn noisy(code: &LinearCode, errors: usize, random: &mut Xoshiro256PlusPlus) -> [Vec<UBig>; 2] {
    let ring = code.ring();
    let sent = code
        .encode(&ring.word((0..code.rank()).map(|_| random.random::<u64>())))
        .unwrap();
    let mut received = sent.clone();
    for _ in 0..errors {
        let entry = &mut received[random.random_range(0..code.length())];
        *entry = ring.add(entry, &ring.reduce(if random.random() { 1 } else { -1 }));
    }
    [sent, received]
}

#[test]
fn errors_within_half_the_distance_are_corrected() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    for (code, metric, errors) in [
        (named(4, "qr:23").extend().unwrap(), Metric::Lee, 5),
        (named(4, "kerdock:5"), Metric::Lee, 13),
        (named(4, "preparata:7"), Metric::Lee, 2),
        (named(2, "bch:127,15"), Metric::Hamming, 7),
        (named(1_000_003, "bch:14,8"), Metric::Hamming, 3),
    ] {
        let decoder = Decoder::for_words(&code, metric, 10);
        for _ in 0..10 {
            let [sent, received] = noisy(&code, errors, &mut random);
            let found = decoder.decode(&received, &Options::new()).unwrap();
            assert!(
                found.word() == sent && found.is_unique() == Some(true),
                "{code}"
            );
        }
    }
}

#[test]
fn a_stopped_decoder_gives_a_codeword_and_an_interval() {
    let code = named(4, "qr:199");
    let [_, received] = noisy(&code, 300, &mut Xoshiro256PlusPlus::seed_from_u64(1));
    let options = Options::new().time_limit(Duration::from_millis(50));
    let found = Decoder::new(&code, Metric::Lee)
        .decode(&received, &options)
        .unwrap();
    assert!(
        code.contains(found.word()) && found.lower() < found.upper() && found.is_unique().is_none()
    );
    assert_eq!(
        distance(code.ring(), Metric::Lee, &received, found.word()),
        *found.upper()
    );
    let short = Decoder::new(&code, Metric::Lee).decode(&received[1..], &options);
    assert_eq!(short.unwrap_err().kind(), ErrorKind::WrongLength);
}

/// The octacode's enumerator is that of Conway and Sloane (1993).
#[test]
fn enumerators_add_up_to_the_distribution() {
    let options = Options::new();
    let octacode =
        weight_enumerator(&named(4, "kerdock:3"), Enumerator::Symmetrized, &options).unwrap();
    assert_eq!(
        format!("{octacode:?}"),
        "[([8, 0, 0], 1), ([4, 0, 4], 14), ([3, 4, 1], 112), ([1, 4, 3], 112), ([0, 8, 0], 16), ([0, 0, 8], 1)]"
    );
    for (code, kind) in [
        (named(4, "preparata:7"), Enumerator::Symmetrized),
        (named(4, "goethals:5"), Enumerator::Complete),
        (named(9, "qr:11"), Enumerator::Complete),
        (named(8, "bch:15,2"), Enumerator::Symmetrized),
    ] {
        let weight = |variable: usize| {
            number(&Metric::Homogeneous.weight(code.ring(), &[variable.into()])) as usize
        };
        let mut counts = std::collections::BTreeMap::<UBig, UBig>::new();
        for (exponents, count) in weight_enumerator(&code, kind, &options).unwrap() {
            let total: usize = exponents
                .iter()
                .enumerate()
                .map(|(i, k)| weight(i) * k)
                .sum();
            *counts.entry(total.into()).or_default() += count;
        }
        assert_eq!(
            Vec::from_iter(counts),
            weight_distribution(&code, Metric::Homogeneous, &options).unwrap()
        );
    }
}

#[test]
fn named_codes_and_their_sums_have_their_distances() {
    let lee = |code: &LinearCode| number(crate::exact(code, Metric::Lee, &Options::new()).upper());
    let golay = named(4, "qr:23").extend().unwrap();
    assert_eq!(
        ["preparata:5", "goethals:5", "reed-muller:2,5", "kerdock:7"]
            .map(|name| lee(&named(4, name))),
        [6, 8, 14, 120]
    );
    assert_eq!(lee(&named(4, "qr:31").direct_sum(&golay).unwrap()), 12);
    assert_eq!(
        lee(&named(4, "preparata:5")
            .plotkin_sum(&named(4, "reed-muller:2,5"))
            .unwrap()),
        12
    );
}
