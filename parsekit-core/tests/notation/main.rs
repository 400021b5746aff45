//! The notation: what it reads, what it refuses, and that what it writes reads back.

mod accepted;
mod analysis;
mod places;
mod refused;
mod warned;
