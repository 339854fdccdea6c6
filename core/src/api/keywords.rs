//! The root's enums as the words that a command line or a script gives.

use alloc::{format, string::String, vec::Vec};
use core::fmt;
use core::str::FromStr;

use super::{Error, Preset};
use crate::choice::Choice;
use crate::fleet::log::{DateOrder, Format, Role};
use crate::settings::Tool;

/// The words of `options`, with commas between them.
pub(super) fn listed<T: Choice>(options: &[T]) -> String {
    options.iter().map(|option| option.spelling().word).collect::<Vec<_>>().join(", ")
}

/// Lists a choice, and reads and writes its words. Errors call it by its key.
macro_rules! keywords {
    ($($choice:ident $key:literal),*) => {$(
        impl $choice {
            /// Every one.
            pub fn all() -> impl Iterator<Item = Self> {
                Self::ALL.iter().copied()
            }

            /// The word for it, which [`str::parse`] reads in either case.
            pub fn word(self) -> &'static str {
                self.spelling().word
            }
        }

        impl fmt::Display for $choice {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(self.word())
            }
        }

        impl FromStr for $choice {
            type Err = Error;

            fn from_str(word: &str) -> Result<Self, Error> {
                Self::with_word(&word.to_ascii_lowercase()).ok_or_else(|| {
                    Error::refusing($key, word, &format!("it must be one of {}", listed(Self::ALL)))
                })
            }
        }
    )*};
}

keywords!(Preset "preset", Tool "tool", Format "format", DateOrder "date_order", Role "column");
