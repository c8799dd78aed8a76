"""What a log promises: no row is lost, old logs open, and other files are left alone."""

import os
import shutil
import subprocess
import sys

import support
from audit_support import AuditCase, pick, query

# gbcheck wrote it, for certs/example.ms, when 001 was the only migration. It must never change.
VERSION_1 = support.ROOT / "tests/fixtures/log-v1.db"
VERSION_1_ROWS = [("verified", "exact", None), ("verified", "probabilistic", None),
                  ("rejected", "exact", "truncated"), ("unknown", "exact", "timeout")]
VERSION = len(list(support.ROOT.glob("schema/[0-9][0-9][0-9]_*.sql")))
CHECK = [support.GBCHECK, "gb", support.ROOT / "certs/example.ms",
         support.ROOT / "certs/example.cert", "--threads", "1"]
AUDIT = [support.GBCERT, "audit", "problems"]

# The small cache forces changed pages into the file, which only the journal can then restore.
DIE_IN_A_WRITE = """
import os, sqlite3, sys
db = sqlite3.connect(sys.argv[1])
db.execute("PRAGMA cache_size = 1")
db.execute("UPDATE checks SET verdict = 'rejected', detail = hex(zeroblob(200000))")
os.kill(os.getpid(), 9)
"""


class Promises(AuditCase):
    def setUp(self):
        super().setUp()
        self.add_problems("a.ms")

    def start(self, *command):
        process = subprocess.Popen([*command, "--db", self.db], cwd=self.folder,
                                   stdout=subprocess.DEVNULL, env=support.environment())
        self.addCleanup(process.wait)
        self.addCleanup(process.kill)
        return process

    def test_a_version_1_log_is_read_whole_and_left_as_it_is(self):
        shutil.copyfile(VERSION_1, self.db)
        self.assertEqual(query(self.db, "PRAGMA user_version"), [(1,)])
        checks = self.log("checks")["checks"]
        self.assertEqual(pick(checks, "verdict", "mode", "reason"), VERSION_1_ROWS)
        self.assertEqual([tuple(check.values())[:24] for check in checks],
                         [row[:24] for row in query(self.db, "SELECT * FROM checks")])
        self.assertEqual(self.log("runs")["runs"], [])
        (self.folder / "tmp").mkdir()
        merge = self.gbcert("log", "merge", self.db, "--db", "new.db",
                            env=support.environment(TMPDIR=self.folder / "tmp"))
        self.assert_exit(merge, 0)
        self.assertEqual(query(self.folder / "new.db", "SELECT uid FROM checks ORDER BY id"),
                         pick(checks, "uid"))
        self.assertEqual(self.db.read_bytes(), VERSION_1.read_bytes())
        self.assertEqual(os.listdir(self.folder / "tmp"), [])

    def test_either_program_migrates_a_version_1_log(self):
        for command in (CHECK, AUDIT):
            shutil.copyfile(VERSION_1, self.db)
            old = query(self.db, "SELECT * FROM checks ORDER BY id")
            self.assertEqual(self.start(*command).wait(), 0)
            self.assertEqual(query(self.db, "PRAGMA user_version"), [(VERSION,)])
            new = query(self.db, "SELECT * FROM checks ORDER BY id")
            self.assertEqual([row[:len(old[0])] for row in new[:-1]], old)

    def test_sixteen_writers_lose_no_row(self):
        writers = [self.start(*command) for command in [CHECK, AUDIT] * 8]
        self.assertEqual([writer.wait() for writer in writers], [0] * 16)
        self.assertEqual(query(self.db, "SELECT count(*) FROM checks"), [(16,)])
        self.assertEqual(query(self.db, "SELECT count(DISTINCT check_uid) FROM results"), [(8,)])
        self.assertEqual(pick(self.log()["runs"], "state"), [("complete",)] * 8)

    def test_a_write_that_was_cut_short_is_undone(self):
        report = self.logged_audit()
        checks, committed = self.log("checks"), self.db.read_bytes()
        self.assertEqual(support.run(sys.executable, "-c", DIE_IN_A_WRITE, self.db).returncode, -9)
        self.assertNotEqual(self.db.read_bytes(), committed)
        self.assertEqual(self.log("checks"), checks)
        self.assertEqual(self.log("show", 1), report)

    def test_killing_our_writers_loses_no_committed_row(self):
        self.add_problems(*(f"p{number}.ms" for number in range(12)))
        self.assertEqual(self.start(*CHECK).wait(), 0)
        journal = self.folder / "log.db-journal"
        for command in [CHECK, AUDIT] * 4:
            committed = query(self.db, "SELECT uid FROM checks ORDER BY id")
            writer = self.start(*command)
            # The journal exists only during a write, so a pause between looks would miss it.
            while not journal.exists() and writer.poll() is None:
                continue
            writer.kill()
            writer.wait()
            self.assertEqual(pick(self.log("checks")["checks"], "uid")[:len(committed)], committed)
            self.assertEqual(query(self.db, "PRAGMA integrity_check"), [("ok",)])
            self.assertEqual(self.start(*CHECK).wait(), 0)

    def test_other_files_are_refused_untouched_by_both_programs(self):
        newer, foreign = shutil.copyfile(VERSION_1, self.folder / "newer"), self.folder / "foreign"
        query(newer, f"PRAGMA user_version = {VERSION + 1}")
        query(foreign, "CREATE TABLE checks (amount)")
        for path, cause in [(newer, "newer schema"), (foreign, "another program"),
                            (self.write("text", "not SQLite\n"), "not a database"),
                            (self.write("byte", "x"), "not a database")]:
            with self.subTest(path.name):
                before = path.read_bytes(), sorted(os.listdir(self.folder))
                self.assert_exit(support.run(*CHECK, "--db", path), 4, cause)
                for arguments in (["audit", "problems", "--db", path], ["log", "--db", path],
                                  ["log", "merge", VERSION_1, "--db", path],
                                  ["log", "merge", path, "--db", self.db]):
                    self.assert_exit(self.gbcert(*arguments), 2, cause)
                self.assertEqual((path.read_bytes(), sorted(os.listdir(self.folder))), before)
