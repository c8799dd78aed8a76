"""What Singular, Macaulay2, SymPy and msolve really print: accepted as it is, and refuted once it
is wrong. Each system itself prints the basis, one with a changed coefficient, and a part of it."""

import importlib.util
import unittest

from support import TestCase, gbcert, needs_program, run

GENERATORS = "2*x^2*y-3*z+1, x*y^2-z^2, 5*y*z-x-7"
CHARACTERISTICS = [0, 32003]
VERDICTS = ["reduced-basis", "wrong foreign-element", "wrong missing-leading-term"]
CUT = "=cut="


class RealSystems(TestCase):
    def assert_verdict(self, problem, claim, verdict):
        with self.subTest(problem=problem, claim=claim):
            path = self.write("problem.ms", problem)
            result = gbcert("certify", path, "-", "--verify", stdin=claim)
            self.assert_exit(result, int(verdict.startswith("wrong")), "s VERIFIED certify exact")
            self.assertEqual(result.stdout.splitlines()[0], verdict)

    def assert_verdicts(self, p, claims, forms):
        """The claims are the right, the changed and the partial basis, each in `forms` forms."""
        verdicts = [verdict for verdict in VERDICTS for _ in range(forms)]
        for claim, verdict in zip(claims, verdicts, strict=True):
            self.assert_verdict(f"x,y,z\n{p}\n{GENERATORS}\n", claim, verdict)

    @needs_program("Singular")
    def test_singular(self):
        forms = ["G;", "ideal(G);", "print(G);", "string(G);", "matrix(G);", 'print(G,"%l");',
                 "r; G;", "list(G);", "short=0; G; short=1;"]
        for p in CHARACTERISTICS:
            script = (f"ring r={p},(x,y,z),dp; option(redSB); ideal B=std(ideal({GENERATORS}));"
                      "ideal G;")
            for change in ["G=B;", "G[1]=G[1]+lead(G[1]);", "G=B[2..size(B)];"]:
                script += change + "".join(f'{form} "{CUT}";\n' for form in forms)
            output = run("Singular", "-q", stdin=script + "quit;").stdout
            self.assert_verdicts(p, output.split(CUT)[:-1], len(forms))

    @needs_program("Singular")
    def test_singular_with_its_banner(self):
        script = (f'LIB "general.lib"; ring r=0,(x,y,z),dp; option(redSB);'
                  f"std(ideal({GENERATORS})); quit;")
        output = run("Singular", stdin=script).stdout
        self.assertIn("Auf Wiedersehen.", output)
        self.assert_verdict(f"x,y,z\n0\n{GENERATORS}", output, "reduced-basis")

    @needs_program("Singular")
    def test_singular_modules(self):
        vectors = "[x,y,0],[y^2-z,0,3],[z,0,0]"
        for order, name in [("(dp,C)", "top"), ("(c,dp)", "pot-first")]:
            script = f"ring r=0,(x,y,z),{order}; option(redSB); module G=std(module({vectors}));"
            script += "".join(f'{form}; "{CUT}";' for form in ["r; G", "string(G)", "print(G)"])
            *claims, _ = run("Singular", "-q", stdin=script + "quit;").stdout.split(CUT)
            self.assertEqual(len(claims), 3)
            for claim in claims:
                problem = f"x,y,z\n0\nmodule-order: {name}\n{vectors}"
                self.assert_verdict(problem, claim, "reduced-basis")

    @staticmethod
    def macaulay2_replies(lines):
        """The part of one session after each line that is CUT."""
        script = "\n".join(f'-- {CUT}' if line == CUT else line for line in lines) + "\n"
        parts = run("M2", "-q", "--no-readline", stdin=script).stdout.split(f"-- {CUT}")
        return [f"i0 : {part}" for part in parts[1:]]

    @needs_program("M2")
    def test_macaulay2(self):
        forms = ["G", "transpose G", "ideal G", "flatten entries G", "toString G", "print G",
                 "print ideal G", "print toString ideal G", "toExternalString G"]
        lines = ["printWidth = 47;"]
        for field in "QQ", "ZZ/32003":
            lines.append(f"R = {field}[x,y,z]; B = flatten entries gens gb ideal({GENERATORS});")
            for basis in ["apply(B, f -> f/leadCoefficient f)",
                          "replace(0, B#0 + leadTerm B#0, B)", "drop(B, 1)"]:
                for form in forms:
                    lines += [CUT, f"G = matrix{{{basis}}};", form]
        replies = self.macaulay2_replies(lines)
        self.assertIn("-----", replies[0])
        half = len(replies) // 2
        self.assert_verdicts(0, replies[:half], len(forms))
        self.assert_verdicts(32003, replies[half:], len(forms))

    @needs_program("M2")
    def test_macaulay2_long_names_long_numbers_and_modules(self):
        ideal = f"a_1^2*a_12-3*bb^2*x1+c_(1,2)^2*x, a_12*bb-{3**150}/7"
        names = "a_1,a_12,bb,c_(1,2),x1,x"
        replies = self.macaulay2_replies([
            f"printWidth = 40; R = QQ[{names}]; G = gens gb ideal({ideal});",
            CUT, "G", CUT, "ideal G",
            CUT, "R = QQ[x,y];", "gens gb image matrix{{(x+y/2)^7,y},{x,(x-y)^5}}"])
        self.assert_verdict(f"{names}\n0\n{ideal}", replies[0], "reduced-basis")
        self.assert_verdict(f"{names}\n0\n{ideal}", replies[1], "reduced-basis")
        self.assert_verdict("x,y\n0\nmodule-order: top\n[(x+y/2)^7,x], [y,(x-y)^5]", replies[2],
                            "reduced-basis")

    @unittest.skipUnless(importlib.util.find_spec("sympy"), "SymPy is not installed")
    def test_sympy(self):
        import sympy
        variables = sympy.symbols("x y z")
        for p in CHARACTERISTICS:
            options = {"order": "grevlex", "domain": sympy.GF(p) if p else sympy.QQ}
            basis = sympy.groebner(sympy.sympify(GENERATORS), *variables, **options)
            first, *rest = basis.polys
            changed = first.add(sympy.Poly(first.LM("grevlex").as_expr(), *variables,
                                           domain=first.domain))
            ring = sympy.ring(variables, **options)[0]
            claims = []
            for polys in [first, *rest], [changed, *rest], rest:
                expressions = [poly.as_expr() for poly in polys]
                claims += [str(sympy.GroebnerBasis._new(polys, basis._options)), str(polys),
                           str(expressions), str([ring(element) for element in expressions])]
            self.assertEqual(claims[0], str(basis))
            self.assert_verdicts(p, claims, 4)

    @needs_program("msolve")
    def test_msolve(self):
        for p in CHARACTERISTICS:
            path = self.write("msolve.ms", f"x,y,z\n{p}\n{GENERATORS}\n")
            output = run("msolve", "-g", "2", "-f", path).stdout
            header, elements = output.split("[")
            first, *rest = elements.splitlines(keepends=True)
            shorter = header.replace(f"{len(rest) + 1} elements", f"{len(rest)} elements")
            claims = [output, f"{header}[9{elements}", f"{shorter}[{''.join(rest)}"]
            self.assert_verdicts(p, claims, 1)


if __name__ == "__main__":
    unittest.main()
