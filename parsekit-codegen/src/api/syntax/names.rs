//! The Rust names of views, variants and accessors.

use std::collections::{HashMap, HashSet};

use parsekit_core::grammar::RuleId;
use parsekit_core::syntax::{Struct, Syntax, ViewId};
use proc_macro2::Ident;
use quote::format_ident;

use crate::api::kinds::{camel_case, is_identifier_char, variants};
use crate::api::snake_case;
use crate::values::is_keyword;

pub(super) struct Names {
    /// The type of each rule that has a view.
    pub rules: HashMap<RuleId, Ident>,
    pub structs: Vec<Ident>,
    pub enums: Vec<Ident>,
}

/// `Comma<Use>` gives `Comma Use`, which will be `CommaUse`.
fn words(name: &str) -> String {
    name.replace(['<', '>', ',', '"'], " ")
}

/// Adds underscores until the name is a new one.
fn distinct(mut name: String, taken: &mut HashSet<String>) -> String {
    while !taken.insert(name.clone()) {
        name.push('_');
    }
    name
}

impl Names {
    /// Rules choose first. A label that a rule or another enum has too gets a longer name.
    pub fn new(syntax: &Syntax) -> Self {
        let grammar = &syntax.written;
        let ids: Vec<_> = grammar.rules().filter(|id| syntax.views[id.index()].is_some()).collect();
        let mut wanted = vec!["Visitor".to_owned()];
        wanted.extend(ids.iter().map(|&id| words(grammar.name(id))));
        let chosen = variants(&wanted.iter().map(String::as_str).collect::<Vec<_>>());
        let mut taken: HashSet<_> = chosen.iter().map(Ident::to_string).collect();
        let rules: HashMap<_, _> = ids.into_iter().zip(chosen.into_iter().skip(1)).collect();
        let enums: Vec<_> = syntax.enums.iter().map(|it| rules[&it.rules[0]].clone()).collect();

        let label_of = |view: &Struct| camel_case(&words(&view.label));
        let mut uses = HashMap::<_, usize>::new();
        for view in syntax.structs.iter().filter(|view| view.owner.is_some()) {
            *uses.entry(label_of(view)).or_default() += 1;
        }
        let name = |view: &Struct| {
            let Some(owner) = view.owner else {
                return rules[&grammar.production(view.productions[0]).rule()].clone();
            };
            let label = label_of(view);
            let name = if syntax.enums[owner].rules.iter().any(|rule| rules[rule] == label) {
                format!("{label}Node")
            } else if taken.contains(&label) || uses[&label] > 1 {
                format!("{}{label}", enums[owner].to_string().trim_end_matches('_'))
            } else {
                label
            };
            format_ident!("{}", distinct(name, &mut taken))
        };
        let structs = syntax.structs.iter().map(name).collect();
        Self { rules, structs, enums }
    }

    pub fn of(&self, view: ViewId) -> &Ident {
        match view {
            ViewId::Struct(index) => &self.structs[index],
            ViewId::Enum(index) => &self.enums[index],
        }
    }

    /// For each struct, what follows `enter_` and `leave_` in the visitor's methods.
    pub fn methods(&self) -> Vec<String> {
        let mut taken = HashSet::new();
        self.structs.iter().map(|it| distinct(snake_case(&it.to_string()), &mut taken)).collect()
    }
}

pub(super) fn variant_names(syntax: &Syntax, structs: &[usize]) -> Vec<Ident> {
    let labels: Vec<_> = structs.iter().map(|&it| words(&syntax.structs[it].label)).collect();
    variants(&labels.iter().map(String::as_str).collect::<Vec<_>>())
}

/// A keyword becomes a raw identifier. What cannot be one, and `cast`, gets an underscore.
pub(super) fn accessors(view: &Struct) -> Vec<Ident> {
    let reserved = ["", "_", "cast", "crate", "self", "Self", "super"];
    let mut taken = HashSet::from(reserved.map(str::to_owned));
    let accessor = |name: &str| {
        let mut name: String = name.chars().filter(|&c| is_identifier_char(c)).collect();
        if name.starts_with(|c: char| c.is_ascii_digit()) {
            name.insert(0, '_');
        }
        let name = distinct(name, &mut taken);
        let raw = if is_keyword(&name) || name == "gen" { "r#" } else { "" };
        format_ident!("{raw}{name}")
    };
    view.fields.iter().map(|field| field.name.as_str()).map(accessor).collect()
}
