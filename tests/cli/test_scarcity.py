"""A system that is short of memory or threads, is in a container, or has an old SQLite."""

import json
import os
import resource
import unittest

from support import BENCH, GBCERT, TestCase, environment, gbcert, gbcheck, is_sanitized, run
from test_serve import SMALL, SMALL_FILE, ServeCase, slow_request

# GMP needs two megabytes in one call for this number, which is more than it may overdraw.
HUGE = "3^8000000*x"
# Large enough for matrices that are shared among threads.
THREADED = BENCH / "katsura7-q.ms", BENCH / "cyclic7-p31.ms"

# Stand-ins for library functions: the control group's files come from $MOCK, and SQLite is 3.31.1.
MOCK_GROUP = r"""
#define _GNU_SOURCE
#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
FILE *fopen(const char *path, const char *mode)
{
    char mock[4096];
    snprintf(mock, sizeof mock, "%s%s", strstr(path, "/cgroup") ? getenv("MOCK") : "", path);
    return ((FILE *(*)(const char *, const char *))dlsym(RTLD_NEXT, "fopen"))(mock, mode);
}
"""
OLD_SQLITE = "int sqlite3_libversion_number(void) { return 3031001; }"


def limited(kind, size):
    return lambda: resource.setrlimit(kind, (size, size))


class Numbers(ServeCase):
    def test_a_task_ends_with_exit_4_and_leaves_no_file(self):
        result = gbcert("gb", "-", "--memory", "200K", "-o", self.folder / "answer", "--cert",
                        self.folder / "cert", stdin=f"x\n0\n{HUGE}")
        self.assert_exit(result, 4, "gbcert: the memory limit was reached\n")
        self.assertEqual(os.listdir(self.folder), [])

    def test_json_still_replies(self):
        result = gbcert("gb", "-", "--memory", "200K", "--json", stdin=f"x\n0\n{HUGE}")
        self.assert_exit(result, 4)
        self.assert_error(json.loads(result.stdout), "memory-limit")

    def test_the_server_survives(self):
        request = SMALL | {"id": 7, "generators": [HUGE], "memory": 200000}
        for reply in self.serve(request, request):
            self.assert_error(reply, "memory-limit")
            self.assertEqual(reply["id"], 7)

    def test_an_audit_goes_on(self):
        self.write("a.ms", "x\n0\n" + f"{HUGE}," * 99)
        self.write("b.ms", SMALL_FILE)
        result = gbcert("audit", self.folder, "--memory", "30M")
        self.assert_exit(result, 4)
        self.assertRegex(result.stdout, r"a\.ms.*memory|memory.*a\.ms")

    def test_the_system_refuses_gmp(self):
        if is_sanitized():
            self.skipTest("the sanitizer needs its address space")
        cap = limited(resource.RLIMIT_AS, 64 << 20)
        result = gbcert("gb", "-", stdin="x\n0\n" + f"{HUGE}," * 99, preexec_fn=cap)
        self.assert_exit(result, 4, "out of memory")
        [reply] = self.serve(SMALL | {"generators": [HUGE] * 99}, preexec_fn=cap)
        self.assert_error(reply, "memory-limit")


@unittest.skipIf(is_sanitized(), "the sanitizer needs its address space")
class Threads(TestCase):
    def test_fewer_threads_give_the_same_answer(self):
        """Only a few stacks fit."""
        def cap():
            limited(resource.RLIMIT_STACK, 256 << 20)()
            limited(resource.RLIMIT_AS, 1 << 30)()

        for problem in THREADED:
            result = gbcert("gb", problem, "--threads", 64, preexec_fn=cap)
            self.assert_exit(result, 0)
            self.assertEqual(result.stdout, gbcert("gb", problem, "--threads", 1).stdout)

    def test_the_engine_works_alone_if_no_thread_can_start(self):
        def cap():
            limited(resource.RLIMIT_STACK, 2 << 30)()
            limited(resource.RLIMIT_AS, 1 << 30)()

        result = gbcert("gb", THREADED[1], "--threads", 2, preexec_fn=cap)
        self.assert_exit(result, 0)
        self.assertEqual(result.stdout, gbcert("gb", THREADED[1], "--threads", 1).stdout)


@unittest.skipIf(is_sanitized(), "the sanitizer must be the first library")
class StandIns(TestCase):
    def preloading(self, source):
        library = self.folder / "stand-in.so"
        self.assert_exit(run("cc", "-shared", "-fPIC", "-o", library, "-xc", "-", stdin=source), 0)
        return environment(LD_PRELOAD=library, MOCK=self.folder)

    def test_the_default_limits_respect_the_control_group(self):
        variables = self.preloading(MOCK_GROUP)
        self.write("problems/slow.ms", (BENCH / "cyclic9-p31.ms").read_text())
        for line, name in [("0::/job", "job/memory.max"),
                           ("4:memory:/job", "memory/job/memory.limit_in_bytes")]:
            with self.subTest(name):
                self.write("proc/self/cgroup", line + "\n")
                limit = self.write(f"sys/fs/cgroup/{name}", "4000000\n")
                result = gbcert("gb", BENCH / "cyclic9-p31.ms", env=variables)
                self.assert_exit(result, 4, "memory limit")
                result = run(GBCERT, "serve", stdin=json.dumps(slow_request()), env=variables)
                self.assertEqual(json.loads(result.stdout)["error"]["code"], "memory-limit")
                result = gbcert("audit", self.folder / "problems", env=variables)
                self.assert_exit(result, 4)
                self.assertIn("memory", result.stdout)
                limit.unlink()

    def test_an_old_sqlite_is_named(self):
        problem, log = self.write("a.ms", SMALL_FILE), self.folder / "log.db"
        certificate = self.folder / "cert"
        self.assert_exit(gbcert("gb", problem, "--cert", certificate, "--verify", "--db", log), 0)
        before, variables = log.read_bytes(), self.preloading(OLD_SQLITE)
        for result in [gbcheck("gb", problem, certificate, "--db", log, env=variables),
                       gbcert("log", "check", "last", "--db", log, env=variables),
                       gbcert("audit", self.folder, "--db", log, env=variables)]:
            self.assertIn(result.returncode, (2, 4))
            self.assertIn("SQLite 3.32", result.stderr)
        self.assertEqual(log.read_bytes(), before)
        self.assert_exit(gbcheck("gb", problem, certificate, env=variables), 0)


if __name__ == "__main__":
    unittest.main()
