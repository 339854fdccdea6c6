//! What the user is told about some work and its answer.

/// Where the work on the present request stands.
#[derive(Clone, Debug, PartialEq)]
pub enum Stage {
    /// Nothing is asked for.
    Idle,
    /// This share is done.
    Working(f64),
    /// The task has finished.
    Done,
    /// The user stopped the task, which can go on from where it was.
    Cancelled,
    /// The task was not started, for this reason.
    Refused(String),
}

impl Stage {
    /// Whether the work wants more turns.
    pub fn is_working(&self) -> bool {
        matches!(self, Self::Working(_))
    }
}

/// How the latest answer stands to the present request.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Freshness {
    /// There is no answer.
    Missing,
    /// It answers an earlier request.
    Stale,
    /// It answers this one, from part of the work.
    Partial,
    /// It answers this one in full. Only then may it be exported or applied.
    Final,
}

impl Freshness {
    /// What is left of this freshness when the request is itself made from another work's answer.
    #[must_use]
    pub fn fed_by(self, source: Self, source_stage: &Stage) -> Self {
        match self {
            Self::Partial | Self::Final if source == Self::Stale => Self::Stale,
            Self::Final if source_stage.is_working() => Self::Partial,
            own => own,
        }
    }

    /// What is left of this freshness when the answer is not complete without another, its `part`.
    #[must_use]
    pub fn with_part(self, part: Self) -> Self {
        if self == Self::Final && part != Self::Final { Self::Partial } else { self }
    }
}
