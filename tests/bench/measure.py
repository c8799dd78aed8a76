"""Whole-process times and peak memory."""

import contextlib
import os
import signal
import statistics
import subprocess
import tempfile
import threading
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

Command = Sequence[str | Path | int]

# Short runs are repeated, up to this many times or seconds, and the median counts.
MOST_RUNS = 5
ENOUGH_SECONDS = 7

# The same for the rounds of programs that take turns.
MOST_ROUNDS = 9
ENOUGH_SECONDS_IN_TURN = 60


@dataclass(frozen=True)
class Cost:
    seconds: float
    megabytes: float
    code: int
    output: str


def kill_group(leader: int) -> None:
    with contextlib.suppress(ProcessLookupError):
        os.killpg(leader, signal.SIGKILL)


def run_once(command: Command, limit: float = 3600, text: str = "") -> Cost:
    """GNU time starts it, because a child of this process would inherit its peak memory."""
    with tempfile.NamedTemporaryFile("r") as peak, tempfile.TemporaryFile() as output:
        words = ["time", "-q", "-f", "%M", "-o", peak.name, *(str(word) for word in command)]
        start = time.perf_counter()
        child = subprocess.Popen(
            words, stdin=subprocess.PIPE, stdout=output, stderr=output, start_new_session=True
        )
        watchdog = threading.Timer(limit, kill_group, [child.pid])
        watchdog.start()
        child.communicate(text.encode())
        seconds = time.perf_counter() - start
        watchdog.cancel()
        output.seek(0)
        said = output.read(1 << 16).decode(errors="replace")
        return Cost(seconds, int(peak.read() or 0) / 1024, child.returncode, said)


def run_briefly(command: Command, limit: float, text: str = "") -> Cost:
    """One run within the limit, or the median of three if it takes under a quarter of a second."""
    first = run_once(command, limit, text)
    if first.seconds > 0.25:
        return first
    costs = [first, run_once(command, limit, text), run_once(command, limit, text)]
    return sorted(costs, key=lambda cost: cost.seconds)[1]


def median_cost(costs: Sequence[Cost]) -> Cost:
    return replace(costs[-1], seconds=statistics.median(cost.seconds for cost in costs))


def measure(
    command: Command,
    text: str = "",
    codes: Sequence[int] = (0,),
    writes: Sequence[Path] = (),
    most_runs: int = MOST_RUNS,
) -> Cost:
    """The files that it writes are removed before each run, so that no run pays for the last."""
    costs: list[Cost] = []
    while len(costs) < most_runs and sum(cost.seconds for cost in costs) < ENOUGH_SECONDS:
        for path in writes:
            path.unlink(missing_ok=True)
        costs.append(run_once(command, text=text))
        if costs[-1].code not in codes:
            raise SystemExit(f"{command} ended with {costs[-1].code}:\n{costs[-1].output}")
    return median_cost(costs)


def measure_in_turn(*runs: Callable[[], Cost]) -> list[Cost]:
    """Programs that are compared take turns, so that they meet the same load on the host."""
    rounds: list[list[Cost]] = []
    seconds = 0.0
    while len(rounds) < MOST_ROUNDS and seconds < ENOUGH_SECONDS_IN_TURN:
        rounds.append([run() for run in runs])
        seconds += sum(cost.seconds for cost in rounds[-1])
    return [median_cost(costs) for costs in zip(*rounds)]


def ratio(ours: Sequence[float], theirs: Sequence[float]) -> float:
    return statistics.geometric_mean(a / b for a, b in zip(ours, theirs, strict=True))
