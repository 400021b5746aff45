# Takes out of this commit's tests what looks at internals, which were never promised.
cd crates/parsekit-core/tests

# The packed arrays, and default reductions.
sed -i '5d; 14,21d; 56d; 59,$d' lr/interpreter.rs
sed -i '6s/{.*}/{drive, parse, terminals}/; 36d; 142,143d; 161d' lr/resolution.rs
sed -i '11s/{.*}/run/; 105,$d' lr/properties.rs
sed -i '15d; 162d' lr/against_bison.rs

# Which written alternative an inlined production came from.
sed -i '213s/source.show(.*)/grammar.show(id)/; 234,237d' explain/oracle.rs

# The conflicts of grammars that `Parser::new` refuses before it looks for conflicts.
sed -i '52,60d' explain/properties.rs
