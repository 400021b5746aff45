%token NUM END 0
%left '+'
%%
input: sum END ;
sum: sum '+' sum { $$ = $1 + $3; } | NUM ;
