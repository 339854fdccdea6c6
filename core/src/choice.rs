//! Enums that links spell with a word and the page names with a label.

/// How one option of a choice is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Spelling {
    /// In a link. Never changed.
    pub word: &'static str,
    /// On the page.
    pub label: &'static str,
}

/// A choice among a few named options.
pub trait Choice: Copy + PartialEq + 'static {
    /// Every option, in the order of menus.
    const ALL: &[Self];
    /// Their spellings, in the same order.
    const SPELLINGS: &[Spelling];

    /// How this option is written.
    fn spelling(self) -> Spelling;

    /// The option that a link calls `word`.
    fn with_word(word: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|option| option.spelling().word == word)
    }
}

impl Choice for bool {
    const ALL: &[Self] = &[false, true];
    const SPELLINGS: &[Spelling] =
        &[Spelling { word: "off", label: "Off" }, Spelling { word: "on", label: "On" }];

    fn spelling(self) -> Spelling {
        Self::SPELLINGS[usize::from(self)]
    }
}

/// Declares an enum that is a [`Choice`]. An option reads `Variant "word" "Label",`.
macro_rules! choice {
    ($(#[$doc:meta])* $name:ident {
        $($(#[$option_doc:meta])* $option:ident $word:literal $label:literal,)*
    }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum $name { $(#[doc = concat!($label, ".")] $(#[$option_doc])* $option,)* }

        /// The first option, with which a blank scenario starts.
        #[doc(hidden)]
        impl Default for $name {
            fn default() -> Self {
                <Self as $crate::choice::Choice>::ALL[0]
            }
        }

        impl $crate::choice::Choice for $name {
            const ALL: &[Self] = &[$(Self::$option,)*];
            const SPELLINGS: &[$crate::choice::Spelling] =
                &[$($crate::choice::Spelling { word: $word, label: $label },)*];

            fn spelling(self) -> $crate::choice::Spelling {
                Self::SPELLINGS[self as usize]
            }
        }
    };
}

pub(crate) use choice;
