//! Polynomials over F_p as bare coefficients, constant term first, by quadratic methods. Those are
//! the quickest up to degrees of a few thousand. Leading coefficients may be zero.

use super::Scalars;
use std::ops::Range;

pub(crate) type Dense<S> = Vec<<S as Scalars>::Value>;

/// A copy with zeros after it, up to this length.
fn padded<S: Scalars>(a: &[S::Value], length: usize) -> Dense<S> {
    let mut copy = Vec::with_capacity(length);
    copy.extend_from_slice(a);
    copy.resize(length, S::Value::default());
    copy
}

/// A polynomial between margins of zeros, so that each of its shifts is a row.
pub(crate) struct Rows<S: Scalars> {
    values: Dense<S>,
    length: usize,
}

impl<S: Scalars> Rows<S> {
    pub(crate) fn new(b: &[S::Value]) -> Self {
        let mut rows = Self {
            values: vec![S::Value::default(); b.len() + 2 * S::LANES],
            length: 0,
        };
        rows.set(b);
        rows
    }

    /// Replaces the polynomial by one that is no longer than the first.
    #[inline]
    pub(crate) fn set(&mut self, b: &[S::Value]) {
        let live = &mut self.values[S::LANES - 1..];
        live[..b.len()].copy_from_slice(b);
        if b.len() < self.length {
            live[b.len()..self.length].fill(S::Value::default());
        }
        self.length = b.len();
    }

    /// Adds the coefficients of the product with `a`, from `start` on, to the whole blocks of `out`.
    #[inline]
    pub(crate) fn add_product(
        &self,
        scalars: S,
        a: &[S::Value],
        start: usize,
        out: &mut [S::Value],
    ) {
        scalars.combine(
            out,
            #[inline(always)]
            |offset| {
                let end = start + offset + S::LANES;
                let last = end.min(a.len());
                let first = (start + offset + 1).saturating_sub(self.length).min(last);
                let windows = self.values[(end - last).min(self.values.len())..].windows(S::LANES);
                a[first..last].iter().rev().zip(windows)
            },
        );
    }
}

/// Makes `out` zero, on whole blocks that hold this many values.
#[inline]
pub(crate) fn clear<S: Scalars>(out: &mut Dense<S>, length: usize) {
    out.clear();
    out.resize(length.next_multiple_of(S::LANES), S::Value::default());
}

/// These coefficients of the product.
pub(crate) fn product<S: Scalars>(
    scalars: S,
    a: &[S::Value],
    b: &[S::Value],
    range: Range<usize>,
) -> Dense<S> {
    let mut out = Vec::new();
    clear::<S>(&mut out, range.len());
    Rows::new(b).add_product(scalars, a, range.start, &mut out);
    out.truncate(range.len());
    out
}

/// `scale a - factor b`.
pub(crate) fn difference<S: Scalars>(
    scalars: S,
    [scale, factor]: [S::Value; 2],
    a: &[S::Value],
    b: &[S::Value],
) -> Dense<S> {
    let length = a.len().max(b.len());
    let [mut a, b] = [a, b].map(|f| padded::<S>(f, length.next_multiple_of(S::LANES)));
    scalars.eliminate(&mut a, scale, factor, &b);
    a.truncate(length);
    a
}

/// A remainder in Euclid's algorithm, from its leading coefficient down, and zeros after it.
struct Remainder<S: Scalars> {
    values: Dense<S>,
    live: Range<usize>,
}

impl<S: Scalars> Remainder<S> {
    fn new(a: &[S::Value], longest: usize) -> Self {
        let mut values = padded::<S>(a, 2 * longest + S::LANES);
        values[..a.len()].reverse();
        Self {
            values,
            live: 0..a.len(),
        }
    }

    fn leading(&self) -> S::Value {
        self.values[self.live.start]
    }

    fn has_odd_degree(&self) -> bool {
        self.live.len().is_multiple_of(2)
    }

    /// Drops the leading coefficient, by scaling with the divisor's and subtracting.
    fn shorten(&mut self, scalars: S, divisor: &Self) {
        let factor = self.leading();
        self.live.start += 1;
        let length = self.live.len().next_multiple_of(S::LANES);
        scalars.eliminate(
            &mut self.values[self.live.start..][..length],
            divisor.leading(),
            factor,
            &divisor.values[divisor.live.start + 1..],
        );
    }
}

/// The resultant times a nonzero square, where the leading coefficient of `a` is not zero.
///
/// `Res(a, b)` is `l^deg(b)` times the product of the values of b at the roots of a, where l leads
/// a. So a step that scales b by l and shortens it divides that by `l^(1 - deg a)`.
pub(crate) fn resultant_class<S: Scalars>(scalars: S, a: &[S::Value], b: &[S::Value]) -> u64 {
    let longest = a.len().max(b.len());
    let [mut divisor, mut rest] = [a, b].map(|f| Remainder::<S>::new(f, longest));
    let mut class = scalars.value(1);
    while divisor.live.len() > 1 {
        while rest.live.len() >= divisor.live.len() || scalars.is_zero(rest.leading()) {
            let is_scaled = !scalars.is_zero(rest.leading());
            if is_scaled {
                rest.shorten(scalars, &divisor);
            } else if rest.live.len() <= 1 {
                return 0;
            } else {
                rest.live.start += 1;
            }
            if !(is_scaled && divisor.has_odd_degree()) {
                class = scalars.mul(class, divisor.leading());
            }
        }
        if divisor.has_odd_degree() && rest.has_odd_degree() {
            class = scalars.neg(class);
        }
        std::mem::swap(&mut divisor, &mut rest);
    }
    if rest.has_odd_degree() {
        class = scalars.mul(class, divisor.leading());
    }
    scalars.residue(class)
}

/// A polynomial in Berlekamp and Massey's method, leading coefficient first, and how it fails at each
/// later place of the sequence. Carrying those along spares the inner products.
#[derive(Clone)]
struct Candidate<S: Scalars> {
    coefficients: Dense<S>,
    errors: Dense<S>,
}

impl<S: Scalars> Candidate<S> {
    /// Cancels the first error with that of an earlier candidate, `shift` places back.
    fn mended(&self, scalars: S, earlier: &Self, shift: usize) -> Self {
        let factors = [earlier.errors[0], self.errors[0]];
        let mut shifted = vec![S::Value::default(); shift];
        shifted.extend(&earlier.coefficients);
        let later = 1..self.errors.len();
        Self {
            coefficients: difference(scalars, factors, &self.coefficients, &shifted),
            errors: difference(scalars, factors, &self.errors[1..], &earlier.errors[later]),
        }
    }
}

/// A multiple of the least polynomial that is a recurrence of the sequence, which has at least
/// twice as many terms as that has roots.
pub(crate) fn recurrence<S: Scalars>(scalars: S, sequence: &[S::Value]) -> Dense<S> {
    let one = scalars.value(1);
    let mut current = Candidate::<S> {
        coefficients: vec![one],
        errors: sequence.to_vec(),
    };
    let mut earlier = current.clone();
    earlier.errors.insert(0, one);
    let mut shift = 0;
    let mut order = 0;
    for place in 0..sequence.len() {
        shift += 1;
        if scalars.is_zero(current.errors[0]) {
            current.errors.remove(0);
            continue;
        }
        let mended = current.mended(scalars, &earlier, shift);
        let failed = std::mem::replace(&mut current, mended);
        if 2 * order <= place {
            order = place + 1 - order;
            earlier = failed;
            shift = 0;
        }
    }
    current.coefficients.resize(order + 1, S::Value::default());
    current.coefficients.reverse();
    current.coefficients
}
