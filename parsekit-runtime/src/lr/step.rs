//! The LR algorithm, once, for any table and any stack.
//!
//! What differs between its users is the stack: one builds values, one only tries a token, and one
//! shares its lower part with other stacks.

use parsekit_formats::lr::Action;

use crate::lex::END;

/// A stack of states. It may end a step early, with a `Stop`.
pub trait LrStack {
    type Stop;

    fn top(&self) -> u32;

    /// Removes `count` states, and returns the one that is then on top.
    fn pop(&mut self, count: usize) -> Result<u32, Self::Stop>;

    /// Pushes the state after a reduction by `production`.
    fn push_rule(&mut self, state: u32, production: u32) -> Result<(), Self::Stop>;

    /// Pushes the state after a shift.
    fn push_terminal(&mut self, state: u32) -> Result<(), Self::Stop>;
}

/// ACTION and GOTO.
pub trait LrTable {
    fn action(&self, state: u32, terminal: u32) -> Action;

    /// The number of symbols of a production.
    fn length(&self, production: u32) -> usize;

    /// The state after a reduction by `production` has left `exposed` on top.
    fn goto(&self, exposed: u32, production: u32) -> u32;

    /// Makes one move. Accepting, failing and forking leave the stack as it is.
    #[inline(always)]
    fn step<S: LrStack>(&self, stack: &mut S, action: Action) -> Result<(), S::Stop> {
        match action {
            Action::Reduce(production) => {
                let exposed = stack.pop(self.length(production))?;
                stack.push_rule(self.goto(exposed, production), production)
            }
            Action::Shift(target) => stack.push_terminal(target),
            Action::Accept | Action::Error | Action::Fork(_) => Ok(()),
        }
    }

    /// Makes the reductions that the table has on a terminal, and returns the action after them.
    /// A table with merged states or default reductions may reduce on a terminal that cannot come.
    #[inline(always)]
    fn reduce_on<S: LrStack>(&self, stack: &mut S, terminal: u32) -> Result<Action, S::Stop> {
        loop {
            match self.action(stack.top(), terminal) {
                action @ Action::Reduce(_) => self.step(stack, action)?,
                action => return Ok(action),
            }
        }
    }

    /// Makes the moves for one terminal, and returns the last: a shift, accept, an error or a fork.
    #[inline(always)]
    fn read<S: LrStack>(&self, stack: &mut S, terminal: u32) -> Result<Action, S::Stop> {
        self.read_with(stack, terminal, |_, fork| Ok(Action::Fork(fork)))
    }

    /// As [`read`](Self::read), and goes on at a fork with the action that `choose` gives.
    #[inline(always)]
    fn read_with<S: LrStack>(
        &self,
        stack: &mut S,
        terminal: u32,
        mut choose: impl FnMut(&S, u32) -> Result<Action, S::Stop>,
    ) -> Result<Action, S::Stop> {
        loop {
            let mut action = self.reduce_on(stack, terminal)?;
            if let Action::Fork(fork) = action {
                action = choose(stack, fork)?;
            }
            self.step(stack, action)?;
            match action {
                Action::Reduce(_) => {}
                // A rule imported from Bison may name the end of input, which then comes again.
                Action::Shift(_) if terminal == END => {}
                _ => return Ok(action),
            }
        }
    }
}
