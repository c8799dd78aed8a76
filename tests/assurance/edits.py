"""Random edits of a certificate's bytes, tokens and statements, and of a question."""

import functools
import re
from collections.abc import Callable
from dataclasses import replace
from random import Random

from question import Question

Statement = list[str]
Edit = Callable[[list[Statement], list[Statement], Random], None]

STATEMENTS = ["monomial", "list", "element", "zero", "free", "forget", "batch", "basis",
              "chain", "criterion", "refine", "reorder", "regular", "homogenise", "modulo",
              "dehomogenise", "member", "not-member", "adopt", "trace", "residue", "invert", "end"]
SUBJECTS = {"element": 1, "pair": 2, "goal": 2, "power": 2, "inverse": 1}
KINDS = ["ideal", "span", "tagged", "pairs", "inverse"]
EXTREMES = ["0", "1", "-1", "2147483647", "2147483648", "4294967296", "7fffffff", "ffffffff",
            "100000001", "1" + "0" * 16, "f" * 40]


def split_batch(tokens: list[str], start: int = 0) -> tuple[list[Statement], list[Statement]]:
    """The rows and the targets of the batch that starts there."""
    at = start + 5 + 2 * int(tokens[start + 2])
    rows = [tokens[i:i + 2] for i in range(start + 5, at, 2)]
    targets = []
    for _ in range(int(tokens[start + 4])):
        first = at
        at += SUBJECTS[tokens[at]] + 3
        for _ in range(int(tokens[at - 1])):
            at += 2 + int(tokens[at + 1])
        targets.append(tokens[first:at])
    return rows, targets


@functools.cache
def split(certificate: bytes) -> list[Statement]:
    """The header and the statements of an honest certificate. Callers edit a copy."""
    tokens = re.sub("#.*", "", certificate.decode()).split()
    at = 10 if tokens[3] == "traced" else 9
    statements = [tokens[:at]]
    while at < len(tokens):
        end = at + 1
        if tokens[at] == "batch":
            end += 4 + sum(len(part) for parts in split_batch(tokens, at) for part in parts)
        while end < len(tokens) and tokens[end] not in STATEMENTS:
            end += 1
        statements.append(tokens[at:end])
        at = end
    return statements


def join(statements: list[Statement]) -> bytes:
    return "".join(" ".join(statement) + "\n" for statement in statements).encode()


def place(statements: list[Statement], random: Random, words: list[str] = STATEMENTS) -> int:
    """Each sort of statement is as likely as another, or monomials would take most edits."""
    present = sorted({statement[0] for statement in statements} & set(words))
    word = random.choice(present or ["gbcert"])
    return random.choice([i for i, statement in enumerate(statements) if statement[0] == word])


def alter_number(statements: list[Statement], _: list[Statement], random: Random) -> None:
    statement = statements[place(statements, random)]
    i = random.randrange(len(statement))
    base = 10 if statement[i].isdigit() else 16
    value = int(statement[i], base) if re.fullmatch("-?[0-9a-f]+", statement[i]) else 0
    value = random.choice([value + 1, value - 1, -value, 2 * value, random.randrange(12)])
    statement[i] = random.choice(EXTREMES) if random.random() < 0.1 else format(
        value, "d" if base == 10 else "x")


def alter_coefficient(statements: list[Statement], _: list[Statement], random: Random) -> None:
    """Keeps the syntax and the range, so that only the arithmetic can object."""
    statement = statements[place(statements, random, ["element"])]
    prime = int(statements[0][-5], 16)
    i = random.randrange(6, len(statement))
    value = int(statement[i], 16) + random.choice([-1, 1, 2**31 - 1, 2**32, 2**64])
    statement[i] = format(value % prime if prime else value, "x")


def alter_name(statements: list[Statement], _: list[Statement], random: Random) -> None:
    statement = statements[place(statements, random)]
    i = random.randrange(len(statement))
    words = next((group for group in (KINDS, list(SUBJECTS), STATEMENTS) if statement[i] in group),
                 statement)
    statement[i] = random.choice(words)


def rearrange(items: list[Statement], i: int, random: Random) -> None:
    """Drops, repeats, moves or swaps an item."""
    j = random.randrange(len(items))
    how = random.randrange(4)
    if how == 0:
        del items[i]
    elif how == 1:
        items.insert(j, list(items[i]))
    elif how == 2:
        items.insert(j, items.pop(i))
    else:
        items[i], items[j] = items[j], items[i]


def alter_statements(statements: list[Statement], _: list[Statement], random: Random) -> None:
    rearrange(statements, place(statements, random), random)


def alter_batch(statements: list[Statement], _: list[Statement], random: Random) -> None:
    """Rearranges rows or targets, and corrects the counts."""
    batch = statements[place(statements, random, ["batch"])]
    rows, targets = split_batch(batch)
    items = random.choice([rows, targets])
    rearrange(items, random.randrange(len(items)), random)
    pivots = int(batch[3]) and max(0, int(batch[3]) + len(rows) - int(batch[2]))
    batch[2:] = [str(len(rows)), str(pivots), str(len(targets))] + sum(rows + targets, [])


def alter_trace(statements: list[Statement], _: list[Statement], random: Random) -> None:
    """Rearranges the pivot rows and corrects the counts, or shortens the last shape."""
    trace = statements[place(statements, random, ["trace"])]
    count, pivots = int(trace[2]), int(trace[3])
    if random.random() < 0.3:
        trace[-1] = str(random.randrange(int(trace[-1])))
        return
    rows = [trace[i:i + 2] for i in range(4, 4 + 2 * pivots, 2)]
    rearrange(rows, random.randrange(pivots), random)
    trace[2:4 + 2 * pivots] = [str(count - pivots + len(rows)), str(len(rows))] + sum(rows, [])


def alter_sequence(statements: list[Statement], _: list[Statement], random: Random) -> None:
    """Rearranges the names of a list or a basis, and corrects the count."""
    ordered = ["basis", "reorder"]
    statement = statements[place(statements, random, [*ordered, "list", "refine", "dehomogenise"])]
    at = 2 if statement[0] in [*ordered, "list"] else 1
    for _row in range(int(statement[1]) if statement[0] in ordered else 0):
        at += 1 + 2 * int(statement[at])
    end = at + 1 + int(statement[at])
    names = [[name] for name in statement[at + 1:end]]
    rearrange(names, random.randrange(len(names)), random)
    statement[at:end] = [str(len(names))] + sum(names, [])


def splice(statements: list[Statement], donor: list[Statement], random: Random) -> None:
    """Takes a statement, or the rest, from another certificate of the same problem."""
    i, j = place(statements, random), place(donor, random)
    if random.random() < 0.3:
        statements[i:] = donor[j:]
    else:
        statements[i:i + random.randrange(2)] = [donor[j]]


def skip_proof(statements: list[Statement], _: list[Statement], random: Random) -> None:
    """The liar's natural move: change an element, and leave out one batch that would show it."""
    alter_coefficient(statements, [], random)
    del statements[place(statements, random, ["batch"])]


def flip_decision(statements: list[Statement], _: list[Statement], random: Random) -> None:
    statement = statements[place(statements, random, ["member", "not-member", "criterion"])]
    statement[0] = {"member": "not-member", "not-member": "member"}.get(statement[0], "adopt")


EDITS: list[Edit] = [alter_number, alter_coefficient, alter_name, alter_statements, alter_batch,
                     alter_trace, alter_sequence, splice, skip_proof, flip_decision]


def alter_bytes(certificate: bytes, random: Random) -> bytes:
    i = random.randrange(len(certificate))
    byte = bytes([random.choice([random.randrange(256), *b" \n#-0f"])])
    before, after = certificate[:i], certificate[i:]
    return random.choice([before, before + byte + after, before + byte + after[1:],
                          before + after[random.randrange(1, 9):]])


def alter_text(text: str, random: Random) -> str:
    """Changes one sign, digit or variable of an element, swaps two, or changes the order."""
    lines = text.splitlines()
    elements = [i for i in range(2, len(lines)) if ":" not in lines[i]]
    i, j = random.choice(elements), random.choice(elements)
    how = random.randrange(8)
    if how == 0 and not re.search("order: (?!lex)", text):
        lines = [line for line in lines if not line.startswith("order:")]
        lines.insert(2, "order: " + random.choice(["lex", "deglex"]))
    elif how == 1:
        a, b = lines[i].rstrip(","), lines[j].rstrip(",")
        lines[i], lines[j] = lines[i].replace(a, b), lines[j].replace(b, a)
    else:
        places = list(re.finditer(r"[-+a-z]|(?<![/\d])\d(?![/\d])", lines[i]))
        at = random.choice(places or list(re.finditer(r"\d", lines[i])))
        others = "1234" if at[0].isdigit() else "+-" if at[0] in "+-" else lines[0].split(",")
        lines[i] = lines[i][:at.start()] + random.choice(others) + lines[i][at.end():]
    return "\n".join(lines) + "\n"


def alter_question(question: Question, random: Random) -> Question:
    if question.given and random.random() < 0.5:
        claim = alter_text(question.given, random)
        if claim.count("order:") == question.given.count("order:"):
            return replace(question, given=claim)
    return replace(question, problem=alter_text(question.problem, random))
