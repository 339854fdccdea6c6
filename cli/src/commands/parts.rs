//! `sparewise parts`.

use std::path::Path;

use sparewise_core::fleet::files::read_text;
use sparewise_core::fleet::parts::{MAX_FILE_BYTES, PartScope, PartsList, Report, Size};
use sparewise_core::input::Input;
use sparewise_core::pace::at_once;
use sparewise_core::presets::{NVL72, SERVERS};
use sparewise_core::wording::{Words, parts, settings};

use crate::files::Opened;
use crate::outcome::Outcome;
use crate::output;

pub fn run(file: &Path, json: bool, page: &str) -> Outcome {
    let (text, remark) = at_once(read_text(&Opened::new(file)?, MAX_FILE_BYTES))?;
    if let Some(remark) = remark {
        output::tell(&remark);
    }
    let list = PartsList::read(&text)?;
    list.skipped.lines().for_each(|line| output::tell(&line));
    if json {
        return output::json(&Report::new(&list));
    }
    let (preset, hardware) = if list.parts.iter().any(|part| part.level == PartScope::Rack) {
        (&NVL72, "racks of 18 trays")
    } else {
        (&SERVERS, "servers of 8 GPUs")
    };
    let mut scenario = preset.scenario();
    let racks = scenario.cluster().hardware.racks;
    let trays_per_rack = scenario.cluster().hardware.trays;
    let size = Size { trays: racks * trays_per_rack, trays_per_rack };
    let inputs = list.inputs(size.trays_per_rack);
    Input::set_all(&mut scenario, &inputs)?;
    let paragraphs = [
        parts::leader(&list, size),
        format!(
            "The shares and the link are for {racks} {hardware}, and the link assumes what the list does not show. {}",
            settings(Words::new(scenario.cluster()), &inputs)
        ),
    ];
    Ok(output::answer(
        &parts::headline(&list),
        &paragraphs,
        &[parts::ranked(&list, size)],
        &format!("{page}{}", scenario.to_link()),
    ))
}
