/* The grammar of arrows.pk, with a hand-written lexer. */
%glr-parser
%define api.pure
%define api.value.type {uint64_t}
%parse-param {const char **at} {uint64_t *result}
%lex-param {const char **at}
%expect-rr 2
%code requires {
#include <stdint.h>
}
%code {
#define YYMAXDEPTH 100000000

static uint64_t mix(uint64_t a, uint64_t b) { return a * 31 + b; }
static void yyerror(const char **at, uint64_t *result, const char *message) {}

static int yylex(uint64_t *length, const char **at) {
  const char *p = *at;
  while (*p == ' ' || *p == '\n') p++;
  const char *start = p;
  int token = *p++;
  if (token >= 'a' && token <= 'z') {
    while (*p >= 'a' && *p <= 'z') p++;
    token = NAME;
  } else if (token >= '0' && token <= '9') {
    while (*p >= '0' && *p <= '9') p++;
    token = NUM;
  } else if (token == '=' && *p == '>') {
    p++;
    token = ARROW;
  }
  *length = p - start;
  *at = p;
  return token;
}
}
%token NAME NUM ARROW
%%
start: program { *result = $1; };
program: program expr ';' { $$ = mix($1, $2); } | %empty { $$ = 0; };
expr: '(' parameters ')' ARROW expr { $$ = mix($5, $2); } | sum;
sum: sum '+' atom { $$ = $1 + $3; } | atom;
atom: NUM { $$ = 2 * $1; } | '(' items ')' { $$ = $2; } | NAME;
items: items ',' expr { $$ = mix($1, $3); } | expr;
parameters: parameters ',' parameter { $$ = mix($1, $3); } | parameter;
parameter: NAME { $$ = 3 * $1; };
%%
uint64_t bison_fold(const char *text) {
  uint64_t result = 0;
  return yyparse(&text, &result) ? 0 : result;
}
