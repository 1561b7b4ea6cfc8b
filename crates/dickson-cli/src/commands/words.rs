//! `encode` and `gray`, which both turn words into words.

use crate::failure::{Context, Result, refuse};
use crate::input::{CodeFlags, IsometryFlag, IsometryInput, RingFlags, WordFlags};
use crate::output::Output;
use crate::reports::words::{Input, WordsReport};
use crate::stored::{CodeInput, RingInput, Rows};
use chain_ring_codes::{Error, LinearCode, Matrix, RingError, UBig, Zpe};

pub(super) const RESULT_SIZE: &str = "the number of 64-bit words in the result";

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  dickson encode -q 4 -n 7 --generator \"x^3 + 2x^2 + x + 3\" 1 0 2 3
  dickson encode -q 4 -n 7 --generator \"x^3 + 2x^2 + x + 3\" --syndrome 1,0,0,0,0,0,0")]
pub(crate) struct EncodeArguments {
    #[command(flatten)]
    pub(crate) code: CodeFlags,
    #[command(flatten)]
    pub(crate) words: WordFlags,
    /// Give the message of each codeword
    #[arg(long)]
    inverse: bool,
    /// Give the syndrome of each word
    #[arg(long, conflicts_with = "inverse")]
    syndrome: bool,
}

#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  dickson gray -q 9 0 1 5\n  dickson gray -q 4 --inverse 0,1,1,1"
)]
pub(crate) struct GrayArguments {
    #[command(flatten)]
    ring: RingFlags,
    #[command(flatten)]
    pub(crate) words: WordFlags,
    #[command(flatten)]
    pub(crate) map: IsometryFlag,
    /// Give the word that has each image
    #[arg(long)]
    inverse: bool,
}

#[derive(serde::Serialize)]
struct GraySubject {
    #[serde(flatten)]
    ring: RingInput,
    #[serde(skip_serializing_if = "Option::is_none")]
    gray_map: Option<IsometryInput>,
}

/// Reads the code, unless the words would need standard input too.
pub(super) fn read_for_code(code: &CodeFlags, words: &WordFlags) -> Result<CodeInput> {
    if code.reads_standard_input() && words.reads_standard_input() {
        return refuse(
            "the matrix is on standard input, so give the word as arguments or with --words",
        );
    }
    code.read()
}

pub(crate) fn encode(arguments: &EncodeArguments, out: &mut Output) -> Result {
    let subject = read_for_code(&arguments.code, &arguments.words)?;
    let code = subject.code()?;
    let ring = code.ring().clone();
    let given = arguments.words.read(&ring)?;
    let (operation, words) = if arguments.inverse {
        ("inverse", each(&given, &ring, |word| code.message(word))?)
    } else if arguments.syndrome {
        ("syndrome", each(&given, &ring, |word| code.syndrome(word))?)
    } else {
        ("encode", each(&given, &ring, |word| code.encode(word))?)
    };
    out.render(&WordsReport {
        command: "encode",
        input: Input {
            subject,
            operation,
            words: Rows::Packed(given),
        },
        code: Some(code),
        ring,
        words,
    })
}

pub(crate) fn gray(arguments: &GrayArguments, out: &mut Output) -> Result {
    let ring = arguments.ring.ring()?;
    let choice = arguments.map.read(&ring)?;
    let isometry = &choice.isometry;
    let [from, to] = if arguments.inverse {
        [isometry.alphabet(), &ring]
    } else {
        [&ring, isometry.alphabet()]
    };
    let given = arguments.words.read(from)?;
    let words = each(&given, to, |word| {
        if arguments.inverse {
            isometry.inverse(word)
        } else {
            isometry.map(word)
        }
    })?;
    out.render(&WordsReport {
        command: "gray",
        input: Input {
            subject: GraySubject {
                ring: RingInput::of(&ring),
                gray_map: choice.input,
            },
            operation: if arguments.inverse { "inverse" } else { "map" },
            words: Rows::Packed(given),
        },
        code: None,
        ring: to.clone(),
        words,
    })
}

/// All results are held until the last is known, so that an error leaves no partial output.
fn each(
    given: &Matrix,
    ring: &Zpe,
    apply: impl Fn(&[UBig]) -> std::result::Result<Vec<UBig>, Error>,
) -> Result<Rows> {
    let limit = LinearCode::MAX_WORDS as u128;
    let mut results = Vec::new();
    let mut held = 0;
    for (word, number) in given.rows().zip(1..) {
        let result = apply(&word).about(format_args!("word {number}"))?;
        held += result
            .iter()
            .map(|entry| entry.as_words().len().max(1))
            .sum::<usize>();
        let still_to_come = (given.height() - number) as u128 * result.len() as u128;
        RingError::check_size(RESULT_SIZE, held as u128 + still_to_come, limit)?;
        results.push(result);
    }
    Ok(Rows::Words(ring.clone(), results))
}
