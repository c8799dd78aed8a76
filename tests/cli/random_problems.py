"""Seeded random problems, as text that gbcert, Singular and SymPy all read."""

import random
from dataclasses import dataclass, field

NAMES = ["x", "y", "z", "w"]
MODULE_ORDERS = ["pot", "top", "pot-first", "top-first"]


@dataclass
class Problem:
    names: list
    characteristic: int
    order: str = "grevlex"
    rows: list = None  # the order as weight rows, to be followed by lex
    rank: int = 0  # 0 for polynomials
    module_order: str = "pot"
    eliminate: int = 0
    generators: list = field(default_factory=list)
    goals: list = field(default_factory=list)

    def text(self):
        lines = [",".join(self.names), str(self.characteristic), f"order: {self.order}",
                 f"module-order: {self.module_order}", f"eliminate: {self.eliminate}"]
        if self.rank:
            lines.append(f"rank: {self.rank}")
        lines.append(",\n".join(self.generators))
        if self.goals:
            lines += ["goals:", ",\n".join(self.goals)]
        return "\n".join(lines) + "\n"


def polynomial(rng, names, degree, terms, size=9):
    parts = []
    for _ in range(terms):
        factors = [rng.choice(names) for _ in range(rng.randint(0, degree))]
        if rng.random() < 0.5 and len(factors) < degree:
            factors.append(rng.choice(names))
        parts.append(rng.choice("+-") + "*".join([str(rng.randint(1, size))] + factors))
    return "0" + "".join(parts)


def block_rows(kind, first, size, count):
    """The weight rows of a plain order on some consecutive variables."""
    def unit(index, weight):
        return [weight * (i == index) for i in range(count)]
    degree = [[int(first <= i < first + size) for i in range(count)]]
    if kind == "grevlex":
        return degree + [unit(first + i, -1) for i in reversed(range(size))]
    return degree * (kind == "deglex") + [unit(first + i, 1) for i in range(size)]


def order(rng, count):
    """A random order: its spelling, and its weight rows."""
    plain = ["grevlex", "deglex", "lex"]
    kind = rng.choice(plain + ["grevlex", "weights", "block", "matrix"])
    if kind == "weights":
        weights = [rng.randint(0, 3) for _ in range(count)]
        rows = [weights] + block_rows("grevlex", 0, count, count)
        return f"weights({','.join(map(str, weights))})", rows
    if kind == "block":
        size, kinds = rng.randint(1, count - 1), [rng.choice(plain), rng.choice(plain)]
        rows = block_rows(kinds[0], 0, size, count)
        rows += block_rows(kinds[1], size, count - size, count)
        return f"block({kinds[0]}:{size},{kinds[1]}:{count - size})", rows
    if kind == "matrix":
        top = [rng.randint(0, 2) for _ in range(count)]
        rows = [top, [rng.randint(-2 if weight else 0, 2) for weight in top]]
        return f"matrix({','.join(str(row).replace(' ', '') for row in rows)})", rows
    return kind, block_rows(kind, 0, count, count)


def mixed_problem(seed, characteristics, modules=True):
    """A small ideal or module in any order, with goals that are and are not members."""
    rng = random.Random(seed)
    rank = rng.choice([0, 0, 1, 2, 2, 3]) if modules else 0
    names = NAMES[:rng.randint(2, 3 if rank > 1 else 4)]
    problem = Problem(names, rng.choice(characteristics), *order(rng, len(names)), rank)
    problem.module_order = rng.choice(MODULE_ORDERS)
    problem.eliminate = rng.randint(1, len(names) - 1)
    degree = 2 if rank > 1 or len(names) > 3 else 3

    def vector():
        return [polynomial(rng, names, degree, rng.randint(0 if rank > 1 else 2, 3))
                for _ in range(max(rank, 1))]

    def spell(components):
        return f"[{','.join(components)}]" if rank else components[0]

    vectors = [vector() for _ in range(rng.randint(2, 3))]
    if rng.random() < 0.2:
        vectors.insert(rng.randint(0, 2), rng.choice([vectors[0], ["0"] * max(rank, 1)]))
    goals = [vector()] * (rng.random() < 0.7)
    if rank == 0 and rng.random() < 0.5:
        root = polynomial(rng, names, 1, 2)
        vectors[0] = [f"({root})^{rng.randint(2, 3)}"]
        goals.append([root])
    cofactors = [polynomial(rng, names, 2, 2) for _ in vectors]
    goals.append(["+".join(f"({c})*({v[k]})" for c, v in zip(cofactors, vectors))
                  for k in range(max(rank, 1))])
    problem.generators = [spell(v) for v in vectors]
    problem.goals = [spell(v) for v in goals]
    return problem


def square_system(seed, characteristic, count, terms):
    """As many quadrics as variables, large enough for many blocks of rows."""
    rng = random.Random(seed)
    names = [f"x{i}" for i in range(count)]
    generators = [polynomial(rng, names, 2, terms, 99) for _ in names]
    return Problem(names, characteristic, rows=block_rows("grevlex", 0, count, count),
                   generators=generators)
