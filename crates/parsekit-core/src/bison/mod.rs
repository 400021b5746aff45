//! The reader of Yacc and Bison files.
