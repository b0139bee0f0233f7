"""Targets go to the terminal and decide the exit status. The manual gets the figures alone."""

import importlib
import re
import shutil

import pytest
from click.testing import CliRunner
from helpers import ROOT

PAGES = ["benchmarks.md", "theory/quasi-cyclic.md", "theory/soft.md"]
SCORE = re.compile(r"\| (target|(area )?met|NO) +\||the aim is")


@pytest.fixture
def script(monkeypatch, tmp_path):
    """Imports a benchmark, which then writes into a copy of the manual."""
    monkeypatch.syspath_prepend(ROOT / "benchmarks")
    monkeypatch.setenv("OPENBLAS_NUM_THREADS", "1")  # qc_search sets it, and this undoes that
    (tmp_path / "theory").mkdir()
    for page in PAGES:
        shutil.copy(ROOT / "docs" / page, tmp_path / page)
    monkeypatch.setattr("page.DOCS", tmp_path)
    return importlib.import_module


def rows(page, section):
    lines = page.read_text().split(f"{section} -->")[1].splitlines()
    return [[cell.strip() for cell in line.split("|")[1:-1]] for line in lines if line.startswith("| ")]


def write(module, page, missed):
    run = CliRunner().invoke(module.main, ["--write"], catch_exceptions=False)
    assert (run.exit_code, "| NO" in run.output) == (missed, missed), run.output
    assert not SCORE.search(page.read_text())
    return run.output


@pytest.mark.parametrize("page", PAGES)
def test_the_manual_keeps_no_score(page):
    assert not SCORE.search((ROOT / "docs" / page).read_text())


@pytest.mark.parametrize(("gates", "missed"), [(97, False), (98, True)])
def test_effort_prints_more_rows_than_it_writes(script, monkeypatch, tmp_path, gates, missed):
    effort, page = script("effort"), tmp_path / "benchmarks.md"
    before = rows(page, "effort-matrices")
    monkeypatch.setattr(effort, "generate", lambda *_: effort.Result(gates, f"{gates}/3", "9/9", 1))
    assert "Twofish" in write(effort, page, missed)
    after = rows(page, "effort-matrices")
    assert after[0] == before[0] and [row[0] for row in after] == [row[0] for row in before]
    assert after[1][1:] == [f"{gates}/3, 1.0 s"] * 4


@pytest.mark.parametrize(("seconds", "missed"), [(1, False), (2, True)])
def test_speed(script, monkeypatch, tmp_path, seconds, missed):
    speed, page = script("speed"), tmp_path / "benchmarks.md"
    monkeypatch.setattr(speed, "run_process", lambda *_: (seconds, 40))
    monkeypatch.setattr(speed, "model_rows", list)
    write(speed, page, missed)
    assert rows(page, "speed")[1] == ["`generate hsiao -k 64`", f"{seconds}.00 s, 40 MB"]


@pytest.mark.parametrize("equalled", [True, False])
def test_the_search_for_records(script, monkeypatch, tmp_path, equalled):
    search, page = script("qc_search"), tmp_path / "theory/quasi-cyclic.md"
    monkeypatch.setattr(search, "measure", lambda *_: (search.Row(["7"] * 8), equalled))
    write(search, page, not equalled)
    assert rows(page, "qc-search")[1:] == [["7"] * 8] * 8


def test_the_circuit_tables_have_the_columns_and_rows_of_the_manual(script, tmp_path):
    circuits, widths = script("circuits"), [16, 32, 64, 128, 256, 512]
    no_answer = {"bound": (1, 1), "written": (9999, 99)}
    results = dict.fromkeys(circuits.cases(widths, others=True), no_answer)
    tables = {
        "gates": circuits.gates_table(results, widths),
        "cells": circuits.cells_table(results, widths),
        "others": circuits.others_table(results),
    }
    for section, table in tables.items():
        headers, *shown = rows(tmp_path / "benchmarks.md", section)
        assert table.headers == headers
        assert [[str(cell) for cell in row[:2]] for row in table.figures().rows] == [row[:2] for row in shown]
        assert {row.met for row in table.rows if row.target} == {False}
