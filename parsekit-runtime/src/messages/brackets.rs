//! The brackets that are open, so that an error can point at the innermost.

use alloc::vec::Vec;

use crate::error::Opener;
use crate::language::Language;
use crate::lex::Lexeme;

#[derive(Default)]
pub(crate) struct OpenBrackets {
    openers: Vec<Opener>,
    /// So many of the outermost are not to be pointed at.
    forgotten: usize,
}

impl OpenBrackets {
    /// Notes a token that the parser has taken.
    #[inline]
    pub fn take(&mut self, language: &Language<'_>, Lexeme { terminal, start, end, .. }: Lexeme) {
        let pairs = language.bracket_pairs;
        if let Some(&(open, _)) = pairs.iter().find(|it| it.0 == terminal || it.1 == terminal) {
            self.take_bracket(Opener { terminal, start, end }, open == terminal);
        }
    }

    #[inline(never)]
    fn take_bracket(&mut self, bracket: Opener, opens: bool) {
        if opens {
            self.openers.push(bracket);
        } else {
            self.openers.pop();
            self.forgotten = self.forgotten.min(self.openers.len());
        }
    }

    /// Notes that a repair has deleted a token that was taken.
    pub fn take_back(&mut self, language: &Language<'_>, token: Lexeme) {
        if let Some(&(open, _)) = language.bracket_pairs.iter().find(|it| it.1 == token.terminal) {
            // Its opener is open again, but the place of that is forgotten.
            self.take(language, Lexeme::inserted(open, token.start));
        } else if let Some(index) = self.index_of(token) {
            self.openers.remove(index);
        }
    }

    fn index_of(&self, token: Lexeme) -> Option<usize> {
        let later = self.openers.iter().rev().take_while(|it| it.start >= token.start).count();
        let index = self.openers.len() - later;
        self.openers.get(index).filter(|it| it.end == token.end).map(|_| index)
    }

    /// For when the places so far lie in another text, or the parser may have given them up.
    pub fn forget_places(&mut self) {
        self.forgotten = self.openers.len();
    }

    /// `None` also if it has no text to point at.
    pub fn innermost(&self) -> Option<Opener> {
        let placed = self.openers.last().filter(|_| self.openers.len() > self.forgotten);
        placed.copied().filter(|opener| opener.start < opener.end)
    }
}
