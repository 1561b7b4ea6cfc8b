use crate::failure::Result;
use crate::input::{CodeFlags, MetricFlag, one_of, seconds};
use crate::output::Output;
use crate::progress::Watch;
use crate::reports::enumerator::EnumeratorReport;
use crate::reports::weights::{Input, WeightsReport};
use crate::stored::{MeasuredInput, Rows};
use lcd_search::{
    Enumerator, LinearCode, Metric, UBig, light_words, weight_distribution,
    weight_distribution_up_to, weight_enumerator,
};
use std::collections::BTreeMap;
use std::time::Duration;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  dickson weights -q 4 -n 7 --generator \"x^3 + 2x^2 + x + 3\" --extend --metric lee
  dickson weights -q 2 -n 71 --factors 1 --extend --up-to 12
  dickson weights -q 4 --named preparata:5 --enumerator symmetrized
  dickson weights -q 169 --factors 0,1,2,3,4,6 --format csv")]
pub(crate) struct Arguments {
    #[command(flatten)]
    pub(crate) code: CodeFlags,
    #[command(flatten)]
    metric: MetricFlag,
    /// Count only the words of at most this weight, which reaches far larger codes
    #[arg(long, value_name = "W")]
    up_to: Option<UBig>,
    /// Give those words too, but for the zero word
    #[arg(long, requires = "up_to")]
    list: bool,
    /// Count the words by their numbers of each entry, or of each entry up to sign
    #[arg(long, value_name = "KIND", value_parser = one_of(Enumerator::ALL, Enumerator::name), conflicts_with = "up_to")]
    enumerator: Option<Enumerator>,
    /// Give up after this time, with exit status 2
    #[arg(long, value_name = "SECONDS", value_parser = seconds, allow_negative_numbers = true)]
    time_limit: Option<Duration>,
}

pub(crate) fn run(arguments: &Arguments, out: &mut Output) -> Result {
    let metric = arguments.metric.metric;
    let input = Input {
        measured: MeasuredInput {
            code: arguments.code.read()?,
            metric: metric.to_string(),
        },
        up_to: arguments.up_to.clone().map(Into::into),
        enumerator: arguments.enumerator.map(Enumerator::name),
    };
    let code = input.measured.code.code()?;
    let watch = Watch::new(arguments.time_limit);
    let options = watch.options();
    if let Some(kind) = arguments.enumerator {
        let terms = weight_enumerator(&code, kind, &options)?;
        drop(watch);
        return out.render(&EnumeratorReport {
            input,
            code,
            kind,
            metric,
            terms,
        });
    }
    let mut words = None;
    let counts = match &arguments.up_to {
        None => weight_distribution(&code, metric, &options)?,
        Some(heaviest) if !arguments.list => {
            weight_distribution_up_to(&code, metric, heaviest, &options)?
        }
        Some(heaviest) => tally(
            &code,
            metric,
            words.insert(light_words(&code, metric, heaviest, &options)?),
        ),
    };
    drop(watch);
    out.render(&WeightsReport {
        input,
        words: words.map(|words| Rows::Words(code.ring().clone(), words)),
        code,
        distribution: counts.into_iter().map(Into::into).collect(),
    })
}

/// The distribution of the zero word and these.
fn tally(code: &LinearCode, metric: Metric, words: &[Vec<UBig>]) -> Vec<(UBig, UBig)> {
    let mut counts = BTreeMap::from([(UBig::ZERO, UBig::ONE)]);
    for word in words {
        *counts.entry(metric.weight(code.ring(), word)).or_default() += 1u8;
    }
    counts.into_iter().collect()
}
