//! What the words in the comparison of strategies mean.

use leptos::prelude::*;

use crate::state::use_app;
use crate::widgets::Fold;

/// Those that only matter where trays can be grouped in several ways.
const BLOCK_TERMS: [(&str, &str); 2] = [
    (
        "Block",
        "GPUs of one rack that train as a unit and are swapped as one. “16 of 18 trays” is a block of 18, two of which stand idle as spares.",
    ),
    (
        "Gains",
        "How much faster working GPUs train, on the power that idle trays leave (hardware) and in a larger block (model). High gains can lift the goodput above the GPUs installed.",
    ),
];
const ZONE_TERM: (&str, &str) = (
    "Zone",
    "The part of the network within which a spare can replace what has failed. Spares are counted for each zone.",
);
const RANGE_TERM: (&str, &str) = (
    "In a bad case",
    "The goodput that this row, with its own spares, falls short of in one case of twenty over your ranges.",
);

const TERMS: [(&str, &str); 5] = [
    ("Spares", "How many blocks, racks or nodes stay out of the job, ready or in repair."),
    (
        "Stranded",
        "GPUs that are neither working nor needed as spares, because they fit into no whole group or block.",
    ),
    (
        "ETTR",
        "Effective training time ratio: the share of the job's own time whose work is kept. Dashboards and published runs give this.",
    ),
    (
        "CETT",
        "Cluster effective training time: the share of all GPU time whose work is kept. It also charges for spares.",
    ),
    ("Goodput", "All GPUs × CETT × any gains: how many GPUs that never stop would do as much."),
];

#[component]
pub(super) fn Glossary() -> impl IntoView {
    let app = use_app();
    let entries = move || {
        let cluster = app.cluster.read();
        let words = app.words.get();
        let blocks = BLOCK_TERMS
            .into_iter()
            .filter(|_| cluster.hardware.widest_block() > cluster.hardware.gpus_per_tray);
        let terms = TERMS
            .into_iter()
            .chain(blocks)
            .chain(cluster.has_ranges().then_some(RANGE_TERM))
            .chain((cluster.hardware.zones > 1).then_some(ZONE_TERM));
        terms
            .map(|(term, meaning)| view! { <dt>{term}</dt><dd>{words.about_trays(meaning)}</dd> })
            .collect_view()
    };
    view! { <Fold title="What the columns mean"><dl>{entries}</dl></Fold> }
}
