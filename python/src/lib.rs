//! The root of `sparewise-core` for the Python package. Scenarios pass as links, and reports as JSON.

mod answer;
mod files;
mod interrupt;

use pyo3::prelude::*;

#[pymodule]
mod _native {
    use std::ffi::OsString;

    use pyo3::prelude::*;
    use sparewise_core::{LogOptions, Preset, Question, RunOptions, Scenario, SweepOptions, Tool};

    #[pymodule_export]
    use crate::answer::{Answer, Explanation};
    use crate::answer::{json, refusal};
    use crate::files::{Given, open};
    use crate::interrupt::finish;

    /// Keys, each with its value as text.
    type Pairs = Vec<(String, String)>;

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    fn read(link: &str) -> PyResult<Scenario> {
        Scenario::from_link(link).map_err(refusal)
    }

    /// The link to a scenario with these `inputs`, and what the function `asker` would ignore of it.
    #[pyfunction]
    #[expect(clippy::needless_pass_by_value, reason = "PyO3 cannot lend a list")]
    fn scenario(
        asker: &str,
        link: Option<&str>,
        preset: Option<&str>,
        inputs: Pairs,
    ) -> PyResult<(String, Vec<String>)> {
        let mut scenario = match preset {
            Some(preset) => Scenario::from(preset.parse::<Preset>().map_err(refusal)?),
            None => link.map(read).transpose()?.unwrap_or_default(),
        };
        let question = match asker {
            "plan" => Some(Question::Explain),
            "simulate" => Some(Question::Simulate),
            "sweep" => Some(Question::Sweep),
            "settings" => Some(Question::WriteSettings),
            _ => None,
        };
        scenario.set_all(inputs.iter().cloned()).map_err(refusal)?;
        let warnings = question.map(|question| question.warnings(&scenario, &inputs));
        Ok((page(link) + &scenario.to_link(), warnings.unwrap_or_default()))
    }

    /// The address of the page that links point to.
    #[pyfunction]
    fn page(link: Option<&str>) -> String {
        sparewise::page(None, link)
    }

    #[pyfunction]
    fn fields(link: &str) -> PyResult<String> {
        json(&read(link)?.fields().collect::<Vec<_>>())
    }

    #[pyfunction]
    fn decide(py: Python<'_>, link: &str) -> PyResult<String> {
        py.detach(|| json(&finish(sparewise_core::decide(&read(link)?))?))
    }

    #[pyfunction]
    fn explain(py: Python<'_>, link: &str) -> PyResult<Explanation> {
        py.detach(|| Ok(Explanation::new(&finish(sparewise_core::explain(&read(link)?))?)))
    }

    #[pyfunction]
    fn simulate(py: Python<'_>, link: &str) -> PyResult<Answer> {
        py.detach(|| Answer::new(finish(sparewise_core::simulate(&read(link)?))?))
    }

    #[pyfunction]
    fn sweep(py: Python<'_>, link: &str, key: &str, span: &str, steps: u32) -> PyResult<Answer> {
        let mut options = SweepOptions::new(key, span);
        options.steps = steps;
        py.detach(|| Answer::new(finish(sparewise_core::sweep(&read(link)?, &options))?))
    }

    #[pyfunction]
    fn write_settings(py: Python<'_>, link: &str, tool: &str) -> PyResult<String> {
        let tool = tool.parse::<Tool>().map_err(refusal)?;
        py.detach(|| finish(sparewise_core::write_settings(&read(link)?, tool))?.map_err(refusal))
    }

    #[pyfunction]
    fn read_log(py: Python<'_>, files: Vec<Given>, options: Pairs) -> PyResult<Answer> {
        let mut reading = LogOptions::default();
        options
            .into_iter()
            .try_for_each(|(key, text)| reading.set(&key, &text))
            .map_err(refusal)?;
        py.detach(|| Answer::new(finish(sparewise_core::read_log(&open(files)?, &reading))?))
    }

    #[pyfunction]
    fn measure_run(
        py: Python<'_>,
        files: Vec<Given>,
        link: &str,
        nodes: Option<u32>,
        step: Option<String>,
        clock: Option<String>,
        outages: Option<&str>,
    ) -> PyResult<Answer> {
        let mut options = RunOptions::default();
        options.scenario = read(link)?;
        options.nodes = nodes;
        options.step = step;
        options.clock = clock;
        options.outages = outages.map(read).transpose()?;
        py.detach(|| Answer::new(finish(sparewise_core::measure_run(&open(files)?, &options))?))
    }

    #[pyfunction]
    fn add_up_parts(py: Python<'_>, file: Given) -> PyResult<Answer> {
        py.detach(|| Answer::new(finish(sparewise_core::add_up_parts(&file.open()?))?))
    }

    /// Runs the `sparewise` command, and returns its exit status.
    #[pyfunction]
    fn command(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
        py.detach(|| sparewise::run(arguments))
    }
}
