"""The installed package, beside the command that Cargo builds. Figures are those of the paper."""

import csv
import dataclasses
import doctest
import io
import json
import os
import pickle
import shutil
import signal
import subprocess
import sys
import threading
from datetime import timedelta
from pathlib import Path

import numpy
import pandas
import pytest

import sparewise

ROOT = Path(__file__).parents[2]
COMMAND = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target")) / "debug/sparewise"
OUTAGES, RUN, PARTS = (ROOT / "samples" / name for name in ["outages.csv", "run.log", "parts.csv"])
# It has every optional key of the report.
FULL = {"preset": "servers", "racks": 40, "job_size": 256, "lend": 0.3, "allocation": "2d"}
ENDLESS = {"preset": "nvl72", "mttr": ("1h", "96h"), "steps": 10_000}


def printed(*arguments, program=COMMAND):
    return subprocess.run([program, *arguments], capture_output=True, text=True, check=True).stdout


def flags(preset, **inputs):
    return [f"--preset={preset}", *(f"--set={key}={value}" for key, value in inputs.items())]


def assert_has_as_attributes(result, report):
    if isinstance(report, dict):
        for key, value in report.items():
            assert_has_as_attributes(getattr(result, key), value)
    elif isinstance(report, list):
        assert len(result) == len(report)
        for own, value in zip(result, report):
            assert_has_as_attributes(own, value)
    else:
        assert result == report


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize(
    ("ask", "arguments"),
    [
        (lambda: sparewise.plan(**FULL), ["plan", *flags(**FULL)]),
        (lambda: sparewise.plan("https://a.test/#racks=9"), ["plan", "https://a.test/#racks=9"]),
        (
            lambda: sparewise.simulate("precision=0.01&lend=0.3"),
            ["simulate", "precision=0.01&lend=0.3"],
        ),
        (lambda: sparewise.read_log(OUTAGES, units=64), ["log", OUTAGES, "--units=64"]),
        (lambda: sparewise.add_up_parts(PARTS), ["parts", PARTS]),
        (
            lambda: sparewise.measure_run(
                RUN, price=2, outages=sparewise.read_log(OUTAGES, units=64)
            ),
            ["run", RUN, "--price=2", "--outages", OUTAGES, "--units=64"],
        ),
    ],
    ids=["plan", "link", "simulate", "log", "parts", "run"],
)
def test_a_result_is_the_commands_report_and_text(ask, arguments):
    result = ask()
    report = json.loads(printed(*arguments, "--json"))
    assert result.to_dict() == report
    assert_has_as_attributes(result, report)
    assert f"{result}\n" == printed(*arguments)
    assert pickle.loads(pickle.dumps(result)) == result
    own = {field.name for field in dataclasses.fields(result) if getattr(result, field.name)}
    assert {name for name in own if not name.startswith("_")} <= {"link", *report}


def test_a_sweep_is_the_commands_table():
    sweep = sparewise.sweep(sparewise.plan().link, mttr=("6h", "96h"), steps=5)
    text = printed("sweep", "--over=mttr=6h..96h", "--steps=5")
    assert sweep == list(csv.DictReader(io.StringIO(text), quoting=csv.QUOTE_NONNUMERIC))
    frame = pandas.DataFrame(sweep)
    assert list(frame.columns) == list(pandas.read_csv(io.StringIO(text)).columns)
    assert round(frame.goodput[2]) == round(sweep[2].goodput) == 61_136
    assert pickle.loads(pickle.dumps(sweep)) == sweep
    assert sparewise.sweep(zones=1, job_size=2304, racks=(8, 64), steps=2)[0].cett is None


def test_settings_are_the_commands():
    assert sparewise.settings("slurm", **FULL) == printed("settings", "slurm", *flags(**FULL))


def test_values_of_every_kind_are_read_back():
    given = {
        "racks": numpy.int64(9),
        "mttr": (timedelta(days=1), timedelta(weeks=1)),
        "reuse": 0.25,
    }
    values = {each.key: each.value for each in sparewise.inputs(**given)}
    assert [values[key] for key in given] == ["9", "24h..168h", "0.25"]
    assert len(sparewise.plan(strategies=["72-8", "36-0"]).strategies) == 2


@pytest.mark.filterwarnings("ignore::UserWarning")
def test_a_log_is_a_path_a_file_or_bytes_and_leads_to_its_plan():
    log = sparewise.read_log(str(OUTAGES), units=64)
    assert sparewise.read_log(io.StringIO(OUTAGES.read_text()), units=64) == log
    assert sparewise.read_log(OUTAGES.read_bytes(), units=64) == log
    assert log.plan().to_dict() == json.loads(printed("plan", log.link, "--json"))
    assert log.plan(racks=10).total_gpus == 80
    with pytest.raises(FileNotFoundError, match="no-such-file"):
        sparewise.read_log("no-such-file", units=4)


def test_a_notebook_shows_the_sentence_and_its_table_and_no_markup_of_a_file():
    plan = sparewise.plan()
    assert plan.headline in plan._repr_html_() and ">61,136</td>" in plan._repr_html_()
    assert "<img" not in sparewise.add_up_parts(b"Part,Qty,FIT\n<img src=x>,4,9\n")._repr_html_()


@pytest.mark.parametrize(
    ("ask", "key"),
    [
        (lambda: sparewise.plan(mttr="soon"), "mttr"),
        (lambda: sparewise.plan(mttr=None), "mttr"),
        (lambda: sparewise.plan(mttr=(1, 2, 3)), "mttr"),
        (lambda: sparewise.plan(racks=float("nan")), "racks"),
        (lambda: sparewise.plan(tray_mbtf="9h"), "tray_mbtf.*tray_mtbf"),
        (lambda: sparewise.plan(preset="tpu"), "preset"),
        (lambda: sparewise.plan("#v=1", preset="servers"), "preset"),
        (lambda: sparewise.plan(""), "link"),
        (lambda: sparewise.plan("servers"), "preset="),
        (lambda: sparewise.plan(mttr=(12, timedelta(days=2))), "mttr"),
        (lambda: sparewise.add_up_parts(PARTS).plan(preset="nvl72"), "preset"),
        (lambda: sparewise.sweep(mttr=("1h", "9h"), racks=(8, 16)), "mttr and racks"),
        (lambda: sparewise.sweep(mttr=("1h", "9h"), steps=1), "steps"),
        (lambda: sparewise.sweep(price=(1, 2)), "price"),
        (lambda: sparewise.settings("pbs"), "tool"),
        (lambda: sparewise.read_log(OUTAGES), "with units"),
        (lambda: sparewise.read_log(OUTAGES, units=-1), "units"),
        (lambda: sparewise.read_log(OUTAGES, units=64, column={"start": "x"}), "column"),
        (lambda: sparewise.read_log(OUTAGES, units=64, since="soon"), "since"),
        (lambda: sparewise.measure_run(RUN, nodes=-1), "nodes"),
    ],
)
def test_bad_input_is_a_value_error_that_names_its_key(ask, key):
    with pytest.raises(ValueError, match=key):
        ask()


def test_an_input_that_changes_nothing_is_a_warning_at_the_callers_line():
    with pytest.warns(UserWarning, match="Did you mean “racks”") as caught:
        sparewise.plan(nodes=512)
    assert caught[0].filename == __file__


def test_other_threads_run_during_long_work_and_ctrl_c_stops_it():
    # The timer's thread can send the signal only if the sweep has released the GIL.
    threading.Timer(0.5, os.kill, [os.getpid(), signal.SIGINT]).start()
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            sparewise.sweep(**ENDLESS)
    finally:
        signal.signal(signal.SIGINT, previous)


def test_the_command_is_installed_with_the_package():
    installed = shutil.which("sparewise")
    assert Path(installed).parents[1] == Path(sparewise.__file__).parents[1]
    assert printed("plan", program=installed) == printed("plan")
    assert printed("--version", program=installed) == f"sparewise {sparewise.__version__}\n"
    for arguments, status in [(["plan", "zones=0"], 1), (["--colour"], 2)]:
        line = [sys.executable, "-m", "sparewise", *arguments]
        assert subprocess.run(line, capture_output=True, check=False).returncode == status


@pytest.mark.filterwarnings("ignore::UserWarning")
def test_the_examples_in_the_docstrings_run():
    modules = [module for name, module in sys.modules.items() if name.startswith("sparewise")]
    outcomes = [doctest.testmod(module, extraglobs={"sparewise": sparewise}) for module in modules]
    assert not any(outcome.failed for outcome in outcomes)
    assert sum(outcome.attempted for outcome in outcomes) > 10
