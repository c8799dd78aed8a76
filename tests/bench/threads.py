"""What more threads give the engine: measured on two cores, and worked out for any number."""

import statistics
from concurrent.futures import ThreadPoolExecutor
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


def measured(bench: Workbench) -> str:
    """The three kinds of run take turns, so that they meet the same load on the host."""
    rows: list[list[Cell]] = []
    gains, rates = [], []
    for name in SETS["large"]:
        rounds = [
            [mean_seconds(bench, name, *kind) for kind in [(1, 1), (2, 1), (1, 2)]]
            for _ in range(ROUNDS)
        ]
        one, two, side_by_side = (statistics.median(r[k] for r in rounds) for k in range(3))
        each = [alone / shared for alone, shared, _ in rounds]
        gains.append(one / two)
        rates.append(2 * one / side_by_side)
        spread = f"{min(each):.2f} to {max(each):.2f}"
        rows.append([name, one, two, spread, rates[-1], gains[-1], "", ""])
    gain, rate = statistics.geometric_mean(gains), statistics.geometric_mean(rates)
    rows.append(["large set", "", "", "", rate, *against(gain, 1.6, at_most=False)])
    header = ["`gb`", "1 thread", "2 threads", "Speed-up by round", "Two runs at once"]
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
