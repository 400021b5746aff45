//! What `ast.parse` refuses although the grammar allows it. The compiler's later checks, such as for
//! a `return` outside a function, are not made.

mod layout;
mod numbers;
mod order;
mod patterns;
mod strings;
mod targets;

use parsekit::{Tree, View};

use super::error::Error;
use super::grammar::kinds::Token;
use super::grammar::syntax::{self, Expr};

pub fn check(tree: &Tree<'_>) -> Vec<Error> {
    let mut checker = Checker { text: tree.source(), errors: Vec::new() };
    checker.last_line(tree);
    // The limit on depth also bounds how often the text of nested f-strings is read.
    if checker.depth(tree) {
        syntax::visit(tree.root(), &mut checker);
    }
    checker.errors
}

struct Checker<'t> {
    text: &'t str,
    errors: Vec<Error>,
}

impl Checker<'_> {
    fn refuse(&mut self, view: &View<'_>, message: impl Into<String>) {
        if !view.is_missing() {
            self.refuse_at(view.span().start, message);
        }
    }

    fn refuse_at(&mut self, offset: usize, message: impl Into<String>) {
        self.errors.push(Error::new(offset, message));
    }
}

impl<'t> syntax::Visitor<'t> for Checker<'t> {
    fn token(&mut self, token: View<'t>) {
        match token.kind() {
            _ if token.is_missing() => {}
            Some(Token::Number) => self.number(token),
            Some(Token::String) => self.string(token),
            _ => {}
        }
    }

    fn enter_assign(&mut self, assign: syntax::Assign<'t>) {
        assign.targets().for_each(|target| self.assigned(target));
    }

    fn enter_aug_assign(&mut self, assign: syntax::AugAssign<'t>) {
        self.augmented(assign.target());
    }

    fn enter_ann_assign(&mut self, assign: syntax::AnnAssign<'t>) {
        self.annotated(assign.target());
    }

    fn enter_delete(&mut self, delete: syntax::Delete<'t>) {
        delete.targets().for_each(|target| self.deleted(target));
    }

    fn enter_for(&mut self, statement: syntax::For<'t>) {
        self.assigned(statement.target());
    }

    fn enter_clause(&mut self, clause: syntax::Clause<'t>) {
        self.assigned(clause.target());
    }

    fn enter_with_item(&mut self, item: syntax::WithItem<'t>) {
        if let Some(target) = item.target() {
            self.assigned(target);
        }
    }

    fn enter_named_expr(&mut self, named: syntax::NamedExpr<'t>) {
        if !matches!(named.target(), Expr::Name(_)) {
            self.refuse(&named.target(), "only a name can stand before `:=`");
        }
    }

    fn enter_call(&mut self, call: syntax::Call<'t>) {
        self.arguments(call.arguments());
    }

    fn enter_class_def(&mut self, class: syntax::ClassDef<'t>) {
        self.arguments(class.arguments());
    }

    fn enter_function_def(&mut self, function: syntax::FunctionDef<'t>) {
        self.parameters(function.parameters());
    }

    fn enter_lambda(&mut self, lambda: syntax::Lambda<'t>) {
        self.parameters(lambda.parameters());
    }

    fn enter_constant(&mut self, constant: syntax::Constant<'t>) {
        self.joined(constant.strings());
    }

    fn enter_joined_str(&mut self, joined: syntax::JoinedStr<'t>) {
        self.joined(joined.strings().chain([*joined.first()]).chain(joined.rest()));
    }

    fn enter_fstring(&mut self, string: syntax::FString<'t>) {
        self.f_string(string);
    }

    fn enter_match_value(&mut self, pattern: syntax::MatchValue<'t>) {
        self.literal_pattern(pattern.value());
    }

    fn enter_match_as(&mut self, pattern: syntax::MatchAs<'t>) {
        self.captured(pattern.name());
    }

    fn enter_match_mapping(&mut self, pattern: syntax::MatchMapping<'t>) {
        self.mapping_pattern(pattern);
    }

    fn enter_match_class(&mut self, pattern: syntax::MatchClass<'t>) {
        self.class_pattern(pattern);
    }
}
