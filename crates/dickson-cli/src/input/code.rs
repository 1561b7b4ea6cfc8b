//! The flags that give a code.

use super::{Binomial, BinomialFlags, PolynomialFlags, is_standard, read_file, shown};
use crate::failure::{Context, Result, refuse};
use crate::stored::{CodeInput, Number, RingInput, Rows};
use chain_ring_codes::{IBig, LinearCode, MAX_MATRIX_BYTES, Matrix, Named, Poly, Zpe};
use clap::{ArgGroup, Args};
use std::path::{Path, PathBuf};

const SOURCES: [&str; 6] = [
    "generator",
    "factors",
    "blocks",
    "matrix",
    "parity_check",
    "named",
];

#[derive(Args)]
#[command(group = ArgGroup::new("source").args(SOURCES).required(true))]
pub(crate) struct CodeFlags {
    #[command(flatten)]
    binomial: BinomialFlags,
    /// A generator of the ideal mod x^N - T, such as "x^3 + 2x^2 + x + 3"; repeat it for several
    #[arg(long, value_name = "POLY", allow_hyphen_values = true)]
    generator: Vec<String>,
    /// The factors whose product generates the code, by the indices that `factor` prints
    #[arg(
        long,
        value_name = "I,J,...",
        value_delimiter = ',',
        allow_negative_numbers = true
    )]
    factors: Vec<u64>,
    /// The seed that `factor` was given, which the indices depend on
    #[arg(long, value_name = "A1", allow_negative_numbers = true)]
    #[arg(conflicts_with_all = ["generator", "blocks", "matrix", "parity_check"])]
    seed: Option<IBig>,
    /// A row "POLY; POLY; ..." whose shifts mod x^M - T span the code; repeat it for several
    #[arg(
        long,
        value_name = "ROW",
        allow_hyphen_values = true,
        requires = "block_length"
    )]
    blocks: Vec<String>,
    /// The length of each of the --blocks
    #[arg(long, value_name = "M", conflicts_with_all = ["generator", "factors", "matrix", "parity_check"])]
    block_length: Option<usize>,
    /// Border the double circulant code of --blocks "1; POLY": the corner, the top and the side
    #[arg(
        long,
        value_name = "A,B,C",
        value_delimiter = ',',
        allow_hyphen_values = true
    )]
    #[arg(conflicts_with_all = ["generator", "factors", "matrix", "parity_check", "twist"])]
    border: Vec<IBig>,
    #[command(flatten)]
    polynomials: PolynomialFlags,
    /// A file with a generator matrix in any common layout, or - for standard input
    #[arg(long, value_name = "FILE", conflicts_with = "twist")]
    matrix: Option<PathBuf>,
    /// A file with rows that the words are orthogonal to, or - for standard input
    #[arg(long, value_name = "FILE", conflicts_with = "twist")]
    parity_check: Option<PathBuf>,
    /// kerdock:M, preparata:M, goethals:M or reed-muller:R,M over Z/4; qr:N, bch:N,D, simplex-alpha:K,
    /// simplex-beta:K or hadamard:T1,...,TE
    #[arg(long, value_name = "NAME", conflicts_with_all = ["twist", "seed", "block_length", "border"])]
    named: Option<Named>,
    /// Append to each word minus the sum of its entries
    #[arg(long)]
    extend: bool,
    /// Take the dual, after any extension
    #[arg(long)]
    dual: bool,
    /// Last, take the words (u, u + v), with v in the span of this file's rows
    #[arg(long, value_name = "FILE")]
    plotkin_sum: Option<PathBuf>,
    /// Last, take the words (u, v), with v in the span of this file's rows
    #[arg(long, value_name = "FILE", conflicts_with = "plotkin_sum")]
    direct_sum: Option<PathBuf>,
}

impl CodeFlags {
    fn file(&self) -> Option<&Path> {
        self.matrix.as_deref().or(self.parity_check.as_deref())
    }

    pub(crate) fn files(&self) -> impl Iterator<Item = &Path> {
        [
            self.file(),
            self.plotkin_sum.as_deref(),
            self.direct_sum.as_deref(),
        ]
        .into_iter()
        .flatten()
    }

    pub(crate) fn reads_standard_input(&self) -> bool {
        self.files().any(is_standard)
    }

    pub(crate) fn read(&self) -> Result<CodeInput> {
        let binomial = self.binomial.read()?;
        let ring = &binomial.ring;
        let mut input = CodeInput {
            ring: RingInput::of(ring),
            n: binomial.n.into(),
            twist: Some(Number::element(ring, binomial.twist.clone())),
            generators: None,
            factors: None,
            seed: self
                .seed
                .clone()
                .map(|seed| Number::element(ring, ring.reduce(seed))),
            block_length: self.block_length,
            blocks: None,
            border: None,
            matrix: None,
            parity_check: None,
            named: self.named.as_ref().map(Named::to_string),
            extend: self.extend,
            dual: self.dual,
            plotkin_sum: read_summand(ring, self.plotkin_sum.as_deref())?,
            direct_sum: read_summand(ring, self.direct_sum.as_deref())?,
        };
        if let Some(path) = self.file() {
            self.read_matrix(ring, path, &mut input)?;
        } else if let Some(name) = &self.named {
            input.n = self.checked_length(
                LinearCode::named(ring, name)?.length(),
                "the named code has",
            )?;
            input.twist = None;
        } else if let Some(block_length) = self.block_length {
            self.read_blocks(ring, block_length, &mut input)?;
        } else if self.factors.is_empty() {
            let generators = self.read_generators(&binomial).about("--generator")?;
            input.generators = Some(generators.iter().map(Number::coefficients).collect());
        } else {
            input.factors = Some(self.factors.iter().map(|&index| index.into()).collect());
        }
        Ok(input)
    }

    fn read_matrix(&self, ring: &Zpe, path: &Path, input: &mut CodeInput) -> Result {
        let bytes = read_file(path, MAX_MATRIX_BYTES)?;
        let (read, slot) = match self.matrix {
            Some(_) => (Matrix::read(ring, bytes), &mut input.matrix),
            None => (Matrix::read_checks(ring, bytes), &mut input.parity_check),
        };
        let matrix = read.about(shown(path))?;
        input.n = self.checked_length(matrix.width(), "the matrix has")?;
        input.twist = None;
        *slot = Some(Rows::Packed(matrix));
        Ok(())
    }

    fn read_blocks(&self, ring: &Zpe, block_length: usize, input: &mut CodeInput) -> Result {
        let mut rows = Vec::new();
        for row in &self.blocks {
            let mut blocks = Vec::new();
            for (text, number) in row.split(';').zip(1..) {
                let block = self.polynomials.parse(ring, text);
                blocks.push(Number::coefficients(
                    &block.about(format!("--blocks, block {number}"))?,
                ));
            }
            rows.push(blocks);
        }
        let mut length = rows[0].len().saturating_mul(block_length);
        if !self.border.is_empty() {
            input.border = Some(Number::elements(ring, &ring.word(&self.border)));
            length = length.saturating_add(2);
        }
        input.n = self.checked_length(length, "the blocks have")?;
        input.blocks = Some(rows);
        Ok(())
    }

    fn checked_length(&self, length: usize, subject: &str) -> Result<Number> {
        match self.binomial.n {
            Some(given) if given != length as u64 => {
                refuse(format!("-n is {given}, but {subject} {length} columns"))
            }
            _ => Ok(length.into()),
        }
    }

    fn read_generators(&self, binomial: &Binomial) -> Result<Vec<Poly>> {
        let parse = |text: &String| self.polynomials.parse(&binomial.ring, text);
        let generators = self
            .generator
            .iter()
            .map(parse)
            .collect::<Result<Vec<_>>>()?;
        if self.binomial.n.is_none() {
            check_default_length(binomial, &generators)?;
        }
        Ok(generators)
    }
}

fn read_summand(ring: &Zpe, path: Option<&Path>) -> Result<Option<Rows>> {
    let read = |path| Matrix::read(ring, read_file(path, MAX_MATRIX_BYTES)?).about(shown(path));
    Ok(path.map(read).transpose()?.map(Rows::Packed))
}

/// Refuses generators that were most likely meant for another length than p + 1.
fn check_default_length(binomial: &Binomial, generators: &[Poly]) -> Result {
    const ADVICE: &str = "give the length with -n";
    let Binomial { ring, n, twist } = binomial;
    for generator in generators {
        let degree = generator.degree().unwrap_or(0) as u64;
        if degree >= *n && generator.monic() != Poly::binomial(ring, *n, twist.clone()) {
            return refuse(format!(
                "the degree {degree} is too high for the default length {n}; {ADVICE}"
            ));
        }
    }
    let is_whole = |generators: &[Poly]| -> Result<bool> {
        let code = LinearCode::ideal(ring, *n as usize, twist.clone(), generators)?;
        Ok(code.is_free() && code.rank() == code.length())
    };
    let constants = Vec::from_iter(generators.iter().filter(|g| g.degree() == Some(0)).cloned());
    if is_whole(generators)? && !is_whole(&constants)? {
        return refuse(format!(
            "mod {binomial}, at the default length, this gives the whole space; {ADVICE}"
        ));
    }
    Ok(())
}
