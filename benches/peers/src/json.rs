//! Strict JSON (RFC 8259): its typed tree, and its fold to a number.
//!
//! ```text
//! Value    -> null | true | false | Number | String        NULL, TRUE, FALSE, number(n), string(s)
//!           | [ ] | [ Elements ] | { } | { Members }       ARRAY, the list, OBJECT, the list
//! Elements -> Value | Elements , Value                     element(ARRAY or the list, v)
//! Members  -> String : Value | Members , String : Value    member(OBJECT or the list, key, v)
//! ```

/// The pattern of a string token.
pub const STRING_PATTERN: &str = r#""([^"\\\x00-\x1F]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*""#;
/// The pattern of a number token.
pub const NUMBER_PATTERN: &str = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";

/// The typed tree. Numbers, strings and keys are whole token texts, quotes and escapes included.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Json<'a> {
    Null,
    Bool(bool),
    Number(&'a str),
    String(&'a str),
    Array(Vec<Json<'a>>),
    Object(Vec<(&'a str, Json<'a>)>),
}

/// The fold of `null`.
pub const NULL: u64 = 1;
/// The fold of `true`.
pub const TRUE: u64 = 2;
/// The fold of `false`.
pub const FALSE: u64 = 3;
/// The fold of `[]`, where the fold of every array starts.
pub const ARRAY: u64 = 4;
/// The fold of `{}`, where the fold of every object starts.
pub const OBJECT: u64 = 5;

/// The fold of a number token.
#[inline]
pub fn number(text: &str) -> u64 {
    text.len() as u64 * 2 + 6
}

/// The fold of a string token, with its quotes.
#[inline]
pub fn string(text: &str) -> u64 {
    text.len() as u64 * 2 + 7
}

/// Adds an element to the fold of an array. Not linear, so that order and nesting both count.
#[inline]
pub fn element(list: u64, value: u64) -> u64 {
    (list.rotate_left(5) ^ value).wrapping_mul(0x9E37_79B9_7F4A_7C15)
}

/// Adds a member to the fold of an object.
#[inline]
pub fn member(list: u64, key: &str, value: u64) -> u64 {
    element(list.wrapping_add(string(key)), value)
}

/// What a peer makes of JSON: the fold or the typed tree.
pub(crate) trait Value<'a>: Sized {
    type Elements;
    type Members;

    fn null() -> Self;
    fn bool(value: bool) -> Self;
    fn number(text: &'a str) -> Self;
    fn string(text: &'a str) -> Self;
    fn no_elements() -> Self::Elements;
    fn push_element(list: &mut Self::Elements, value: Self);
    fn array(list: Self::Elements) -> Self;
    fn no_members() -> Self::Members;
    fn push_member(list: &mut Self::Members, key: &'a str, value: Self);
    fn object(list: Self::Members) -> Self;
}

#[rustfmt::skip]
impl Value<'_> for u64 {
    type Elements = u64;
    type Members = u64;

    #[inline] fn null() -> u64 { NULL }
    #[inline] fn bool(value: bool) -> u64 { if value { TRUE } else { FALSE } }
    #[inline] fn number(text: &str) -> u64 { number(text) }
    #[inline] fn string(text: &str) -> u64 { string(text) }
    #[inline] fn no_elements() -> u64 { ARRAY }
    #[inline] fn push_element(list: &mut u64, value: u64) { *list = element(*list, value) }
    #[inline] fn array(list: u64) -> u64 { list }
    #[inline] fn no_members() -> u64 { OBJECT }
    #[inline] fn push_member(list: &mut u64, key: &str, value: u64) { *list = member(*list, key, value) }
    #[inline] fn object(list: u64) -> u64 { list }
}

#[rustfmt::skip]
impl<'a> Value<'a> for Json<'a> {
    type Elements = Vec<Self>;
    type Members = Vec<(&'a str, Self)>;

    #[inline] fn null() -> Self { Json::Null }
    #[inline] fn bool(value: bool) -> Self { Json::Bool(value) }
    #[inline] fn number(text: &'a str) -> Self { Json::Number(text) }
    #[inline] fn string(text: &'a str) -> Self { Json::String(text) }
    #[inline] fn no_elements() -> Self::Elements { Vec::new() }
    #[inline] fn push_element(list: &mut Self::Elements, value: Self) { list.push(value) }
    #[inline] fn array(list: Self::Elements) -> Self { Json::Array(list) }
    #[inline] fn no_members() -> Self::Members { Vec::new() }
    #[inline] fn push_member(list: &mut Self::Members, key: &'a str, value: Self) { list.push((key, value)) }
    #[inline] fn object(list: Self::Members) -> Self { Json::Object(list) }
}
