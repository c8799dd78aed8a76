"""The two programs' readers, which share no code, take random spellings as the same polynomial."""

import random

import sympy
from support import TestCase, gbcert

X, Y = sympy.symbols("x y")


def spelled(rng, depth):
    """A random sum: its text, and its value."""
    text, value = "", 0
    for place in range(rng.randint(1, 3)):
        sign = rng.choice(["-", "−", "+"] if place else ["", "-"])
        term, product = factor(rng, depth)
        for _ in range(rng.randint(0, 2)):
            other, by = factor(rng, depth)
            term, product = term + rng.choice(["*", " * ", "·", "*\n"]) + other, product * by
        if rng.random() < 0.2:
            term, product = term + "/4", product / 4
        text += rng.choice(["", " "]) + sign + term
        value += product if sign in ("", "+") else -product
    return text, value


def factor(rng, depth):
    half, small = sympy.Rational(1, 2), sympy.Rational(1, 1000)
    atoms = [("x", X), ("y", Y), ("3", sympy.Integer(3)), ("0", sympy.Integer(0)), (".5", half),
             ("1e-3", small), ("2.50", 5 * half), ("(2x)", 2 * X), ("(x^2y)", X**2 * Y)]
    if depth and rng.random() < 0.3:
        text, value = spelled(rng, depth - 1)
        text = f"({text})"
    else:
        text, value = rng.choice(atoms)
    if rng.random() < 0.3:
        exponent = rng.randint(0, 2)
        return text + rng.choice(["^{}", "**{}", "^({})"]).format(exponent), value**exponent
    return text, value


class TwoReaders(TestCase):
    def test_rare_spellings(self):
        for text, expected in [("x/y^0 + y/(x+y)^0 + 1/(2x)^0", "x+y+1"), ("[x, y, ]", "[x,y]")]:
            result = gbcert("nf", "-", "--verify", stdin=f"x,y\n0\ngoals:\n{text}")
            self.assert_exit(result, 0, "s VERIFIED nf")
            self.assertEqual(result.stdout.splitlines()[-1], expected)

    def test_normal_forms_modulo_nothing(self):
        """`--verify` holds the checker's reading against the engine's, and SymPy judges both."""
        rng = random.Random(5)
        texts, values = zip(*(spelled(rng, 2) for _ in range(300)))
        result = gbcert("nf", "-", "--verify", stdin="x,y\n0\ngoals:\n" + ",\n".join(texts))
        self.assert_exit(result, 0, "s VERIFIED nf")
        for text, value, line in zip(texts, values, result.stdout.splitlines()[2:], strict=True):
            printed = sympy.Poly(line.rstrip(",").replace("^", "**"), X, Y, domain="QQ")
            self.assertEqual(printed, sympy.Poly(value, X, Y, domain="QQ"), text)
