//! The order of arguments and of parameters.

use super::Checker;
use super::syntax::{Expr, Parameter};

impl<'t> Checker<'t> {
    pub(super) fn arguments(&mut self, arguments: impl Iterator<Item = Expr<'t>>) {
        let (mut after_keyword, mut after_mapping) = (false, false);
        for argument in arguments {
            match argument {
                Expr::Keyword(keyword) if keyword.name().is_some() => after_keyword = true,
                Expr::Keyword(_) => after_mapping = true,
                _ if after_mapping => {
                    self.refuse(&argument, "only keyword arguments can follow a `**` argument");
                }
                Expr::Starred(_) => {}
                _ if after_keyword => {
                    self.refuse(
                        &argument,
                        "a positional argument cannot follow a keyword argument",
                    );
                }
                _ => {}
            }
        }
    }

    pub(super) fn parameters(&mut self, parameters: impl Iterator<Item = Parameter<'t>>) {
        let (mut after_default, mut after_slash) = (false, false);
        let (mut after_star, mut after_keywords) = (false, false);
        let mut parameters = parameters.enumerate().peekable();
        while let Some((index, parameter)) = parameters.next() {
            let is_before_single = matches!(parameters.peek(), Some((_, Parameter::Single(_))));
            let problem = match parameter {
                _ if after_keywords => Some("no parameter can follow a `**` parameter"),
                Parameter::Single(it) if it.default().is_none() && after_default && !after_star => {
                    Some("this parameter needs a default, since one before it has a default")
                }
                Parameter::Slash(_) if index == 0 => Some("a parameter must come before `/`"),
                Parameter::Slash(_) if after_slash => Some("`/` can come only once"),
                Parameter::Slash(_) if after_star => Some("`/` must come before `*`"),
                Parameter::Star(_) | Parameter::Rest(_) if after_star => {
                    Some("`*` can come only once")
                }
                Parameter::Star(_) if !is_before_single => {
                    Some("a named parameter must follow a bare `*`")
                }
                _ => None,
            };
            if let Some(problem) = problem {
                self.refuse(&parameter, problem);
            }
            match parameter {
                Parameter::Single(it) => after_default |= it.default().is_some(),
                Parameter::Slash(_) => after_slash = true,
                Parameter::Star(_) | Parameter::Rest(_) => after_star = true,
                Parameter::Keywords(_) => after_keywords = true,
            }
        }
    }
}
