#!/usr/bin/env bash
# Counts the conflicts that parsekit and Bison prove ambiguous, and the CPU time that each takes.
#
#   PARSEKIT_CORPUS=DIR benches/scripts/counterexamples.sh [parsekit] [bison]
#
# DIR holds grammars/{bc,mawk,gawk,php,postgres}.y. PARSEKIT names the binary, and CAP the seconds
# after which Bison is stopped.
set -euo pipefail

corpus=${PARSEKIT_CORPUS:?set it to the folder that holds grammars/}
parsekit=${PARSEKIT:-target/release/parsekit}
cap=${CAP:-60}
[ $# -gt 0 ] || set -- parsekit bison
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT

cp "$corpus"/grammars/{bc,mawk,gawk}.y "$work"
for name in php postgres; do
    sed -E 's/^%(left|right|nonassoc|precedence)\b/%token/
            s/%prec[[:space:]]+[^[:space:]]+//
            /^%expect/d' "$corpus/grammars/$name.y" >"$work/$name.y"
done

# Runs a command with its output in $work/out, and sets $status and $seconds.
measure() {
    local TIMEFORMAT='%U %S'
    status=0
    { time "$@" >"$work/out" 2>&1; } 2>"$work/time" || status=$?
    seconds=$(awk '{ printf "%.2f", $1 + $2 }' "$work/time")
}

count() {
    { grep -aoE "$1" "$work/out" || true; } | wc -l
}

printf '%-9s %-9s %9s %9s %8s\n' grammar tool explained ambiguous 'CPU s'
for name in bc mawk gawk php postgres; do
    for tool in "$@"; do
        case $tool in
        parsekit)
            measure "$parsekit" check "$work/$name.y" --json
            proved=$(count '"ambiguous": ?true')
            open=$(count '"ambiguous": ?false')
            ;;
        bison)
            measure env LC_ALL=C timeout "$cap" bison -fsyntax-only -Wnone -Wcounterexamples "$work/$name.y"
            proved=$(count '^  Example:')
            open=$(count '^  First example:')
            ;;
        *) echo "unknown tool: $tool" >&2 && exit 2 ;;
        esac
        # 1 is parsekit's status for conflicts, and 124 that of the cap.
        case $tool:$status in
        *:0 | parsekit:1) note= ;;
        bison:124) note=' (stopped)' ;;
        *) cat "$work/out" >&2 && exit 1 ;;
        esac
        printf '%-9s %-9s %9d %9d %8s%s\n' "$name" "$tool" $((proved + open)) "$proved" "$seconds" "$note"
    done
done
