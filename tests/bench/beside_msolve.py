"""The benchmark sets beside msolve, and the variations on them."""

import subprocess
from dataclasses import dataclass

from measure import Cost, ratio, run_once
from report import Cell, against, chart, table
from workbench import PROBLEMS, SETS, Workbench


@dataclass(frozen=True)
class System:
    name: str
    peer: Cost
    engine: Cost
    proving: Cost
    fast: Cost
    certificate_megabytes: float
    others: dict[str, Cost]

    @property
    def checked(self) -> float:
        return self.proving.seconds + self.fast.seconds


def run_system(bench: Workbench, name: str, set_name: str) -> System:
    problem = PROBLEMS / f"{name}.ms"
    peer = bench.msolve(problem, *([] if set_name == "rational" else ["-l", "44"]))
    engine, proving = bench.engine("gb", problem), bench.prove("gb", problem)
    others = {}
    if set_name != "rational":
        others["exact check"] = bench.check("gb", problem)
    if set_name == "prime":
        others["exact msolve"] = bench.msolve(problem, "-l", "2")
    if set_name == "large":
        others["exact check, 2 threads"] = bench.check("gb", problem, threads=2)
        others["gb, 2 threads"] = bench.engine("gb", problem, threads=2)
    return System(
        name,
        peer,
        engine,
        proving,
        bench.check("gb", problem, "--fast"),
        bench.certificate.stat().st_size / 1e6,
        others,
    )


def details(systems: list[System]) -> str:
    header = [
        "System",
        "msolve",
        "gb",
        "gb --cert",
        "fast check",
        *systems[0].others,
        "certificate MB",
        "MB: msolve / gb --cert / fast check",
    ]
    return table(
        header,
        [
            [
                s.name,
                *(
                    cost.seconds
                    for cost in [s.peer, s.engine, s.proving, s.fast, *s.others.values()]
                ),
                s.certificate_megabytes,
                " / ".join(f"{cost.megabytes:.0f}" for cost in [s.peer, s.proving, s.fast]),
            ]
            for s in systems
        ],
    )


def targets(name: str, systems: list[System]) -> list[list[Cell]]:
    def seconds(key: str) -> list[float]:
        return [s.others[key].seconds for s in systems]

    peer, engine = [s.peer.seconds for s in systems], [s.engine.seconds for s in systems]
    rational = name == "rational"
    rows = [
        ("`gb` ÷ msolve", against(ratio(engine, peer), 0.8 if rational else 0.5)),
        (
            "`gb --cert`, then the fast check ÷ msolve",
            against(ratio([s.checked for s in systems], peer), 2.0 if rational else 1.0),
        ),
    ]
    if not rational:
        rows.append(
            ("worst system's `gb` ÷ msolve", against(max(a / b for a, b in zip(engine, peer)), 1.0))
        )
    if name == "prime":
        rows += [
            (
                "`gb --cert` ÷ msolve",
                against(ratio([s.proving.seconds for s in systems], peer), 1.5),
            ),
            (
                "exact check ÷ exact msolve",
                against(ratio(seconds("exact check"), seconds("exact msolve")), 0.7),
            ),
        ]
    if name == "large":
        memories = {
            "`gb --cert`": [s.proving for s in systems],
            "fast check": [s.fast for s in systems],
            "exact check": [s.others["exact check"] for s in systems],
        }
        rows += [
            (
                f"peak memory of {key} ÷ msolve's",
                against(
                    ratio([c.megabytes for c in costs], [s.peer.megabytes for s in systems]), 1.5
                ),
            )
            for key, costs in memories.items()
        ]
        rows += [
            (
                f"speed-up of {key} on two threads",
                against(ratio(single, seconds(f"{key}, 2 threads")), 1.6, at_most=False),
            )
            for key, single in [("gb", engine), ("exact check", seconds("exact check"))]
        ]
    return [[label, name, *cells] for label, cells in rows]


def run_sets(bench: Workbench, names: list[str]) -> tuple[str, str]:
    """The tables and the chart."""
    results = {name: [run_system(bench, system, name) for system in SETS[name]] for name in names}
    text = table(
        ["Measure", "Set", "Ratio", "Target", "Met"],
        [row for name, systems in results.items() for row in targets(name, systems)],
    )
    text += "".join(details(systems) for systems in results.values())
    return text, chart(
        [
            (s.name, s.engine.seconds / s.peer.seconds, s.checked / s.peer.seconds)
            for systems in results.values()
            for s in systems
        ]
    )


def variations(bench: Workbench) -> str:
    rows: list[list[Cell]] = []
    problems = [bench.modulo(name, 32003) for name in SETS["prime"]]
    for problem in [*problems, bench.dense(11, 2), bench.dense(7, 3)]:
        peer, engine = (
            bench.msolve(problem, "-l", "44").seconds,
            bench.engine("gb", problem).seconds,
        )
        checked = bench.prove("gb", problem).seconds + bench.check("gb", problem, "--fast").seconds
        rows.append([problem.stem, peer, engine, engine / peer, checked / peer])
    return table(["System", "msolve", "gb", "gb ÷ msolve", "checked ÷ msolve"], rows)


def kernels(bench: Workbench) -> str:
    names = [
        name
        for name in ["avx512", "avx2", "portable"]
        if run_once([bench.build / "gbcert", "gb", "-", "--kernel", name], text="x\n2\nx").code == 0
    ]
    rows: list[list[Cell]] = [
        [
            system,
            *(
                bench.engine("gb", PROBLEMS / f"{system}.ms", "--kernel", name).seconds
                for name in names
            ),
        ]
        for system in SETS["prime"]
    ]
    rates = subprocess.run(
        [bench.build / "kernel_rate"], check=True, capture_output=True, text=True
    )
    return table(["System", *names], rows) + rates.stdout + "\n"
