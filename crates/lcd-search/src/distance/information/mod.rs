//! Brouwer-Zimmermann over a chain ring, for any weight.
//!
//! The pivot columns of a standard form are an information set: only the zero word vanishes on them.
//! *Level* w lists the words that weigh w there. A word not yet listed weighs at least the next level
//! on every set, which bounds its whole weight from below as the [`Geometry`] describes.

mod design;
mod geometry;
mod levels;
mod set;
mod spare;
mod suffixes;
mod terms;
mod visitor;
mod walk;

pub(super) use design::Design;
pub(super) use geometry::Geometry;
pub(super) use levels::Levels;
pub(crate) use levels::binomial;
pub(super) use set::InformationSet;
pub(super) use visitor::{Hit, Visitor};

use super::problem::Problem;
use super::prover::{Estimate, Prover, Step};
use crate::cost::{self, Cost};
use crate::options::Control;
use crate::parallel::WordSearch;
use geometry::Progress;
use set::Columns;
use visitor::Lightest;
use walk::Part;

const MAX_SETS: usize = 256;

/// The most columns in the orders of all sets together.
const MAX_ORDER_ENTRIES: usize = 1 << 24;

/// A plan is given up after this many steps, times its sets.
const MAX_PLANNED_STEPS: usize = 1 << 20;

/// Sets that share columns pay off only at high levels, so a plan is tried with up to this many.
const MAX_SHARING_SETS: usize = 3;

/// The most other column orders that are tried for sets that share fewer columns.
const MAX_SHUFFLES: f64 = 32.0;

/// A way to a target, and the set that it advances first.
#[derive(Clone, Copy)]
struct Plan {
    estimate: Estimate,
    first_set: usize,
    last_level: usize,
}

pub(super) struct Schedule<'a> {
    problem: &'a Problem,
    levels: Levels<'a>,
    geometry: Geometry<'a>,
    /// Until they are chosen, `progress` assumes the best case.
    sets: Vec<Columns>,
    /// The set last used, with its index.
    current: Option<(usize, InformationSet<'a>)>,
    progress: Vec<Progress>,
    /// The least target found to be out of reach, which need not be simulated again.
    unreachable: u64,
}

impl<'a> Schedule<'a> {
    pub(super) fn new(problem: &'a Problem, geometry: Geometry<'a>) -> Self {
        let length = problem.code.length();
        let rank = problem.code.rank();
        let sets = match geometry {
            Geometry::Disjoint => length
                .div_ceil(rank)
                .min(MAX_SETS)
                .min(MAX_ORDER_ENTRIES / length)
                .max(1),
            _ => 1,
        };
        let shared = (1..=sets).map(|count| (count * rank).saturating_sub(length));
        Self {
            problem,
            geometry,
            levels: Levels::new(problem),
            sets: Vec::new(),
            current: None,
            progress: fresh(problem, shared),
            unreachable: u64::MAX,
        }
    }

    /// For a geometry whose sets follow from cycles.
    pub(super) fn along_cycles(
        problem: &'a Problem,
        geometry: Geometry<'a>,
        control: Control,
    ) -> Self {
        let mut schedule = Self::new(problem, geometry);
        schedule.use_sets(geometry.sets(problem, control));
        schedule
    }

    fn use_sets(&mut self, sets: Vec<Columns>) {
        self.progress = fresh(self.problem, sets.iter().map(|set| set.shared));
        self.sets = sets;
    }

    fn bound(&self, progress: &[Progress]) -> u64 {
        self.geometry.bound(self.problem, &self.sets, progress)
    }

    /// The least weight of a word that has not been listed.
    pub(super) fn proved(&self) -> u64 {
        if self.sets.is_empty() {
            0
        } else {
            self.bound(&self.progress)
        }
    }

    /// The heaviest level that is listed on the way to the target.
    pub(super) fn last_level(&mut self, target: u64) -> usize {
        self.plan(target).last_level
    }

    /// The lightest level of a set that is not finished.
    pub(super) fn level(&self, index: usize) -> u64 {
        self.progress[index].level as u64
    }

    fn part(&self, index: usize, set: Progress) -> Part {
        self.geometry.part(self.problem, self.sets.get(index), set)
    }

    /// Readies the set that the next step towards the target lists, and gives its index. The first
    /// call only chooses the sets.
    pub(super) fn prepare(&mut self, target: u64, search: WordSearch) -> Option<usize> {
        if self.sets.is_empty() {
            let whole = self.plan(search.horizon.max(target)).estimate.total;
            self.choose_sets(whole, search.control);
            return None;
        }
        let index = self.plan(target).first_set;
        if self.current.as_ref().is_none_or(|(last, _)| *last != index) {
            self.current = Some((
                index,
                InformationSet::new(self.problem, self.sets[index].order.clone()),
            ));
        }
        Some(index)
    }

    pub(super) fn current(&self) -> &InformationSet<'a> {
        let (_, set) = self.current.as_ref().expect("a set has been prepared");
        set
    }

    /// Lists the next part on the set that is ready. `extra` is the cost of the visits.
    pub(super) fn list(&mut self, search: WordSearch, visitor: &dyn Visitor, extra: Cost) -> Step {
        let &(index, ref set) = self.current.as_ref().expect("a set has been prepared");
        let before = self.progress[index];
        let findings = set.list(
            &self.levels,
            self.part(index, before),
            search,
            visitor,
            extra,
        );
        self.progress[index] = self.advanced(before);
        Step::new(findings, self.proved())
    }

    fn advanced(&mut self, set: Progress) -> Progress {
        if matches!(self.geometry, Geometry::Windows(_)) && !set.anchored {
            return Progress {
                anchored: true,
                ..set
            };
        }
        let level = self.levels.after(set.level).unwrap_or(set.level + 1);
        Progress {
            level,
            anchored: false,
            ..set
        }
    }

    /// Reaches the target on the first `sets` sets, always advancing the one that is furthest behind.
    fn simulate(&mut self, sets: usize, target: u64) -> Plan {
        let mut progress = self.progress.clone();
        let setup = self.problem.reduction_cost();
        let mut plan = Plan {
            estimate: Estimate::single(0.0),
            first_set: 0,
            last_level: 0,
        };
        for step in 0..MAX_PLANNED_STEPS / progress.len() {
            let behind = (0..sets)
                .min_by_key(|&set| progress[set].level)
                .unwrap_or(0);
            let set = progress[behind];
            plan.estimate.total += self.levels.cost_of(&self.part(behind, set));
            if sets > 1 || step == 0 {
                plan.estimate.total += setup;
            }
            if step == 0 {
                plan.estimate.next_step = plan.estimate.total;
                plan.first_set = behind;
            }
            plan.last_level = set.level;
            progress[behind] = self.advanced(set);
            if self.bound(&progress) >= target || plan.estimate.total.is_infinite() {
                return plan;
            }
        }
        plan.estimate.total = Cost::INFINITY;
        plan
    }

    fn plan(&mut self, target: u64) -> Plan {
        let disjoint = self
            .progress
            .iter()
            .filter(|set| set.shared_columns == 0)
            .count();
        let choices = disjoint.max(1)..=self.progress.len().min(disjoint + MAX_SHARING_SETS);
        let plans = choices.map(|sets| self.simulate(sets, target));
        let cheapest = plans.min_by(|a, b| a.estimate.total.total_cmp(&b.estimate.total));
        cheapest.expect("the first set shares no column")
    }

    /// Takes sets greedily, and tries other column orders while that costs little and may share
    /// fewer columns.
    fn choose_sets(&mut self, whole: Cost, control: Control) {
        let problem = self.problem;
        let sets = self.progress.len();
        let shared = |chosen: &[Columns]| Vec::from_iter(chosen.iter().map(|set| set.shared));
        let ideal = Vec::from_iter(self.progress.iter().map(|set| set.shared_columns));
        let budget = (whole * cost::TRIAL_SHARE / sets as f64).min(cost::LONGEST_CHOICE);
        let shuffles = (budget / problem.reduction_cost()).min(MAX_SHUFFLES);
        let mut best = set::partition(problem, (0..problem.code.length()).collect(), sets, control);
        for seed in 0..shuffles as u64 {
            if shared(&best) == ideal || control.cancelled() {
                break;
            }
            let other = set::partition(
                problem,
                InformationSet::shuffled(problem, seed),
                sets,
                control,
            );
            if other.len() >= best.len() && shared(&other[..best.len()]) < shared(&best) {
                best = other;
            }
        }
        self.use_sets(best);
    }
}

fn fresh(problem: &Problem, shared: impl Iterator<Item = usize>) -> Vec<Progress> {
    let level = problem.least() as usize;
    shared
        .map(|shared_columns| Progress {
            shared_columns,
            level,
            anchored: false,
        })
        .collect()
}

impl Prover for Schedule<'_> {
    fn estimate(&mut self, target: u64) -> Estimate {
        if target >= self.unreachable {
            return Estimate::UNREACHABLE;
        }
        let estimate = self.plan(target).estimate;
        if estimate.total.is_infinite() {
            self.unreachable = target;
        }
        estimate
    }

    fn step(&mut self, target: u64, search: WordSearch) -> Step {
        match self.prepare(target, search) {
            Some(_) => self.list(search, &Lightest, 0.0),
            None => Step::bound(self.proved()),
        }
    }
}
