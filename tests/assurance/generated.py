"""Certificates that are too large or too regular to keep as files."""

from collections.abc import Callable, Iterator
from itertools import product

from question import Question
from specimens import Specimen

FIELDS = [2, 3, 32003, 2**31 - 1, 2**31 + 11, 2**89 - 1, 0]
Key = Callable[[int, int, int], tuple[int, ...]]
ORDERS: dict[str, Key] = {
    "lex": lambda x, y, z: (x, y, z),
    "deglex": lambda x, y, z: (x + y + z, x, y),
    "grevlex": lambda x, y, z: (x + y + z, -z, -y),
    "weights(1,2,0)": lambda x, y, z: (x + 2 * y, x + y + z, -z, -y),
    "block(grevlex:2,lex:1)": lambda x, y, z: (x + y, -y, z),
    "block(lex:1,deglex:2)": lambda x, y, z: (x, y + z, y),
    "matrix([0,1,1],[0,-1,0])": lambda x, y, z: (y + z, -y, x, y, z),
}


def membership(name: str, prime: int, goals: list[str], generator: str, body: list[str],
               true: bool) -> Specimen:
    """Claims that each goal is a member. Element 1 is a zero."""
    lines = [f"gbcert 1 member compact {prime:x} 2 1 1 {len(goals)}", "zero 1", *body,
             *(f"member {i}" for i in range(len(goals))), "end\n"]
    problem = f"x,y\n{prime}\n{generator}\ngoals:\n" + ",\n".join(goals) + "\n"
    return Specimen(name, Question("member", problem), "\n".join(lines).encode(),
                    None if true else "nonzero-remainder", "member\n" * len(goals))


def wide_batch(prime: int, count: int, errors: dict[int, int]) -> Specimen:
    """Goal i is x^i (x + 1) plus its error, a constant. Odd targets give their coefficient."""
    goals = [f"x^{i + 1}+x^{i}{errors.get(i, 0):+}" for i in range(count)]
    body = [f"monomial {i} 0 " + (f"1 1 {i}" if i else "0") for i in range(count)]
    body += [f"batch ideal {count} {count} {count}"] + [f"{i} 0" for i in reversed(range(count))]
    body += [f"goal {i} 1 1 " + (f"1 {count - 1 - i} 1 1" if i % 2 else "0") for i in range(count)]
    where = "-".join(map(str, errors)) if len(errors) < 5 else "all"
    return membership(f"batch/{prime}-{count}-errors-{where}", prime, goals, "x+1", body,
                      not errors)


def lanes() -> Iterator[Specimen]:
    """An error at each edge of a block of 4, 8 or 32 lanes, and in batches that take threads."""
    for prime in FIELDS:
        for count in [4, 5, 8, 9, 32, 33, 600] if prime in (2, 32003) else [2, 4, 150]:
            yield wide_batch(prime, count, {})
            for place in sorted({0, count - 1, 31 % count, 32 % count}):
                yield wide_batch(prime, count, {place: 1})


def cancelling() -> Iterator[Specimen]:
    """Errors that cancel in the sum, in the alternating sum, or within one lane of a block."""
    for prime in (2, 3, 32003, 2**31 + 11, 0):
        for distance in (1, 4, 8, 32, 64):
            yield wide_batch(prime, 132, {3: 1, 3 + distance: -1})
        yield wide_batch(prime, 132, {70: 1, 71: 1})
        yield wide_batch(prime, 132, {0: 1, 1: -2 if prime != 2 else 1, 2: 1})
    for prime in (2, 3):
        for count in (4, 132):
            yield wide_batch(prime, count, dict.fromkeys(range(count), 1))


def packed_keys() -> Iterator[Specimen]:
    """x^d against y, where d is near the radix at which exponents packed in 63 bits would meet."""
    for degree in range(46339, 46343):  # the fourth root of 2^62 is 46340.95
        rows = ["monomial 0 0 0", f"monomial 1 0 1 1 {degree - 1}", "batch ideal 1 0 1", "1 0"]
        body = rows + ["goal 0 1 1 1 0 1 1"]
        yield membership(f"keys/x^{degree}", 7, [f"x^{degree}"], "x", body, True)
        yield membership(f"keys/x^{degree}-as-y", 7, ["y"], "x", body, False)


def sorted_list(order: str, module_order: str, rows: list[list[int]]) -> Specimen:
    """A basis element with all small terms of two components and a tag, sorted as in spec 1.1."""
    def key(term: tuple[int, ...]) -> tuple[int, ...]:
        component, x, y, z, t, h = term
        position = -component if module_order.endswith("first") else component
        front = [sum(a * b for a, b in zip(row, (x, y, z, t))) for row in rows]
        return (*front, component <= 2, position if module_order.startswith("pot") else 0,
                *ORDERS[order](x, y, z), t, h, position)

    terms = sorted((term for term in product((1, 2, 3, 4), *[range(3)] * 3, (0, 1), (0, 1))
                    if sum(term[1:]) <= 3), key=key, reverse=True)
    lines = ["gbcert 1 lift compact 7 3 2 2 1"]
    for i, (component, *exponents) in enumerate(terms):
        powers = [f"{v + 1} {e}" for v, e in enumerate(exponents) if e]
        lines.append(f"monomial {i} {component} {len(powers)} {' '.join(powers)}")
    weights = "".join(" 4" + "".join(f" {v + 1} {w}" for v, w in enumerate(row)) for row in rows)
    lines += [f"list 0 {len(terms)} " + " ".join(map(str, range(len(terms)))),
              "element 4 0 0 0 1 1", f"basis {len(rows)}{weights} 1 4",
              "batch tagged 0 0 1 goal 0 0 1 0", "member 0", "end\n"]
    options = [f"order: {order}\n", "rank: 2\n", f"module-order: {module_order}\n"]
    head = "x,y,z\n7\n" + "".join(o for o in options if o.split()[1] not in ("grevlex", "pot"))
    return Specimen(f"order/{order}-{module_order}-{len(rows)}",
                    Question("lift", head + "0, 0\ngoals:\n0\n"), "\n".join(lines).encode(),
                    answer=head + "[0,0]\n")


def orders() -> Iterator[Specimen]:
    for order, module_order in product(ORDERS, ("pot", "top", "pot-first", "top-first")):
        yield sorted_list(order, module_order, [])
    yield sorted_list("grevlex", "pot", [[0, 1, 1, 0], [0, 0, 0, 0], [1, -2, 0, 3]])


def long_tokens() -> Iterator[Specimen]:
    def specimen(name: str, text: str, reason: str | None) -> Specimen:
        certificate = f"gbcert 1 gb compact {text} 1 1 1 0 basis 0 1 0 criterion end\n"
        return Specimen(f"tokens/{name}", Question("gb", "x\n0\nx\n"), certificate.encode(),
                        reason, "" if reason else "x\n0\nx\n")

    for padding in range(65536 - 60, 65536 - 18, 3):  # each token meets the end of a 64 KiB read
        yield specimen(f"padding-{padding}", " " * padding + "0", None)
    yield specimen("comment-across-reads", "#" + " end" * 40000 + "\r end\n0", None)
    yield specimen("most-digits", "0" * 2**24, None)
    yield specimen("one-digit-too-many", "0" * (2**24 + 1), "limit")
    yield specimen("longest-comment", " " * (65536 - 20) + "#" * 2**25 + "\n0", None)
    yield specimen("endless-comment", "#" * (2**25 + 2**17) + "\n0", "limit")


def generated() -> list[Specimen]:
    return [*orders(), *packed_keys(), *lanes(), *cancelling(), *long_tokens()]
