//! Blocks by indentation, and strings with expressions inside.

use super::ast::{Block, Exp, Operation, Stat};

parsekit::grammar! {
    %error std::num::ParseIntError;
    %limit nesting 300;

    // The lexer makes these three tokens of line ends and indentation, except inside brackets.
    %indent Newline Indent Dedent;
    %brackets ( );
    %skip r"\s+|#[^\n]*";

    %token Name as "a name" = r"[\p{L}_]\w*";
    %token Number as "a number" = "[0-9]+";

    // A quote enters the mode `Quoted`, where nothing is skipped, and a brace there enters `Main`.
    %token "\"" %push Quoted;
    %token "\"" %in Quoted %pop;
    %token Chars as "text" = r#"[^"{\\\n]+"# %in Quoted;
    %token Escape as "an escape" = r#"\\["{}\\n]"# %in Quoted;
    %token "{" %in Quoted %push Main;
    %token "}" %pop;

    %nonassoc == != < <= > >=;
    %left + -;
    %left * / %;
    %precedence NEGATE;

    Program: Block<'input> -> $(Stat)*;

    Block: Block<'input> -> : Newline Indent $(Stat)+ Dedent;

    Stat: Stat<'input>
        -> $name:Name = $value:Exp Newline      => { Stat::Assign(name, value) }
         | print $value:Exp Newline             => { Stat::Print(value) }
         | while $condition:Exp $body:Block     => { Stat::While(condition, body) }
         | if $branches:$(Exp Block)elif+ $otherwise:$(else Block)? => {
               Stat::If(branches, otherwise.unwrap_or_default())
           };

    Exp: Exp<'input>
        -> $digits:Number               => { Exp::Number(digits.parse()?) }
         | $name:Name                   => { Exp::Variable(name, $span) }
         | "\"" $parts:$(Part)* "\""    => { Exp::String(parts) }
         | ( Exp )
         | $operator:- $right:Exp %prec NEGATE => {
               Exp::Number(0).then(Operation { operator, span: $span(operator), right })
           }
         | $left:Exp $operator:$(== | != | < | <= | > | >= | + | - | * | / | %) $right:Exp => {
               left.then(Operation { operator, span: $span(operator), right })
           };

    Part: Exp<'input>
        -> $text:Chars      => { Exp::Chars(text) }
         | $text:Escape     => { Exp::Chars(if text == r"\n" { "\n" } else { &text[1..] }) }
         | "{" Exp "}";
}
