//! `sparewise parts`.

use std::path::Path;

use sparewise_core::fleet::parts::{PartsList, Report, Size};
use sparewise_core::presets::SERVERS;
use sparewise_core::wording::{Words, parts, settings};

use crate::{Outcome, files, output};

pub fn run(file: &Path, json: bool, page: &str) -> Outcome {
    let list = PartsList::read(&files::read_text(file)?)?;
    list.skipped.lines().for_each(|line| output::tell(&line));
    if json {
        return output::json(&Report::new(&list));
    }
    let mut scenario = SERVERS.scenario();
    let size = Size { trays: scenario.cluster().racks, trays_per_rack: 1 };
    let inputs = list.inputs(size.trays_per_rack);
    inputs.iter().try_for_each(|&(input, value)| input.set(&mut scenario, value))?;
    let paragraphs = [
        parts::leader(&list, size),
        format!(
            "The shares and the link are for 128 servers, each a rack of its own. {}",
            settings(Words::new(scenario.cluster()), &inputs)
        ),
    ];
    Ok(output::answer(&parts::headline(&list), &paragraphs, &parts::ranked(&list, size), &format!("{page}{}", scenario.to_link())))
}
