%define lr.keep-unreachable-state true
%left 'a'
%%
s: x 'a' | 'a' 'a' e;
x: 'a';
e: e '+' e %expect 1 | 'n';
