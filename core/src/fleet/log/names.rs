//! Numbers the distinct names of a log.

use alloc::borrow::ToOwned;
use alloc::{string::String, vec::Vec};
use core::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashTable};

/// Numbers the distinct names, ignoring letter case. Each is stored once, since every row may have its own.
#[derive(Default)]
pub(super) struct Names {
    pub(super) spellings: Vec<String>,
    /// The hash of each name, and its number.
    numbers: HashTable<(u32, u32)>,
    hasher: DefaultHashBuilder,
    lower_case: String,
}

impl Names {
    pub(super) fn number(&mut self, name: &str) -> u32 {
        name.clone_into(&mut self.lower_case);
        self.lower_case.make_ascii_lowercase();
        let hash = self.hasher.hash_one(&self.lower_case) as u32;
        // The table looks at both ends of a hash.
        let widened = |hash: u32| u64::from(hash) << 32 | u64::from(hash);
        let is_same = |&(other, number): &(u32, u32)| {
            other == hash && self.spellings[number as usize].eq_ignore_ascii_case(name)
        };
        if let Some(&(_, number)) = self.numbers.find(widened(hash), is_same) {
            return number;
        }
        let number = self.spellings.len() as u32;
        self.spellings.push(name.into());
        self.numbers.insert_unique(widened(hash), (hash, number), |&(hash, _)| widened(hash));
        number
    }
}
