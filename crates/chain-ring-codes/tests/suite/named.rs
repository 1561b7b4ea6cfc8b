//! The named families, against their definitions, and the sums of two codes.

use crate::brute::{Words, small, space, two_codes, words};
use chain_ring_codes::{ErrorKind, LinearCode, Metric, Named, Zpe};
use proptest::prelude::*;

fn named(q: u64, name: &str) -> LinearCode {
    let parsed: Named = name.parse().unwrap();
    assert_eq!(parsed.to_string(), name);
    LinearCode::named(&Zpe::from_modulus(q).unwrap(), &parsed).unwrap()
}

fn is_kept(code: &LinearCode) -> bool {
    code.automorphisms().iter().all(|map| {
        code.rows()
            .all(|row| code.contains(&map.apply(&row).unwrap()))
    })
}

#[test]
fn families_have_their_types_distances_and_automorphisms() {
    for (q, name, length, code_type, distance) in [
        (4, "kerdock:2", 4, &[3, 0][..], 2u32),
        (4, "kerdock:3", 8, &[4, 0], 6),
        (4, "kerdock:4", 16, &[5, 0], 12),
        (4, "kerdock:5", 32, &[6, 0], 28),
        (4, "goethals:3", 8, &[1, 3], 8),
        (4, "reed-muller:0,4", 16, &[1, 0], 16),
        (4, "reed-muller:2,2", 4, &[4, 0], 1),
        (2, "qr:23", 23, &[12], 7),
        (9, "qr:11", 11, &[6, 0], 12),
        (2, "bch:15,5", 15, &[7], 5),
        (7, "bch:8,4", 8, &[2], 4),
        (4, "simplex-alpha:3", 64, &[3, 0], 64),
        (9, "simplex-alpha:2", 81, &[2, 0], 162),
        (4, "simplex-beta:3", 28, &[3, 0], 28),
        (3, "simplex-beta:3", 13, &[3], 9),
        (8, "simplex-beta:2", 12, &[2, 0, 0], 24),
        (8, "hadamard:2,1,1", 64, &[2, 1, 1], 128),
        (9, "hadamard:2,1", 27, &[2, 1], 54),
    ] {
        let code = named(q, name);
        let weights = code
            .codewords()
            .skip(1)
            .map(|word| Metric::Homogeneous.weight(code.ring(), &word));
        assert_eq!(
            (code.length(), &code.code_type()[..]),
            (length, code_type),
            "{name}"
        );
        assert_eq!(weights.min(), Some(distance.into()), "{name}");
        assert!(!code.automorphisms().is_empty(), "{name}");
        let derived = [
            code.dual().unwrap(),
            code.extend().unwrap(),
            code.residue_code(),
            code,
        ];
        assert!(derived.iter().all(is_kept), "{name}");
    }
}

#[test]
fn reed_muller_codes_are_nested_duals_and_affine_invariant() {
    for m in 3..=6 {
        let code = |order: u32| named(4, &format!("reed-muller:{order},{m}"));
        for order in 0..m {
            assert_eq!(code(order).dual().unwrap(), code(m - 1 - order));
            assert_eq!(code(order).sum(&code(order + 1)).unwrap(), code(order + 1));
            assert!(is_kept(&code(order)));
        }
        let goethals = named(4, &format!("goethals:{m}"));
        assert!(is_kept(&goethals) && goethals.log_size() == (2 << m) - 3 * u64::from(m) - 2);
        assert_eq!(named(4, &format!("preparata:{m}")), code(m - 2));
    }
}

#[test]
fn simplex_codes_have_the_columns_that_define_them() {
    for (p, q, rank) in [(2, 4, 3), (2, 8, 2), (3, 9, 2), (5, 5, 3)] {
        let columns = |family: &str| {
            let code = named(q, &format!("{family}:{rank}"));
            Words::from_iter(
                code.standard_form()
                    .unwrap()
                    .transpose()
                    .rows()
                    .map(|column| small(&column)),
            )
        };
        assert_eq!(columns("simplex-alpha"), space(q, rank).collect());
        let classes = columns("simplex-beta").into_iter().flat_map(|column| {
            let units = (1..q).filter(move |unit| unit % p != 0);
            units.map(move |unit| Vec::from_iter(column.iter().map(|entry| entry * unit % q)))
        });
        let mut multiples = Vec::from_iter(classes);
        multiples.sort();
        let with_unit = Words::from_iter(
            space(q, rank).filter(|column| column.iter().any(|entry| entry % p != 0)),
        );
        assert_eq!(multiples, Vec::from_iter(with_unit));
    }
}

#[test]
fn a_name_that_has_no_code_says_why() {
    for (q, name, cause) in [
        (9u64, "kerdock:3", "the ring Z/4"),
        (4, "preparata:1", "at least 2"),
        (4, "reed-muller:4,3", "at most M"),
        (4, "kerdock:4000000000", "limit"),
        (4, "qr:11", "2 to be a nonzero square mod 11"),
        (4, "qr:15", "an odd prime"),
        (9, "bch:12,3", "3 does not divide"),
        (9, "bch:0,0", "3 does not divide"),
        (2, "bch:7,8", "from 1 to N"),
        (4, "simplex-beta:0", "at least 1"),
        (4, "simplex-beta:4000000000", "limit"),
        (4, "simplex-alpha:4000000000", "limit"),
        (8, "hadamard:2,1", "which has 3"),
        (4, "hadamard:0,1", "T1"),
    ] {
        let refusal = LinearCode::named(&Zpe::from_modulus(q).unwrap(), &name.parse().unwrap());
        assert!(refusal.unwrap_err().to_string().contains(cause), "{name}");
    }
    for text in [
        "",
        "kerdock",
        "kerdock:",
        "kerdock:3,3",
        "bch:7",
        "golay:23",
        "qr:-7",
    ] {
        assert_eq!(
            text.parse::<Named>().unwrap_err().kind(),
            ErrorKind::UnknownName
        );
    }
}

proptest! {
    #[test]
    fn sums_have_the_words_that_define_them((first, second) in two_codes()) {
        prop_assume!(first.words().len() * second.words().len() <= 1 << 12);
        let q = first.q();
        let seconds = second.words();
        let pairs = |mix: u64| {
            let joined = |u: &Vec<u64>, v: &Vec<u64>| [u.clone(), u.iter().zip(v).map(|(a, b)| (mix * a + b) % q).collect()].concat();
            Words::from_iter(first.words().iter().flat_map(|u| seconds.iter().map(move |v| joined(u, v))))
        };
        prop_assert_eq!(words(&first.code().direct_sum(&second.code()).unwrap()), pairs(0));
        prop_assert_eq!(words(&first.code().plotkin_sum(&second.code()).unwrap()), pairs(1));
    }
}

#[test]
fn sums_inherit_automorphisms() {
    let kerdock = named(4, "kerdock:4");
    let plotkin = named(4, "preparata:4").plotkin_sum(&kerdock).unwrap();
    let direct = kerdock.direct_sum(&named(4, "simplex-beta:2")).unwrap();
    assert!(is_kept(&plotkin) && plotkin.automorphisms().len() == 3);
    assert!(is_kept(&direct) && direct.automorphisms().len() == 5);
}
