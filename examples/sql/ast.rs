//! The syntax tree of a query. It displays as SQL, with every operation in parentheses.

use std::fmt::{self, Display, Formatter};

pub struct Select<'a> {
    pub distinct: bool,
    pub columns: Vec<Aliased<'a, Exp<'a>>>,
    pub from: Option<Tables<'a>>,
    pub filter: Option<Exp<'a>>,
    pub groups: Vec<Exp<'a>>,
    pub having: Option<Exp<'a>>,
    pub order: Vec<SortKey<'a>>,
    pub limit: Option<u64>,
    pub offset: Option<u64>,
}

pub struct Aliased<'a, T> {
    pub item: T,
    pub alias: Option<&'a str>,
}

pub struct Tables<'a> {
    pub first: Aliased<'a, &'a str>,
    pub joins: Vec<Join<'a>>,
}

pub struct Join<'a> {
    pub is_left: bool,
    pub table: Aliased<'a, &'a str>,
    pub on: Exp<'a>,
}

pub struct SortKey<'a> {
    pub key: Exp<'a>,
    pub descending: bool,
    pub nulls_first: Option<bool>,
}

pub enum Exp<'a> {
    /// A number, a string, `NULL` or `*`, as it is spelt.
    Atom(&'a str),
    Column(Vec<&'a str>),
    Call(&'a str, Vec<Exp<'a>>),
    List(Vec<Exp<'a>>),
    Query(Box<Select<'a>>),
    Prefix(&'static str, Box<Exp<'a>>),
    /// Operators applied from left to right. Kept flat, a long one cannot overflow the stack.
    Chain(Box<Exp<'a>>, Vec<(&'a str, Exp<'a>)>),
    Between(Box<[Exp<'a>; 3]>),
}

impl<'a> Exp<'a> {
    pub fn apply(self, operator: &'a str, right: Self) -> Self {
        let (first, mut rest) = match self {
            Self::Chain(first, rest) => (first, rest),
            other => (Box::new(other), Vec::new()),
        };
        rest.push((operator, right));
        Self::Chain(first, rest)
    }

    pub fn negated_if(self, is_negated: bool) -> Self {
        if is_negated { Self::Prefix("NOT", Box::new(self)) } else { self }
    }
}

fn list(items: &[impl Display]) -> String {
    items.iter().map(ToString::to_string).collect::<Vec<_>>().join(", ")
}

fn clause(f: &mut Formatter<'_>, keyword: &str, items: &[impl Display]) -> fmt::Result {
    if items.is_empty() { Ok(()) } else { write!(f, " {keyword} {}", list(items)) }
}

impl Display for Select<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "SELECT {}{}",
            if self.distinct { "DISTINCT " } else { "" },
            list(&self.columns)
        )?;
        clause(f, "FROM", self.from.as_slice())?;
        clause(f, "WHERE", self.filter.as_slice())?;
        clause(f, "GROUP BY", &self.groups)?;
        clause(f, "HAVING", self.having.as_slice())?;
        clause(f, "ORDER BY", &self.order)?;
        clause(f, "LIMIT", self.limit.as_slice())?;
        clause(f, "OFFSET", self.offset.as_slice())
    }
}

impl<T: Display> Display for Aliased<'_, T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.item.fmt(f)?;
        clause(f, "AS", self.alias.as_slice())
    }
}

impl Display for Tables<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.first.fmt(f)?;
        self.joins.iter().try_for_each(|Join { is_left, table, on }| {
            write!(f, " {}JOIN {table} ON {on}", if *is_left { "LEFT " } else { "" })
        })
    }
}

impl Display for SortKey<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.key, if self.descending { "DESC" } else { "ASC" })?;
        let nulls = self.nulls_first.map(|first| if first { "FIRST" } else { "LAST" });
        clause(f, "NULLS", nulls.as_slice())
    }
}

impl Display for Exp<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Atom(text) => f.write_str(text),
            Self::Column(path) => f.write_str(&path.join(".")),
            Self::Call(name, arguments) => write!(f, "{name}({})", list(arguments)),
            Self::List(items) => write!(f, "({})", list(items)),
            Self::Query(select) => write!(f, "({select})"),
            Self::Prefix(operator, operand) => write!(f, "({operator} {operand})"),
            Self::Chain(first, rest) => {
                write!(f, "{}{first}", "(".repeat(rest.len()))?;
                rest.iter().try_for_each(|(op, right)| write!(f, " {} {right})", op.to_uppercase()))
            }
            Self::Between(parts) => {
                let [value, low, high] = &**parts;
                write!(f, "({value} BETWEEN {low} AND {high})")
            }
        }
    }
}
