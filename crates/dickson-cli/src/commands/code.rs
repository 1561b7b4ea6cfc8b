use crate::failure::Result;
use crate::input::{Binomial, Choice, CodeFlags, IsometryFlag, TableFlag, one_of, seconds};
use crate::output::{Format, Output};
use crate::progress::Watch;
use crate::reports::code::{CodeReport, Facts, Ideal, Input};
use crate::reports::image::Image;
use crate::reports::measure::{Measure, Quantum};
use crate::stored::CodeInput;
use chain_ring_codes::{LinearCode, Metric};
use lcd_search::minimum_distance;
use std::path::Path;
use std::time::Duration;

/// The longest code whose generator is matched with the factors.
const FACTORED_LENGTH: u64 = 1 << 13;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  dickson code -q 169 --factors 0,1,2,3,4,6
  dickson code -q 4 -n 7 --generator \"x^3 + 2x^2 + x + 3\" --extend --format gap
  dickson code -q 9 --block-length 4 --twist -1 --blocks \"1; x^2 + 3x + 1\" --metric lee
  dickson code -q 8 --named hadamard:2,1,0 --gray-map one-step
  echo \"[1,1,1,1; 0,2,0,2]\" | dickson code -q 4 --matrix -")]
pub(crate) struct Arguments {
    #[command(flatten)]
    pub(crate) code: CodeFlags,
    /// Give the distance in this metric too, beside the homogeneous and the Hamming distance
    #[arg(long, value_name = "M", value_parser = one_of(Metric::ALL, Metric::name))]
    metric: Option<Metric>,
    /// How long to work on each distance before giving an interval
    #[arg(long, value_name = "SECONDS", default_value = "1", value_parser = seconds, allow_negative_numbers = true)]
    time_limit: Duration,
    #[command(flatten)]
    map: IsometryFlag,
    #[command(flatten)]
    table: TableFlag,
}

impl Arguments {
    pub(crate) fn files(&self) -> Vec<&Path> {
        self.code
            .files()
            .chain(self.map.file())
            .chain(self.table.file())
            .collect()
    }
}

pub(crate) fn run(arguments: &Arguments, out: &mut Output) -> Result {
    let input = arguments.code.read()?;
    let code = input.code()?;
    let choice = arguments.map.read(code.ring())?;
    let facts = match out.format {
        Format::Text | Format::Json | Format::Csv => {
            Some(facts(arguments, &input, &code, &choice)?)
        }
        _ => None,
    };
    let input = Input {
        code: input,
        gray_map: choice.input,
    };
    out.render(&CodeReport { input, code, facts })
}

fn facts(
    arguments: &Arguments,
    input: &CodeInput,
    code: &LinearCode,
    choice: &Choice,
) -> Result<Facts> {
    let table = arguments.table.read()?;
    let hull = code.hull();
    let ideal = ideal(input, code)?;
    let image = Image::new(code, choice);
    let measure = |metric| {
        let watch = Watch::new(Some(arguments.time_limit));
        let distance = minimum_distance(code, metric, &watch.options());
        Measure::new(code, metric, distance, image.is_linear_over_field)
    };
    let mut hamming = measure(Metric::Hamming);
    let mut homogeneous = match code.ring().exponent() {
        1 => hamming.renamed(Metric::Homogeneous),
        _ => measure(Metric::Homogeneous),
    };
    let other = match arguments.metric {
        None | Some(Metric::Homogeneous | Metric::Hamming) => None,
        Some(metric) => Some(match metric.simplest(code.ring()) {
            Metric::Hamming => hamming.renamed(metric),
            Metric::Homogeneous => homogeneous.renamed(metric),
            _ => measure(metric),
        }),
    };
    homogeneous.compare(code, table.as_ref());
    if code.ring().exponent() == 1 {
        hamming.compare(code, table.as_ref());
    }
    let quantum = hamming
        .distance
        .as_ref()
        .and_then(|distance| Quantum::of(code, distance));
    Ok(Facts {
        hull,
        image,
        ideal,
        homogeneous,
        hamming,
        other,
        quantum,
    })
}

fn ideal(input: &CodeInput, code: &LinearCode) -> Result<Option<Ideal>> {
    let Some(twist) = code.twist() else {
        return Ok(None);
    };
    let n = code.length() as u64;
    let mut pairing = None;
    if n <= FACTORED_LENGTH && !n.is_multiple_of(code.ring().prime()) {
        pairing = Some(code.pairing(&input.factorizer(twist)?.all()?)?);
    }
    Ok(Some(Ideal {
        modulus: Binomial {
            ring: code.ring().clone(),
            n,
            twist: twist.clone(),
        },
        generators: code.generators()?,
        check_polynomial: code.check_polynomial().ok(),
        pairing,
    }))
}
