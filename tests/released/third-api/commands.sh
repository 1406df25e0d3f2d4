#!/usr/bin/env bash
# The commands and flags that came after the first release, up to 0.1.1: commands.sh PATH-TO-FKS.
# Never edit it to follow a change.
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

devices=(data/devices.ids --skip-rows 1 --inline-comment '#' --allow unmatched-lines
    --pattern '^(?:(?<vendor>\w{4})|\t(?<device>[\w-]+))  (?<name>.+)' --fill-down vendor --keep device
    --key vendor,device --key-type 'hex u16' --key-range - --value name)
expect 0 $'[[161,178],"Hammer"]\n[[161,179],"Hammer"]\n[[161,192],"Anvil"]' dump "${devices[@]}"
expect 0 '' pack "${devices[@]}" -o "$out/devices.fks"
expect 0 Anvil get "$out/devices.fks" 161,192
expect 1 Hammer get src/generated/devices.fks 161,179 179,161
expect 0 Euro get data/money.csv --key code --alias also --value name XEU
expect 0 Euro get data/money.csv --key code --key-type 'enum Code' --value name EUR
expect 1 Letter get data/kinds.txt --format ucd --value 2 --packed 0051 0071
expect 0 2 get src/generated/tables.KINDS.fks U+4E2D
expect 0 Ouvrir get data/french.properties --format properties menu.open
expect 0 Clear get data/menu.json --flatten . menu.recent.clear
expect 0 '{"code":"CHF","number":756,"name":"Swiss franc"}' get fks.toml --name BY_NUMBER 756
expect 0 '' generate fks.toml -o "$out/tables.rs"
expect 0 '' generate fks.toml -o "$out/tables.rs" --check
[ -s "$out/tables.PACKED_MONEY.PACKED_BY_LAND.fks" ]

stats=$("$fks" stats "${devices[@]}" --json)
for field in '"rows_used":2' \"{layout,rows,passed_over,title_rows,repeated_keys}\":; do
    grep -qF "$field" <<<"$stats"
done
grep -qF '"layout":"shared-blocks"' <<<"$("$fks" stats src/generated/tables.KINDS.fks --json)"

# The types that sniff proposes may change, so only the keys of its tables are checked.
sniffed() {
    "$fks" sniff "$out/$1" "${@:2}" >"$out/fks.toml" 2>"$out/errors"
    "$fks" dump "$out/fks.toml" | sed 's/[],].*//; s/^\[//' | tr '\n' ' '
}
cp data/money.csv data/menu.json data/devices.ids "$out"
[ "$(sniffed money.csv)" = '"EUR" "CHF" "CHE" ' ]
[ "$(sniffed money.csv --name NUMBERS --format csv --encoding utf-8 --comment '#' --delimiter , --header true --trim true \
    --key number --keep 'code!=CHE' --duplicates first)" = '978 756 ' ]
[ "$(sniffed menu.json --at menu --flatten .)" = '"open" "recent.clear" ' ]
[ "$(sniffed devices.ids --skip-rows 1 --inline-comment '#' --pattern '^\t(?<id>\S+)  (?<name>.+)' --allow unmatched-lines \
    --key name)" = '"Hammer" "Anvil" ' ]
echo 'the commands and flags of 0.1.1 all work'
