//! The codes that a search found.

use crate::failure::{Result, note};
use crate::input::Binomial;
use crate::output::text::{cell, counted, joined, yes_or_no};
use crate::output::{JSON_LIST_END, Output, Report, System, latex};
use crate::plot;
use crate::stored::{Document, Number, SearchEntry, SearchInput, Standing};
use lcd_search::{Found, Outcome, Search, Zpe};
use std::io::Write;

const CSV_HEADER: [&str; 13] = [
    "factors",
    "levels",
    "rank",
    "log_size",
    "free",
    "lcd",
    "lower",
    "upper",
    "exact",
    "method",
    "generator",
    "witness",
    "complete",
];

pub(crate) struct SearchReport {
    ring: Zpe,
    input: SearchInput,
    search: Search,
    outcome: Outcome,
    is_finished: bool,
    complete: bool,
    has_blocks: bool,
    /// Whether the factors that divide a code name it.
    has_factors: bool,
}

#[derive(serde::Serialize)]
struct Summary {
    complete: bool,
    /// Both are null for a sample with no end.
    code_count: Option<Number>,
    class_count: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    sampled: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    finished: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    target_reached: Option<bool>,
    /// Why there is no code.
    #[serde(skip_serializing_if = "Option::is_none")]
    note: Option<String>,
}

impl SearchReport {
    pub(crate) fn new(
        input: SearchInput,
        search: Search,
        outcome: Outcome,
        is_finished: bool,
    ) -> Result<Self> {
        Ok(Self {
            ring: input.ring.ring()?,
            complete: is_finished && !search.is_sampled() && !outcome.has_reached_target(),
            has_blocks: input.family()?.has_blocks(),
            has_factors: input.has_factors()?,
            input,
            search,
            outcome,
            is_finished,
        })
    }

    fn is_endless(&self) -> bool {
        self.search.is_sampled() && self.input.trials.is_none()
    }

    fn binomial(&self) -> Binomial {
        Binomial {
            ring: self.ring.clone(),
            n: self.input.n,
            twist: self.input.twist.value().clone(),
        }
    }

    fn title(&self) -> String {
        let shard = cell(self.input.shard.map(|shard| format!(", shard {shard}")));
        let state = if self.outcome.has_reached_target() {
            ", stopped at the target"
        } else if self.search.is_sampled() {
            ", sampled"
        } else if !self.complete {
            ", incomplete"
        } else if self.has_blocks {
            ", complete"
        } else {
            ""
        };
        let subject = if self.has_blocks {
            format!("Length {}", self.input.n)
        } else {
            self.binomial().to_string()
        };
        let required = String::from_iter(self.input.require.iter().map(|name| format!(", {name}")));
        format!(
            "{subject} over {}, family {}{required}{shard}{state}",
            self.ring, self.input.family
        )
    }

    fn extent(&self) -> String {
        let count = self.search.code_count();
        if self.is_endless() {
            "no set number of candidates".into()
        } else if self.has_blocks || self.search.is_sampled() {
            counted(count, "candidate")
        } else {
            format!(
                "{} in {}",
                counted(count, "code"),
                counted(self.search.class_count(), "class")
            )
        }
    }

    fn scope(&self) -> &'static str {
        match [self.input.all, self.complete] {
            _ if self.outcome.has_reached_target() => "The first code to reach the target",
            [true, true] if self.has_blocks => "Every code, up to the equivalences that are used",
            [true, true] => "Every code",
            [true, false] => "The codes tried",
            [false, true] => "The best code of each size",
            [false, false] => "The best code found of each size, which the family may beat",
        }
    }

    /// The cell of the table's column, with the space before it, if there is a table.
    fn standing(&self, found: Option<&Found>) -> String {
        const WIDTH: usize = 10;
        let text = match found.map(Standing::of) {
            _ if self.input.table.is_none() => return String::new(),
            None => "table".into(),
            Some(None) => "-".into(),
            Some(Some(Standing { d, verdict })) => format!("{verdict} {d}"),
        };
        format!("  {text:<WIDTH$}")
    }

    /// The last columns of the text: for a code, or else for the heading.
    fn definition(&self, found: Option<&Found>, width: usize) -> String {
        match found {
            None if self.has_factors => format!("{:<width$}  generator", "factors"),
            None => "flags".into(),
            Some(found) if self.has_factors => {
                format!("{:<width$}  {}", factor_list(found), found.generator())
            }
            Some(found) => self.input.flags(found),
        }
    }

    pub(crate) fn plot(&self, mut file: Output) -> Result {
        let svg = plot::draw(
            &self.title(),
            &self.ring,
            self.input.metric()?,
            &self.outcome,
        )?;
        file.write_all(svg.as_bytes())?;
        file.finish()
    }

    /// Why the result is empty, if it is.
    fn emptiness(&self) -> Option<String> {
        if self.outcome.codes().next().is_some() {
            return None;
        }
        let SearchInput {
            family,
            min_rank,
            max_rank,
            ..
        } = &self.input;
        let is_empty_shard = self
            .input
            .shard
            .is_some_and(|shard| shard.index > self.search.class_count());
        let has_ranks = min_rank.is_some() || max_rank.is_some();
        let is_required = !self.input.require.is_empty();
        let reason = if is_required && self.complete && self.input.min_distance.is_none() {
            "none in the family has the rank and the properties asked for".into()
        } else if self.search.code_count() == 0 && has_ranks {
            format!(
                "no code of the family {family} has a rank in the range asked for; a rank is a sum of degrees of factors"
            )
        } else if self.search.code_count() == 0 {
            format!(
                "the family {family} has only the zero code and the whole space, which are left out"
            )
        } else if is_empty_shard {
            "this shard has none of the classes".into()
        } else if self.complete
            && let Some(least) = &self.input.min_distance
        {
            format!("none has a distance of at least {least}")
        } else if self.search.is_sampled() {
            "none of those tried was wanted, though the family may have one".into()
        } else if self.complete {
            "none reaches the table".into()
        } else {
            "the search was stopped before it had finished one".into()
        };
        Some(format!("There is no code: {reason}."))
    }

    fn size(&self, found: &Found) -> String {
        format!("{}^{}", self.ring.prime(), found.log_size())
    }

    fn csv_row(&self, found: &Found) -> Vec<String> {
        let distance = found.distance();
        let is_principal = !self.has_blocks && (self.has_factors || found.polynomials().len() == 1);
        let mut row = vec![
            cell(found.factors()),
            cell(found.levels()),
            found.rank().to_string(),
            found.log_size().to_string(),
            found.is_free().to_string(),
            found.is_lcd().to_string(),
            distance.lower().to_string(),
            distance.upper().to_string(),
            distance.exact().is_some().to_string(),
            distance.method().to_string(),
            if is_principal {
                cell(found.generator().coefficients())
            } else {
                String::new()
            },
            cell(distance.witness()),
            self.complete.to_string(),
        ];
        if !self.has_factors {
            row.push(format!("dickson code {}", self.input.flags(found)));
        }
        if self.input.table.is_some() {
            row.extend(
                Standing::of(found).map_or_else(Default::default, |Standing { d, verdict }| {
                    [d.to_string(), verdict]
                }),
            );
        }
        row
    }
}

/// The indices that `--factors` takes, which only a free code has.
fn factor_list(found: &Found) -> String {
    if found.is_free() {
        joined(found.factors(), ",").to_string()
    } else {
        "-".into()
    }
}

fn latex_definition(found: &Found) -> String {
    let polynomials = found
        .polynomials()
        .iter()
        .map(latex::polynomial)
        .collect::<Vec<_>>();
    let border = found
        .border()
        .map(|border| format!("; border {}", joined(border, ", ")));
    polynomials.join("; ") + &border.unwrap_or_default()
}

impl Report for SearchReport {
    fn text(&self, out: &mut Output) -> Result {
        out.line(format_args!("{}: {}", self.title(), self.extent()))?;
        if let Some(reason) = self.emptiness() {
            return out.line(reason);
        }
        out.line(format_args!(
            "{}, by {} distance\n",
            self.scope(),
            self.input.metric
        ))?;
        let widths = self.outcome.codes().map(|found| factor_list(&found).len());
        let width = widths.fold("factors".len(), usize::max);
        out.line(format_args!(
            "rank  words       distance  LCD{}  {}",
            self.standing(None),
            self.definition(None, width)
        ))?;
        for found in self.outcome.codes() {
            out.line(format_args!(
                "{:>4}  {:<10}{:>10}  {:<3}{}  {}",
                found.rank(),
                self.size(&found),
                found.distance(),
                yes_or_no(found.is_lcd()),
                self.standing(Some(&found)),
                self.definition(Some(&found), width)
            ))?;
        }
        Ok(())
    }

    fn json(&self, out: &mut Output) -> Result {
        let summary = Summary {
            complete: self.complete,
            code_count: (!self.is_endless()).then(|| self.search.code_count().into()),
            class_count: (!self.is_endless()).then(|| self.search.class_count()),
            sampled: (self.has_blocks || self.search.is_sampled())
                .then(|| self.search.is_sampled()),
            finished: (self.is_finished != self.complete).then_some(self.is_finished),
            target_reached: self
                .input
                .target
                .is_some()
                .then(|| self.outcome.has_reached_target()),
            note: self.emptiness(),
        };
        out.open_json_list(&Document::new("search", &self.input, summary), "codes")?;
        for (index, found) in self.outcome.codes().enumerate() {
            out.write_all(if index == 0 { b"\n" } else { b",\n" })?;
            serde_json::to_writer(
                &mut *out,
                &SearchEntry::of(&self.input, &self.ring, &found)?,
            )?;
        }
        Ok(out.write_all(JSON_LIST_END.as_bytes())?)
    }

    fn csv(&self, out: &mut Output) -> Result {
        if let Some(reason) = self.emptiness() {
            note(&reason);
        }
        let mut header = CSV_HEADER.to_vec();
        if !self.has_factors {
            header.push("command");
        }
        if self.input.table.is_some() {
            header.extend(["table_d", "table_verdict"]);
        }
        out.csv(
            &header,
            self.outcome.codes().map(|found| self.csv_row(&found)),
        )
    }

    fn script(&self, system: System, out: &mut Output) -> Result {
        for line in [self.title()].into_iter().chain(self.emptiness()) {
            system.comment(out, line)?;
        }
        if self.has_factors {
            let generators = self.outcome.codes().map(|found| found.generator());
            system.polynomials(out, "generators", &self.ring, generators)?;
        } else {
            for (found, number) in self.outcome.codes().zip(1..) {
                system.comment(out, self.input.flags(&found))?;
                system.matrix(out, &format!("G{number}"), &self.ring, found.code().rows())?;
            }
        }
        let ends = |found: Found| {
            [
                found.distance().lower().clone(),
                found.distance().upper().clone(),
            ]
        };
        system.pairs(
            out,
            "distances",
            &Vec::from_iter(self.outcome.codes().map(ends)),
        )
    }

    fn latex(&self, out: &mut Output) -> Result {
        for line in [self.title()].into_iter().chain(self.emptiness()) {
            latex::comment(out, line)?;
        }
        let row = |found: Found| {
            [
                found.rank().to_string(),
                format!("${}$", latex::formula(self.size(&found))),
                format!("${}$", latex::formula(found.distance())),
                yes_or_no(found.is_lcd()).into(),
                latex_definition(&found),
            ]
        };
        let distance = format!("{} distance", self.input.metric);
        let header = ["rank", "words", &distance, "LCD", "generator"];
        latex::table(out, "rrrll", header, self.outcome.codes().map(row))
    }
}
