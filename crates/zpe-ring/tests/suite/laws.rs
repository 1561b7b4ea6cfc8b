//! One suite of laws, run on every backend against num-bigint.

use num_bigint::BigUint;
use proptest::prelude::*;
use zpe_ring::{Ring, RingTask, UBig, Zpe};

fn big(n: &UBig) -> BigUint {
    BigUint::from_bytes_le(&n.to_le_bytes())
}

struct Laws<'a>(&'a [UBig]);

impl RingTask for Laws<'_> {
    type Output = ();

    fn run<R: Ring>(self, ring: &R) {
        let zpe = ring.zpe();
        let p = BigUint::from(zpe.prime());
        let e = zpe.exponent();
        let q = p.pow(e);
        let value = |a: &R::Elem| big(&ring.residue(a));
        let elements: Vec<_> = self.0.iter().map(|n| ring.element(n)).collect();
        let integers: Vec<_> = self.0.iter().map(|n| big(n) % &q).collect();
        assert_eq!(
            (value(&ring.zero()), value(&ring.one())),
            (0u8.into(), 1u8.into())
        );
        let squares: BigUint = integers.iter().map(|x| x * x).sum();
        assert_eq!(
            value(&ring.dot(&elements, &elements)),
            squares % &q,
            "{zpe}"
        );
        for length in [7, 100, 70_000 / zpe.words().pow(2)] {
            let largest = vec![ring.neg(&ring.one()); length];
            assert_eq!(value(&ring.dot(&largest, &largest)), length % &q, "{zpe}");
        }
        for (a, x) in elements.iter().zip(&integers) {
            assert_eq!(value(a), *x, "{zpe}");
            assert_eq!(value(&ring.neg(a)), (&q - x) % &q);
            assert_eq!(value(&ring.pow(a, &11u8.into())), x.pow(11) % &q);
            check_digits(ring, a, x);
            for (b, y) in elements.iter().zip(&integers) {
                assert_eq!(value(&ring.add(a, b)), (x + y) % &q, "{zpe}");
                assert_eq!(value(&ring.sub(a, b)), (x + &q - y) % &q, "{zpe}");
                assert_eq!(value(&ring.mul(a, b)), x * y % &q, "{zpe}");
            }
        }
    }
}

/// What depends on the digits of `a`, whose residue is `x`.
fn check_digits<R: Ring>(ring: &R, a: &R::Elem, x: &BigUint) {
    let zpe = ring.zpe();
    let p = BigUint::from(zpe.prime());
    let e = zpe.exponent();
    let value = |a: &R::Elem| big(&ring.residue(a));
    assert_eq!(ring.is_zero(a), *x == BigUint::ZERO);
    assert_eq!(ring.is_unit(a), x % &p != BigUint::ZERO);
    assert_eq!(
        ring.inverse(a).ok().map(|b| ring.mul(a, &b)),
        ring.is_unit(a).then(|| ring.one())
    );
    let v = ring.valuation(a);
    assert!(x % p.pow(v) == BigUint::ZERO && (v == e || x % p.pow(v + 1) != BigUint::ZERO));
    assert_eq!(value(&ring.shift_down(a, e / 2)), x / p.pow(e / 2));
    let mut words = vec![7; zpe.words()];
    ring.write_raw(&ring.mul(a, &ring.raw_unit()), &mut words);
    assert_eq!(big(&UBig::from_words(&words)), *x);
    ring.write_raw(a, &mut words);
    assert_eq!(ring.read_raw(&words), *a);
}

fn check(ring: &Zpe, noise: &[u64]) {
    let random = UBig::from_words(noise).pow(ring.words() / noise.len() + 1);
    let q = ring.modulus();
    let values = [
        UBig::ZERO,
        UBig::ONE,
        q - 1u8,
        q.clone(),
        q / ring.prime(),
        &random * ring.prime(),
        random,
    ];
    ring.dispatch(Laws(&values));
    Laws(&values).run(ring);
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(8))]

    #[test]
    fn laws_hold_just_under_and_over_every_width(noise in any::<[u64; 17]>()) {
        for p in [2, 3, 13, 65521, 65537, 4294967291, 4294967311, (1 << 61) - 1, u64::MAX - 58] {
            for bits in [1, 32, 63, 64, 128, 192, 256, 384, 512, 768, 1024] {
                let under = (UBig::ONE << bits).ilog(&p.into()) as u32;
                for e in [under.max(1), under + 1] {
                    check(&Zpe::new(p, e).unwrap(), &noise);
                }
            }
        }
    }

    #[test]
    fn digits_spell_the_element(p in prop::sample::select(vec![2u64, 3, 1009, u64::MAX - 58]), e in 1u32..40, n: i128) {
        let ring = Zpe::new(p, e).unwrap();
        let digits = ring.digits(&ring.reduce(n));
        prop_assert!(digits.len() == e as usize && digits.iter().all(|&d| d < p));
        prop_assert!(ring.is_zero(&ring.add(&ring.from_digits(&digits), &ring.reduce(-zpe_ring::IBig::from(n)))));
    }
}

#[test]
fn laws_hold_past_65536_bits() {
    for (p, e) in [(2, 65_537), (1009, 6600)] {
        check(&Zpe::new(p, e).unwrap(), &[0x9e37_79b9_7f4a_7c15, 12345]);
    }
}
