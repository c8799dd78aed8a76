"""What the tests of `audit` and `log` share: a problem with a known basis, and mock solvers."""

import contextlib
import hashlib
import json
import shlex
import sqlite3
import time

import support

# By hand: y(x^2 - y) - x(xy - 1) = x - y^2, and the other S-polynomials reduce to zero.
PROBLEM = "x,y\n0\nx^2-y, x*y-1\n"
BASIS = "x,y\n0\ny^2-x,\nx*y-1,\nx^2-y\n"

# Bodies of shell scripts. A problem's path is "$1".
RIGHT = "echo '[2*x^2-2*y, x*y-1, x-y^2]'"
UNREDUCED = "echo '[x^2-y, x*y-1, y^2-x, y^3-1]'"
INCOMPLETE = "echo '[x^2-y, x*y-1]'"
FOREIGN = "echo '[x^2-y, x*y-1, y^2-2*x]'"
ENDLESS = "exec sleep 1000"


def sha256(text):
    return hashlib.sha256(text.encode()).hexdigest()


def query(path, statement, *values):
    """Runs SQL on a file, and returns the rows. Text comes back as os.fsdecode would give it."""
    with contextlib.closing(sqlite3.connect(path, timeout=support.PATIENCE)) as db, db:
        db.text_factory = lambda data: data.decode(errors="surrogateescape")
        return db.execute(statement, values).fetchall()


def wait_until(condition):
    deadline = time.monotonic() + support.PATIENCE
    while not condition():
        if time.monotonic() > deadline:
            raise AssertionError("the condition never held")
        time.sleep(0.01)


def pick(records, *keys):
    return [tuple(record[key] for key in keys) for record in records]


class AuditCase(support.TestCase):
    """Commands run in `self.folder`, with the problems in `problems` and the log in `log.db`."""

    def setUp(self):
        super().setUp()
        self.db = self.folder / "log.db"

    def add_problems(self, *names, content=PROBLEM):
        for name in names:
            self.write(f"problems/{name}", content)

    def script(self, name, body):
        path = self.write(name, f"#!/bin/sh\n{body}\n")
        path.chmod(0o755)
        return path

    def solver(self, body):
        """The options that audit a script. A second call changes the script, not the options."""
        return "--with", shlex.quote(str(self.script("solver", body)))

    def gbcert(self, *arguments, **options):
        return support.gbcert(*arguments, cwd=self.folder, **options)

    def audit(self, *options, code=0):
        """Audits the problems, asserts the exit code, and returns the JSON report."""
        result = self.gbcert("audit", "problems", "--json", "-", *options)
        self.assert_exit(result, code)
        report = json.loads(result.stdout)
        self.assertEqual(report["exit_code"], code)
        return report

    def logged_audit(self, *options, code=0):
        return self.audit("--db", self.db, *options, code=code)

    def log(self, *arguments, code=0):
        """Runs `gbcert log` on the log, and returns its JSON."""
        result = self.gbcert("log", "--db", self.db, "--format", "json", *arguments)
        self.assert_exit(result, code)
        return json.loads(result.stdout)
