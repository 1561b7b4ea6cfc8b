//! Builds and runs the programs under `drivers`. Each reads P, E and N from its environment, and in
//! LOWER the first coefficients of a monic polynomial of degree N. It prints its computing time in
//! seconds. Then come the factors, one a line, constant term first.

use crate::Result;
use crate::process::{folder, read, root};
use crate::table::joined;
use hensel_lift::{Factorization, Factorizer, Factors, Poly, Target, Zpe};
use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus};
use std::ffi::OsString;
use std::path::PathBuf;
use std::process::Command;

/// The exit status of `timeout`.
const TIMED_OUT: i32 = 124;

#[derive(Clone, Copy)]
pub(crate) struct Case {
    pub(crate) p: u64,
    pub(crate) e: u32,
    pub(crate) n: u64,
    pub(crate) lower: Lower,
}

/// The terms under `x^n`.
#[derive(Clone, Copy)]
pub(crate) enum Lower {
    Twist(i64),
    Random { seed: u64 },
}

impl Case {
    /// `x^n - 1`.
    pub(crate) fn cyclic(p: u64, e: u32, n: u64) -> Self {
        Self {
            p,
            e,
            n,
            lower: Lower::Twist(1),
        }
    }

    pub(super) fn lower_coefficients(self) -> Vec<i64> {
        match self.lower {
            Lower::Twist(twist) => vec![-twist],
            Lower::Random { seed } => {
                let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
                (0..self.n)
                    .map(|_| random.random_range(0..i64::MAX))
                    .collect()
            }
        }
    }

    /// The call for any polynomial.
    pub(super) fn factorization(self) -> Result<Factorization> {
        let mut coefficients = self.lower_coefficients();
        coefficients.resize(self.n as usize, 0);
        coefficients.push(1);
        Ok(Factorization::new(&Poly::new(
            &Zpe::new(self.p, self.e)?,
            coefficients,
        ))?)
    }

    /// The whole library call for a binomial, from the primality test on.
    pub(super) fn factor(self) -> Result<Factors> {
        let Lower::Twist(twist) = self.lower else {
            return Err("the case is no binomial".into());
        };
        Ok(Factorizer::new(&Zpe::new(self.p, self.e)?, &Target::binomial(self.n, twist))?.all()?)
    }

    /// Checks lines of coefficients against the library's factors, in any order.
    pub(super) fn check(self, source: &str, mut lines: Vec<&str>) -> Result {
        let line = |factor: &Poly| joined(factor.coefficients(), " ");
        let mut ours: Vec<String> = match self.lower {
            Lower::Twist(_) => self
                .factor()?
                .iter()
                .map(|factor| line(&factor.polynomial()))
                .collect(),
            Lower::Random { .. } => self
                .factorization()?
                .factors()
                .iter()
                .map(|factor| line(&factor.polynomial))
                .collect(),
        };
        ours.sort_unstable();
        lines.sort_unstable();
        if ours == lines {
            Ok(())
        } else {
            Err(format!(
                "{source} disagrees at (p, e, n) = ({}, {}, {})",
                self.p, self.e, self.n
            )
            .into())
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Peer {
    Ntl,
    Flint,
    Pari,
    /// Not a factorization: the least work that one needs.
    Floor,
}

pub(crate) struct Driver {
    pub(super) peer: Peer,
    command: Vec<OsString>,
}

fn source(name: &str) -> PathBuf {
    root().join("xtask/drivers").join(name)
}

/// Builds a driver, and gives the command that runs it.
pub(super) fn compile(compiler: &str, name: &str, libraries: &[&str]) -> Result<Vec<OsString>> {
    let program = folder("peers")?.join(name).with_extension("");
    let mut command = Command::new(compiler);
    command.arg("-O2").arg(source(name)).arg("-o").arg(&program);
    read(command.args(libraries))?;
    Ok(vec![program.into()])
}

/// Runs GAP code, and gives what it prints.
pub(super) fn gap(code: &str) -> Result<String> {
    let script = folder("peers")?.join("script.g");
    let text = format!("SizeScreen([4000]);;\n{code}\nPrint(\"\\n\");\nQuitGap(0);\n");
    std::fs::write(&script, text)?;
    read(
        Command::new("gap")
            .args(["-q", "-A", "--quitonbreak"])
            .arg(script),
    )
}

impl Peer {
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Ntl => "NTL",
            Self::Flint => "FLINT",
            Self::Pari => "PARI",
            Self::Floor => "GMP",
        }
    }

    /// NTL lifts only from its single words, which have 60 bits.
    pub(super) fn takes(self, case: Case) -> bool {
        self != Self::Ntl || case.p < 1 << 60
    }

    /// The most runs for a median. PARI's driver repeats a short computation itself.
    fn runs(self) -> usize {
        if self == Self::Pari { 3 } else { 9 }
    }

    /// The error names the packages to install.
    pub(crate) fn prepare(self) -> std::result::Result<Driver, String> {
        let gp = || {
            [
                "gp".into(),
                "-q".into(),
                "-f".into(),
                source("pari.gp").into(),
            ]
            .into()
        };
        let (command, packages) = match self {
            Self::Ntl => (
                compile("c++", "ntl.cpp", &["-lntl", "-lgmp", "-pthread"]),
                "g++ libntl-dev",
            ),
            Self::Flint => (
                compile("cc", "flint.c", &["-lflint", "-lgmp"]),
                "gcc libflint-dev",
            ),
            Self::Floor => (compile("cc", "floor.c", &["-lgmp"]), "gcc libgmp-dev"),
            Self::Pari => (
                read(Command::new("gp").arg("--version-short")).map(|_| gp()),
                "pari-gp",
            ),
        };
        let missing = |_| {
            format!(
                "{} is missing. Install it with `apt-get install {packages}`.",
                self.name()
            )
        };
        command
            .map(|command| Driver {
                peer: self,
                command,
            })
            .map_err(missing)
    }
}

impl Driver {
    /// The peer's computing time, or `None` if that ran past `limit` seconds. Short runs are repeated for a median,
    /// and the factors must be the library's.
    pub(crate) fn time(&self, case: Case, limit: u32) -> Result<Option<f64>> {
        let mut command = Command::new("timeout");
        command
            .arg(limit.to_string())
            .args(&self.command)
            .stdin(std::process::Stdio::null());
        command.envs(
            [("P", case.p), ("E", case.e.into()), ("N", case.n)]
                .map(|(name, value)| (name, value.to_string())),
        );
        command.env("LOWER", joined(case.lower_coefficients(), " "));
        let mut times = Vec::new();
        while times.len() < self.peer.runs() && times.iter().sum::<f64>() < 1.0 {
            let output = command.output()?;
            if output.status.code() == Some(TIMED_OUT) {
                // Once the time is printed, the limit has only cut the factors short.
                return if output.stdout.is_empty() {
                    Ok(None)
                } else {
                    self.time(case, 4 * limit)
                };
            }
            let text = String::from_utf8(output.stdout)?;
            let name = self.peer.name();
            match text.lines().next().map(str::parse) {
                Some(Ok(seconds)) if output.status.success() => times.push(seconds),
                _ => {
                    let message = String::from_utf8_lossy(&output.stderr);
                    return Err(format!("{name} failed: {message}").into());
                }
            }
            if times.len() == 1 && self.peer != Peer::Floor {
                case.check(name, text.lines().skip(1).map(str::trim_end).collect())?;
            }
        }
        times.sort_by(f64::total_cmp);
        Ok(Some(times[times.len() / 2]))
    }
}
