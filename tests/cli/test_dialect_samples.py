"""Other systems' ways of printing, on samples written from their manuals."""

import unittest

from support import TestCase, gbcert

RING = "x,y\n0\n"
# Each sample below spells these two elements.
ELEMENTS = "x^2*y-3/2*y,\n-y^3+2*x-1\n"

MAGMA = """Magma V2.28-3     Mon Jan  1 2024 10:00:00 on host [Seed = 1]
Type ? for help.  Type <Ctrl>-D to quit.
> I;
Ideal of Polynomial ring of rank 2 over Rational Field
Order: Graded Reverse Lexicographical
Variables: x, y
Inhomogeneous, Dimension 0
Groebner basis:
[
    x^2*y - 3/2*y,
    -y^3 + 2*x
        - 1
]

Total time: 0.010 seconds, Total memory usage: 32.09MB
"""
SAGE = ("Ideal (x^2*y - 3/2*y, -y^3 + 2*x - 1) of Multivariate Polynomial Ring in x, y over "
        "Rational Field\n")
JULIA = """julia> groebner(system)
2-element Vector{AbstractAlgebra.Generic.MPoly{Rational{BigInt}}}:
 x^2*y - 3//2*y
 -y^3 + 2*x - 1
"""
MSOLVE = """#Reduced Groebner basis data
#---
#field characteristic: 0
#variable order:       x, y
#monomial order:       graded reverse lexicographical
#length of basis:      2 elements sorted by increasing leading monomials
#---
[x^2*y-3/2*y,
-y^3+2*x-1]:
"""
SYMPY = ("GroebnerBasis([x**2*y - 3*y/2, -y**3 + 2*x - 1], x, y, domain='QQ', order='grevlex')\n")

SAMPLES = {
    "magma": MAGMA,
    "magma, older": MAGMA.replace("Order: Graded Reverse Lexicographical",
                                  "Graded Reverse Lexicographical Order"),
    "magma, a broken number": "[\n    x^2*y - 30\\\n    0/200*y,\n    -y^3 + 2*x - 1\n]\n",
    "sage ideal": SAGE,
    "sage list": "sage: I.groebner_basis()\n[x^2*y - 3/2*y, -y^3 + 2*x - 1]\n",
    "sage tuple": "(x^2*y - 3/2*y, -y^3 + 2*x - 1)",
    "maple": "G := [x^2*y-3/2*y, -y^3+2*x-1];\n",
    "maple, raised": "      2              3\n    [x  y - 3/2 y, -y  + 2 x - 1]\n",
    "mathematica": "In[1]:= GroebnerBasis[F, {x, y}]\n\nOut[1]= {-((3 y)/2) + x^2 y, "
                   "-1 + 2 x - y^3}",
    "mathematica input form": "Out[2]//InputForm= {(-3*y)/2 + x^2*y, -1 + 2*x - y^3}\n",
    "julia": JULIA,
    "julia println": "QQMPolyRingElem[x^2*y - 3//2*y, -y^3 + 2*x - 1]\n",
    "julia superscripts": "2-element Vector{Polynomial{true, Rational{BigInt}}}:\n"
                          " -3//2y + x²y\n -1//1 + 2//1x - y³\n",
    "julia in colour": JULIA.replace("julia>", "\x1b[32;1mjulia>\x1b[0m"),
    "msolve": MSOLVE,
    "sympy": SYMPY,
    "singular": "// ** redefining G\nG[1]=x2y-3/2y\nG[2]=-y3+2x-1\nAuf Wiedersehen.\n",
    "macaulay2": "o3 = | x2y-3/2y -y3+2x-1 |\n\n             1       2\no3 : Matrix R  <--- R\n",
    "commas": "x^2*y-1.5*y, -y^3+2*x-1",
    "a line each": "x^2*y - 3/2*y\n2*x - y^3 - 1\n",
}

REFUSALS = {
    "another field": (MAGMA.replace("Rational Field", "GF(7)"), "4:", "characteristic"),
    "another order": (MAGMA.replace("Graded Reverse ", ""), "5:8:", "order"),
    "other variables": (MAGMA.replace("x, y", "y, x"), "6:12:", "variable"),
    "another rank": (MAGMA.replace("rank 2", "rank 3"), "4:", "variables"),
    "sage field": (SAGE.replace("Rational Field", "Finite Field of size 7"), "characteristic"),
    "sage integers": (SAGE.replace("Rational Field", "Integer Ring"), "field"),
    "sage summary": ("Polynomial Sequence with 30 Polynomials in 2 Variables", "list(G)"),
    "julia field": (JULIA.replace("Rational{BigInt}", "GFElem{Int64}"), "characteristic"),
    "julia count": (JULIA.replace("2-element", "3-element"), "announces 3"),
    "julia shortened": (JULIA.replace(" -y^3", " ⋮\n -y^3"), "left out"),
    "msolve field": (MSOLVE.replace("tic: 0", "tic: 7"), "3:24:", "characteristic"),
    "msolve count": (MSOLVE.replace("2 elements", "3 elements"), "announces 3"),
    "msolve leads": (MSOLVE.replace("Reduced Groebner basis", "Leading ideal"), "-g 2"),
    "msolve cut short": (MSOLVE[:-5], "']'"),
    "sympy order": (SYMPY.replace("grevlex", "lex"), "order"),
    "sympy floats": (SYMPY.replace("QQ", "RR"), "exact"),
    "sympy parameters": (SYMPY.replace("QQ", "QQ[t]"), "parameters"),
    "singular error": ("_[1]=x\n   ? `J` is undefined\n", "2:4:", "error"),
    "singular gap": ("_[1]=x\n_[3]=y\n", "2:1:", "sequence"),
    "singular, two bases": ("_[1]=x\n_[1]=y\n", "2:1:", "sequence"),
    "singular, shortened": ("x2y-1,_[1,2]\n", "left out"),
    "a power of a run": ("xy^2", "ambiguous"),
    "an indexed name": ("[x1+y]", "'x1'"),
    "a missing comma": ("[x,\ny\nx*y]", "3:1:", "comma"),
    "some commas": ("x,\ny\nx*y", "3:1:", "comma"),
    "a leading minus": ("x^2\n-y\n", "comma"),
    "a decimal comma": ("x+0,5*y", "decimal comma"),
    "a raised polynomial": (" 2\nx  - y\n", "two-dimensional"),
    "two lists": ("[x]\n[y]\n", "2:1:", "one list"),
    "nothing": ("\n", "list of elements"),
    "a place after rewriting": ("[1//2*x²,\n 1//3*z]", "2:7:", "'z'"),
}


class DialectSamples(TestCase):
    def convert(self, text, ring=RING):
        return gbcert("convert", "-", "--ring", self.write("ring.ms", ring), stdin=text)

    def assert_reads(self, text, ring, elements):
        result = self.convert(text, ring)
        self.assert_exit(result, 0)
        self.assertEqual(result.stdout, ring + elements)

    def test_each_sample_gives_the_same_elements(self):
        for name, text in SAMPLES.items():
            with self.subTest(name):
                self.assert_reads(text, RING, ELEMENTS)

    def test_samples_as_windows_saves_them(self):
        for name, text in SAMPLES.items():
            with self.subTest(name):
                self.assert_reads(text.replace("\n", "\r\n").encode("utf-16"), RING, ELEMENTS)

    def test_a_stated_ring_needs_no_problem(self):
        for text in MAGMA, SAGE, MSOLVE, SYMPY:
            with self.subTest(text):
                self.assertEqual(gbcert("convert", "-", stdin=text).stdout, RING + ELEMENTS)
        self.assert_exit(gbcert("convert", "-", stdin=JULIA), 2, "--ring")

    def test_refusals_name_the_cause(self):
        for name, (text, *words) in REFUSALS.items():
            with self.subTest(name):
                self.assert_exit(self.convert(text), 2, *words)

    def test_short_form_beside_a_name_with_a_digit(self):
        ring = "x,x2\n0\n"
        self.assert_reads("_[1]=x2-x", ring, "-x+x2\n")
        self.assert_reads("| x3-x2^2 |", ring, "x^3-x2^2\n")
        self.assert_exit(self.convert("| x2-x |", ring), 2, "ambiguous")
        self.assert_exit(self.convert("_[1]=x3", ring), 2, "'x3'")

    def test_the_variable_e_is_no_exponent(self):
        self.assert_reads("_[1]=3e2-2e-3", "d,e\n0\n", "3*e^2-2*e-3\n")
        self.assert_exit(self.convert("d*e+2e-3", "d,e\n0\n"), 2, "ambiguous")

    def test_vectors(self):
        ring = "x,y\n0\nrank: 2\n"
        for text in ["_[1]=x*gen(1)+y2*gen(2)\n_[2]=-gen(1)", "[x,y2],[-1]", "[[x, y^2], [-1, 0]]",
                     "x, -1,\ny2,0", "matrix {{x, -1}, {y^2, 0}}", "| x  -1 |\n| y2 0  |",
                     "_[1,1]=x\n_[1,2]=-1\n_[2,1]=y2\n_[2,2]=0"]:
            with self.subTest(text):
                self.assert_reads(text, ring, "[x,y^2],\n[-1,0]\n")
        for text in ["gen(3)", "x+gen(1)", "gen(1)+x", "gen(1)*gen(2)", "x/gen(1)", "[x,y,1]",
                     "{{x,y},{y,x}}", "matrix {{x, y}}", "_[1]=x"]:
            with self.subTest(text):
                self.assert_exit(self.convert(text, ring), 2, "<stdin>:1:")


if __name__ == "__main__":
    unittest.main()
