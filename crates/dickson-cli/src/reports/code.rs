//! The description of a code.

use super::image::Image;
use super::measure::{Measure, Quantum};
use crate::failure::Result;
use crate::input::{Binomial, IsometryInput};
use crate::output::text::{cell, code_type, joined, yes_or_no};
use crate::output::{Output, Report, System, latex};
use crate::stored::{CodeInput, Document, Number, Rows, Standing};
use chain_ring_codes::{LinearCode, Matrix, Pairing, Poly};
use serde::Serialize;
use std::collections::BTreeMap;

/// The most words of entries in a matrix that the text shows.
const SHOWN_WORDS: usize = 1 << 12;

/// The most words of entries in the generator matrix and in the parity-check matrix of the JSON.
const STORED_GENERATOR_WORDS: usize = 1 << 26;
const STORED_CHECK_WORDS: usize = 1 << 20;

pub(crate) struct CodeReport {
    pub(crate) input: Input,
    pub(crate) code: LinearCode,
    /// `None` in the formats that write only the generator matrix.
    pub(crate) facts: Option<Facts>,
}

#[derive(Serialize)]
pub(crate) struct Input {
    #[serde(flatten)]
    pub(crate) code: CodeInput,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) gray_map: Option<IsometryInput>,
}

pub(crate) struct Facts {
    pub(crate) hull: LinearCode,
    pub(crate) image: Image,
    pub(crate) ideal: Option<Ideal>,
    pub(crate) homogeneous: Measure,
    pub(crate) hamming: Measure,
    /// The distance in a third metric, if one was asked for.
    pub(crate) other: Option<Measure>,
    pub(crate) quantum: Option<Quantum>,
}

/// The polynomials of a constacyclic code.
pub(crate) struct Ideal {
    pub(crate) modulus: Binomial,
    pub(crate) generators: Vec<Poly>,
    pub(crate) check_polynomial: Option<Poly>,
    pub(crate) pairing: Option<Pairing>,
}

#[derive(Serialize)]
struct Body<'a> {
    modulus: Number,
    length: usize,
    rank: usize,
    #[serde(rename = "type")]
    code_type: Vec<usize>,
    log_size: u64,
    free: bool,
    lcd: bool,
    self_orthogonal: bool,
    self_dual: bool,
    hull_rank: usize,
    hull_log_size: u64,
    #[serde(flatten)]
    image: &'a Image,
    type_ii: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    table: &'a Option<Option<Standing>>,
    #[serde(flatten)]
    ideal: Option<IdealBody<'a>>,
    homogeneous: &'a Measure,
    hamming: &'a Measure,
    #[serde(flatten)]
    other: BTreeMap<&'static str, &'a Measure>,
    quantum: &'a Option<Quantum>,
    generator_matrix: Option<Rows>,
    parity_check_matrix: Option<Rows>,
}

#[derive(Serialize)]
struct IdealBody<'a> {
    twist: Number,
    /// The monic generator of a free code.
    generator: Option<Vec<Number>>,
    generators: Vec<Vec<Number>>,
    check_polynomial: Option<Vec<Number>>,
    factors: Option<&'a [u64]>,
    intact_pairs: Option<&'a [[u64; 2]]>,
    broken_pairs: Option<&'a [[u64; 2]]>,
}

impl Ideal {
    fn body(&self) -> IdealBody<'_> {
        let pairing = self.pairing.as_ref();
        let is_free = self.check_polynomial.is_some();
        IdealBody {
            twist: Number::element(&self.modulus.ring, self.modulus.twist.clone()),
            generator: is_free.then(|| Number::coefficients(&self.generators[0])),
            generators: self.generators.iter().map(Number::coefficients).collect(),
            check_polynomial: self.check_polynomial.as_ref().map(Number::coefficients),
            factors: pairing.map(|pairing| &pairing.dividing[..]),
            intact_pairs: pairing.map(|pairing| &pairing.intact[..]),
            broken_pairs: pairing.map(|pairing| &pairing.broken[..]),
        }
    }

    fn text(&self, out: &mut Output) -> Result {
        out.field("ideal modulo", &self.modulus)?;
        for generator in &self.generators {
            out.field("generator", generator)?;
        }
        if let Some(check) = &self.check_polynomial {
            out.field("check polynomial", check)?;
        }
        let Some(pairing) = &self.pairing else {
            return Ok(());
        };
        if !pairing.dividing.is_empty() {
            out.field("dividing factors", joined(&pairing.dividing, ","))?;
        }
        for (label, pairs) in [
            ("  intact pairs", &pairing.intact),
            ("  broken pairs", &pairing.broken),
        ] {
            if !pairs.is_empty() {
                out.field(
                    label,
                    joined(pairs.iter().map(|[a, b]| format!("({a}, {b})")), " "),
                )?;
            }
        }
        Ok(())
    }
}

impl CodeReport {
    fn facts(&self) -> &Facts {
        self.facts
            .as_ref()
            .expect("text, JSON and CSV have the facts")
    }

    /// `None` unless the code is self-dual over Z/2^e.
    fn type_ii(&self) -> Option<bool> {
        let code = &self.code;
        (code.ring().prime() == 2 && code.is_self_dual()).then(|| code.is_type_ii())
    }

    fn fits(&self, rows: usize, limit: usize) -> bool {
        rows * self.code.length() <= limit / self.code.ring().words()
    }

    /// One zero row keeps the length of the zero code.
    fn generator_matrix(&self) -> Result<Matrix> {
        Ok(match self.code.rank() {
            0 => Matrix::new(self.code.ring(), [vec![0u8; self.code.length()]])?,
            _ => self.code.standard_form()?,
        })
    }

    fn generator_within(&self, limit: usize) -> Option<Matrix> {
        self.fits(self.code.rank(), limit)
            .then(|| self.generator_matrix().ok())?
    }

    fn checks_within(&self, limit: usize) -> Option<Matrix> {
        let rows = self.code.length() - self.code.code_type()[0];
        self.fits(rows, limit)
            .then(|| self.code.check_matrix().ok())?
    }

    fn text_of_matrices(&self, out: &mut Output) -> Result {
        match self.generator_within(SHOWN_WORDS) {
            Some(matrix) => out.line(format_args!("\nGenerator matrix\n{matrix}"))?,
            None => out.line("\nGenerator matrix: too large to show; use --format json")?,
        }
        match self.checks_within(SHOWN_WORDS) {
            Some(matrix) if matrix.height() == 0 => Ok(()),
            Some(matrix) => out.line(format_args!("\nParity-check matrix\n{matrix}")),
            None => out.line("\nParity-check matrix: too large to show; use --dual --format json"),
        }
    }
}

impl Report for CodeReport {
    fn text(&self, out: &mut Output) -> Result {
        let code = &self.code;
        let facts = self.facts();
        let p = code.ring().prime();
        out.field("ring", code.ring())?;
        out.field("length", code.length())?;
        out.field("rank", code.rank())?;
        out.field("type", code_type(code))?;
        out.field("words", format_args!("{p}^{}", code.log_size()))?;
        out.field("free", yes_or_no(code.is_free()))?;
        out.field("LCD", yes_or_no(code.is_lcd()))?;
        out.field("self-orthogonal", yes_or_no(code.is_self_orthogonal()))?;
        out.field("self-dual", yes_or_no(code.is_self_dual()))?;
        if let Some(is_type_ii) = self.type_ii() {
            out.field("Type II", yes_or_no(is_type_ii))?;
        }
        let hull = &facts.hull;
        out.field(
            "hull",
            format_args!("rank {}, {p}^{} words", hull.rank(), hull.log_size()),
        )?;
        if let Some(ideal) = &facts.ideal {
            ideal.text(out)?;
        }
        if code.ring().exponent() > 1 {
            facts.image.text(out)?;
            facts.homogeneous.text(out)?;
        }
        facts.hamming.text(out)?;
        if let Some(other) = &facts.other {
            other.text(out)?;
        }
        if let Some(quantum) = &facts.quantum {
            quantum.text(out)?;
        }
        self.text_of_matrices(out)
    }

    fn json(&self, out: &mut Output) -> Result {
        let code = &self.code;
        let facts = self.facts();
        let body = Body {
            modulus: code.ring().modulus().clone().into(),
            length: code.length(),
            rank: code.rank(),
            code_type: code.code_type(),
            log_size: code.log_size(),
            free: code.is_free(),
            lcd: code.is_lcd(),
            self_orthogonal: code.is_self_orthogonal(),
            self_dual: code.is_self_dual(),
            hull_rank: facts.hull.rank(),
            hull_log_size: facts.hull.log_size(),
            image: &facts.image,
            type_ii: self.type_ii(),
            table: &facts.homogeneous.table,
            ideal: facts.ideal.as_ref().map(Ideal::body),
            homogeneous: &facts.homogeneous,
            hamming: &facts.hamming,
            other: facts
                .other
                .iter()
                .map(|other| (other.metric.name(), other))
                .collect(),
            quantum: &facts.quantum,
            generator_matrix: self
                .generator_within(STORED_GENERATOR_WORDS)
                .map(Rows::Packed),
            parity_check_matrix: self.checks_within(STORED_CHECK_WORDS).map(Rows::Packed),
        };
        out.json(&Document::new("code", &self.input, body))
    }

    fn csv(&self, out: &mut Output) -> Result {
        let code = &self.code;
        let facts = self.facts();
        let mut columns = vec![
            ("length", code.length().to_string()),
            ("rank", code.rank().to_string()),
            ("type", cell(code.code_type())),
            ("log_size", code.log_size().to_string()),
            ("free", code.is_free().to_string()),
            ("lcd", code.is_lcd().to_string()),
            ("self_orthogonal", code.is_self_orthogonal().to_string()),
            ("self_dual", code.is_self_dual().to_string()),
            ("hull_rank", facts.hull.rank().to_string()),
            ("gray_length", facts.image.gray_length.to_string()),
            ("gray_linear", cell(facts.image.gray_linear)),
        ];
        let measures = Vec::from_iter(
            [&facts.homogeneous, &facts.hamming]
                .into_iter()
                .chain(&facts.other),
        );
        let named =
            |measure: &&Measure| ["lower", "upper"].map(|end| format!("{}_{end}", measure.metric));
        let names = Vec::from_iter(measures.iter().flat_map(named));
        let values = measures.iter().flat_map(|measure| measure.ends());
        columns.extend(names.iter().map(String::as_str).zip(values));
        columns.extend(facts.image.cells());
        columns.push(("type_ii", cell(self.type_ii())));
        columns.extend(facts.homogeneous.table_cells());
        out.csv_record(&columns)
    }

    fn script(&self, system: System, out: &mut Output) -> Result {
        system.matrix(out, "G", self.code.ring(), self.generator_matrix()?.rows())
    }

    fn latex(&self, out: &mut Output) -> Result {
        let matrix = self.generator_matrix()?;
        latex::comment(out, self.code.to_string())?;
        latex::matrix(out, "G", matrix.width(), matrix.rows())
    }
}
