"""The benchmark sets beside msolve, and the variations on them."""

import subprocess
from dataclasses import dataclass, replace

from measure import Cost, measure_in_turn, ratio, run_once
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
    is_rational = name.endswith("-q")
    once = replace(bench, most_runs=1)
    peer, engine, proving, fast = measure_in_turn(
        lambda: once.msolve(problem, *([] if is_rational else ["-l", "44"])),
        lambda: once.engine("gb", problem),
        lambda: once.prove("gb", problem, *(["--proof", "traced"] if is_rational else [])),
        lambda: once.check("gb", problem, "--fast"),
    )
    others = {}
    if not is_rational:
        others["exact check"] = bench.check("gb", problem)
    if set_name == "prime":
        others["exact msolve"] = bench.msolve(problem, "-l", "2")
    if set_name == "large":
        others["exact check, 2 threads"] = bench.check("gb", problem, threads=2)
    megabytes = bench.certificate.stat().st_size / 1e6
    return System(name, peer, engine, proving, fast, megabytes, others)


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

    def beside(figure: float, targets: dict[str, float]) -> list[Cell]:
        return against(figure, targets[name]) if name in targets else [figure, "", ""]

    peer, engine = [s.peer.seconds for s in systems], [s.engine.seconds for s in systems]
    checked = ratio([s.checked for s in systems], peer)
    slowest = max(s.checked / s.peer.seconds for s in systems)
    rows = {
        "`gb` ÷ msolve": beside(ratio(engine, peer), {"prime": 0.2}),
        "checked ÷ msolve": beside(checked, {"prime": 0.35, "rational": 0.5}),
        "the worst system, checked ÷ msolve": against(slowest, 1.0),
    }
    if name in ("prime", "large"):
        largest = max(max(s.proving.megabytes, s.fast.megabytes) / s.peer.megabytes
                      for s in systems)
        rows["the worst system, peak memory ÷ msolve's"] = against(largest, 1.25)
    if name == "prime":
        exact = ratio(seconds("exact check"), seconds("exact msolve"))
        rows["exact check ÷ exact msolve"] = against(exact, 0.7)
    if name == "large":
        gain = ratio(seconds("exact check"), seconds("exact check, 2 threads"))
        rows["speed-up of exact check on two threads"] = against(gain, 1.6, at_most=False)
    return [[label, name, *cells] for label, cells in rows.items()]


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
