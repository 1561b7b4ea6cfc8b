use super::words::read_for_code;
use crate::failure::{Context, Result};
use crate::input::{CodeFlags, MetricFlag, WordFlags, seconds};
use crate::output::Output;
use crate::progress::Watch;
use crate::reports::decode::{DecodeReport, Input};
use crate::stored::{MeasuredInput, Rows};
use lcd_search::{Decoder, LinearCode, Monitor, RingError};
use std::time::Duration;

#[derive(clap::Args)]
#[command(after_help = "\
Ctrl-C, like --time-limit, gives the nearest codeword found and a proved interval.

Examples:
  dickson decode -q 4 --named kerdock:3 --metric lee 1 1 1 2 1 0 1 1
  echo \"1 0 0 1 0 1 0\" | dickson decode -q 2 --named bch:7,3 --format json")]
pub(crate) struct Arguments {
    #[command(flatten)]
    pub(crate) code: CodeFlags,
    #[command(flatten)]
    pub(crate) words: WordFlags,
    #[command(flatten)]
    metric: MetricFlag,
    /// Stop on each word after this time, and give the proved interval
    #[arg(long, value_name = "SECONDS", value_parser = seconds, allow_negative_numbers = true)]
    time_limit: Option<Duration>,
}

pub(crate) fn run(arguments: &Arguments, out: &mut Output) -> Result {
    let metric = arguments.metric.metric;
    let subject = read_for_code(&arguments.code, &arguments.words)?;
    let code = subject.code()?;
    let given = arguments.words.read(code.ring())?;
    let held = given.height() as u128 * (given.width() * code.ring().words()) as u128;
    RingError::check_size(
        super::words::RESULT_SIZE,
        held,
        LinearCode::MAX_WORDS as u128,
    )?;
    let watch = Watch::new(arguments.time_limit).counting("words");
    let decoder = Decoder::for_words(&code, metric, given.height() as u64);
    let mut results = Vec::new();
    for (word, number) in given.rows().zip(1..) {
        results.push(
            decoder
                .decode(&word, &watch.options())
                .about(format_args!("word {number}"))?,
        );
        watch.progress(number, given.height());
    }
    drop(watch);
    let measured = MeasuredInput {
        code: subject,
        metric: metric.to_string(),
    };
    out.render(&DecodeReport {
        input: Input {
            measured,
            words: Rows::Packed(given),
        },
        code,
        results,
    })
}
