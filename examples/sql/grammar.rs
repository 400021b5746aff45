//! A subset of SQL's `SELECT`.

use super::ast::{Aliased, Exp, Join, Select, SortKey, Tables};

parsekit::grammar! {
    %import "expr.pk";
    %error std::num::ParseIntError;
    %limit nesting 300;

    // Keywords match in any case. The soft ones are names wherever the keyword cannot come.
    %ignore_case;
    %soft Name: by asc desc nulls first last offset;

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
    Aliased<Item>: Aliased<'input, Item>
        -> $item:Item $alias:$($(as)? Name)? => { Aliased { item, alias } };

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

    // These heads are imported, so they add alternatives.
    Set -> Subquery;
    Factor -> Subquery;
    Subquery: Exp<'input> -> ( $select:Select ) => { Exp::Query(Box::new(select)) };
}
