#!/usr/bin/env bash
# What parsekit costs a user's build, beside LALRPOP and Bison. Needs bison, and PARSEKIT_CORPUS
# with grammars/postgres.y. Usage: build-cost.sh [cold] [size] [postgres] [keywords]
set -euo pipefail
checkout=$(realpath "$(dirname "$0")/../..")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
unset CARGO_TARGET_DIR

# crate NAME DEPENDENCIES, with main.rs on standard input
crate() {
  mkdir -p "$1/src"
  printf '[package]\nname = "%s"\nedition = "2024"\n[profile.release]\nstrip = true\n[dependencies]\n%b\n' "$1" "$2" >"$1/Cargo.toml"
  cat >"$1/src/main.rs"
  (cd "$1" && cargo fetch --quiet)
}
seconds() {
  local TIMEFORMAT=%R
  { time "$@" >&3 2>&3; } 3>&2 2>&1
}
build() { (cd "$1" && cargo build --quiet "${@:2}" 2>log || { cat log >&2; false; }); }

# As from a registry, and unlike a path, a git dependency is not built incrementally. It is the last commit.
parsekit="parsekit.git = \"file://$checkout\""
main() { echo "fn main() { let text = std::io::read_to_string(std::io::stdin()).unwrap(); match $1 { Ok(size) => println!(\"{size}\"), Err(error) => eprintln!(\"{error}\") } }"; }
string='"([^"\\\x00-\x1f]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*"'
number='-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?'

main 'text.parse::<usize>()' | crate nothing ''
crate with-parsekit "$parsekit" <<SOURCE
parsekit::grammar! {
    %token String = r#"$string"#;
    %token Number = r"$number";
    Value: usize -> \$(String | Number | null | true | false) => { 1 }
                  | [ \$items:\$(Value),* ] => { 1 + items.iter().sum::<usize>() }
                  | { \$members:\$(String : Value),* } => { 1 + members.iter().map(|member| member.1).sum::<usize>() };
}
$(main 'parse(&text)')
SOURCE
crate without-std "parsekit = { git = \"file://$checkout\", default-features = false }" <with-parsekit/src/main.rs
crate with-lalrpop 'lalrpop-util = { version = "0.23", features = ["lexer", "unicode"] }\n[build-dependencies]\nlalrpop = "0.23"' <<SOURCE
lalrpop_util::lalrpop_mod!(json);
$(main 'json::ValueParser::new().parse(&text)')
SOURCE
echo 'fn main() { lalrpop::process_root().unwrap() }' >with-lalrpop/build.rs
cat >with-lalrpop/src/json.lalrpop <<SOURCE
grammar;
String = r#"$string"#;
List<T>: Vec<T> = { => vec![], <mut items:(<T> ",")*> <last:T> => { items.push(last); items } };
pub Value: usize = {
    String => 1, r"$number" => 1, "null" => 1, "true" => 1, "false" => 1,
    "[" <List<Value>> "]" => 1 + <>.iter().sum::<usize>(),
    "{" <List<(String ":" <Value>)>> "}" => 1 + <>.iter().sum::<usize>(),
};
SOURCE

cold() {
  for name in with-parsekit without-std with-lalrpop; do
    rm -rf "$name/target"
    echo "cold debug build, $name: $(seconds build "$name") s"
    [[ $("$name/target/debug/$name" <<<'{"a": [1, null]}') == 4 ]]
  done
}

size() {
  for name in nothing with-parsekit with-lalrpop; do
    build "$name" --release
    echo "stripped release binary, $name: $(($(stat -c %s "$name/target/release/$name") / 1024)) KiB"
  done
}

# Builds the source on standard input, with the dependencies built and nothing else kept.
expansion() {
  mkdir -p with-parsekit/src/bin
  cat >"with-parsekit/src/bin/$1.rs"
  build with-parsekit --bin with-parsekit "${@:2}"
  echo "$1 ${*:2}: $(seconds build with-parsekit --bin "$1" "${@:2}") s"
  rm "with-parsekit/src/bin/$1.rs"
}

postgres() {
  local grammar=${PARSEKIT_CORPUS:?}/grammars/postgres.y
  for algorithm in lalr ielr; do
    echo "bison, $algorithm: $(seconds bison -Wnone -Dlr.type=$algorithm -o parser.c "$grammar") s"
    for profile in dev release; do
      expansion "postgres-$algorithm" --profile $profile <<<"parsekit::grammar! { %algorithm $algorithm; %include \"$grammar\"; }
        $(main 'parse(&text).map(|tree| tree.nodes().len())')"
    done
  done
}

keywords() {
  local words
  words=$(grep -oE '^\s+\| [A-Z_]+$' "${PARSEKIT_CORPUS:?}/grammars/postgres.y" | tr -d '| \t' | tr A-Z a-z | sort -u | sed -n 1,400p | sed 's/.*/"&"/' | paste -sd'|')
  for profile in dev release; do
    expansion keywords --profile $profile <<<"parsekit::grammar! {
      %token Name = r\"\\p{XID_Start}\\p{XID_Continue}*\"; %token Label = r\"@\\w+\";
      S -> \$(Word)*; Word -> Name | Label | ${words//|/ | };
    } $(main 'parse(&text).map(|tree| tree.nodes().len())')"
  done
}

(($#)) || set -- cold size postgres keywords
for measure; do "$measure"; done
