//! The picture of a cluster, as a chart.

use sparewise_core::plan::picture::Picture;
use sparewise_core::units::format::whole;
use sparewise_core::wording::{Noun, Words, picture};

use crate::charts::{Chart, Drawing, ink_of_use};

/// The chart of `picture`, whose blocks are called `block`. Where each tray is a node, its legend counts them.
pub fn picture_chart(words: Words, block: Noun, picture: Picture) -> Chart {
    let entry = |own| {
        let name = picture::name(words, block, own);
        let count =
            (picture.hardware.trays == 1).then(|| format!(": {}", whole(picture.trays(own))));
        (ink_of_use(own), name + &count.unwrap_or_default())
    };
    let legend = picture::uses(&picture).map(entry).collect();
    Chart { drawing: Drawing::Cluster(picture, words.rack().word()), legend }
}
