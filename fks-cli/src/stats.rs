//! A table's statistics, for a person or as JSON.

use std::io::{self, Write};

use fks_core::__private::Stats;

/// The width of the histogram's longest bar.
const BAR: usize = 40;

fn family(stats: &Stats) -> String {
    format!("{:?}", stats.family).to_lowercase()
}

pub fn write_json(stats: &Stats, out: &mut impl Write) -> io::Result<()> {
    let object = serde_json::json!({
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
    writeln!(out, "{object}")
}

pub fn write_text(stats: &Stats, out: &mut impl Write) -> io::Result<()> {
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
    Ok(())
}
