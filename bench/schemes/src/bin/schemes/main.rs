//! Measures the dictionary schemes side by side, and prints the results as Markdown.

mod lineup;
mod measure;
mod report;
mod squares;
mod theory;
mod workload;

use std::io::{self, Write};
use std::process::ExitCode;

use schemes::family::{Division, Tabulation, table_size};

use lineup::{CHAINING_LOAD, Lineup};
use workload::{Keys, SAMPLES, Workload};

// Both are powers of two, so that FKS has as many buckets as keys.
const LARGE: usize = 1 << 16;
const SMALL: usize = 1 << 9;

const RANDOM: Keys = Keys::Random { bits: 64 };
const SPACED: Keys = Keys::Spaced { step: 1000 };

const STRAYS: &str = "\
## Why figures stray

- FKS with the universal family: a bucket only names its function, one of at most 64 that all
  buckets share. Fetching it is a third read.
- Quadratic probing at α = 0.9: theory gives each home slot an unrelated sequence. Real sequences
  are shifts of one pattern, so those of nearby homes overlap.
- Spaced keys with any hash but tabulation: a linear function turns a progression into a lattice,
  which is more even than chance or more crowded, and has long runs for a probe to follow.
- Σb² of the draws kept: on spaced keys a few huge sums carry the mean, and FKS rejects those.";

fn run(out: &mut impl Write) -> io::Result<()> {
    writeln!(
        out,
        "# Dictionary schemes\n\n\
         Hit, Miss: mean cells read, over {SAMPLES} tables, with theory in brackets.\n\
         Worst, Lookup ns: on a hit / on a miss. Cells, Bytes, Build ns: for each key.\n\
         A star marks a figure more than 10% from theory; the reasons are at the end."
    )?;

    for keys in [RANDOM, SPACED] {
        let workload = Workload::new(keys, LARGE);
        let mut lineup = Lineup::new(&workload);
        lineup.all_fks();
        lineup.sorted();
        lineup.all_dynamic();
        report::schemes(out, &workload.to_string(), lineup.rows)?;
        squares::space(out, &workload)?;
    }
    squares::sums(out, [RANDOM, SPACED])?;

    // The last spacing is chaining's table size, the worst that division can meet.
    let chains = table_size((SMALL as f64 / CHAINING_LOAD) as usize);
    for keys in [Keys::Random { bits: 19 }, SPACED, Keys::Spaced { step: chains as u64 }] {
        let workload = Workload::new(keys, SMALL);
        let mut lineup = Lineup::new(&workload);
        lineup.default_fks();
        lineup.small();
        lineup.sorted();
        lineup.chaining::<Tabulation>();
        lineup.chaining::<Division>();
        report::schemes(out, &workload.to_string(), lineup.rows)?;
    }
    writeln!(out, "\n{STRAYS}")
}

fn main() -> ExitCode {
    if let Some(argument) = std::env::args_os().nth(1) {
        eprintln!("error: unexpected argument {argument:?}; run `schemes` with none");
        return ExitCode::from(2);
    }
    match run(&mut io::stdout().lock()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            eprintln!("error: cannot print the report: {error}");
            ExitCode::FAILURE
        }
        _ => ExitCode::SUCCESS,
    }
}
