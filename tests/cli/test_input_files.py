"""Problem files as people save them, bad ones, and ones past the limits, in both programs."""

import resource
import unittest

from support import CASES, TestCase, gbcert, gbcheck, is_sanitized

CLEAN = "x,y\n0\norder: lex\nx^2 - 2*y,\nx*y - 1/1000\n"
# x = 2000 y^2 follows from y*(x^2 - 2y) - x*(xy - 1/1000), and then y^3 = 1/2000000.
BASIS = "x,y\n0\norder: lex\ny^3-1/2000000,\nx-2000*y^2\n"

SAVED = {
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16 with a mark": CLEAN.encode("utf-16"),
    "UTF-16 big with a mark": ("\ufeff" + CLEAN).encode("utf-16-be"),
    "UTF-16 little": CLEAN.encode("utf-16-le"),
    "UTF-16 big": CLEAN.encode("utf-16-be"),
    "CRLF": CLEAN.replace("\n", "\r\n"),
    "CR": CLEAN.replace("\n", "\r"),
    "blank lines": "\n \n" + CLEAN.replace("\n", "\n\n"),
    "tabs": CLEAN.replace(" ", "\t").replace("\n", "\t\n\t"),
    "trailing commas": CLEAN.replace("x,y", "x,y,").replace("1000", "1000,"),
    "no final newline": CLEAN.rstrip(),
    "Latin-1 comments": CLEAN.replace("\n", " # Gröbner, â\n").encode("latin-1"),
    "Shift JIS comment": ("# 基底\n" + CLEAN).encode("shift-jis"),
    "minus sign": CLEAN.replace("-", "\u2212"),
    "en dash": CLEAN.replace("-", "\u2013"),
    "middle dot": CLEAN.replace("*", "\u00b7"),
    "no-break space": CLEAN.replace(" ", "\u00a0"),
    "juxtaposition": CLEAN.replace("2*y", "2y"),
    "scientific": CLEAN.replace("1/1000", "1e-3"),
    "double star": CLEAN.replace("^", "**"),
    "continued line": CLEAN.replace(" - 2", "\n    - 2"),
}

AMBIGUOUS = {
    "x,y\n0\nx^2\ny": (":4:1:", "comma"),
    "x,y\n0\nx^2\n-y": (":4:1:", "comma"),
    "x,y\n0\n0,5*x": (":3:", "decimal comma"),
    "x,e\n0\n2e-3": (":3:",),
    "x,y\n0\nx y": (":3:3:", "operator"),
    "x,y\n0\nx(y+1)": (":3:", "operator"),
    "x,y\n0\nx^2^3": (":3:", "parenthes"),
}

PAST_LIMITS = {
    "expansion": "x,y,z\n0\n(x+y+z)^100000",
    "expansion modulo p": "x,y,z\n32003\n(x+y+z)^100000",
    "power": "x\n0\n9^999999999",
    "scientific": "x\n0\n1e999999999",
    "degree": "x,y\n0\nx^2147483647*y",
    "nesting": "x\n0\n" + "(" * 1001 + "x" + ")" * 1001,
    "variables": ",".join(f"x{i}" for i in range(100001)) + "\n0\n",
    "rank": "x\n0\nrank: 1000001\n",
    "weight": "x\n0\norder: weights(2147483648)\n",
    "characteristic": f"x\n{2**4253 - 1}\n",
    "product": "x,y\n0\n" + "*".join(
        "(" + "+".join(f"{name}^{i}" for i in range(708)) + ")" for name in "xy"),
}


def cap_memory():
    if not is_sanitized():
        resource.setrlimit(resource.RLIMIT_AS, (256 << 20, 256 << 20))


class InputFiles(TestCase):
    def assert_both_refuse(self, path, *words):
        self.assert_exit(gbcert("gb", path), 2, str(path), *words)
        self.assert_exit(gbcheck("gb", path, "/dev/null"), 2, str(path), *words)

    def test_files_as_people_save_them(self):
        for name, content in SAVED.items():
            with self.subTest(name):
                result = gbcert("gb", self.write("saved.ms", content), "--verify")
                self.assert_exit(result, 0, "s VERIFIED gb exact")
                self.assertEqual(result.stdout, BASIS)

    def test_greek_names(self):
        greek = str.maketrans({"y": "β"})
        for encoding in "utf-8", "utf-16-le":
            result = gbcert("gb", "-", "--verify", stdin=CLEAN.translate(greek).encode(encoding))
            self.assertEqual(result.stdout, BASIS.translate(greek))

    def test_every_error_case(self):
        cases = sorted(CASES.glob("*.error"))
        self.assertTrue(cases)
        for case in cases:
            with self.subTest(case.stem):
                path, word = case.with_suffix(".ms"), case.read_text().strip()
                for result in gbcert("gb", path), gbcheck("gb", path, "/dev/null"):
                    self.assert_exit(result, 2)
                    self.assertRegex(result.stderr, rf"\.ms:\d+:\d+: .*{word}")

    def test_ambiguous_forms(self):
        for content, words in AMBIGUOUS.items():
            with self.subTest(content):
                self.assert_both_refuse(self.write("bad.ms", content), *words)

    def test_input_past_a_limit_is_refused_in_little_memory(self):
        for name, content in PAST_LIMITS.items():
            with self.subTest(name):
                path = self.write("large.ms", content)
                self.assert_exit(gbcert("gb", path, preexec_fn=cap_memory), 2, "limit")
                result = gbcheck("gb", path, "/dev/null", preexec_fn=cap_memory)
                self.assert_exit(result, 2, "large.ms:")

    def test_input_at_a_limit_is_read(self):
        names = ",".join(f"x{i}" for i in range(100000))
        for problem, answer in [
                ("x\n0\n" + "(" * 1000 + "x" + ")" * 1000, "x\n0\nx\n"),
                ("x\n0\nx^2147483647", "x\n0\nx^2147483647\n"),
                (f"{names}\n7\nx99999*x0\n", f"{names}\n7\nx0*x99999\n")]:
            with self.subTest(problem[:20]):
                result = gbcert("gb", "-", "--verify", stdin=problem)
                self.assert_exit(result, 0)
                self.assertEqual(result.stdout, answer)


if __name__ == "__main__":
    unittest.main()
