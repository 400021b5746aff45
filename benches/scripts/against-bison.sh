#!/bin/sh
# Times `parsekit check` beside Bison's whole run, for LALR(1) and IELR(1), and gives peak memory.
# Needs bison, hyperfine and GNU time. Usage: against-bison.sh GRAMMAR.y [PARSEKIT]
set -eu
grammar=$1
parsekit=${2:-target/release/parsekit}
scratch=$(mktemp -d)
trap 'rm -r "$scratch"' EXIT

for algorithm in lalr ielr; do
    hyperfine --shell=none --style=basic --warmup 1 --runs "${RUNS:-5}" \
        "'$parsekit' check '$grammar' --algorithm $algorithm" \
        "bison -Wnone -Flr.type=$algorithm -o '$scratch/parser.c' '$grammar'"
    env time -f %M -o "$scratch/peak" "$parsekit" check "$grammar" --algorithm $algorithm >/dev/null 2>&1
    echo "Peak memory of parsekit: $(($(cat "$scratch/peak") / 1024)) MiB"
    echo
done
