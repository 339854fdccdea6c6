//! A parts list, added up.

use alloc::{format, vec};

use super::{Answer, Error, Explanation, File, Work};
use crate::fleet::files::read_text;
use crate::fleet::parts::{MAX_FILE_BYTES, PartScope, PartsList, PartsReport, Size};
use crate::input::Input;
use crate::presets::{NVL72, SERVERS};
use crate::wording::{Words, parts, settings};

/// Adds up the failure rates of a parts list.
///
/// # Errors
/// The file cannot be read as a parts list.
///
/// ```
/// # use sparewise_core::{File, add_up_parts};
/// let list = File::new("parts.csv", "Part,Quantity,FIT\nGPU,8,10000\nFan,4,5000\n");
/// // 100,000 failures in a billion hours.
/// assert_eq!(add_up_parts(&list).finish()?.report.mtbf_hours.round(), 10_000.0);
/// # Ok::<(), sparewise_core::Error>(())
/// ```
pub fn add_up_parts(file: &File) -> Work<'_, Result<Answer<PartsReport>, Error>> {
    Work::new(async move |_| {
        let (text, remark) = read_text(file.0.as_ref(), MAX_FILE_BYTES).await?;
        let list = PartsList::read(&text).map_err(|error| match &remark {
            Some(remark) => Error::new(format!("{remark} {error}")),
            None => error.into(),
        })?;
        Ok(answer(&list)?.noting(remark.into_iter().chain(list.skipped.lines())))
    })
}

fn answer(list: &PartsList) -> Result<Answer<PartsReport>, Error> {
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
    let paragraphs = vec![
        parts::leader(list, size),
        format!(
            "The shares and the link are for {racks} {hardware}, and the link assumes what the list does not show. {}",
            settings(Words::new(scenario.cluster()), &inputs)
        ),
    ];
    let explanation =
        Explanation::new(&parts::headline(list), vec![parts::ranked(list, size)], paragraphs);
    Ok(Answer::new(PartsReport::new(list), explanation, scenario))
}
