//! Berlekamp's method over F_2, on polynomials that are the bits of a number.
//!
//! Modulo a square-free f, the v with `v^2 = v` are those that are 0 or 1 modulo each irreducible
//! factor. They are the kernel of a linear map, its dimension is the number of factors, and for any
//! two factors some v of a basis is 0 at one alone.

use crate::{Poly, UBig};
use dashu_int::ops::BitTest;

/// The work is cubic, and stays ahead of the general method up to this degree.
pub(super) const MAX_DEGREE: usize = 1 << 13;

const WORD_BITS: usize = u64::BITS as usize;

fn to_bits(f: &Poly) -> UBig {
    let word = |part: &[UBig]| {
        part.iter()
            .rfold(0, |high, c| high << 1 | u64::from(c.is_one()))
    };
    UBig::from_words(&Vec::from_iter(
        f.coefficients().chunks(WORD_BITS).map(word),
    ))
}

/// Leaves the remainder in `rest`, and tells each power of x in the quotient.
fn divide(rest: &mut UBig, divisor: &UBig, mut term: impl FnMut(usize)) {
    while let Some(shift) = rest.bit_len().checked_sub(divisor.bit_len()) {
        *rest ^= divisor << shift;
        term(shift);
    }
}

fn quotient(mut dividend: UBig, divisor: &UBig) -> UBig {
    let mut quotient = UBig::ZERO;
    divide(&mut dividend, divisor, |power| quotient.set_bit(power));
    quotient
}

fn common_divisor(mut a: UBig, mut b: UBig) -> UBig {
    while !b.is_zero() {
        divide(&mut a, &b, |_| {});
        std::mem::swap(&mut a, &mut b);
    }
    a
}

/// A basis of the v. Each row holds `v^2 + v` in its first words, and some v after them.
fn idempotents(f: &UBig) -> Vec<UBig> {
    let degree = f.bit_len() - 1;
    let width = degree.div_ceil(WORD_BITS);
    let mut pivots = vec![Vec::new(); degree];
    let mut basis = Vec::new();
    let mut square = UBig::ONE;
    for i in 0..degree {
        let power = UBig::ONE << i;
        let mut row = (&square ^ &power).as_words().to_vec();
        row.resize(width, 0);
        row.extend(power.as_words());
        match eliminate(&mut row, &pivots, width) {
            Some(lowest) => pivots[lowest] = row,
            None => basis.push(UBig::from_words(&row[width..])),
        }
        square <<= 2;
        divide(&mut square, f, |_| {});
    }
    basis
}

/// Clears the first words of a row from below, and gives the first bit that has no pivot.
fn eliminate(row: &mut [u64], pivots: &[Vec<u64>], width: usize) -> Option<usize> {
    for word in 0..width {
        while row[word] != 0 {
            let lowest = word * WORD_BITS + row[word].trailing_zeros() as usize;
            let Some(pivot) = pivots[lowest].get(word..).filter(|rest| !rest.is_empty()) else {
                return Some(lowest);
            };
            row[word..]
                .iter_mut()
                .zip(pivot)
                .for_each(|(own, other)| *own ^= other);
        }
    }
    None
}

/// The factors of a square-free polynomial that is no constant.
pub(super) fn factor(polynomial: &Poly) -> Vec<Poly> {
    let whole = to_bits(polynomial);
    let basis = idempotents(&whole);
    let mut factors = vec![whole];
    for idempotent in &basis {
        for index in 0..factors.len() {
            if factors.len() == basis.len() {
                break;
            }
            let part = common_divisor(idempotent.clone(), factors[index].clone());
            if !part.is_one() && part != factors[index] {
                factors[index] = quotient(std::mem::take(&mut factors[index]), &part);
                factors.push(part);
            }
        }
    }
    let unpack = |f: &UBig| {
        Poly::new(
            polynomial.ring(),
            (0..f.bit_len()).map(|i| u8::from(f.bit(i))),
        )
    };
    factors.iter().map(unpack).collect()
}
