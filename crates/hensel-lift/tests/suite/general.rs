use crate::{factorizer, polynomials};
use hensel_lift::{
    Error, Factorizer, GaloisRing, HenselLift, Poly, QuotientRing, Target, UBig, Zpe,
};
use proptest::prelude::*;
use std::collections::HashMap;

/// The reference values were computed with PARI/GP 2.15.
#[test]
fn reference_factorizations() {
    let cases: Vec<HashMap<String, Box<serde_json::value::RawValue>>> =
        serde_json::from_str(include_str!("../data/factorizations.json")).unwrap();
    assert_eq!(cases.len(), 18);
    for case in cases {
        let [p, e, n, twist] =
            ["p", "e", "n", "twist"].map(|key| case[key].get().parse::<i64>().unwrap());
        let expected: Vec<Vec<u128>> = serde_json::from_str(case["factors"].get()).unwrap();
        let mut found: Vec<Vec<u128>> =
            polynomials(&factorizer(p as u64, e as u32, n as u64, twist))
                .iter()
                .map(|f| {
                    f.coefficients()
                        .iter()
                        .map(|c| c.try_into().unwrap())
                        .collect()
                })
                .collect();
        found.sort_by_key(|f| (f.len(), f.clone()));
        assert_eq!(found, expected);
    }
}

/// The coset and the order describe a root, as a power of x in the extension.
fn check_root(factor: hensel_lift::Factor, extension: &QuotientRing) {
    let f = factor.polynomial();
    let field = f.ring().residue_field();
    let x = Poly::new(&field, [0, 1]);
    let coset = factor.coset();
    assert_eq!(coset.len(), factor.degree());
    let root = extension.pow(&x, &coset[coset.len() / 2].into()).unwrap();
    let horner = |high: Poly, c: &UBig| {
        extension
            .mul(&high, &root)?
            .add(&Poly::new(&field, [c.clone()]))
    };
    assert!(
        f.coefficients()
            .iter()
            .rev()
            .try_fold(Poly::new(&field, [0]), horner)
            .unwrap()
            .is_zero()
    );
    let is_one = |k: u128| extension.pow(&root, &k.into()).unwrap().to_string() == "1";
    let order = factor.root_order();
    assert!(is_one(order) && (2..30).all(|l| !order.is_multiple_of(l) || !is_one(order / l)));
}

fn check_idempotent(factor: hensel_lift::Factor, whole: &Poly) {
    let f = &factor.polynomial();
    let idempotent = factor.idempotent().unwrap();
    assert_eq!(idempotent.div_rem(f).unwrap().1.to_string(), "1");
    assert!(
        idempotent
            .div_rem(&whole.div_rem(f).unwrap().0)
            .unwrap()
            .1
            .is_zero()
    );
}

fn check_everything(p: u64, e: u32, n: u64, twist: i64) {
    let plan = factorizer(p, e, n, twist);
    let ring = plan.ring();
    let field = plan.ring().residue_field();
    let all = plan.all().unwrap();
    let factors = polynomials(&plan);
    let whole = Poly::binomial(ring, n, twist).unwrap();
    assert_eq!(Poly::product(ring, &factors).unwrap(), whole);
    assert_eq!(
        HenselLift::new(&factors).unwrap().lift(&whole).unwrap(),
        factors
    );
    let residues = polynomials(&factorizer(p, 1, n, twist));
    let base = all
        .iter()
        .find(|f| f.coset().contains(&(1 % plan.coset_modulus())))
        .unwrap();
    let extension = QuotientRing::new(&base.polynomial().to_ring(&field)).unwrap();
    for (factor, f) in all.iter().zip(&factors).step_by(factors.len().div_ceil(6)) {
        assert!(GaloisRing::with_modulus(f).is_ok(), "{f} is reducible");
        assert!(residues.contains(&f.to_ring(&field)));
        let fresh = factorizer(p, e, n, twist).one(factor.index()).unwrap();
        let alone = fresh.get(factor.index()).unwrap();
        assert_eq!(
            (&alone.polynomial(), alone.reciprocal_index()),
            (f, factor.reciprocal_index())
        );
        let partner = factors.iter().position(|g| *g == f.reciprocal().unwrap());
        assert_eq!(factor.reciprocal_index(), partner.map(|i| i as u64));

        check_root(factor, &extension);
        check_idempotent(factor, &whole);
    }
    if n != p + 1 {
        assert!(
            factors
                .iter()
                .zip(&residues)
                .all(|(f, g)| f.to_ring(&field) == *g)
        );
    }
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(200))]

    #[test]
    fn random_binomials(
        p in prop::sample::select(vec![2u64, 2, 3, 3, 5, 7, 13, 17, 97, 65537, (1 << 61) - 1]),
        e in prop_oneof![1u32..4, 1u32..30],
        n in 1u64..170,
        twist in prop_oneof![Just(1i64), Just(-1), -1000i64..1000],
    ) {
        prop_assume!(n % p != 0 && twist % p as i64 != 0 && (p < 100 || n < 50 && e < 5));
        check_everything(p, e, n, twist);
    }

    #[test]
    fn repeated_roots_and_cyclotomics(p in prop::sample::select(vec![2u64, 3, 5]), e in 1u32..5, n in 1u64..100) {
        let ring = Zpe::new(p, e).unwrap();
        let expand = |target: Target| {
            let all = Factorizer::new(&ring, &target).unwrap().all().unwrap();
            all.iter().flat_map(|f| vec![f.polynomial(); f.multiplicity() as usize]).collect::<Vec<_>>()
        };
        let whole = Poly::binomial(&ring, n, 1);
        prop_assert_eq!(&Poly::product(&ring, &expand(Target::binomial(n, 1))), &whole);
        let parts: Vec<_> = (1..=n).filter(|d| n % d == 0).flat_map(|d| expand(Target::cyclotomic(d))).collect();
        prop_assert_eq!(&Poly::product(&ring, &parts), &whole);
        let plan = factorizer(p, e, n, 1);
        prop_assert_eq!(plan.is_unique(), e == 1 || n % p != 0);
        let factors = polynomials(&plan);
        for f in plan.all().unwrap().iter() {
            prop_assert_eq!(&factors[f.reciprocal_index().unwrap() as usize], &f.polynomial().reciprocal().unwrap());
        }
    }
}

#[test]
fn large_degrees_with_several_factors() {
    for (p, e, n, twist) in [
        (2, 5, 601 * 3, 1),
        (2, 3, 337 * 11, 3),
        (3, 4, 512, -1),
        (7, 2, 729, 2),
        (13, 2, 1280, 5),
        (3, 41, 401, 1),
        (3, 2, 5324, 1),
        (13, 2, 13_381, -1),
        (5, 30, 847, -1),
        (65_537, 3, 1331, 9),
        ((1 << 61) - 1, 2, 6561, 1),
        (1_000_003, 5, 617, -1),
    ] {
        let plan = factorizer(p, e, n, twist);
        assert_eq!(
            Poly::product(plan.ring(), &polynomials(&plan)),
            Poly::binomial(plan.ring(), n, twist)
        );
    }
    for (p, e, n, twist) in [
        (2, 8, 1019, 1),
        (3, 5, 2003, 1),
        (2, 9, 10007, 1),
        (5, 3, 4096, 3),
    ] {
        let plan = factorizer(p, e, n, twist);
        assert_eq!(
            Poly::product(plan.ring(), &polynomials(&plan)),
            Poly::binomial(plan.ring(), n, twist)
        );
    }
    check_everything(2, 4, 431, 1);
    check_everything(5, 2, 27 * 16, 2);
}

#[test]
fn cases_that_trip_other_systems() {
    let degrees = |plan: Factorizer| {
        plan.all()
            .unwrap()
            .iter()
            .map(|f| f.degree())
            .collect::<Vec<_>>()
    };
    assert_eq!(degrees(factorizer(2, 1, 17, -1)), [1, 8, 8]);
    assert_eq!(
        degrees(Factorizer::new(&Zpe::new(2, 8).unwrap(), &Target::cyclotomic(31)).unwrap()),
        [5; 6]
    );
}

#[test]
fn what_is_not_covered_is_refused() {
    let ring = Zpe::new(13, 2).unwrap();
    let error = |n, twist| Factorizer::new(&ring, &Target::binomial(n, twist)).unwrap_err();
    assert_eq!(
        error(14, 26),
        Error::TwistNotUnit {
            twist: 26u8.into(),
            p: 13
        }
    );
    assert!(matches!(
        error(26, 2),
        Error::RepeatedRoots { p: 13, n: 26, .. }
    ));
    assert!(matches!(error(0, 1), Error::Zero(_)));
    assert!(
        error(1_000_000_000_000_001, 1)
            .to_string()
            .contains("limit")
    );
    assert!(error(200_000_033, 1).to_string().contains("limit"));
}

/// The order is promised for good: these cases pin both routes, with and without a twist.
#[test]
fn the_order_of_the_factors_is_fixed() {
    let mut listing = String::new();
    for (p, n, twist) in [
        (2, 7, 1),
        (2, 63, 1),
        (13, 14, 2),
        (17, 8, -1),
        (1_000_003, 9, 5),
        (2, 431, 1),
        (3, 256, -1),
        (11, 167, 2),
        (7, 227, 1),
    ] {
        for f in factorizer(p, 1, n, twist).all().unwrap().iter() {
            let low: Vec<_> = (0..=f.degree())
                .filter(|&i| !f.coefficient(i).is_zero())
                .take(5)
                .map(|i| format!("{}x^{i}", f.coefficient(i)))
                .collect();
            listing += &format!(
                "p {p} n {n} t {twist} coset {} degree {}: {}\n",
                f.coset()[0],
                f.degree(),
                low.join(" ")
            );
        }
    }
    insta::assert_snapshot!(listing);
}

#[test]
fn the_factors_of_a_cyclotomic_polynomial_multiply_to_it() {
    let ring = Zpe::new(3, 4).unwrap();
    for target in [1, 2, 12, 31, 105].map(Target::cyclotomic) {
        let factors = Factorizer::new(&ring, &target).unwrap().all().unwrap();
        let factors: Vec<Poly> = factors.iter().map(|factor| factor.polynomial()).collect();
        assert_eq!(
            Poly::product(&ring, &factors).unwrap(),
            target.polynomial(&ring).unwrap()
        );
    }
}
