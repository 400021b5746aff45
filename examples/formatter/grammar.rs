//! A small language of functions. It has no types and no actions: `%syntax` gives the views.

parsekit::grammar! {
    %syntax;
    %token Name as "a name" = "[A-Za-z_][A-Za-z0-9_]*";
    %token Num as "a number" = "[0-9]+";
    %skip r"\s+";
    %skip r"//[^\r\n]*";
    %skip r"/\*([^*]|\*+[^*/])*\*+/";

    File -> $functions:$(Function)*;
    Function -> fun $name:Name "(" $parameters:$(Name),* ")" $body:Block;
    Block -> "{" $statements:$(Statement)* $close:"}";

    Statement -> let $name:Name = $value:Expr ";"                        %as Let
               | return $value:$(Expr)? ";"                              %as Return
               | if $condition:Expr $then:Block $other:$(else Block)?    %as If
               | $value:Expr ";"                                         %as Effect;

    Expr    -> $left:Sum $operator:$(== | <) $right:Sum            %as Binary | Sum;
    Sum     -> $left:Sum $operator:$(+ | -) $right:Product         %as Binary | Product;
    Product -> $left:Product $operator:$(* | /) $right:Unary       %as Binary | Unary;
    Unary   -> $sign:"-" $operand:Unary                            %as Negation | Primary;
    Primary -> $callee:Primary $open:"(" $arguments:$(Expr),* ")"  %as Call
             | "(" $inner:Expr ")"                                 %as Group
             | Name                                                %as Variable
             | Num                                                 %as Number;
}
