//! The patterns and payloads of an outside lexer's tokens.

use std::ops::Range;

#[derive(Clone, Debug, PartialEq)]
pub struct Tok {
    kind: Kind,
    line: u32,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    Name(String),
    Ratio(u8, u8),
    Inverse(u8, u8),
}

fn spanned<T>(tokens: impl IntoIterator<Item = T>) -> impl Iterator<Item = (T, Range<usize>)> {
    tokens.into_iter().enumerate().map(|(at, token)| (token, at..at + 1))
}

on_both_backends! {
    payloads {
        %extern Tok;
        %token Name: Tok %match { $value @ Tok { kind: Kind::Name(_), .. } };
        %token Ratio: (u8, u8, u32) %match {
            Tok { kind: Kind::Ratio($value, $value) | Kind::Inverse($value, $value), line: $value }
        };
        S: (Tok, Vec<(u8, u8, u32)>) -> $name:Name $ratios:$(Ratio)* => { (name, ratios) };
    }
    #[test]
    fn may_be_the_whole_token_or_a_tuple() {
        let name = Tok { kind: Kind::Name("n".into()), line: 1 };
        let ratios = [Tok { kind: Kind::Ratio(1, 2), line: 3 }, Tok { kind: Kind::Inverse(4, 5), line: 6 }];
        let tokens = spanned([name.clone()].into_iter().chain(ratios));
        assert_eq!(parse(tokens), Ok((name, vec![(1, 2, 3), (4, 5, 6)])));
    }
}

pub struct Word {
    text: &'static str,
    is_quoted: bool,
}

on_both_backends! {
    a_soft_keyword {
        %extern Word;
        %token Name: &'static str %match { Word { text: $value, is_quoted: false } };
        %token "return" %match { Word { text: "return", .. } };
        %soft Name: "return";
        S: &'static str -> return $name:Name;
    }
    #[test]
    fn gives_its_value_to_the_token_that_it_fits() {
        let word = |text| Word { text, is_quoted: false };
        assert_eq!(parse(spanned([word("return"), word("x")])), Ok("x"));
        assert_eq!(parse(spanned([word("return"), word("return")])), Ok("return"));
        let quoted = Word { text: "return", is_quoted: true };
        assert_eq!(parse(spanned([word("return"), quoted])).unwrap_err().span(), 1..2);
    }
}
