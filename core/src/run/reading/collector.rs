//! Turns lines into entries, once the step and the clock are known.

use alloc::vec::Vec;

use super::cues::Cues;
use super::entry::{Entry, Event};
use super::line::{Field, Line, Name};
use super::stamps::Detail;
use super::survey::{Choice, Timing};
use crate::fleet::log::from_epoch;
use crate::units::Time;

/// The words that a step follows in a line about a checkpoint.
const STEP_WORDS: [&str; 5] = ["step", "global_step", "iteration", "iter", "num_updates"];
/// The dimensions of torchtitan's mesh, whose product is the job's GPUs.
const MESH: [&str; 5] = ["pp", "dp_replicate", "dp_shard", "cp", "tp"];

/// So many steps are enough to show how long the log says that one takes.
const STATED_STEPS: u32 = 1000;
/// With more entries than this, only every tenth step is kept, and then every hundredth.
const THINNED_AT: usize = 200_000;
/// Lines of one step that lie closer together than this are from several ranks.
const RANKS_APART: Time = Time::from_seconds(1.0);

/// What the lines have shown so far.
pub(super) struct Collector<'a> {
    choice: &'a Choice,
    /// The entries of each file. The last is being read.
    pub(super) files: Vec<Vec<Entry>>,
    count: usize,
    /// One entry is kept for so many steps.
    pub(super) thinning: u32,
    /// Lines that had a step and a time.
    pub(super) lines: u32,
    /// How long saves are said to have taken.
    pub(super) save_times: Vec<Time>,
    /// How long the first steps are said to have taken.
    pub(super) step_times: Vec<Time>,
    /// The most GPUs that the job is said to have. Its parts may be said to have fewer.
    pub(super) gpus: Option<u32>,
    /// The most that a step is said to be out of.
    pub(super) total: u32,
    /// How the times are written that steps with none of their own are set by.
    pub(super) anchors: Option<Detail>,
    file: FileState,
}

#[derive(Default)]
struct FileState {
    /// The last step.
    last: Option<Entry>,
    /// Its distance from the one before it.
    stride: u32,
    /// Whether a line since then has told of a start, and from which step.
    has_started: bool,
    resumed: Option<u32>,
    /// The time that has been reached, where steps have none of their own.
    now: Option<Time>,
}

impl<'a> Collector<'a> {
    pub(super) fn new(choice: &'a Choice) -> Self {
        Self {
            choice,
            files: Vec::new(),
            count: 0,
            thinning: 1,
            lines: 0,
            save_times: Vec::new(),
            step_times: Vec::new(),
            gpus: None,
            total: 0,
            anchors: None,
            file: FileState::default(),
        }
    }

    pub(super) fn open_file(&mut self) {
        self.files.push(Vec::new());
        self.file = FileState { has_started: true, ..FileState::default() };
    }

    /// Whether there are more entries than thinning can cure, as there are in no run.
    pub(super) fn is_flooded(&self) -> bool {
        self.thinning == u32::MAX
    }

    pub(super) fn add(&mut self, line: &Line<'_>) {
        if self.choice.clock.is_none() {
            self.anchor(line);
        }
        let name = self.choice.step.name();
        let step = self.choice.step.field_in(line).and_then(Field::count);
        if let Some((step, time)) = step.and_then(|step| Some((step, self.time_of(step, line)?))) {
            if self.lines < STATED_STEPS {
                self.step_times.extend(stated_step_time(line));
            }
            let epoch = line.after(&["epoch"]).map_or(0, |epoch| epoch as u16);
            self.add_step(Entry { time, step, epoch, event: Event::Step });
            self.total = self.total.max(
                line.field(Name { nth: name.nth + 1, ..name }).and_then(Field::count).unwrap_or(0),
            );
        } else if !line.is_row {
            self.add_remark(line);
        }
        if line.cues.is_save() {
            self.add_save(line);
        }
    }

    fn anchor(&mut self, line: &Line<'_>) {
        let dated = line
            .fields
            .iter()
            .find_map(|field| field.stamp)
            .filter(|stamp| stamp.detail != Detail::OfDay);
        if let Some(stamp) =
            dated.filter(|stamp| *self.anchors.get_or_insert(stamp.detail) == stamp.detail)
        {
            self.file.now = Some(self.file.now.map_or(stamp.time, |now| now.max(stamp.time)));
        }
    }

    fn time_of(&mut self, step: u32, line: &Line<'_>) -> Option<Time> {
        let Some((clock, timing)) = &self.choice.clock else {
            let FileState { last, stride, resumed, now, .. } = &mut self.file;
            let from = resumed.or(last.map(|last| last.step)).filter(|&from| from <= step);
            let steps = from.map_or((*stride).max(1).min(step), |from| step - from);
            *now.as_mut()? += stated_step_time(line)? * f64::from(steps);
            return *now;
        };
        let field = line.field(clock.name())?;
        match *timing {
            Timing::Written(_) => field.stamp.map(|stamp| stamp.time),
            Timing::Epoch => from_epoch(field.number()?),
            Timing::Elapsed(unit) => {
                field.stamp.map(|stamp| stamp.time).or_else(|| Some(unit.times(field.number()?)))
            }
        }
        .filter(|time| time.seconds() < 1e12)
    }

    fn add_step(&mut self, entry: Entry) {
        self.lines += 1;
        let last = self.file.last.replace(entry);
        if let Some(last) = last.filter(|last| last.step < entry.step) {
            self.file.stride = entry.step - last.step;
        }
        if let Some(resumed) = self.file.resumed.take().filter(|&resumed| resumed <= entry.step) {
            self.push(Entry { step: resumed, event: Event::Resume, ..entry });
        }
        if core::mem::take(&mut self.file.has_started) {
            self.push(Entry { event: Event::FirstStep, ..entry });
        } else if last.is_none_or(|last| is_kept(&last, &entry, self.thinning)) {
            self.push(entry);
        }
    }

    /// Notes what a line with no step of its own says of the job.
    fn add_remark(&mut self, line: &Line<'_>) {
        let cues = line.cues;
        let gpus = stated_gpus(line);
        self.gpus = gpus.max(self.gpus);
        if cues.is_resume() || cues.is_start() {
            // A start names the step that comes next, and a resume the one that was saved.
            let step =
                stated_step(line).map(|step| step.saturating_sub(u32::from(!cues.is_resume())));
            self.file.resumed = step.or(self.file.resumed);
        }
        self.file.has_started |= cues.is_resume() || cues.is_start() || gpus.is_some();
        if let Some(last) = self.file.last.filter(|_| cues.contains(Cues::EVALUATING)) {
            self.push_once(Entry { event: Event::Evaluation, ..last });
        }
        if cues.is_limit() {
            // Slurm writes to a file of its own, unless it is told otherwise.
            let own = line
                .fields
                .iter()
                .find_map(|field| field.stamp)
                .filter(|stamp| stamp.detail == Detail::Local);
            let own = own
                .filter(|_| matches!(self.choice.clock, Some((_, Timing::Written(Detail::Local)))));
            if let Some(time) = self.file.last.map(|last| last.time).or(own.map(|stamp| stamp.time))
            {
                self.push(Entry { time, step: 0, epoch: 0, event: Event::Limit });
            }
        }
    }

    fn add_save(&mut self, line: &Line<'_>) {
        let Some(last) = self.file.last else { return };
        let save = match stated_step(line) {
            Some(step) => Entry { step, event: Event::Save, ..last },
            None => Entry { event: Event::SaveAfter, ..last },
        };
        self.push_once(save);
        let is_time = |field: &&Field<'_>| {
            matches!(field.name.word, b"in" | b"took" | b"duration") && field.name.nth == 0
        };
        let took = line
            .fields
            .iter()
            .filter(is_time)
            .find_map(Field::number)
            .filter(|_| self.save_times.len() < THINNED_AT && !line.cues.contains(Cues::UNIT));
        self.save_times.extend(took.map(Time::from_seconds));
    }

    /// Many lines may tell of one thing.
    fn push_once(&mut self, entry: Entry) {
        if self
            .files
            .last()
            .is_some_and(|entries| !entries.iter().rev().take(4).any(|last| *last == entry))
        {
            self.push(entry);
        }
    }

    fn push(&mut self, entry: Entry) {
        let Some(entries) = self.files.last_mut() else { return };
        entries.push(entry);
        self.count += 1;
        while self.count > THINNED_AT && !self.is_flooded() {
            self.thinning = self.thinning.saturating_mul(10);
            for entries in &mut self.files {
                let mut last: Option<Entry> = None;
                entries.retain(|entry| {
                    let before = if entry.is_step() { last.replace(*entry) } else { None };
                    match entry.event {
                        Event::Step => {
                            before.is_none_or(|before| is_kept(&before, entry, self.thinning))
                        }
                        Event::Evaluation => false,
                        _ => true,
                    }
                });
            }
            self.count = self.files.iter().map(Vec::len).sum();
        }
    }
}

/// Whether `entry` says more than the `last` step did, where one is kept for `thinning` steps.
fn is_kept(last: &Entry, entry: &Entry, thinning: u32) -> bool {
    if entry.step == last.step {
        thinning == 1 && entry.time - last.time > RANKS_APART
    } else {
        entry.step / thinning != last.step / thinning || entry.step + thinning < last.step
    }
}

/// The step that a line about a checkpoint names. fairseq writes `epoch 3 @ 2000 updates`.
fn stated_step(line: &Line<'_>) -> Option<u32> {
    let of_fairseq = || line.field(Name { word: b"epoch", nth: 1 }).and_then(Field::count);
    line.after(&STEP_WORDS).map(|step| step as u32).or_else(of_fairseq)
}

/// How long a step is said to have taken, as Megatron-LM, NeMo and MaxText say it.
fn stated_step_time(line: &Line<'_>) -> Option<Time> {
    let of_megatron = line
        .after(&["ms"])
        .filter(|_| line.cues.contains(Cues::PER))
        .map(|milliseconds| milliseconds / 1e3);
    let seconds =
        of_megatron.or_else(|| line.after(&["s", "train_step_timing", "seconds", "step_time"]));
    seconds.filter(|&seconds| seconds < 1e6).map(Time::from_seconds)
}

/// The job's GPUs, as Megatron-LM, MaxText, fairseq, Lightning and torchtitan say them at a start.
fn stated_gpus(line: &Line<'_>) -> Option<u32> {
    let after =
        |cues: Cues, words: &[&str]| line.cues.contains(cues).then(|| line.after(words)).flatten();
    let gpus = after(Cues::WORLD, &["size"])
        .or_else(|| line.after(&["world_size", "num_devices"]))
        .or_else(|| after(Cues::DEVICES | Cues::JOB, &["on"]))
        .or_else(|| after(Cues::DEVICES | Cues::STARTING, &["with"]))
        .or_else(|| MESH.iter().map(|dimension| line.after(&[dimension])).product());
    gpus.filter(|gpus| (1.0..1e8).contains(gpus)).map(|gpus| gpus as u32)
}
