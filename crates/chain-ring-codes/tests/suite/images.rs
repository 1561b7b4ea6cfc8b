//! The rank and the kernel of Gray images, against the images of all words.

use crate::brute::{Words, small, span, words};
use chain_ring_codes::gray::{self, Isometry};
use chain_ring_codes::{ErrorKind, LinearCode, Matrix, Metric, Named, Ring, UBig, Zpe};
use proptest::prelude::*;

/// At most 2^8 words, with many small entries, so that kernels of every size occur.
fn codes() -> impl Strategy<Value = LinearCode> {
    let shapes = prop::sample::select(vec![
        (4u64, 8usize),
        (8, 6),
        (8, 4),
        (16, 4),
        (32, 3),
        (9, 5),
        (27, 3),
        (25, 3),
        (7, 3),
    ]);
    let entry = prop_oneof![0..2u64, 0..4u64, 0..32u64];
    let rows = prop::collection::vec((prop::collection::vec(entry, 8), 0..5u32), 1..5);
    let code = (shapes, rows).prop_map(|((q, n), rows)| {
        let ring = Zpe::from_modulus(q).unwrap();
        let rows = rows.iter().map(|(row, v)| {
            row[..n]
                .iter()
                .map(|a| a * ring.prime().pow(v.saturating_sub(1) % ring.exponent()))
        });
        LinearCode::from_matrix(&ring, rows).unwrap()
    });
    code.prop_filter("its words can be listed", |code| {
        code.ring().prime().pow(code.log_size() as u32) <= 1 << 8
    })
}

/// Carlet's map after `u -> u + p^(e-1) twist(u mod p^(e-1))`, with a constant added.
fn scrambled(ring: &Zpe, seed: u64) -> Isometry {
    let p = ring.prime();
    let q = p.pow(ring.exponent());
    let image = |u: u64| {
        let moved = u + q / p * (seed >> (3 * (u % (q / p))) & 7);
        gray::map(ring, &[moved.into()])
            .unwrap()
            .into_iter()
            .zip(0..)
            .map(|(c, j)| c + j * (seed % 2))
    };
    Isometry::from_table(
        ring,
        &Matrix::new(&ring.residue_field(), (0..q).map(image)).unwrap(),
    )
    .unwrap()
}

fn check(code: &LinearCode, isometry: &Isometry) {
    let ring = code.ring();
    let alphabet = isometry.alphabet();
    let q = u64::try_from(alphabet.modulus()).unwrap();
    let map = |word: &Vec<u64>| isometry.map(&ring.word(word)).unwrap();
    let images = Words::from_iter(words(code).iter().map(|word| small(&map(word))));
    let spanned = LinearCode::from_matrix(alphabet, &images).unwrap();
    assert_eq!(isometry.rank(code).unwrap(), spanned.log_size());
    let first = images.first().unwrap();
    let moved = |image: &Vec<u64>, to: &Vec<u64>| {
        Vec::from_iter((0..image.len()).map(|i| (image[i] + to[i] + q - first[i]) % q))
    };
    let kernel = images.iter().filter(|to| {
        images
            .iter()
            .all(|image| images.contains(&moved(image, to)))
    });
    let dimension = isometry.kernel_dimension(code).unwrap();
    assert_eq!(ring.prime().pow(dimension as u32), kernel.count() as u64);
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(300))]

    #[test]
    fn rank_and_kernel_under_every_map(code in codes(), seed: u64) {
        let ring = code.ring();
        for isometry in [Isometry::carlet(ring), Isometry::one_step(ring), scrambled(ring, seed)] {
            check(&code, &isometry);
        }
    }

    #[test]
    fn type_ii_means_that_every_weight_is_divisible(e in 1..4u32, row in prop::collection::vec(0..8u64, 4), scale in 0..2u32) {
        let ring = Zpe::new(2, e).unwrap();
        let shifts = |i: usize| (0..8).map(|j| if j < 4 { u64::from(i == j) << scale } else { row[(j - i) % 4] }).collect::<Vec<_>>();
        let drawn = LinearCode::from_matrix(&ring, (0..4).map(shifts)).unwrap();
        let residue = LinearCode::named(&ring, &Named::QuadraticResidue(7)).unwrap().extend().unwrap();
        for code in [drawn.hull(), drawn, residue] {
            let rows = Vec::from_iter(code.rows().map(|row| small(&row)));
            let is_divisible = |word: &Vec<u64>| Metric::Euclidean.weight(&ring, &ring.word(word)) % (2u64 << e) == 0;
            prop_assert_eq!(code.is_type_ii(), code.is_self_dual() && span(1 << e, 8, &rows).iter().all(is_divisible));
        }
    }
}

#[test]
fn the_one_step_map_keeps_distances_and_has_an_inverse() {
    for q in [2u64, 4, 8, 32, 9, 27, 81, 125] {
        let ring = Zpe::from_modulus(q).unwrap();
        let step = Isometry::one_step(&ring);
        let alphabet = step.alphabet();
        let image = |u: u64| step.map(&[u.into()]).unwrap();
        for u in 0..q {
            assert_eq!(step.inverse(&image(u)).unwrap(), [UBig::from(u)]);
            for v in 0..u {
                let difference = Vec::from_iter(
                    image(u)
                        .iter()
                        .zip(&image(v))
                        .map(|(a, b)| alphabet.sub(a, b)),
                );
                assert_eq!(
                    Metric::Homogeneous.weight(alphabet, &difference),
                    Metric::Homogeneous.weight(&ring, &[(u - v).into()])
                );
            }
        }
    }
    let z8 = Zpe::new(2, 3).unwrap();
    assert_eq!(
        Isometry::one_step(&z8)
            .inverse(&z8.word([0, 1]))
            .unwrap_err()
            .kind(),
        ErrorKind::NotCodeword
    );
}

/// The values are those of Borges, Phelps, Rifà and Zinoviev (2003) for Kerdock and Preparata codes,
/// and of Fernández-Córdoba, Vela and Villanueva (2019) for Hadamard codes.
#[test]
fn published_ranks_and_kernels() {
    for (q, name, rank, kernel) in [
        (4u8, "kerdock:5", 22, 7),
        (4, "kerdock:7", 37, 9),
        (4, "kerdock:9", 56, 11),
        (4, "preparata:5", 58, 27),
        (4, "preparata:7", 248, 121),
        (4, "hadamard:4,0", 11, 5),
        (8, "hadamard:2,0,0", 8, 3),
        (8, "hadamard:2,1,0", 12, 4),
        (8, "hadamard:3,0,0", 17, 4),
    ] {
        let ring = Zpe::from_modulus(q).unwrap();
        let code = LinearCode::named(&ring, &name.parse().unwrap()).unwrap();
        let carlet = Isometry::carlet(&ring);
        assert_eq!(
            [carlet.rank(&code), carlet.kernel_dimension(&code)],
            [Ok(rank), Ok(kernel)],
            "{name}"
        );
    }
}

#[test]
fn work_past_the_limit_is_refused_at_once() {
    let ring = Zpe::new(3, 40).unwrap();
    let code = LinearCode::from_matrix(&ring, [[1, 2, 5]]).unwrap();
    assert_eq!(
        Isometry::carlet(&ring).rank(&code).unwrap_err().kind(),
        ErrorKind::TooLarge
    );
}
