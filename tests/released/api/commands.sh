#!/usr/bin/env bash
# Every command and flag of the first release: commands.sh PATH-TO-FKS. Never edit it to follow a change.
set -euo pipefail
fks=$(realpath "$1")
cd "$(dirname "$0")"
out=$(mktemp -d)
trap 'rm -rf "$out"' EXIT

# expect STATUS OUTPUT ARGUMENT...
expect() {
    local status=0 printed
    printed=$("$fks" "${@:3}" 2>"$out/errors") || status=$?
    if [ "$status $printed" != "$1 $2" ] || { [ $status = 0 ] && [ -s "$out/errors" ]; }; then
        echo "fks ${*:3} exited with $status and printed: $printed" >&2
        cat "$out/errors" >&2
        exit 1
    fi
}

rows=(data/rows.csv --format csv --key k --value v,3 --key-type u8 --value-type u16 --value-type '&[&str]'
    --key-radix 16 --value-radix 16 --key-split '|' --value-split whitespace --header true --delimiter ';'
    --comment '#' --encoding windows-1252 --trim true --duplicates last --ordered --seed 7 --c 2 --family universal)
entries=$'[31,[255,["a","b"]]]\n[32,[255,["a","b"]]]\n[33,[8,["c"]]]'

expect 0 "$entries" dump "${rows[@]}"
expect 0 "$entries" dump fks.toml --name LISTED_ROWS
expect 0 '' pack "${rows[@]}" --output "$out/rows.fks"
expect 0 "$entries" dump - <"$out/rows.fks"
expect 0 '[8,["c"]]' get "$out/rows.fks" --key-radix 16 21
expect 1 '#f00' get data/colours.json --at in --ignore-ascii-case RED green
expect 0 '"#00f"' get data/colours.json --at in --packed=false --json <<<Blue
expect 2 '' dump data/absent.csv

item=(--name ROWS --packed --visibility 'pub(crate)' --crate-path ::fks -o "$out/table.rs")
expect 1 '' generate "${rows[@]}" "${item[@]}" --check
expect 0 '' generate "${rows[@]}" "${item[@]}"
expect 0 '' generate "${rows[@]}" "${item[@]}" --check
expect 0 "$entries" dump "$out/table.fks"
expect 0 '' generate fks.toml -o "$out/all.rs"
expect 0 '#f00' get "$out/all.LISTED_COLOURS.fks" red

stats=$("$fks" stats "${rows[@]}" --json)
for field in '"keys":3' '"c":2' '"family":"universal"' \"{buckets,sum_squares,slots,attempts,bytes,bucket_sizes}\":; do
    grep -qF "$field" <<<"$stats"
done
"$fks" stats "$out/rows.fks" >/dev/null
"$fks" --help >/dev/null
"$fks" --version >/dev/null
echo 'the released commands and flags all work'
