//! The words by which a line says that the job saved, resumed, started or ran out of time.

bitflags::bitflags! {
    /// Kinds of word.
    #[derive(Clone, Copy, Default)]
    pub(super) struct Cues: u32 {
        const CHECKPOINT = 1;
        const SAVING = 1 << 1;
        const LOADING = 1 << 2;
        const RESUMING = 1 << 3;
        const EVALUATING = 1 << 4;
        /// It tells of what will or did not happen.
        const HEDGE = 1 << 5;
        const STARTING = 1 << 6;
        const JOB = 1 << 7;
        const EPOCH = 1 << 8;
        const WORLD = 1 << 9;
        const DEVICES = 1 << 10;
        const TIME = 1 << 11;
        const LIMIT = 1 << 12;
        const EXITING = 1 << 13;
        const PROGRAM = 1 << 14;
        const PER = 1 << 15;
        const REACHED = 1 << 16;
        /// A unit of time other than the second.
        const UNIT = 1 << 17;
    }
}

impl Cues {
    pub(super) fn of(word: &[u8]) -> Self {
        let mut buffer = [0; "checkpoints".len()];
        let Some(lower) = buffer.get_mut(..word.len()) else { return Self::empty() };
        // Most words are in lower case already.
        let lower = if word[0].is_ascii_lowercase() {
            word
        } else {
            lower.copy_from_slice(word);
            lower.make_ascii_lowercase();
            lower
        };
        match lower {
            b"checkpoint" | b"checkpoints" | b"ckpt" | b"snapshot" => Self::CHECKPOINT,
            b"model" => Self::CHECKPOINT | Self::JOB,
            b"save" | b"saved" | b"saving" | b"staging" | b"wrote" => Self::SAVING,
            b"loaded" | b"loading" | b"restored" => Self::LOADING,
            b"resume" | b"resumed" | b"resuming" | b"restoring" => Self::RESUMING,
            b"eval" | b"evaluation" | b"evaluating" | b"valid" | b"validate" | b"validation" => {
                Self::EVALUATING
            }
            b"will" | b"every" | b"failed" | b"not" | b"no" | b"removing" | b"deleting"
            | b"deleted" | b"missing" | b"best" | b"skipping" => Self::HEDGE,
            b"start" | b"starts" | b"starting" => Self::STARTING,
            b"job" | b"training" => Self::JOB,
            b"epoch" => Self::EPOCH,
            b"world" => Self::WORLD,
            b"devices" | b"processes" => Self::DEVICES,
            b"time" => Self::TIME,
            b"limit" => Self::LIMIT,
            b"walltime" => Self::TIME | Self::LIMIT,
            b"exiting" => Self::EXITING | Self::REACHED,
            b"due" | b"reached" | b"exceeded" | b"hit" | b"approaching" => Self::REACHED,
            b"m" | b"min" | b"mins" | b"minutes" | b"ms" | b"h" => Self::UNIT,
            b"program" => Self::PROGRAM,
            b"per" => Self::PER,
            _ => Self::empty(),
        }
    }

    /// Whether a step that follows these words is only mentioned, and was not just trained.
    pub(super) fn is_aside(self) -> bool {
        self.intersects(
            Self::EVALUATING | Self::SAVING | Self::RESUMING | Self::EXITING | Self::HEDGE,
        ) || self.contains(Self::LOADING | Self::CHECKPOINT)
            || self.is_start()
    }

    pub(super) fn is_save(self) -> bool {
        self.contains(Self::SAVING | Self::CHECKPOINT) && !self.contains(Self::HEDGE)
    }

    pub(super) fn is_resume(self) -> bool {
        (self.contains(Self::RESUMING) || self.contains(Self::LOADING | Self::CHECKPOINT))
            && !self.intersects(Self::HEDGE | Self::SAVING | Self::EVALUATING)
    }

    pub(super) fn is_start(self) -> bool {
        self.contains(Self::STARTING | Self::JOB)
            && !self.intersects(Self::EPOCH | Self::EVALUATING | Self::SAVING)
    }

    /// Whether the job is ended for its time limit, by Slurm or by itself.
    pub(super) fn is_limit(self) -> bool {
        self.contains(Self::TIME | Self::LIMIT | Self::REACHED) && !self.contains(Self::HEDGE)
            || self.contains(Self::EXITING | Self::PROGRAM)
    }
}
