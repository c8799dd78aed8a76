"""The server's latency and memory, how fast limits are refused, and how costs grow with input."""

import json
import statistics
import subprocess
import time
from collections.abc import Callable
from pathlib import Path

from measure import Command, measure
from report import Cell, against, table
from workbench import Workbench

REQUESTS = 100_000
REQUEST = {
    "id": 1,
    "task": "lift",
    "ring": {"variables": ["x", "y"], "characteristic": "0"},
    "generators": ["x^2-y", "x*y-1"],
    "goals": ["y^2-x"],
}


def resident_megabytes(pid: int) -> float:
    """Of a process and its descendants."""
    status = Path(f"/proc/{pid}/status").read_text()
    own = int(status.split("VmRSS:")[1].split()[0]) / 1024
    children = subprocess.run(["pgrep", "-P", str(pid)], capture_output=True, text=True).stdout
    return own + sum(resident_megabytes(int(child)) for child in children.split())


def serve(bench: Workbench) -> str:
    line, waits, memory = json.dumps(REQUEST).encode() + b"\n", [], []
    with subprocess.Popen(
        [bench.build / "gbcert", "serve"], stdin=subprocess.PIPE, stdout=subprocess.PIPE
    ) as server:
        assert server.stdin and server.stdout
        for number in range(1, REQUESTS + 1):
            start = time.perf_counter()
            server.stdin.write(line)
            server.stdin.flush()
            reply = server.stdout.readline()
            waits.append(1000 * (time.perf_counter() - start))
            if b"cofactors" not in reply:
                raise SystemExit(f"the server replied {reply!r}")
            if number in (1000, REQUESTS):
                memory.append(resident_megabytes(server.pid))
    return table(
        ["`serve`, a small `lift` over Q", "Figure", "Target", "Met"],
        [
            ["median round trip, ms", *against(statistics.median(waits), 1)],
            [
                f"MB after {REQUESTS:,} requests ÷ MB after 1,000",
                *against(memory[1] / memory[0], 1.05),
            ],
        ],
    )


def refusals(bench: Workbench) -> str:
    bench.certificate.write_text(f"gbcert 1 gb compact 0 3 1 1 0\nbatch ideal {2**60} 0 0\n")
    rows: list[list[Cell]] = []
    powers = ["(x+y+z)^100000", "(x+y+z)^1500", "(x+y+z)^200", "(x/3+y/7+z/11)^200", "9^999999999"]
    for generator in [*powers, "x"]:
        problem = bench.write("limit", f"x,y,z\n0\n{generator}\n")
        commands: list[Command] = [
            [bench.build / "gbcert", "gb", problem],
            [bench.build / "gbcheck", "gb", problem, bench.certificate],
        ]
        costs = [
            measure(command, codes=(2, 3))
            for command in (commands[1:] if generator == "x" else commands)
        ]
        rows.append(
            [
                "2⁶⁰ announced rows" if generator == "x" else f"`{generator}`",
                max(cost.megabytes for cost in costs),
                *against(max(cost.seconds for cost in costs), 1),
            ]
        )
    return table(["Refused by the slower program", "MB", "Seconds", "Target", "Met"], rows)


def names(count: int) -> list[str]:
    return [f"x{i}" for i in range(count)]


GROWING: dict[str, tuple[int, Callable[[int], str]]] = {
    "terms": (
        50_000,
        lambda n: "x,y\n32003\n" + "+".join(f"x^{i // 700}*y^{i % 700}" for i in range(n)),
    ),
    "variables": (10_000, lambda n: f"{','.join(names(n))}\n32003\n{'+'.join(names(n))}"),
    "digits": (100_000, lambda n: f"x\n0\n{'7' * n}*x-1"),
    "rank": (20_000, lambda n: f"x\n32003\n[{','.join(['x'] * n)}]"),
}


def growth(bench: Workbench) -> str:
    rows: list[list[Cell]] = []
    for name, (size, make) in GROWING.items():
        small, large = [
            bench.engine("gb", bench.write("growing", make(count)), "--verify")
            for count in (size, 10 * size)
        ]
        rows.append(
            [
                f"{name}, from {size:,}",
                large.seconds / small.seconds,
                large.megabytes / small.megabytes,
            ]
        )
    return table(["`gb --verify` on ten times the", "Times the time", "Times the memory"], rows)
