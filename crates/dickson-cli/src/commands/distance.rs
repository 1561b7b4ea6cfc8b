use crate::checkpoint::{Checkpoint, Opened};
use crate::failure::{Context, Result, note};
use crate::input::{CodeFlags, MetricFlag, TableFlag, one_of, seconds};
use crate::output::Output;
use crate::progress::Watch;
use crate::reports::distance::DistanceReport;
use crate::reports::measure::{Measure, Quantum};
use crate::stored::{DistanceInput, MeasuredInput, Shard};
use lcd_search::{Distance, LinearCode, Method, Metric, Options, Share, gray, minimum_distance};
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::time::Duration;

#[derive(clap::Args)]
#[command(after_help = "\
Ctrl-C, like --time-limit, prints the interval proved so far and the lightest word found.

Examples:
  dickson distance -q 169 --factors 0,1,2,3,4,6
  dickson distance -q 4 -n 7 --generator \"x^3 + 2x^2 + x + 3\" --extend --metric lee
  echo \"[1,1,1,1; 0,2,0,2]\" | dickson distance -q 4 --matrix - --time-limit 60")]
pub(crate) struct Arguments {
    #[command(flatten)]
    pub(crate) code: CodeFlags,
    #[command(flatten)]
    metric: MetricFlag,
    /// Stop after this time, and give the proved interval
    #[arg(long, value_name = "SECONDS", value_parser = seconds, allow_negative_numbers = true)]
    time_limit: Option<Duration>,
    /// Use this method alone, as a cross-check [default: the cheapest]
    #[arg(long, value_parser = one_of(Method::ALL, Method::name))]
    method: Option<Method>,
    /// Do part I of N, counted from 1; `merge` joins the parts into one interval
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
    /// Save the progress in this file every few seconds, and resume from it
    #[arg(long, value_name = "FILE")]
    checkpoint: Option<PathBuf>,
    #[command(flatten)]
    table: TableFlag,
}

impl Arguments {
    pub(crate) fn files(&self) -> Vec<&Path> {
        let others = self
            .checkpoint
            .as_deref()
            .into_iter()
            .chain(self.table.file());
        self.code.files().chain(others).collect()
    }
}

pub(crate) fn run(arguments: &Arguments, out: &mut Output) -> Result {
    let metric = arguments.metric.metric;
    let measured = MeasuredInput {
        code: arguments.code.read()?,
        metric: metric.to_string(),
    };
    let input = DistanceInput {
        measured,
        shard: arguments.shard,
    };
    let code = input.measured.code.code()?;
    let table = arguments.table.read_for(code.ring(), metric)?;
    let watch = Watch::new(arguments.time_limit);
    let mut options = watch.options();
    if let Some(method) = arguments.method {
        options = options.method(method);
    }
    let share = match (&arguments.checkpoint, arguments.shard) {
        (Some(path), _) => Some(resume(&input, &code, path, &options).about(path.display())?),
        (None, Some(_)) => Some(input.first_share()?.run(&code, metric, |_| {}, &options)?),
        (None, None) => None,
    };
    let distance = share.as_ref().map_or_else(
        || minimum_distance(&code, metric, &options),
        Share::distance,
    );
    let mut report = report(&watch, input, code, distance)?;
    drop(watch);
    report.measure.compare(&report.code, table.as_ref());
    report.share = arguments.shard.and(share);
    out.render(&report)
}

fn resume(
    input: &DistanceInput,
    code: &LinearCode,
    path: &Path,
    options: &Options,
) -> Result<Share> {
    let Opened {
        checkpoint,
        mut records,
    } = Checkpoint::open(path, input)?;
    let known = records.pop().map_or_else(|| input.first_share(), Ok)?;
    let checkpoint = Mutex::new(Ok(checkpoint));
    let save = |share: &Share| {
        let mut state = checkpoint.lock().expect("no worker panics");
        if let Ok(open) = &mut *state
            && let Err(failure) = open.append(share)
        {
            note("The checkpoint cannot be written; the work goes on without it.");
            *state = Err(failure);
        }
    };
    let share = known.run(code, input.measured.metric.parse()?, save, options)?;
    match checkpoint.into_inner().expect("no worker panics") {
        Ok(mut open) => open.sync()?,
        Err(failure) => drop(failure.report()),
    }
    Ok(share)
}

/// The distance with what stands beside it.
pub(super) fn report(
    watch: &Watch,
    input: DistanceInput,
    code: LinearCode,
    distance: Option<Distance>,
) -> Result<DistanceReport> {
    let metric = input.measured.metric.parse()?;
    let quantum = distance
        .as_ref()
        .and_then(|distance| quantum(watch, &code, metric, distance));
    let measure = Measure::new(&code, metric, distance, gray_linear(watch, &code, metric));
    Ok(DistanceReport {
        input,
        code,
        measure,
        quantum,
        share: None,
    })
}

/// It needs the hull, which may not be found in the time that is left.
fn quantum(
    watch: &Watch,
    code: &LinearCode,
    metric: Metric,
    distance: &Distance,
) -> Option<Quantum> {
    if metric.simplest(code.ring()) != Metric::Hamming {
        return None;
    }
    let code = code.clone();
    let distance = distance.clone();
    watch.await_result(move || Quantum::of(&code, &distance))?
}

fn gray_linear(watch: &Watch, code: &LinearCode, metric: Metric) -> Option<bool> {
    if !Measure::is_of_gray_image(code, metric) {
        return None;
    }
    let code = code.clone();
    watch.await_result(move || gray::is_linear(&code).ok())?
}
