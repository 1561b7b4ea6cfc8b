//! The choice of a Gray map.

use super::{read_file, shown};
use crate::failure::{Context, Result};
use crate::stored::Rows;
use chain_ring_codes::{MAX_MATRIX_BYTES, Matrix, Zpe, gray::Isometry};
use std::path::{Path, PathBuf};

const CARLET: &str = "carlet";
const ONE_STEP: &str = "one-step";

#[derive(clap::Args)]
pub(crate) struct IsometryFlag {
    /// carlet; one-step, into P entries of Z/P^(E-1); or a file whose row u is the image of u [default: carlet]
    #[arg(long, value_name = "MAP")]
    gray_map: Option<PathBuf>,
}

/// How a document's input records the choice.
#[derive(serde::Serialize)]
#[serde(untagged)]
pub(crate) enum IsometryInput {
    Name(&'static str),
    Table(Rows),
}

pub(crate) struct Choice {
    pub(crate) isometry: Isometry,
    /// `None` where the flag was not given.
    pub(crate) input: Option<IsometryInput>,
}

impl IsometryFlag {
    pub(crate) fn file(&self) -> Option<&Path> {
        self.gray_map
            .as_deref()
            .filter(|path| ![CARLET, ONE_STEP].map(Path::new).contains(path))
    }

    pub(crate) fn read(&self, ring: &Zpe) -> Result<Choice> {
        let Some(path) = self.file() else {
            let is_one_step = self.gray_map.as_deref() == Some(Path::new(ONE_STEP));
            let name = if is_one_step { ONE_STEP } else { CARLET };
            return Ok(Choice {
                isometry: if is_one_step {
                    Isometry::one_step(ring)
                } else {
                    Isometry::carlet(ring)
                },
                input: self.gray_map.as_ref().map(|_| IsometryInput::Name(name)),
            });
        };
        let bytes = read_file(path, MAX_MATRIX_BYTES).about(format_args!(
            "--gray-map takes {CARLET}, {ONE_STEP} or a file"
        ))?;
        let table = Matrix::read(&ring.residue_field(), bytes).about(shown(path))?;
        Ok(Choice {
            isometry: Isometry::from_table(ring, &table).about(shown(path))?,
            input: Some(IsometryInput::Table(Rows::Packed(table))),
        })
    }
}
