//! The syntax of Lua 5.4, from sections 3.1, 3.4.8 and 9 of its reference manual.

use super::ast::{
    BinaryOp, Block, Branch, Call, Exp, Field, Function, FunctionName, GenericFor, Local,
    NumericFor, Stat, Text, UnaryOp,
};
use super::scan::long_bracket;

parsekit::grammar! {
    %bytes;

    // Lua itself stops at 200 levels, and none takes more than 12 symbols.
    %limit nesting 2500;

    %skip r"\s+";
    %skip r"--(\[=*|([^\[\r\n]|\[=*[^\[=\r\n])[^\r\n]*)?";
    %skip r"--\[=*\[" %scan { long_bracket };

    %token Name as "a name" = "[A-Za-z_][A-Za-z0-9_]*";

    %pattern Hex = "[0-9A-Fa-f]";
    %pattern Decimal = r"([0-9]+\.?[0-9]*|\.[0-9]+)([Ee][+-]?[0-9]+)?";
    %pattern Hexadecimal = r"0[Xx]({Hex}+\.?{Hex}*|\.{Hex}+)([Pp][+-]?[0-9]+)?";
    %token Numeral as "a number" = "{Decimal}|{Hexadecimal}";
    // No rule takes it. Without it, `3x` and `1..2` would each be two tokens.
    %token _Malformed as "a malformed number" = r"({Decimal}|{Hexadecimal})[\w.]+";

    %pattern Byte = "[01][0-9][0-9]|2[0-4][0-9]|25[0-5]";
    %pattern Unicode = r"u\{0*([0-7]{Hex}{7}|{Hex}{1,7})\}";
    %pattern Escape = r#"\\([abfnrtv\\"']|\n\r?|\r\n?|z\s*|x{Hex}{2}|{Byte}|{Unicode})"#;
    // No digit may follow it, or `\256` would pass as `\25` and `6`.
    %pattern Short = r"\\[0-9]{1,2}";
    %pattern InDouble = r#"([0-9]|{Short}*([^"\\\r\n0-9]|{Escape}))*{Short}*"#;
    %pattern InSingle = r"([0-9]|{Short}*([^'\\\r\n0-9]|{Escape}))*{Short}*";
    %token String as "a string" = r#""{InDouble}"|'{InSingle}'"#;
    %token String = r"\[=*\[" %scan { long_bracket };

    %left or;
    %left and;
    %left < > <= >= ~= ==;
    %left "|";
    %left ~;
    %left &;
    %left << >>;
    %right ..;
    %left + -;
    %left * / "//" %;
    %precedence UNARY;
    %right ^;

    %rule Stat as "a statement";
    %rule Exp as "an expression";
    %rule Binary as "an operator";
    %rule Arguments as "arguments";
    %rule Field as "a field";
    %message "a condition compares with `==`, not `=`": if Exp =;

    Block: Block<'input>
        -> $(Stat)*
         | $stats:$(Stat)* return $values:$(Exp),* $(";")? => {
               stats.push(Stat::Return(values));
               stats
           };

    Stat: Stat<'input>
        -> ";"                                      => { Stat::Empty }
         | $targets:$(Var),+ = $values:$(Exp),+     => { Stat::Assign(targets, values) }
         | $call:Call                               => { Stat::Call(call) }
         | :: $label:Id ::                          => { Stat::Label(label) }
         | break                                    => { Stat::Break }
         | goto $label:Id                           => { Stat::Goto(label) }
         | do $body:Block end                       => { Stat::Do(body) }
         | while $condition:Exp do $body:Block end  => { Stat::While(condition, body) }
         | repeat $body:Block until $condition:Exp  => { Stat::Repeat(body, condition) }
         | if $branches:$(Branch)elseif+ $otherwise:$(else Block)? end => {
               Stat::If(branches, otherwise)
           }
         | for $name:Id = $start:Exp , $limit:Exp $step:$(, Exp)? do $body:Block end => {
               Stat::NumericFor(Box::new(NumericFor { name, start, limit, step, body }))
           }
         | for $names:$(Id),+ in $values:$(Exp),+ do $body:Block end => {
               Stat::GenericFor(Box::new(GenericFor { names, values, body }))
           }
         | function $path:$(Id).+ $method:$(: Id)? $body:Body => {
               Stat::Function(FunctionName { path, method }, body)
           }
         | local function $name:Id $body:Body       => { Stat::LocalFunction(name, body) }
         | local $names:$(Declared),+ $values:$(= $(Exp),+)? => {
               Stat::Local(names, values.unwrap_or_default())
           };

    Branch: Branch<'input> -> $condition:Exp then $body:Block => { Branch { condition, body } };

    Declared: Local<'input> -> $name:Id $attribute:$(< Id >)? => { Local { name, attribute } };

    Exp: Exp<'input>
        -> nil                                  => { Exp::Nil }
         | false                                => { Exp::Boolean(false) }
         | true                                 => { Exp::Boolean(true) }
         | ...                                  => { Exp::Vararg }
         | $text:Numeral                        => { Exp::Numeral(Text(text)) }
         | function $body:Body                  => { Exp::Function(body) }
         | Argument
         | Prefix
         | $op:Unary $operand:Exp %prec UNARY   => { Exp::Unary(op, Box::new(operand)) }
         | $left:Exp $op:Binary $right:Exp      => { Exp::Binary(op, Box::new((left, right))) };

    %inline Prefix: Exp<'input>
        -> Var
         | $call:Call       => { Exp::Call(call) }
         | ( $inner:Exp )   => { Exp::Parenthesized(Box::new(inner)) };

    Var: Exp<'input>
        -> $name:Id                         => { Exp::Name(name) }
         | $table:Prefix "[" $key:Exp "]"   => { Exp::Index(Box::new((table, key))) }
         | $table:Prefix . $name:Id         => { Exp::Member(Box::new((table, name))) };

    Call: Box<Call<'input>>
        -> $callee:Prefix $method:$(: Id)? $arguments:Arguments => {
               Box::new(Call { callee, method, arguments })
           };

    // A `(` goes on with a call wherever it can, even on a new line.
    Arguments: Vec<Exp<'input>> -> ( $(Exp),* ) %prefer | $only:Argument => { vec![only] };

    /// What a call takes without parentheses.
    %inline Argument: Exp<'input>
        -> $text:String     => { Exp::String(Text(text)) }
         | $fields:Table    => { Exp::Table(fields) };

    Body: Box<Function<'input>>
        -> ( $parameters:Parameters ) $body:Block end => {
               let (parameters, is_vararg) = parameters;
               Box::new(Function { parameters, is_vararg, body })
           };

    Parameters: (Vec<Text<'input>>, bool)
        -> $names:$(Id),*       => { (names, false) }
         | $names:$(Id),+ , ... => { (names, true) }
         | ...                  => { (Vec::new(), true) };

    Table: Vec<Field<'input>>
        -> "{" "}" => { Vec::new() }
         | "{" Separated<Field, $(, | ";")> $(, | ";")? "}";

    Separated<Item, Separator>: Vec<Item>
        -> $item:Item => { vec![item] }
         | $items:Separated<Item, Separator> Separator $item:Item => { items.push(item); items };

    Field: Field<'input>
        -> "[" $key:Exp "]" = $value:Exp    => { Field::Keyed(key, value) }
         | $name:Id = $value:Exp            => { Field::Named(name, value) }
         | $value:Exp                       => { Field::Positional(value) };

    %inline Id: Text<'input> -> $name:Name => { Text(name) };

    Unary: UnaryOp
        -> - => { UnaryOp::Negate } | not => { UnaryOp::Not }
         | # => { UnaryOp::Length } | ~   => { UnaryOp::BitNot };

    // Inlined, so that each operator lends `Exp Binary Exp` its own precedence.
    %inline Binary: BinaryOp
        -> or  => { BinaryOp::Or }         | and  => { BinaryOp::And }
         | <   => { BinaryOp::Less }       | >    => { BinaryOp::Greater }
         | <=  => { BinaryOp::LessEqual }  | >=   => { BinaryOp::GreaterEqual }
         | ~=  => { BinaryOp::NotEqual }   | ==   => { BinaryOp::Equal }
         | "|" => { BinaryOp::BitOr }      | ~    => { BinaryOp::BitXor }
         | &   => { BinaryOp::BitAnd }     | ..   => { BinaryOp::Concat }
         | <<  => { BinaryOp::ShiftLeft }  | >>   => { BinaryOp::ShiftRight }
         | +   => { BinaryOp::Add }        | -    => { BinaryOp::Subtract }
         | *   => { BinaryOp::Multiply }   | /    => { BinaryOp::Divide }
         | %   => { BinaryOp::Modulo }     | "//" => { BinaryOp::FloorDivide }
         | ^   => { BinaryOp::Power };
}
