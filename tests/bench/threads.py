"""What more threads give the engine: measured on two cores, and worked out for any number."""

import statistics
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from measure import Command, run_once
from report import Cell, against, table
from workbench import PROBLEMS, SETS, Workbench, check_answer

ROUNDS = 7


def gb_command(program: Path, name: str, answer: Path, threads: int) -> Command:
    answer.unlink(missing_ok=True)
    return [program, "gb", PROBLEMS / f"{name}.ms", "-o", answer, "--threads", threads]


def mean_seconds(bench: Workbench, name: str, threads: int, copies: int) -> float:
    """Of so many runs at once."""
    answers = [bench.scratch / f"answer-{copy}" for copy in range(copies)]
    commands = [gb_command(bench.build / "gbcert", name, answer, threads) for answer in answers]
    with ThreadPoolExecutor(copies) as pool:
        costs = list(pool.map(run_once, commands))
    for answer in answers:
        check_answer(name, answer)
    return statistics.mean(cost.seconds for cost in costs)


def core_distance(bench: Workbench) -> float:
    return float(run_once([bench.build / "core_distance"]).output)


@dataclass(frozen=True)
class Round:
    one: float
    two: float
    distances: tuple[float, float]  # before and after the run on two threads
    side_by_side: float


def run_round(bench: Workbench, name: str) -> Round:
    """The three kinds of run take turns, so that they meet the same load on the host."""
    one = mean_seconds(bench, name, threads=1, copies=1)
    before = core_distance(bench)
    two = mean_seconds(bench, name, threads=2, copies=1)
    distances = before, core_distance(bench)
    return Round(one, two, distances, mean_seconds(bench, name, threads=1, copies=2))


def measured(bench: Workbench) -> str:
    rows: list[list[Cell]] = []
    gains, best_gains, rates = [], [], []
    for name in SETS["large"]:
        rounds = [run_round(bench, name) for _ in range(ROUNDS)]
        one = statistics.median(r.one for r in rounds)
        two = statistics.median(r.two for r in rounds)
        distances = [distance for r in rounds for distance in r.distances]
        gains.append(one / two)
        best_gains.append(min(r.one for r in rounds) / min(r.two for r in rounds))
        rates.append(2 * one / statistics.median(r.side_by_side for r in rounds))
        spread = f"{min(distances):.0f} to {max(distances):.0f}"
        rows.append([name, one, two, spread, rates[-1], best_gains[-1], gains[-1], "", ""])
    rate, best, gain = map(statistics.geometric_mean, (rates, best_gains, gains))
    rows.append(["large set", "", "", "", rate, best, *against(gain, 1.6, at_most=False)])
    header = ["`gb`", "1 thread", "2 threads", "Cores apart, ns", "Two runs at once", "Best runs"]
    return table([*header, "Speed-up", "Target", "Met"], rows)


def scaling(bench: Workbench) -> str:
    """From the processor time of each job of each team, so it needs no more than one core."""
    rows: list[list[Cell]] = []
    for name in SETS["large"]:
        rows.append([name])
        for threads in 2, 16:
            cost = run_once(gb_command(bench.build / "gbcert-timed", name, bench.answer, threads))
            whole, serial, shared = map(float, cost.output.split()[-3:])
            rows[-1] += [f"{serial / whole:.0%}", whole / shared]
    header = ["System", "2 threads: serial share", "speed-up", "16: serial share", "speed-up"]
    return table(header, rows)
