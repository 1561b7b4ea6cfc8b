//! The kernel of an image: the codewords a with `a (+) C = C`, for the sum `(+)` of images.
//!
//! For Carlet's map that sum adds digits without carries, so the kernel mod p^(t+1) lies over the
//! kernel U mod p^t. Let f send a word to its t lowest digits, and `D_a f (v) = f(a (+) v) - f(v)`. Then
//! `a (+) v` is `a + v + D_a f (v) - D_a f (0)` mod p^(t+1). So a stays in the kernel exactly if the
//! syndrome of `D_a f` is constant on the code. The one-step map has the case t = 1 alone, mod p^e.
//!
//! The differences commute, and every long enough product of them is zero. So take differences of f
//! until some first difference of the result g has a syndrome that is not constant, but no second one
//! has. Then `a -> D_a g` is linear on U, is not zero, and is zero on the kernel. U shrinks to its zeros,
//! until no difference of f is left.

use super::Isometry;
use super::spanning::{MAX_STEPS, STEPS, UNPACKED_STEPS};
use crate::{Error, LinearCode, Matrix, Ring, RingError, UBig};

/// The most entries in all the words of a code that is listed.
const MAX_LISTED: u128 = 1 << 24;

type Word = Vec<usize>;

/// For each coordinate, a value for each entry, which is 0 at 0.
#[derive(Clone)]
struct Function(Vec<Vec<usize>>);

/// The test of one digit.
struct Level<'a> {
    p: usize,
    /// p^t, and the modulus of the syndromes.
    period: usize,
    modulus: usize,
    code: &'a LinearCode,
    words: &'a [Word],
    steps: u128,
}

/// `a + factor b` in each digit, without carries.
fn digitwise(p: usize, a: usize, factor: usize, b: usize) -> usize {
    if a == 0 && b == 0 {
        return 0;
    }
    (a % p + factor * (b % p)) % p + p * digitwise(p, a / p, factor, b / p)
}

impl Level<'_> {
    fn difference(&self, f: &Function, by: &Word) -> Function {
        let at = |(values, &a): (&Vec<usize>, &usize)| {
            let change = |x: usize| {
                values[digitwise(self.p, x, 1, a)] + 2 * self.modulus - values[x] - values[a]
            };
            (0..self.period).map(|x| change(x) % self.modulus).collect()
        };
        Function(f.0.iter().zip(by).map(at).collect())
    }

    /// The syndromes at the spanning words, unless all are zero.
    fn syndromes(&mut self, f: &Function) -> Result<Option<Matrix>, Error> {
        let length = self.code.length();
        self.spend(length * self.period)?;
        if f.0.iter().flatten().all(|&value| value == 0) {
            return Ok(None);
        }
        self.spend(length * self.words.len())?;
        let mut values = Matrix::zero(self.code.ring(), self.words.len(), length);
        for (row, word) in self.words.iter().enumerate() {
            for (column, (table, entry)) in f.0.iter().zip(word).enumerate() {
                values.set(row, column, &table[entry % self.period].into());
            }
        }
        Ok(Some(self.code.form()?.syndromes(&values)).filter(|syndromes| !syndromes.is_zero()))
    }

    fn spend(&mut self, entries: usize) -> Result<(), Error> {
        self.steps += entries as u128 * UNPACKED_STEPS;
        Ok(RingError::check_size(STEPS, self.steps, MAX_STEPS)?)
    }

    /// A first difference that has a difference whose syndrome is not constant.
    fn deeper(&mut self, g: &Function, basis: &[Word]) -> Result<Option<Function>, Error> {
        for (index, a) in basis.iter().enumerate() {
            let first = self.difference(g, a);
            if self.syndromes(&first)?.is_none() {
                continue;
            }
            for b in &basis[index..] {
                if self.syndromes(&self.difference(&first, b))?.is_some() {
                    return Ok(Some(first));
                }
            }
        }
        Ok(None)
    }

    /// A basis of the words at which the difference of g is constant, unless that is all.
    fn zeros(&mut self, g: &Function, basis: &[Word]) -> Result<Option<Vec<Word>>, Error> {
        let ring = self.code.ring();
        let field = ring.residue_field();
        let mut columns = Vec::new();
        for a in basis {
            let syndromes = self.syndromes(&self.difference(g, a))?;
            columns.push(
                syndromes.map(|values| values.shifted_down(ring.exponent() - 1).to_ring(&field)),
            );
        }
        let Some(shape) = columns.iter().flatten().next() else {
            return Ok(None);
        };
        let mut conditions = Matrix::zero(&field, 0, basis.len());
        for row in 0..shape.height() {
            let mut part = Matrix::zero(&field, basis.len(), shape.width());
            for (index, values) in columns.iter().enumerate() {
                values.iter().for_each(|values| {
                    part.place(index, 0..shape.width(), &values.slice(row..row + 1))
                });
            }
            conditions.append(&part.transpose());
        }
        let combine = |factors: Vec<UBig>| {
            let add = |sum: Word, (factor, word): (&UBig, &Word)| {
                sum.iter()
                    .zip(word)
                    .map(|(&a, &b)| digitwise(self.p, a, factor % self.p, b))
                    .collect()
            };
            factors
                .iter()
                .zip(basis)
                .fold(vec![0; self.code.length()], add)
        };
        Ok(Some(conditions.kernel()?.rows().map(combine).collect()))
    }

    /// A basis of the words in the span that stay in the kernel.
    fn survivors(&mut self, mut basis: Vec<Word>) -> Result<Vec<Word>, Error> {
        loop {
            let mut g = Function(vec![Vec::from_iter(0..self.period); self.code.length()]);
            while let Some(deeper) = self.deeper(&g, &basis)? {
                g = deeper;
            }
            match self.zeros(&g, &basis)? {
                Some(fewer) => basis = fewer,
                None => return Ok(basis),
            }
        }
    }
}

/// The rows of a code, as small numbers.
struct Rows<'a> {
    code: &'a LinearCode,
    p: usize,
    rows: Vec<Word>,
}

impl<'a> Rows<'a> {
    fn new(code: &'a LinearCode) -> Self {
        let rows = code
            .rows()
            .map(|row| row.iter().map(|entry| entry % usize::MAX).collect());
        Self {
            code,
            p: code.ring().prime() as usize,
            rows: rows.collect(),
        }
    }

    /// A basis of the codewords mod p^(digit + 1) that have no lower digit.
    fn with_only(&self, digit: u32) -> impl Iterator<Item = Word> {
        let rows = self.rows.iter().zip(self.code.pivots());
        rows.filter(move |(_, pivot)| pivot.valuation <= digit)
            .map(move |(row, pivot)| {
                let top = |entry: &usize| {
                    entry / self.p.pow(pivot.valuation) % self.p * self.p.pow(digit)
                };
                row.iter().map(top).collect()
            })
    }

    /// A codeword mod p^(digits + 1) that has these lower digits.
    fn lift(&self, lower: &Word, digits: u32) -> Word {
        let period = self.p.pow(digits);
        let mut word = vec![0; lower.len()];
        for (row, pivot) in self.rows.iter().zip(self.code.pivots()) {
            let missing = (lower[pivot.column] + period - word[pivot.column] % period) % period;
            let factor = (missing / self.p.pow(pivot.valuation)) as u128;
            for (sum, &entry) in word.iter_mut().zip(row) {
                *sum =
                    ((*sum as u128 + factor * entry as u128) % (period * self.p) as u128) as usize;
            }
        }
        word
    }

    fn level(&self, digits: u32, code: &'a LinearCode, words: &'a [Word]) -> Level<'a> {
        let modulus = self.p.pow(code.ring().exponent());
        Level {
            p: self.p,
            period: self.p.pow(digits),
            modulus,
            code,
            words,
            steps: 0,
        }
    }
}

/// For Carlet's map.
pub(super) fn of_digits(code: &LinearCode, words: &[Word]) -> Result<u64, Error> {
    let rows = Rows::new(code);
    let mut basis = Vec::from_iter(rows.with_only(0));
    for digits in 1..code.ring().exponent() {
        let lower = LinearCode::span(
            code.standard_form()?
                .to_ring(&code.ring().with_exponent(digits + 1)?),
        )?;
        let survivors = rows.level(digits, &lower, words).survivors(basis)?;
        basis = survivors
            .iter()
            .map(|word| rows.lift(word, digits))
            .chain(rows.with_only(digits))
            .collect();
    }
    Ok(basis.len() as u64)
}

/// For the one-step map.
pub(super) fn of_lowest_digit(code: &LinearCode, words: &[Word]) -> Result<u64, Error> {
    let rows = Rows::new(code);
    let survivors = rows
        .level(1, code, words)
        .survivors(rows.with_only(0).collect())?;
    Ok(code.log_size() - (code.free_rank() - survivors.len()) as u64)
}

/// For any map to F_p. The spanning words take every value that the code takes at a coordinate, so a
/// word that moves them into the image moves all.
pub(super) fn by_listing(code: &LinearCode, map: &Isometry, words: &[Word]) -> Result<u64, Error> {
    let ring = code.ring();
    let field = map.alphabet();
    let size =
        u128::from(ring.prime()).saturating_pow(code.log_size().try_into().unwrap_or(u32::MAX));
    let what = "the number of entries in all words, for the kernel under a table,";
    RingError::check_size(what, size.saturating_mul(code.length() as u128), MAX_LISTED)?;
    let images = words
        .iter()
        .map(|word| map.map(&ring.word(word)))
        .collect::<Result<Vec<_>, _>>()?;
    let mut kernel = LinearCode::span(Matrix::zero(field, 0, images[0].len()))?;
    for word in code.codewords() {
        let shift = Vec::from_iter(
            map.map(&word)?
                .iter()
                .zip(&images[0])
                .map(|(a, b)| field.sub(a, b)),
        );
        let stays = |image: &Vec<UBig>| {
            let moved = Vec::from_iter(image.iter().zip(&shift).map(|(a, b)| field.add(a, b)));
            map.inverse(&moved).is_ok_and(|word| code.contains(&word))
        };
        if !kernel.contains(&shift) && images.iter().rev().all(stays) {
            kernel = kernel.sum(&LinearCode::from_matrix(field, [shift])?)?;
        }
    }
    Ok(kernel.log_size())
}
