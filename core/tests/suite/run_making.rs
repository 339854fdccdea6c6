//! Made-up runs whose truth is known, and their logs in each trainer's shape.

use sparewise_core::fleet::ReadError;
use sparewise_core::fleet::files::{InMemory, Source};
use sparewise_core::pace::{Pace, at_once};
use sparewise_core::run::{Columns, Run};
use sparewise_core::simulation::random::Random;

/// Monday 3 March 2025, at midnight.
pub const START: f64 = 1_740_960_000.0;

/// A job. Times are in seconds.
#[derive(Clone, Copy, Debug)]
pub struct Job {
    pub steps: u32,
    pub step_time: f64,
    pub log_every: u32,
    pub save_every: u32,
    pub save_time: f64,
    pub mtbf: f64,
    pub restart: f64,
    /// The job saves and is requeued after so long.
    pub limit: f64,
}

pub const USUAL: Job = Job {
    steps: 20_000,
    step_time: 8.0,
    log_every: 20,
    save_every: 500,
    save_time: 45.0,
    mtbf: 40_000.0,
    restart: 900.0,
    limit: f64::INFINITY,
};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum What {
    /// An attempt starts from this step's checkpoint.
    Start,
    Step,
    Save,
}

/// A line's time, its step, and what it tells of.
pub type Happening = (f64, u32, What);

impl Job {
    pub fn play(self, seed: u32) -> Vec<Happening> {
        let mut random = Random::new(&[seed]);
        let mut all = Vec::new();
        let (mut now, mut saved) = (START, 0);
        while saved < self.steps {
            all.push((now, saved, What::Start));
            let (fails, ends) = (now + self.mtbf * random.exponential(), now + self.limit);
            for step in saved + 1..=self.steps {
                now += self.step_time * (1.0 + 0.01 * random.normal());
                if now > fails {
                    break;
                } else if step % self.log_every == 0 {
                    all.push((now, step, What::Step));
                }
                if step % self.save_every == 0 || step == self.steps || now > ends {
                    now += self.save_time * (0.9 + 0.2 * random.uniform());
                    saved = step;
                    all.push((now, step, What::Save));
                }
                if now > ends {
                    break;
                }
            }
            now += self.restart * (0.7 + 0.6 * random.uniform());
        }
        all
    }

    /// The ETTR of its `happenings`, from the first logged step to the last.
    pub fn ettr(self, happenings: &[Happening]) -> f64 {
        let mut steps = happenings.iter().filter(|(.., what)| *what == What::Step);
        let (first, last) = (steps.next().unwrap(), steps.next_back().unwrap());
        f64::from(last.1 - first.1) * self.step_time / (last.0 - first.0)
    }
}

/// The stops among `happenings` that lie between two logged steps. Two with no step between them are one.
pub fn stops(happenings: &[Happening]) -> usize {
    let kinds: Vec<What> =
        happenings.iter().map(|&(.., what)| what).filter(|&what| what != What::Save).collect();
    let last = kinds.iter().rposition(|&what| what == What::Step).unwrap();
    kinds[..last].windows(2).filter(|pair| pair == &[What::Step, What::Start]).count()
}

/// The month, the day and the clock at `time`, which lies within the nine months from [`START`].
pub fn calendar(time: f64) -> (u32, u32, String) {
    let seconds = (time - START) as u32;
    let (mut month, mut day) = (3, 3 + seconds / 86_400);
    for length in [31, 30, 31, 30, 31, 31, 30, 31, 30] {
        if day <= length {
            break;
        }
        (month, day) = (month + 1, day - length);
    }
    (month, day, format!("{:02}:{:02}:{:02}", seconds / 3600 % 24, seconds / 60 % 60, seconds % 60))
}

pub fn date(time: f64) -> String {
    let (month, day, clock) = calendar(time);
    format!("2025-{month:02}-{day:02} {clock}")
}

/// A log's first line, and the lines for each happening of a job.
pub type Shape = (&'static str, fn(Job, Happening) -> String);

/// Each trainer's lines follow its source: megatron-core 0.21, torchtitan 0.3, MaxText 0.2.7 and fairseq 0.12.
pub const TRAINERS: [Shape; 5] = [
    ("", |job, (time, step, what)| match what {
        What::Start => format!(
            "using world size: 512, data-parallel size: 16\n  successfully loaded checkpoint from ckpt [ t 1/8, p 1/4 ] at iteration {step}"
        ),
        What::Step => format!(
            " [{}] iteration {step:8}/{:8} | consumed samples: {:12} | elapsed time per iteration (ms): {:.1} | number of nan iterations:   0 |\n validation loss at iteration 1 | lm loss value: 2.2E+00 |",
            date(time),
            job.steps,
            step * 1024,
            job.step_time * 1e3
        ),
        What::Save => format!(
            "  [{}] successfully saved checkpoint from iteration {step:7} to ckpt [ t 1/8, p 1/4 ]",
            date(time)
        ),
    }),
    ("", |job, (time, step, what)| {
        let text = match what {
            What::Start => format!("Training starts at step {}", step + 1),
            What::Step => format!(
                "\u{1b}[31mstep: {step:2}  \u{1b}[32mloss:  2.31234  \u{1b}[34mtps: 6,412\u{1b}[39m"
            ),
            What::Save => {
                format!("Finished saving the checkpoint in {:.2} seconds.", job.save_time)
            }
        };
        [0, 1]
            .map(|rank| {
                format!("[rank{rank}]:[titan] {},{rank}17 - root - INFO - {text}", date(time))
            })
            .join("\n")
    }),
    ("", |job, (time, step, what)| {
        let (month, day, clock) = calendar(time);
        let text = match what {
            What::Start => format!("restoring from this run's directory step {step}"),
            What::Step => format!(
                "completed step: {step}, seconds: {:.3}, TFLOP/s/device: 370.707, loss: 2.133",
                job.step_time
            ),
            What::Save => format!("Saved a checkpoint at step {step}."),
        };
        format!("I{month:02}{day:02} {clock}.000000 125344476638336 max_logging.py:24] {text}")
    }),
    ("", |job, (time, step, what)| {
        let (epoch, within) = (step / 3000 + 1, step % 3000);
        let text = match what {
            What::Start => format!(
                "fairseq.trainer | Loaded checkpoint last.pt (epoch {epoch} @ {step} updates)"
            ),
            What::Step => format!(
                "train_inner | epoch {epoch:03}: {within:6} / 3000 loss=4.144, wps=20122, num_updates={step}, lr=5e-04, wall={:.0}",
                time % 1e5
            ),
            What::Save => format!(
                "fairseq.checkpoint_utils | Saved checkpoint last.pt (epoch {epoch} @ {step} updates, score 3.1) (writing took {} seconds)",
                job.save_time
            ),
        };
        format!("{} | INFO | {text}", date(time))
    }),
    // NeMo's lines of steps have no time.
    ("", |job, (time, step, what)| match what {
        What::Start => format!(
            "[NeMo I {} nemo_logging:393] Resuming from checkpoint step={step}-last",
            date(time)
        ),
        What::Step => format!(
            "Training epoch 0, iteration {step}/{} | lr: 3e-05 | global_step: {step} | reduced_train_loss: 1.233 | train_step_timing in s: {}",
            job.steps, job.step_time
        ),
        What::Save => format!(
            "[NeMo I {} nemo_logging:393] Global Checkpoint Save : Rank: 0 : Iteration: {step} : Save duration: {}s",
            date(time),
            job.save_time
        ),
    }),
];

/// Logs that have only steps.
pub const EXPORTS: [Shape; 8] = [
    ("Wall time,Step,Value", |_, (time, step, _)| format!("{time:.4},{:e},2.5", f64::from(step))),
    ("run_id,key,value,step,timestamp", |_, (time, step, _)| {
        format!("a1,loss,2.5,{step},{0:.0}\na1,lr,0.1,{step},{0:.0}", time * 1e3)
    }),
    ("", |_, (time, step, _)| format!("{:.0} 2.5 {step}", time * 1e3)),
    ("Zeit;Schritt;Tokens;Verlust", |_, (time, step, _)| {
        let (month, day, clock) = calendar(time);
        format!("{day:02}.{month:02}.2025 {clock};{step};{};2,5", u64::from(step) * 4096)
    }),
    ("", |_, (time, step, _)| {
        format!(
            r#"{{"_step": {}, "_runtime": {:.1}, "_timestamp": {time:.3}, "trainer/global_step": {step}, "step_time": 8.0}}"#,
            (time - START) as u32,
            time - START
        )
    }),
    ("", |job, (time, step, _)| {
        let (month, day, clock) = calendar(time);
        format!(
            "{day:02}/{month:02}/2025 {clock} INFO [{step}/{}] samples {} loss 2.5",
            job.steps,
            step * 64
        )
    }),
    ("", |_, (time, step, _)| {
        format!(
            "[{}] Epoch {} Step {}/2000 loss=2.5",
            date(time),
            (step - 1) / 2000,
            (step - 1) % 2000 + 1
        )
    }),
    ("[", |_, (time, step, _)| format!("  [{time:.3},\n {step}, 2.5],")),
];

pub fn written(job: Job, happenings: &[Happening], (head, line): Shape) -> String {
    let lines = happenings.iter().map(|&happening| line(job, happening));
    [head.to_owned()]
        .into_iter()
        .chain(lines)
        .collect::<Vec<_>>()
        .join("\n")
        .trim_start_matches('\n')
        .into()
}

pub fn only_steps(happenings: &[Happening]) -> Vec<Happening> {
    happenings.iter().copied().filter(|&(.., what)| what == What::Step).collect()
}

pub fn read_by(files: &[&[u8]], columns: &Columns) -> Result<Run, ReadError> {
    let files: Vec<InMemory> =
        files.iter().map(|&bytes| InMemory { name: "file".into(), bytes: bytes.into() }).collect();
    let sources: Vec<&dyn Source> = files.iter().map(|file| file as &dyn Source).collect();
    at_once(Run::read(&sources, columns, &Pace::default()))
}

#[track_caller]
pub fn read(text: &str) -> Run {
    read_by(&[text.as_bytes()], &Columns::default()).unwrap()
}

/// The run that TensorBoard's export of `happenings` shows.
pub fn exported(job: Job, happenings: &[Happening]) -> Run {
    read(&written(job, &only_steps(happenings), EXPORTS[0]))
}
