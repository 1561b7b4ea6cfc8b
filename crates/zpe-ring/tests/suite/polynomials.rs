use proptest::prelude::*;
use zpe_ring::{Error, Poly, QuotientRing, Ring, UBig, Zpe};

pub(crate) fn rings() -> impl Strategy<Value = Zpe> {
    let sizes = vec![
        (2, 1),
        (2, 64),
        (2, 70),
        (3, 1),
        (13, 2),
        (3, 40),
        (1009, 30),
        (u64::MAX - 58, 1),
    ];
    prop::sample::select(sizes).prop_map(|(p, e)| Zpe::new(p, e).unwrap())
}

pub(crate) fn coefficients(most: usize) -> impl Strategy<Value = Vec<i128>> {
    prop::collection::vec(prop_oneof![-2i128..3, any::<i128>()], 0..most)
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(96))]

    #[test]
    fn products_are_convolutions(ring in rings(), a in coefficients(40), b in coefficients(40)) {
        let a = Poly::new(&ring, a);
        let b = Poly::new(&ring, b);
        for b in [&b, &a] {
            let sums = (0..80).map(|k| (0..=k).map(|i| a.coefficient(i) * b.coefficient(k - i)).sum::<UBig>());
            prop_assert_eq!(a.mul(b).unwrap(), Poly::new(&ring, sums));
        }
    }

    #[test]
    fn division_restores_the_dividend(ring in rings(), a in coefficients(500), b in coefficients(250), binomial: bool) {
        let a = Poly::new(&ring, a);
        let b = if binomial { Poly::binomial(&ring, b.len() as u64 + 1, 5).unwrap() } else { Poly::new(&ring, b.into_iter().chain([-1])) };
        let (quotient, remainder) = a.div_rem(&b).unwrap();
        prop_assert!(remainder.degree() < b.degree());
        prop_assert_eq!(&quotient.mul(&b).unwrap().add(&remainder).unwrap(), &a);
        prop_assert_eq!(QuotientRing::new(&b).unwrap().reduce(a).unwrap(), remainder);
    }

    #[test]
    fn a_product_in_a_quotient_is_the_remainder(ring in rings(), a in coefficients(700), b in coefficients(700)) {
        let modulus = Poly::new(&ring, a.iter().chain(&b).step_by(2).cloned().chain([1]));
        let [a, b] = [a, b].map(|f| Poly::new(&ring, f).remainder(&modulus).unwrap());
        let quotient = QuotientRing::new(&modulus).unwrap();
        prop_assert_eq!(quotient.mul(&a, &b), (&a * &b).remainder(&modulus));
        prop_assert_eq!(quotient.mul(&a, &a), (&a * &a).remainder(&modulus));
    }

    #[test]
    fn the_gcd_divides_both_and_is_a_combination(ring in rings(), a in coefficients(12), b in coefficients(12), c in coefficients(5)) {
        let field = ring.residue_field();
        let common = Poly::new(&field, c.into_iter().chain([1]));
        let a = Poly::new(&field, a).mul(&common).unwrap();
        let b = Poly::new(&field, b.into_iter().chain([1])).mul(&common).unwrap();
        let (gcd, s) = a.gcd(&b).unwrap();
        let divides = |d: &Poly, f: &Poly| f.div_rem(d).unwrap().1.is_zero();
        prop_assert!(gcd.is_monic() && divides(&gcd, &a) && divides(&gcd, &b));
        prop_assert!(divides(&b, &s.mul(&a).unwrap().sub(&gcd).unwrap()));
    }
}

#[test]
fn products_in_a_quotient_wrap_around_at_powers_of_two() {
    for name in ["3", "1021", "2^64", "18446744073709551557"] {
        let ring: Zpe = name.parse().unwrap();
        for degree in [255, 256, 257, 511, 512] {
            let largest = Poly::new(&ring, vec![-1; degree]);
            let modulus = Poly::new(&ring, (0..degree as i64).map(|i| -i * i).chain([1]));
            let square = QuotientRing::new(&modulus).unwrap().mul(&largest, &largest);
            assert_eq!(square, (&largest * &largest).remainder(&modulus));
        }
    }
}

#[test]
fn reciprocals_have_the_inverse_roots() {
    let ring = Zpe::new(5, 3).unwrap();
    let reciprocal = Poly::parse(&ring, "(x - 2)(x - 7)")
        .unwrap()
        .reciprocal()
        .unwrap();
    let roots =
        [2u8, 7].map(|r| Poly::binomial(&ring, 1, ring.inverse(&r.into()).unwrap()).unwrap());
    assert_eq!(reciprocal, Poly::product(&ring, &roots).unwrap());
    assert!(matches!(
        Poly::new(&ring, [5, 1]).reciprocal(),
        Err(Error::NotUnit { .. })
    ));
}

#[test]
fn misuse_is_an_error() {
    let a = Zpe::new(3, 2).unwrap();
    let b = Zpe::new(3, 3).unwrap();
    let f = Poly::new(&a, [1, 1]);
    let g = Poly::new(&b, [1, 1]);
    let mismatch = Error::RingMismatch(a.clone(), b);
    assert_eq!(
        [f.add(&g), f.mul(&g)],
        [Err(mismatch.clone()), Err(mismatch.clone())]
    );
    assert_eq!(f.div_rem(&g), Err(mismatch));
    assert_eq!(f.div_rem(&Poly::new(&a, [1, 3])), Err(Error::BadDivisor));
    assert_eq!(f.div_rem(&Poly::new(&a, [0])), Err(Error::BadDivisor));
    assert_eq!(f.gcd(&f), Err(Error::NotField(a.clone())));
    assert!(matches!(
        Poly::binomial(&a, u64::MAX, 1),
        Err(Error::TooLarge { .. })
    ));
}

fn scrambled(ring: &Zpe, length: u64, seed: u64) -> Poly {
    let term = |i: u64| {
        ring.elem(((i + seed) * 0x9e37_79b9) ^ (i * i))
            .pow(ring.words() as u64 * 3)
            - 1
    };
    Poly::new(ring, (0..length).map(term).chain([ring.elem(1)]))
}

#[test]
fn long_products_have_the_right_values_on_every_number_of_primes() {
    for name in [
        "2",
        "3^10",
        "65537",
        "2^32",
        "3^30",
        "2^64",
        "18446744073709551557",
        "2^65",
        "5^100",
    ] {
        let ring: Zpe = name.parse().unwrap();
        for [short, long] in [[40, 60], [130, 127], [300, 2100], [4095, 4097]] {
            let f = scrambled(&ring, short, 1);
            let largest = Poly::new(&ring, vec![-1; long as usize]);
            for [a, b] in [
                [&f, &scrambled(&ring, long, 2)],
                [&largest, &largest],
                [&f, &largest],
            ] {
                let product = a * b;
                assert!(
                    [1, -1, 7, 1_000_003]
                        .iter()
                        .all(|x| product.at(x) == a.at(x) * b.at(x)),
                    "{ring} {short}"
                );
            }
        }
    }
}

#[test]
fn long_greatest_common_divisors_are_combinations_that_divide() {
    for p in [2, 3, (1 << 61) - 1] {
        let field = Zpe::new(p, 1).unwrap();
        for [common, first, second] in [
            [0, 3500, 3499],
            [700, 3000, 1100],
            [3300, 5, 900],
            [1, 1700, 9000],
        ] {
            let shared = scrambled(&field, common, 3);
            let a = &shared * scrambled(&field, first, 4);
            let b = &shared * scrambled(&field, second, 5);
            let (gcd, cofactor) = a.gcd(&b).unwrap();
            assert_eq!(a.common_divisor(&b).unwrap(), gcd);
            assert!(
                [&a, &b]
                    .iter()
                    .all(|f| f.remainder(&gcd).unwrap().is_zero())
            );
            assert!(
                (&gcd - &cofactor * &a).remainder(&b).unwrap().is_zero()
                    && cofactor.degree() < b.degree()
            );
        }
    }
}
