//! Statements for computer algebra systems. They hold only numbers and names of our own.

use super::Output;
use super::text::joined;
use crate::failure::Result;
use chain_ring_codes::{Poly, UBig, Zpe};
use std::fmt::{self, Display};
use std::io::Write;

/// The parsers recurse on a sum, so a polynomial with more terms is written as a list.
const MAX_TERMS: usize = 200;

/// Python reads no decimal number of over 4300 digits, which is about 223 words.
const MAX_DECIMAL_WORDS: usize = 200;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum System {
    Gp,
    Sage,
    Magma,
    Gap,
}

impl System {
    pub(crate) fn comment(self, out: &mut Output, text: impl Display) -> Result {
        let mark = match self {
            Self::Gp => "\\\\",
            Self::Magma => "//",
            Self::Sage | Self::Gap => "#",
        };
        out.line(format_args!("{mark} {text}"))
    }

    pub(crate) fn assign(self, out: &mut Output, name: &str, value: impl Display) -> Result {
        match self {
            Self::Gp => out.line(format_args!("{name} = {value};")),
            Self::Sage => out.line(format_args!("{name} = {value}")),
            Self::Magma => out.line(format_args!("{name} := {value};")),
            Self::Gap => out.line(format_args!("{name} := {value};;")),
        }
    }

    fn is_too_long(self, value: &UBig) -> bool {
        self == Self::Sage && value.as_words().len() > MAX_DECIMAL_WORDS
    }

    pub(crate) fn integer(self, value: &UBig) -> impl Display {
        fmt::from_fn(move |f| {
            if self.is_too_long(value) {
                write!(f, "{value:#x}")
            } else {
                write!(f, "{value}")
            }
        })
    }

    fn integers(self, values: &[UBig]) -> impl Display {
        joined(values.iter().map(move |value| self.integer(value)), ", ")
    }

    /// The text for p^e. Sage names a ring in decimal, so for a wide one this first writes a line
    /// that lifts Python's limit.
    fn prepare_modulus(self, out: &mut Output, ring: &Zpe) -> Result<String> {
        if !self.is_too_long(ring.modulus()) {
            return Ok(ring.modulus().to_string());
        }
        out.line("import sys; sys.set_int_max_str_digits(0)")?;
        Ok(format!("{}**{}", ring.prime(), ring.exponent()))
    }

    /// Assigns a list of pairs.
    pub(crate) fn pairs(self, out: &mut Output, name: &str, pairs: &[[UBig; 2]]) -> Result {
        let pairs = pairs
            .iter()
            .map(|pair| format!("[{}]", self.integers(pair)));
        self.assign(out, name, format_args!("[{}]", joined(pairs, ", ")))
    }

    /// Starts a list of [`System::polynomial`]s, which stand one on a line with commas between.
    pub(crate) fn open_polynomials(self, out: &mut Output, name: &str, ring: &Zpe) -> Result {
        let q = self.prepare_modulus(out, ring)?;
        Ok(match self {
            Self::Gp => write!(out, "{{{name} = Mod(1, {q}) * ["),
            Self::Sage => write!(
                out,
                "x = polygen(Zmod({q}), \"x\")\n{name} = [x.parent()(f) for f in ["
            ),
            Self::Magma => write!(
                out,
                "P<x> := PolynomialRing(Integers({q}));\n{name} := [P |"
            ),
            Self::Gap => write!(
                out,
                "x := Indeterminate(Integers mod {q}, \"x\");;\n{name} := List(["
            ),
        }?)
    }

    pub(crate) fn close_polynomials(self, out: &mut Output) -> Result {
        out.line(match self {
            Self::Gp => "\n];}",
            Self::Sage => "\n]]",
            Self::Magma => "\n];",
            Self::Gap => "\n], f -> f * One(x));;",
        })
    }

    pub(crate) fn polynomial(self, polynomial: &Poly) -> impl Display {
        let coefficients = polynomial.coefficients();
        let terms = coefficients.iter().filter(|c| !c.is_zero()).count();
        let is_short = terms <= MAX_TERMS && !self.is_too_long(polynomial.ring().modulus());
        let list = self.integers(coefficients);
        fmt::from_fn(move |f| match self {
            _ if is_short => write!(f, "{polynomial:#}"),
            Self::Gp => write!(f, "Polrev([{list}])"),
            Self::Sage => write!(f, "[{list}]"),
            Self::Magma => write!(f, "P![{list}]"),
            Self::Gap => write!(
                f,
                "UnivariatePolynomialByCoefficients(CoefficientsFamily(FamilyObj(x)), \
                 [{list}] * One(CoefficientsFamily(FamilyObj(x))), IndeterminateNumberOfLaurentPolynomial(x))"
            ),
        })
    }

    pub(crate) fn polynomials(
        self,
        out: &mut Output,
        name: &str,
        ring: &Zpe,
        polynomials: impl IntoIterator<Item = Poly>,
    ) -> Result {
        self.open_polynomials(out, name, ring)?;
        for (index, polynomial) in polynomials.into_iter().enumerate() {
            let comma = if index == 0 { "" } else { "," };
            write!(out, "{comma}\n  {}", self.polynomial(&polynomial))?;
        }
        self.close_polynomials(out)
    }

    /// Assigns a sum of terms over the integers, as a list so that no parser recurses.
    pub(crate) fn integer_polynomial(
        self,
        out: &mut Output,
        name: &str,
        variables: &[String],
        terms: impl Iterator<Item = String> + Clone,
    ) -> Result {
        let names = variables.join(", ");
        let terms = joined(terms, ",\n  ");
        match self {
            Self::Gp => {
                variables
                    .iter()
                    .try_for_each(|x| self.assign(out, x, format_args!("'{x}")))?;
                out.line(format_args!("{{{name} = vecsum([\n  {terms}\n]);}}"))
            }
            Self::Sage => {
                self.assign(
                    out,
                    &names,
                    format_args!("PolynomialRing(ZZ, \"{names}\").gens()"),
                )?;
                self.assign(out, name, format_args!("sum([\n  {terms}\n])"))
            }
            Self::Magma => {
                self.assign(
                    out,
                    &format!("P<{names}>"),
                    format_args!("PolynomialRing(Integers(), {})", variables.len()),
                )?;
                self.assign(out, name, format_args!("&+[P |\n  {terms}\n]"))
            }
            Self::Gap => {
                for x in variables {
                    self.assign(out, x, format_args!("Indeterminate(Integers, \"{x}\")"))?;
                }
                self.assign(out, name, format_args!("Sum([\n  {terms}\n])"))
            }
        }
    }

    /// One statement, which `--matrix` reads back.
    pub(crate) fn matrix(
        self,
        out: &mut Output,
        name: &str,
        ring: &Zpe,
        rows: impl IntoIterator<Item = Vec<UBig>>,
    ) -> Result {
        let q = self.prepare_modulus(out, ring)?;
        match self {
            Self::Gp => write!(out, "{name} = Mat(["),
            Self::Sage => write!(out, "{name} = matrix(Zmod({q}), [\n  ["),
            Self::Magma => write!(out, "{name} := Matrix(Integers({q}), [\n  ["),
            Self::Gap => write!(out, "{name} := [\n  ["),
        }?;
        let between = if self == Self::Gp { "; " } else { "],\n  [" };
        for (index, row) in rows.into_iter().enumerate() {
            write!(
                out,
                "{}{}",
                if index == 0 { "" } else { between },
                self.integers(&row)
            )?;
        }
        match self {
            Self::Gp => out.line(format_args!("]) * Mod(1, {q});")),
            Self::Sage => out.line("]\n])"),
            Self::Magma => out.line("]\n]);"),
            Self::Gap => out.line(format_args!("]\n] * One(Integers mod {q});;")),
        }
    }
}
