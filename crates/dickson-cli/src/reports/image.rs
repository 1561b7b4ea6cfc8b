//! How far from linear the Gray image of a code is.

use crate::failure::Result;
use crate::input::{Choice, IsometryInput};
use crate::output::Output;
use crate::output::text::cell;
use crate::stored::Number;
use chain_ring_codes::{LinearCode, gray};

/// A value is `None` past its limit.
#[derive(serde::Serialize)]
pub(crate) struct Image {
    pub(crate) gray_length: Number,
    pub(crate) gray_linear: Option<bool>,
    gray_rank: Option<u64>,
    gray_kernel_dimension: Option<u64>,
    /// Whether the image over F_p is linear, where the map stops short of it.
    #[serde(skip)]
    pub(crate) is_linear_over_field: Option<bool>,
    #[serde(skip)]
    description: String,
}

impl Image {
    pub(crate) fn new(code: &LinearCode, choice: &Choice) -> Self {
        let Choice { isometry, input } = choice;
        let is_table = matches!(input, Some(IsometryInput::Table(_)));
        let is_carlet = !is_table && isometry.alphabet().exponent() == 1;
        let (gray_rank, gray_kernel_dimension) = rayon::join(
            || isometry.rank(code).ok(),
            || isometry.kernel_dimension(code).ok(),
        );
        let by_rank = gray_rank.map(|rank| rank == code.log_size());
        let of_carlet = || gray::is_linear(code).ok();
        let gray_linear = if is_carlet {
            by_rank.or_else(of_carlet)
        } else {
            by_rank
        };
        let gray_length = Number::from(isometry.image_length(code.length()));
        Self {
            description: format!("length {gray_length} over {}", isometry.alphabet()),
            is_linear_over_field: if is_carlet || is_table {
                gray_linear
            } else {
                of_carlet()
            },
            gray_length,
            gray_linear,
            gray_rank,
            gray_kernel_dimension,
        }
    }

    pub(crate) fn text(&self, out: &mut Output) -> Result {
        let [rank, kernel] = [self.gray_rank, self.gray_kernel_dimension]
            .map(|value| value.map_or("past the limit".into(), |value| value.to_string()));
        out.field(
            "Gray image",
            format_args!(
                "{}, rank {rank}, kernel dimension {kernel}",
                self.description
            ),
        )
    }

    pub(crate) fn cells(&self) -> [(&'static str, String); 2] {
        [
            ("gray_rank", cell(self.gray_rank)),
            ("gray_kernel_dimension", cell(self.gray_kernel_dimension)),
        ]
    }
}
