//! A table's statistics, for a person or as JSON.

use std::io::{self, Write};

use fks_build::__private::data::{PassedOver, RowTally};
use fks_core::__private::Stats;

/// The width of the histogram's longest bar.
const BAR: usize = 40;

fn family(stats: &Stats) -> String {
    format!("{:?}", stats.family).to_lowercase()
}

pub fn write_json(stats: &Stats, tally: Option<&RowTally>, out: &mut impl Write) -> io::Result<()> {
    let mut object = serde_json::json!({
        "keys": stats.keys,
        "buckets": stats.buckets,
        "sum_squares": stats.sum_squares,
        "c": stats.c,
        "slots": stats.slots,
        "attempts": stats.attempts,
        "bytes": stats.bytes,
        "family": family(stats),
        "bucket_sizes": stats.bucket_sizes,
    });
    if let Some(tally) = tally {
        let passed_over =
            PassedOver::ALL.map(|reason| (reason.option(), tally.passed_over(reason)));
        object["rows"] = tally.rows().into();
        object["rows_used"] = tally.used.into();
        object["passed_over"] = passed_over.into_iter().collect();
        object["repeated_keys"] = tally.repeated_keys.into();
    }
    writeln!(out, "{object}")
}

pub fn write_text(stats: &Stats, tally: Option<&RowTally>, out: &mut impl Write) -> io::Result<()> {
    let Stats { keys, buckets, sum_squares, c, slots, attempts, bytes, .. } = *stats;
    let per_key = |amount: f64| amount / keys.max(1) as f64;
    writeln!(out, "keys         {keys}")?;
    writeln!(out, "buckets      {buckets}")?;
    let (squares, bound) = (per_key(sum_squares as f64), 4 * keys as u64);
    writeln!(
        out,
        "sum_squares  {sum_squares} (Σb² = {squares:.2}n, against the bound 4n = {bound})"
    )?;
    writeln!(out, "c            {c}")?;
    writeln!(out, "slots        {slots} ({:.2} a key)", per_key(slots as f64))?;
    writeln!(out, "attempts     {attempts}")?;
    writeln!(out, "bytes        {bytes} ({:.1} a key)", per_key(bytes as f64))?;
    writeln!(out, "family       {}", family(stats))?;
    writeln!(out, "\nsize    buckets")?;
    let most = stats.bucket_sizes.iter().max().map_or(1, |&most| most.max(1) as u64);
    for (size, &count) in stats.bucket_sizes.iter().enumerate() {
        let bar = "█".repeat((count as u64 * BAR as u64).div_ceil(most) as usize);
        writeln!(out, "{}", format!("{size:>4} {count:>10}  {bar}").trim_end())?;
    }
    tally.map_or(Ok(()), |tally| write_rows(tally, out))
}

fn write_rows(tally: &RowTally, out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "\nrows         {} read, {} used", tally.rows(), tally.used)?;
    for reason in PassedOver::ALL {
        match (tally.passed_over(reason), reason) {
            (0, _) => {}
            (rows, PassedOver::Key) => writeln!(out, "{rows:>12} passed over for having no key")?,
            (rows, _) => writeln!(out, "{rows:>12} passed over by --{}", reason.option())?,
        }
    }
    match tally.repeated_keys {
        0 => Ok(()),
        repeats => writeln!(out, "{repeats:>12} repeated keys settled by --duplicates"),
    }
}
