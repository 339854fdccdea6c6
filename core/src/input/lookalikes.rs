//! The key that was probably meant, where a user gave another.

use alloc::vec::Vec;

use super::Input;

/// What people call an input of the cluster. Some of these are the keys of other views' settings.
const OTHER_NAMES: [(&[&str], Input); 7] = [
    (&["nodes", "cluster_nodes", "fleet", "servers", "units"], Input::Racks),
    (&["node_mtbf", "unit_mtbf", "mtbf"], Input::TrayMtbf),
    (&["auto_repair", "repair", "repair_time"], Input::Mttr),
    (&["relaunch", "restart_time"], Input::Restart),
    (&["period", "interval"], Input::Checkpoint),
    (&["gpus_per_node"], Input::GpusPerTray),
    (&["spare", "spare_nodes", "spare_racks"], Input::SpareBlocks),
];

/// One slip is allowed for each so many letters of a key.
const LETTERS_PER_SLIP: usize = 4;

impl Input {
    /// The input that someone who wrote `key` probably meant, other than the one which has that key.
    ///
    /// ```
    /// # use sparewise_core::input::Input;
    /// assert_eq!(Input::meant_by("nodes"), Some(Input::Racks));
    /// assert_eq!(Input::meant_by("tray_mbtf"), Some(Input::TrayMtbf));
    /// assert_eq!(Input::meant_by("colour"), None);
    /// ```
    pub fn meant_by(key: &str) -> Option<Self> {
        let named = OTHER_NAMES.iter().find(|(names, _)| names.contains(&key));
        let misspelt = || {
            let typed = key.to_ascii_lowercase();
            let slips = |input: Self| (slips(&typed, input.spec().key), input);
            let (count, nearest) =
                Self::ALL.iter().copied().map(slips).min_by_key(|&(count, _)| count)?;
            (count <= nearest.spec().key.len().div_ceil(LETTERS_PER_SLIP)).then_some(nearest)
        };
        match (named, Self::with_key(key)) {
            (Some(&(_, input)), _) => Some(input),
            (None, Some(_)) => None,
            (None, None) => misspelt(),
        }
    }
}

/// The fewest letters to add, drop or replace that turn `typed` into `key`: Levenshtein's distance.
fn slips(typed: &str, key: &str) -> usize {
    let mut row: Vec<usize> = (0..=key.len()).collect();
    for letter in typed.bytes() {
        let mut diagonal = row[0];
        row[0] += 1;
        for (index, wanted) in key.bytes().enumerate() {
            let replaced = diagonal + usize::from(letter != wanted);
            diagonal = row[index + 1];
            row[index + 1] = replaced.min(diagonal + 1).min(row[index] + 1);
        }
    }
    row[key.len()]
}
