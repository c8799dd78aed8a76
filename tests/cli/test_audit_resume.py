"""An audit that is interrupted leaves nothing running, and the same command resumes it."""

import os
import shutil
import signal
import subprocess
from pathlib import Path

import support
from audit_support import PROBLEM, RIGHT, AuditCase, pick, query, wait_until

# While the file `stall` exists, c.ms waits for a grandchild of the audit's worker.
STALLING = f"""echo "${{1##*/}}" >> calls
if [ "$1" = problems/c.ms ] && [ -e stall ]; then
    sleep 1000 &
    echo $! > pid.new && mv pid.new pid
    wait
fi
{RIGHT}"""


def is_running(process):
    try:
        return Path(f"/proc/{process}/stat").read_text().rpartition(") ")[2][0] not in "ZX"
    except OSError:
        return False


class Resume(AuditCase):
    def setUp(self):
        super().setUp()
        self.add_problems("a.ms", "b.ms", "c.ms", "d.ms")
        self.options = [*self.solver(STALLING), "--jobs", "1"]
        (self.folder / "tmp").mkdir()

    def start_and_stall(self):
        """Returns the audit, once it has done two problems, and the process that it waits for."""
        stall, pid = self.write("stall", ""), self.folder / "pid"
        audit = subprocess.Popen(
            [support.GBCERT, "audit", "problems", "--db", self.db, "--junit", "tmp/report.xml",
             *self.options], cwd=self.folder, env=support.environment(TMPDIR=self.folder / "tmp"),
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
        self.addCleanup(audit.wait)
        self.addCleanup(audit.kill)
        wait_until(lambda: pid.exists() or audit.poll() is not None)
        sleeper = int(pid.read_text())
        for path in (stall, pid, self.folder / "calls"):
            path.unlink()
        return audit, sleeper

    def interrupt(self, number=signal.SIGKILL):
        audit, sleeper = self.start_and_stall()
        audit.send_signal(number)
        self.assertEqual(audit.wait(), -number)
        wait_until(lambda: not is_running(sleeper))

    def calls(self):
        return (self.folder / "calls").read_text().split()

    def assert_resumes_after(self, number):
        self.interrupt(number)
        self.assertEqual(os.listdir(self.folder / "tmp"), [])
        self.assertEqual(pick(self.log()["runs"], "id", "state"), [(1, "unfinished")])
        report = self.logged_audit(*self.options)
        self.assertEqual(self.calls(), ["c.ms", "d.ms"])
        self.assertEqual(report["run"]["counts"]["verified"], 4)
        self.assertEqual(pick(self.log()["runs"], "id", "state"), [(1, "complete")])

    def test_sigint(self):
        self.assert_resumes_after(signal.SIGINT)

    def test_sigkill(self):
        self.assert_resumes_after(signal.SIGKILL)

    def test_files_that_changed_came_or_went(self):
        self.interrupt()
        self.add_problems("b.ms", "e.ms", content=PROBLEM + "# edited\n")
        (self.folder / "problems/a.ms").unlink()
        report = self.logged_audit(*self.options)
        self.assertEqual(self.calls(), ["b.ms", "c.ms", "d.ms", "e.ms"])
        self.assertEqual(pick([report["run"]], "id", "problems"), [(1, 4)])
        self.assertEqual(query(self.db, "SELECT count(*) FROM results"), [(4,)])

    def test_other_settings_or_restart_begin_a_new_run(self):
        self.interrupt()
        for number, options in enumerate([["--fast"], ["--restart"], []], start=2):
            self.assertEqual(self.logged_audit(*self.options, *options)["run"]["id"], number)
        self.assertEqual(len(self.calls()), 12)

    def test_a_run_that_is_alive_is_not_taken_over(self):
        self.start_and_stall()
        self.assertEqual(self.logged_audit(*self.options)["run"]["id"], 2)

    def test_a_merge_keeps_the_later_copy_of_a_shard(self):
        self.interrupt()
        early = shutil.copy(self.db, self.folder / "early.db")
        self.logged_audit(*self.options)
        late, self.db = self.db, self.folder / "merged.db"
        updates = [self.log("merge", source)["updated_shards"] for source in (early, late, early)]
        self.assertEqual(updates, [0, 1, 0])
        self.assertEqual([(run["state"], run["counts"]["verified"]) for run in self.log()["runs"]],
                         [("complete", 4)])

    def test_what_a_solver_leaves_running_is_killed(self):
        self.audit(*self.solver(f"sleep 1000 & echo $! >> pids; {RIGHT}"))
        pids = (self.folder / "pids").read_text().split()
        self.assertEqual(len(pids), 4)
        wait_until(lambda: not any(map(is_running, pids)))
