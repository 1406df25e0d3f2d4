//! A table's statistics, for a person or as JSON.

use std::io::{self, Write};

use fks_build::__private::model::{RowCounts, SkipReason};
use fks_core::__private::{Stats, StatsLayout, TrieLevel};

/// The width of the histogram's longest bar.
const BAR: usize = 40;

fn family(stats: &Stats) -> String {
    format!("{:?}", stats.family).to_lowercase()
}

/// A layout, as it is printed.
struct LayoutText {
    name: &'static str,
    meaning: &'static str,
}

fn layout(stats: &Stats) -> LayoutText {
    let (name, meaning) = match stats.layout {
        StatsLayout::Range => {
            ("range", "the keys are integers close together, so a lookup needs no hash")
        }
        StatsLayout::OneLevel => {
            ("one-level", "no two keys share a bucket, so a bucket leads straight to its key")
        }
        StatsLayout::TwoLevel => {
            ("two-level", "a hash picks a bucket, and the bucket's own function picks the slot")
        }
        StatsLayout::Trie { .. } => {
            ("shared-blocks", "a key leads through three stages of blocks, each stored once")
        }
    };
    LayoutText { name, meaning }
}

/// A level of a trie, as it is printed.
struct Stage {
    name: &'static str,
    part: TrieLevel,
    meaning: &'static str,
}

fn stages(stats: &Stats) -> Option<[Stage; 3]> {
    let StatsLayout::Trie { top, middle, leaves } = stats.layout else { return None };
    Some([
        Stage {
            name: "top",
            part: top,
            meaning: "for each stretch of keys, the number of its middle block",
        },
        Stage {
            name: "middle",
            part: middle,
            meaning: "the distinct blocks of 32 numbers of leaves",
        },
        Stage {
            name: "leaves",
            part: leaves,
            meaning: "the distinct blocks of 16 values, or of 64 bits in a set",
        },
    ])
}

pub fn write_json(
    stats: &Stats,
    row_counts: Option<&RowCounts>,
    out: &mut impl Write,
) -> io::Result<()> {
    let mut object = serde_json::json!({
        "keys": stats.keys,
        "buckets": stats.buckets,
        "sum_squares": stats.sum_squares,
        "c": stats.c,
        "slots": stats.slots,
        "attempts": stats.attempts,
        "bytes": stats.bytes,
        "family": family(stats),
        "layout": layout(stats).name,
        "bucket_sizes": stats.bucket_sizes,
    });
    for Stage { name, part, .. } in stages(stats).into_iter().flatten() {
        object["parts"][name] = serde_json::json!({ "count": part.count, "bytes": part.bytes });
    }
    if let Some(row_counts) = row_counts {
        // Only a `Table` can have a filter, so the command has no such option to list.
        let passed_over = SkipReason::ALL
            .into_iter()
            .filter(|&reason| reason != SkipReason::Filter)
            .map(|reason| (reason.option(), row_counts.skipped(reason)));
        object["rows"] = row_counts.rows().into();
        object["rows_used"] = row_counts.used.into();
        object["passed_over"] = passed_over.collect();
        object["title_rows"] = row_counts.skipped(SkipReason::Title).into();
        object["repeated_keys"] = row_counts.repeated_keys.into();
    }
    writeln!(out, "{object}")
}

pub fn write_text(
    stats: &Stats,
    row_counts: Option<&RowCounts>,
    out: &mut impl Write,
) -> io::Result<()> {
    let Stats { keys, buckets, sum_squares, c, slots, attempts, bytes, .. } = *stats;
    let per_key = |amount: f64| amount / keys.max(1) as f64;
    let mut line = |name: &str, figure: String, meaning: &str| {
        writeln!(out, "{name:<12} {figure:<24} {meaning}")
    };
    let with_share = |amount: u64| format!("{amount} ({:.2} a key)", per_key(amount as f64));
    line("keys", keys.to_string(), "n, the number of keys")?;
    line("layout", layout(stats).name.into(), layout(stats).meaning)?;
    if let Some(stages) = stages(stats) {
        for Stage { name, part, meaning } in stages {
            line(name, format!("{} in {} bytes", part.count, part.bytes), meaning)?;
        }
        line("bytes", with_share(bytes as u64), "the size of the table")?;
        return row_counts.map_or(Ok(()), |row_counts| write_rows(row_counts, out));
    }
    line("buckets", buckets.to_string(), "the groups that the first level sorts keys into")?;
    let bound = format!("Σb² over buckets of b keys; FKS keeps it within 4n = {}", 4 * keys as u64);
    line("sum_squares", with_share(sum_squares), &bound)?;
    line("c", c.to_string(), "a bucket of b keys gets c·b² slots")?;
    line(
        "slots",
        with_share(slots as u64),
        "the places for keys, once the buckets' tables are overlaid",
    )?;
    line("attempts", attempts.to_string(), "the first-level hash functions that were tried")?;
    line(
        "bytes",
        with_share(bytes as u64),
        "the size of a packed table; of any other, less its keys and values",
    )?;
    line("family", family(stats), "the family of hash functions")?;
    writeln!(out, "\nkeys    buckets of that many keys")?;
    let most = stats.bucket_sizes.iter().max().map_or(1, |&most| most.max(1) as u64);
    for (size, &count) in stats.bucket_sizes.iter().enumerate() {
        let bar = "█".repeat((count as u64 * BAR as u64).div_ceil(most) as usize);
        writeln!(out, "{}", format!("{size:>4} {count:>10}  {bar}").trim_end())?;
    }
    row_counts.map_or(Ok(()), |row_counts| write_rows(row_counts, out))
}

fn write_rows(row_counts: &RowCounts, out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "\nrows         {} read, {} used", row_counts.rows(), row_counts.used)?;
    for reason in SkipReason::ALL {
        match (row_counts.skipped(reason), reason) {
            (0, _) => {}
            (rows, SkipReason::Key) => writeln!(out, "{rows:>12} passed over for having no key")?,
            (rows, _) => writeln!(out, "{rows:>12} passed over by --{}", reason.option())?,
        }
    }
    if let rows @ 1.. = row_counts.skipped(SkipReason::Title) {
        writeln!(out, "{rows:>12} more, above the header, taken for a title")?;
    }
    match row_counts.repeated_keys {
        0 => Ok(()),
        repeats => writeln!(out, "{repeats:>12} repeated keys settled by --duplicates"),
    }
}
