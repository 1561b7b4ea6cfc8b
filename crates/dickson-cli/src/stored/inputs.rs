//! The input that a document answers, from which the library's objects can be built again.

use super::{Number, Rows};
use crate::failure::{Result, refuse};
use chain_ring_codes::{Factorizer, LinearCode, Poly, Target, UBig, Zpe};
use serde::{Deserialize, Serialize};
use std::{fmt, str::FromStr};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct RingInput {
    p: Number,
    e: u32,
}

impl RingInput {
    pub(crate) fn of(ring: &Zpe) -> Self {
        Self {
            p: ring.prime().into(),
            e: ring.exponent(),
        }
    }

    pub(crate) fn ring(&self) -> Result<Zpe> {
        Ok(Zpe::new(self.p.word()?, self.e)?)
    }
}

fn seeded(target: Target, seed: Option<&Number>) -> Target {
    match seed {
        Some(seed) => target.with_seed(seed.value().clone()),
        None => target,
    }
}

#[derive(Serialize, Deserialize)]
pub(crate) struct FactorInput {
    #[serde(flatten)]
    pub(crate) ring: RingInput,
    pub(crate) n: Number,
    pub(crate) twist: Number,
    pub(crate) cyclotomic: bool,
    pub(crate) seed: Option<Number>,
    pub(crate) index: Option<Number>,
}

impl FactorInput {
    pub(crate) fn target(&self) -> Result<Target> {
        let n = self.n.word()?;
        let target = if self.cyclotomic {
            Target::cyclotomic(n)
        } else {
            Target::binomial(n, self.twist.value().clone())
        };
        Ok(seeded(target, self.seed.as_ref()))
    }
}

/// A code, by exactly one of `generators`, `factors`, `blocks`, `matrix`, `parity_check` and `named`.
#[derive(Serialize, Deserialize)]
pub(crate) struct CodeInput {
    #[serde(flatten)]
    pub(crate) ring: RingInput,
    pub(crate) n: Number,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) twist: Option<Number>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) generators: Option<Vec<Vec<Number>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) factors: Option<Vec<Number>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) seed: Option<Number>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) block_length: Option<usize>,
    /// For each row, the coefficients of each block.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) blocks: Option<Vec<Vec<Vec<Number>>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) border: Option<Vec<Number>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) matrix: Option<Rows>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) parity_check: Option<Rows>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) named: Option<String>,
    pub(crate) extend: bool,
    pub(crate) dual: bool,
    /// The rows of a second code.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) plotkin_sum: Option<Rows>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) direct_sum: Option<Rows>,
}

impl CodeInput {
    /// The factorizer for this length and seed, and a twist.
    pub(crate) fn factorizer(&self, twist: &UBig) -> Result<Factorizer> {
        let target = Target::binomial(self.n.word()?, twist.clone());
        Ok(Factorizer::new(
            &self.ring.ring()?,
            &seeded(target, self.seed.as_ref()),
        )?)
    }

    pub(crate) fn code(&self) -> Result<LinearCode> {
        let mut code = self.base_code()?;
        if self.extend {
            code = code.extend()?;
        }
        if self.dual {
            code = code.dual()?;
        }
        let ring = self.ring.ring()?;
        if let Some(rows) = &self.plotkin_sum {
            code = code.plotkin_sum(&LinearCode::span(rows.to_matrix(&ring)?)?)?;
        }
        if let Some(rows) = &self.direct_sum {
            code = code.direct_sum(&LinearCode::span(rows.to_matrix(&ring)?)?)?;
        }
        Ok(code)
    }

    /// The code before it is extended or dualized.
    fn base_code(&self) -> Result<LinearCode> {
        let ring = self.ring.ring()?;
        let sources = [
            self.generators.is_some(),
            self.factors.is_some(),
            self.blocks.is_some(),
            self.matrix.is_some(),
            self.parity_check.is_some(),
            self.named.is_some(),
        ];
        if sources.into_iter().filter(|&given| given).count() != 1 {
            refuse(
                "the input must give a matrix, parity checks, generators, factors, blocks or a name",
            )
        } else if let Some(name) = &self.named {
            Ok(LinearCode::named(&ring, &name.parse()?)?)
        } else if let Some(rows) = &self.matrix {
            Ok(LinearCode::span(rows.to_matrix(&ring)?)?)
        } else if let Some(checks) = &self.parity_check {
            Ok(LinearCode::orthogonal_to(&checks.to_matrix(&ring)?)?)
        } else if let Some(twist) = &self.twist {
            self.twisted_code(&ring, twist.value())
        } else {
            refuse("the input must give a twist")
        }
    }

    fn twisted_code(&self, ring: &Zpe, twist: &UBig) -> Result<LinearCode> {
        let polynomials = |lists: &Vec<Vec<Number>>| {
            Vec::from_iter(lists.iter().map(|list| Number::polynomial(ring, list)))
        };
        Ok(if let Some(generators) = &self.generators {
            let length = self.n.word()? as usize;
            LinearCode::ideal(ring, length, twist.clone(), &polynomials(generators))?
        } else if let Some(blocks) = &self.blocks {
            let rows = Vec::from_iter(blocks.iter().map(polynomials));
            let block_length = self.block_length.unwrap_or(0);
            match &self.border {
                Some(border) => bordered(block_length, &rows, border)?,
                None => LinearCode::quasi_twisted(ring, block_length, twist, &rows)?,
            }
        } else {
            let indices = self.factors.iter().flatten().map(Number::word);
            let indices = indices.collect::<Result<Vec<_>>>()?;
            LinearCode::from_factors(&self.factorizer(twist)?, &indices)?
        })
    }
}

fn bordered(block_length: usize, rows: &[Vec<Poly>], border: &[Number]) -> Result<LinearCode> {
    match rows {
        [row] if row.len() == 2 && row[0] == Poly::new(row[0].ring(), [1]) => Ok(
            LinearCode::bordered(block_length, &row[1], Number::border(border)?)?,
        ),
        _ => refuse("a border needs one row of two blocks, of which the first is 1"),
    }
}

/// A code and a metric.
#[derive(Serialize, Deserialize)]
pub(crate) struct MeasuredInput {
    #[serde(flatten)]
    pub(crate) code: CodeInput,
    pub(crate) metric: String,
}

/// What one share of a distance is asked.
#[derive(Serialize, Deserialize)]
pub(crate) struct DistanceInput {
    #[serde(flatten)]
    pub(crate) measured: MeasuredInput,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) shard: Option<Shard>,
}

impl DistanceInput {
    /// The state before any work.
    pub(crate) fn first_share(&self) -> Result<lcd_search::Share> {
        let shard = self
            .shard
            .unwrap_or(Shard::WHOLE)
            .checked()
            .or_else(refuse)?;
        Ok(lcd_search::Share::new(shard.index - 1, shard.count)?)
    }
}

/// Part `index`, counted from 1, of `count`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Shard {
    pub(crate) index: usize,
    pub(crate) count: usize,
}

impl Shard {
    pub(crate) const WHOLE: Self = Self { index: 1, count: 1 };

    pub(crate) fn checked(self) -> std::result::Result<Self, String> {
        if (1..=self.count).contains(&self.index) {
            Ok(self)
        } else {
            Err(format!(
                "there is no shard {self}: in I/N, I runs from 1 to N"
            ))
        }
    }
}

impl FromStr for Shard {
    type Err = String;

    fn from_str(text: &str) -> std::result::Result<Self, String> {
        let parts = text.split_once('/').and_then(|(index, count)| {
            Some(Self {
                index: index.parse().ok()?,
                count: count.parse().ok()?,
            })
        });
        parts.ok_or("expected I/N, such as 1/8")?.checked()
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.index, self.count)
    }
}

/// The settings in which the second input differs from the first, for a message.
pub(crate) fn differences<Input: Serialize>(first: &Input, second: &Input) -> String {
    let [ours, theirs] =
        [first, second].map(|input| serde_json::to_value(input).unwrap_or_default());
    let keys = [&ours, &theirs]
        .into_iter()
        .filter_map(|input| input.as_object())
        .flat_map(|input| input.keys());
    let different =
        std::collections::BTreeSet::from_iter(keys.filter(|&key| ours[key] != theirs[key]));
    let described = different.into_iter().map(|key| {
        format!(
            "{key} is {:.80}, not {:.80}",
            theirs[key].to_string(),
            ours[key].to_string()
        )
    });
    Vec::from_iter(described).join("; ")
}
