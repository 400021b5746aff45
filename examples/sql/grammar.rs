//! A subset of SQL's `SELECT`.

use super::ast::{Aliased, Exp, Join, Select, SortKey, Tables};

parsekit::grammar! {
    %error std::num::ParseIntError;
    %limit nesting 300;

    // Keywords match in any case. The soft ones are names wherever the keyword cannot come.
    %ignore_case;
    %soft Name: by asc desc nulls first last offset;

    %skip r"\s+|--[^\n]*|/\*([^*]|\*+[^*/])*\*+/";
    %token Name as "a name" = r#"[\p{L}_]\w*|"([^"]|"")+""#;
    %token Number as "a number" = r"[0-9]+(\.[0-9]+)?";
    %token Text as "a string" = "'([^']|'')*'";

    Query: Select<'input> -> Select $(";")?;

    Select: Select<'input>
        -> "select" $distinct:Flag<distinct> $columns:$(Aliased<Output>),+
           $from:Maybe<$(from Tables)>
           $filter:Maybe<$(where Exp)>
           $groups:Maybe<$(group by $(Exp),+)>
           $having:Maybe<$(having Exp)>
           $order:Maybe<$(order by $(SortKey),+)>
           $limit:Maybe<$(limit Count)>
           $offset:Maybe<$(offset Count)> => {
               let (groups, order) = (groups.unwrap_or_default(), order.unwrap_or_default());
               Select { distinct, columns, from, filter, groups, having, order, limit, offset }
           };

    // A plain `$(X)?` is written out where it is used, and seven would multiply the alternative.
    Maybe<Item>: Option<Item> -> $(Item)?;
    %inline Flag<Word>: bool -> Word => { true } | %empty => { false };
    Aliased<Item>: Aliased<'input, Item>
        -> $item:Item $alias:$($(as)? Name)? => { Aliased { item, alias } };

    Output: Exp<'input> -> Exp | $star:* => { Exp::Atom(star) };
    Count: u64 -> $digits:Number => { digits.parse()? };

    Tables: Tables<'input> -> $first:Aliased<Name> $joins:$(Join)* => { Tables { first, joins } };
    Join: Join<'input>
        -> $is_left:Flag<left> "join" $table:Aliased<Name> on $on:Exp => {
               Join { is_left, table, on }
           };

    SortKey: SortKey<'input>
        -> $key:Exp $descending:Direction $nulls_first:$(nulls End)? => {
               SortKey { key, descending, nulls_first }
           };
    Direction: bool -> $(asc)? => { false } | desc => { true };
    End: bool -> first => { true } | last => { false };

    // One rule makes every level of left-associative operators.
    Level<Operand, Operator>: Exp<'input>
        -> Operand
         | $left:Level<Operand, Operator> $op:Operator $right:Operand => { left.apply(op, right) };

    Exp: Exp<'input> -> Level<Level<Test, and>, or>;
    Sum: Exp<'input> -> Level<Level<Factor, $(* | / | %)>, $(+ | - | "||")>;

    Test: Exp<'input>
        -> Sum
         | not $test:Test                                       => { test.negated_if(true) }
         | $left:Sum $op:$(= | <> | < | <= | > | >=) $right:Sum => { left.apply(op, right) }
         | $left:Sum $not:Flag<not> $op:like $right:Sum => { left.apply(op, right).negated_if(not) }
         | $left:Sum $not:Flag<not> $op:in $right:Set   => { left.apply(op, right).negated_if(not) }
         | $left:Sum $op:is $not:Flag<not> null => {
               left.apply(op, Exp::Atom("NULL")).negated_if(not)
           }
         | $value:Sum $not:Flag<not> between $low:Sum and $high:Sum => {
               Exp::Between(Box::new([value, low, high])).negated_if(not)
           };

    Set: Exp<'input> -> Subquery | ( $items:$(Exp),+ ) => { Exp::List(items) };
    Subquery: Exp<'input> -> ( $select:Select ) => { Exp::Query(Box::new(select)) };

    Factor: Exp<'input>
        -> $text:$(Number | Text)               => { Exp::Atom(text) }
         | null                                 => { Exp::Atom("NULL") }
         | $path:$(Name).+                      => { Exp::Column(path) }
         | $name:Name ( $arguments:$(Output),* ) => { Exp::Call(name, arguments) }
         | - $operand:Factor                    => { Exp::Prefix("-", Box::new(operand)) }
         | ( Exp )
         | Subquery;
}
