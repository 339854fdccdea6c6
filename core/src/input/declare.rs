//! The notation of the input table. It ties each entry to a field, and an entry of another type than
//! its field does not build.

use core::marker::PhantomData;
use core::num::NonZeroU32;

use super::{Quantity, Spec};
use crate::choice::Choice;
use crate::scenario::{Period, Scenario};
use crate::units::{Mtbf, Time, TimeUnit};

/// The [`Spec`] of a field of type `T`.
pub(super) struct SpecOf<T>(Spec, PhantomData<T>);

const fn spec<T>(key: &'static str, label: &'static str, quantity: Quantity) -> SpecOf<T> {
    let limits = (0.0, 1.0);
    let usual = (0.0, 1.0);
    SpecOf(
        Spec { key, label, quantity, limits, usual, word: None, has_best: false, is_main: false },
        PhantomData,
    )
}

pub(super) const fn count(key: &'static str, label: &'static str) -> SpecOf<u32> {
    spec(key, label, Quantity::Count)
}

pub(super) const fn number(
    key: &'static str,
    label: &'static str,
    unit: &'static str,
) -> SpecOf<f64> {
    spec(key, label, Quantity::Number(unit))
}

/// A share, from 0 to 1 unless it is given other limits.
pub(super) const fn share(key: &'static str, label: &'static str) -> SpecOf<f64> {
    spec(key, label, Quantity::Share)
}

pub(super) const fn time(key: &'static str, label: &'static str, bare: TimeUnit) -> SpecOf<Time> {
    spec(key, label, Quantity::Time(bare))
}

/// An MTBF, from an hour to 10¹² hours unless it is given other limits.
pub(super) const fn mtbf(key: &'static str, label: &'static str) -> SpecOf<Mtbf> {
    spec(key, label, Quantity::Mtbf).limits(3600.0, 3600e12)
}

pub(super) const fn job_mtbf(key: &'static str, label: &'static str) -> SpecOf<Mtbf> {
    spec(key, label, Quantity::JobMtbf)
}

pub(super) const fn one_of<T: Choice>(key: &'static str, label: &'static str) -> SpecOf<T> {
    spec(key, label, Quantity::Choice(T::SPELLINGS))
}

impl<T> SpecOf<T> {
    pub(super) const fn limits(self, low: f64, high: f64) -> Self {
        Self(Spec { limits: (low, high), ..self.0 }, PhantomData)
    }

    pub(super) const fn usual(self, low: f64, high: f64) -> Self {
        Self(Spec { usual: (low, high), ..self.0 }, PhantomData)
    }

    pub(super) const fn main(self) -> Self {
        Self(Spec { is_main: true, ..self.0 }, PhantomData)
    }

    /// Allows `word` in place of a value.
    pub(super) const fn or(self, word: &'static str) -> SpecOf<Option<T>> {
        SpecOf(Spec { word: Some(word), ..self.0 }, PhantomData)
    }

    /// The spec, once the compiler has seen that `_field` is of its type.
    pub(super) const fn of(self, _field: fn(&Scenario) -> T) -> Spec {
        self.0
    }
}

impl SpecOf<Time> {
    /// Allows `auto`, for the best period.
    pub(super) const fn or_best(self) -> SpecOf<Period> {
        SpecOf(Spec { has_best: true, ..self.0 }, PhantomData)
    }
}

impl SpecOf<u32> {
    /// Takes 0 to mean none.
    pub(super) const fn or_zero(self) -> SpecOf<Option<NonZeroU32>> {
        SpecOf(self.0, PhantomData)
    }
}

/// Declares the inputs, part by part and section by section. An entry reads:
///
/// ```text
/// /// Help.
/// Variant: path.to.field = default, spec, usage(…), usage(…);
/// ```
///
/// The spec is built with this file's functions, and each usage is a method of `Usage`.
/// A part's own `Default` is blank, and only the table's defaults make it valid.
macro_rules! inputs {
    ($($(#[$part_doc:meta])* $part:ident $member:ident { $(
        $section:ident $title:literal { $(
            $(#[doc = $help:literal])+
            $input:ident: $($field:ident).+ = $default:expr, $spec:expr $(, $usage:ident($argument:expr))*;
        )* }
    )* })*) => {
        /// A part of a scenario.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Part { $($(#[$part_doc])* $part,)* }

        /// A group of inputs in the form.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Section { $($(#[doc = $title] $section,)*)* }

        /// An input of the calculator, or a setting of one of its views.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Input { $($($($(#[doc = $help])+ $input,)*)*)* }

        impl Default for Scenario {
            fn default() -> Self {
                let mut scenario = Self { name: Default::default(), measured: Default::default(), $($member: Default::default(),)* };
                $($($(scenario.$member.$($field).+ = $default;)*)*)*
                scenario
            }
        }

        impl From<Cluster> for Scenario {
            fn from(cluster: Cluster) -> Self {
                Self { cluster, ..Self::default() }
            }
        }

        impl Section {
            /// The part of a scenario that holds its inputs.
            pub fn part(self) -> Part {
                match self { $($(Self::$section => Part::$part,)*)* }
            }
        }

        impl Input {
            /// Every input, in the order of the table.
            pub const ALL: &[Self] = &[$($($(Self::$input,)*)*)*];

            /// Its names and limits.
            pub fn spec(self) -> &'static Spec {
                static SPECS: &[Spec] = &[$($($($spec.of(|scenario| scenario.$member.$($field).+),)*)*)*];
                &SPECS[self as usize]
            }

            /// Where the form shows it.
            pub fn section(self) -> Section {
                match self { $($($(Self::$input => Section::$section,)*)*)* }
            }

            /// What its field holds.
            pub(super) fn field(self, scenario: &Scenario) -> Value {
                match self { $($($(Self::$input => scenario.$member.$($field).+.to_value(),)*)*)* }
            }

            /// Writes `value` to its field, if that can hold it. The caller has checked the limits.
            pub(super) fn set_field(self, scenario: &mut Scenario, value: Value) -> Option<()> {
                match self { $($($(Self::$input => scenario.$member.$($field).+ = FieldType::from_value(value)?,)*)*)* }
                Some(())
            }
        }

        impl Section {
            /// Every section, in the order of the table.
            pub const ALL: &[Self] = &[$($(Self::$section,)*)*];

            /// Its heading on the page.
            pub fn title(self) -> &'static str {
                match self { $($(Self::$section => $title,)*)* }
            }
        }

        impl Input {
            /// How it is explained, and when it is offered.
            pub fn usage(self) -> &'static Usage {
                static USAGES: &[Usage] = &[$($($(Usage::new(concat!($($help),+))$(.$usage($argument))*,)*)*)*];
                &USAGES[self as usize]
            }
        }
    };
}

pub(super) use inputs;
