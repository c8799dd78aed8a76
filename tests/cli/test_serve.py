"""`gbcert serve`, `--json` and the Python client. Expected answers are worked out by hand."""

import json
import os
import shutil
import signal
import sqlite3
import subprocess
import sys
import time
import unittest
from contextlib import closing
from fractions import Fraction
from pathlib import Path

from support import (BENCH, GBCERT, ROOT, TestCase, environment, gbcert, is_sanitized,
                     needs_program, run)

sys.path.insert(0, str(ROOT / "clients"))
from gbcert_client import Client, RequestError, terms  # noqa: E402

SMALL = {"task": "gb", "ring": {"variables": ["x", "y"]}, "generators": ["2*x-1", "x*y-3"]}
SMALL_FILE = "x,y\n0\n2*x-1, x*y-3\n"
SMALL_ANSWER = "x,y\n0\ny-6,\nx-1/2\n"


def slow_request():
    """Cyclic-9 over Q, which takes hours."""
    names, _, body = (BENCH / "cyclic9-p31.ms").read_text().split("\n", 2)
    return {"task": "gb", "ring": {"variables": names.split(",")}, "generators": body.split(",")}


def encode(request):
    return request if isinstance(request, bytes) else json.dumps(request).encode()


def texts(elements):
    return [element["text"] for element in elements]


def children_of(process):
    return [int(n) for n in Path(f"/proc/{process}/task/{process}/children").read_text().split()]


class ServeCase(TestCase):
    def serve(self, *requests, flags=(), program=GBCERT, **options):
        """The replies, once the server has also answered a good request after them."""
        lines = b"".join(encode(request) + b"\n" for request in (*requests, SMALL))
        result = run(program, "serve", *flags, stdin=lines, **options)
        self.assert_exit(result, 0)
        *replies, last = [json.loads(line) for line in result.stdout.splitlines()]
        self.assertEqual(last["answer"], SMALL_ANSWER)
        self.assertEqual(len(replies), len(requests))
        return replies

    def assert_error(self, reply, code, field=None):
        self.assertEqual((reply["status"], reply.get("error", {}).get("code")), ("error", code),
                         reply)
        self.assertEqual(reply["error"].get("field"), field, reply)
        self.assertLessEqual(set(reply), {"id", "protocol", "status", "error", "verdict"})

    def client(self, *flags):
        client = Client([str(GBCERT), "serve", *flags])
        self.addCleanup(client.close)
        return client


class Answers(ServeCase):
    def ask(self, task, generators, goals=(), variables=("x", "y"), **fields):
        reply = self.client().ask(task, variables, generators, goals, verify=True, **fields)
        self.assertEqual(reply["verdict"], {"status": "verified", "mode": "exact",
                                            "line": f"s VERIFIED {task} exact"})
        return reply

    def test_division(self):
        reply = self.ask("divide", ["2*x-y"], ["5*x", "2*x-y"], characteristic="Z")
        self.assertEqual((reply["yes"], reply["ring"]["characteristic"]), (True, "Z"))
        self.assertEqual([(each["remainder"]["text"], texts(each["quotients"]))
                          for each in reply["divisions"]], [("x+2*y", ["2"]), ("0", ["1"])])
        self.assertEqual(terms(reply["divisions"][0]["remainder"]), [(1, {"x": 1}), (2, {"y": 1})])
        self.assertEqual(self.ask("divide", [], ["x"])["divisions"][0]["quotients"], [])

    def test_division_of_vectors(self):
        reply = self.ask("divide", ["[1,2*x]"], ["[y,x*y+1]"])
        [division] = reply["divisions"]
        self.assertEqual((reply["ring"]["rank"], division["remainder"]["text"]), (2, "[1/2*y,1]"))
        self.assertEqual(texts(division["remainder"]["components"]), ["1/2*y", "1"])
        self.assertEqual(terms(division["quotients"][0]), [(Fraction(1, 2), {"y": 1})])

    def test_cofactors_over_z(self):
        reply = self.ask("member", ["2*x"], ["x", "6*x"], characteristic="Z", cofactors=True)
        self.assertEqual([goal["member"] for goal in reply["goals"]], [False, True])
        self.assertEqual(texts(reply["goals"][1]["cofactors"]), ["3"])

    def test_a_whole_reply(self):
        def term(coefficient, **powers):
            return {"coefficient": coefficient, "powers": powers}
        self.assertEqual(self.serve({"id": 7, **SMALL}), [{
            "id": 7, "protocol": 1, "status": "ok", "task": "gb", "yes": True,
            "answer": SMALL_ANSWER,
            "ring": {"variables": ["x", "y"], "characteristic": "0", "order": "grevlex",
                     "module_order": "pot"},
            "basis": [{"text": "y-6", "terms": [term("1", y="1"), term("-6")]},
                      {"text": "x-1/2", "terms": [term("1", x="1"), term("-1/2")]}]}])

    def test_prime_fields(self):
        self.assertEqual(texts(self.ask("gb", ["2*x-1"], characteristic=7)["basis"]), ["x+3"])
        basis = self.ask("gb", ["2*x-1"], characteristic=2**127 - 1)["basis"]
        self.assertEqual(terms(basis[0]), [(1, {"x": 1}), (2**126 - 1, {})])

    def test_syzygies_are_vectors(self):
        reply = self.ask("syz", ["x[1,2]", "y"], variables=["x[1,2]", "y"])
        self.assertEqual(reply["ring"]["rank"], 2)
        [vector] = reply["basis"]
        self.assertEqual(vector["text"], "[-y,x[1,2]]")
        self.assertEqual(texts(vector["components"]), ["-y", "x[1,2]"])
        self.assertEqual([terms(part) for part in vector["components"]],
                         [[(-1, {"y": 1})], [(1, {"x[1,2]": 1})]])

    def test_elimination_changes_the_ring(self):
        reply = self.ask("eliminate", ["x-t^2", "y-t^3"], variables=["t", "x", "y"], eliminate=1)
        self.assertEqual(reply["ring"]["variables"], ["x", "y"])
        self.assertEqual(terms(reply["basis"][0]), [(1, {"x": 3}), (-1, {"y": 2})])

    def test_normal_forms(self):
        forms = self.ask("nf", ["x-y"], ["x^2", "x-y"], order="lex")["normal_forms"]
        self.assertEqual(texts(forms), ["y^2", "0"])
        self.assertEqual(forms[1]["terms"], [])

    def test_membership(self):
        reply = self.ask("member", ["x^2"], ["x", "x^3"])
        self.assertEqual((reply["yes"], reply["answer"]), (False, "not-member\nmember\n"))
        self.assertEqual(reply["goals"], [{"member": False}, {"member": True}])

    def test_cofactors(self):
        for task, fields in ("lift", {}), ("member", {"cofactors": True}):
            goals = self.ask(task, ["0", "3*x-3*y"], ["x", "x^2-y^2"], **fields)["goals"]
            self.assertEqual(goals[0], {"member": False})
            self.assertEqual(goals[1]["cofactors"][1]["text"], "1/3*x+1/3*y")
            self.assertEqual(terms(goals[1]["cofactors"][1]),
                             [(Fraction(1, 3), {"x": 1}), (Fraction(1, 3), {"y": 1})])

    def test_cofactors_of_a_power(self):
        goals = self.ask("radical", ["(x+1)^3"], ["y", "2*x+2"], cofactors=True)["goals"]
        self.assertEqual((goals[1]["exponent"], texts(goals[1]["cofactors"])), (3, ["8"]))

    def test_cofactors_in_a_module_and_of_nothing(self):
        goals = self.ask("member", ["[x,0]", "[0,y]"], ["[x*y,2*y]"], cofactors=True)["goals"]
        self.assertEqual(texts(goals[0]["cofactors"]), ["y", "2"])
        self.assertEqual(self.ask("lift", [], ["0"])["goals"], [{"member": True, "cofactors": []}])

    def test_claims(self):
        def finding(*claim):
            return self.ask("certify", ["x", "y"], claim=claim)["claim"]
        self.assertEqual(finding("2*y", "x"), {"finding": "reduced-basis"})
        self.assertEqual(finding("x+y", "y"), {"finding": "basis"})
        foreign, missing = finding("x", "y+1"), finding("x")
        self.assertEqual((foreign["finding"], foreign["index"], foreign["witness"]["text"]),
                         ("foreign-element", 1, "1"))
        self.assertEqual((missing["finding"], missing["witness"]["text"]),
                         ("missing-leading-term", "y"))

    def test_fast_check_and_log(self):
        log = self.folder / "log.db"
        [reply] = self.serve(SMALL | {"verify": "fast"}, flags=["--db", log])
        self.assertEqual(reply["verdict"]["mode"], "probabilistic")
        with closing(sqlite3.connect(log)) as database:
            self.assertEqual(database.execute("select task, verdict from checks").fetchall(),
                             [("gb", "verified")])


class Framing(ServeCase):
    def test_ids_keep_their_spelling(self):
        ids = ['"a\\"},\\u0000é"', "123456789012345678901234567890", "1.10", "null", "false",
               '{"id":[1,{"a":"]"}]}']
        lines = "".join(json.dumps(SMALL)[:-1] + f', "id": {id}}}\n' for id in ids)
        replies = gbcert("serve", stdin=lines).stdout.splitlines()
        self.assertEqual([reply.split(',"protocol":1,"status":"ok"')[0] for reply in replies],
                         ['{"id":' + id for id in ids])

    def test_mark_blank_lines_crlf_and_no_last_line_end(self):
        line = json.dumps(SMALL)
        result = gbcert("serve", stdin=f"\ufeff{line}\r\n\r\n \n{line}")
        self.assertEqual([json.loads(reply)["answer"] for reply in result.stdout.splitlines()],
                         [SMALL_ANSWER] * 2)

    def test_bad_json(self):
        lines = [b"{", b"nonsense", b'{"task":"\xff"}', b'{"task":"gb"}\0', b"[" * 100000,
                 b'{"id":' + b"[" * 100000 + b"]" * 100000 + b"}", b'{"task":1,"task":2}',
                 b'{"id":"\\ud800"}', json.dumps(SMALL).encode("utf-16"), b"{} {}"]
        for reply in self.serve(*lines):
            self.assert_error(reply, "bad-json")
            self.assertIsNone(reply["id"])

    def test_a_broken_line_keeps_its_id(self):
        self.assertEqual(self.serve(b'{"id":5,"task":')[0]["id"], 5)

    def test_bad_requests(self):
        cases = [({"task": "basis"}, "task"), ({"task": "gb\0"}, "task"), ({"ring": None}, "ring"),
                 ({"generators": "x"}, "generators"), ({"goals": ["x", 1]}, "goals[1]"),
                 ({"verfy": True}, None), ({"verify": 1}, "verify"), ({"timeout": 0}, "timeout"),
                 ({"timeout": "1"}, "timeout"), ({"memory": 0.5}, "memory"),
                 ({"protocol": 2}, "protocol"), ({"task": "certify"}, "claim"),
                 ({"claim": []}, "claim"), ({"cofactors": True}, "cofactors"),
                 ({"ring": {"variables": ["x"], "field": 7}}, "ring"),
                 ({"ring": {"variables": ["x"], "characteristic": 2**61 - 1}},
                  "ring.characteristic")]
        for reply, (_, field) in zip(self.serve(*(SMALL | change for change, _ in cases)), cases):
            self.assert_error(reply, "bad-request", field)
        self.assert_error(self.serve([])[0], "bad-request")

    def test_bad_problems_name_their_place(self):
        unknown, composite, claim = self.serve(
            SMALL | {"goals": ["x", "x + z"]},
            SMALL | {"ring": {"variables": ["x", "y"], "characteristic": 6}},
            SMALL | {"task": "certify", "claim": ["x^"]})
        self.assert_error(unknown, "bad-problem", "goals[1]")
        self.assertEqual(unknown["error"]["column"], 5)
        self.assert_error(composite, "bad-problem", "ring.characteristic")
        self.assert_error(claim, "bad-problem", "claim[0]")

    def test_a_string_fills_only_its_place(self):
        strings = ["x,y", "x,\n1", "x\ngoals:\ny", "goals: x", "order: lex\nx", "x #", "[x", "x]",
                   "x),(y", "", " ", "\u00a0", "x\0", "x\ry", "x+"]
        for reply in self.serve(*(SMALL | {"generators": [text, "y"]} for text in strings)):
            self.assert_error(reply, "bad-problem", "generators[0]")
        rings = [{"variables": ["x,y"]}, {"variables": ["x", "y\n7"]},
                 {"variables": ["x", "y", "\u00a0"]}, {"variables": []},
                 {"variables": ["x", "y"], "order": "lex\n1,"},
                 {"variables": ["x", "y"], "characteristic": "0\n1,"}]
        for reply in self.serve(*(SMALL | {"ring": ring} for ring in rings)):
            self.assertIn(reply["error"]["code"], ("bad-problem", "bad-request"))

    def test_a_line_end_in_an_element_is_a_space(self):
        [reply] = self.serve(SMALL | {"generators": ["2*x\n-1", "x*y\r\n− 3"], "verify": True})
        self.assertEqual(reply["answer"], SMALL_ANSWER)


class Survival(ServeCase):
    def test_an_endless_line_is_answered_before_it_ends(self):
        process = self.client("--max-request", "100K").process
        process.stdin.write(b'{"id":3,"generators":["' + b"x+" * 500000)
        process.stdin.flush()
        reply = json.loads(process.stdout.readline())
        self.assert_error(reply, "too-large")
        self.assertEqual(reply["id"], 3)
        process.stdin.write(b"\n" + encode(SMALL) + b"\n")
        process.stdin.flush()
        self.assertEqual(json.loads(process.stdout.readline())["answer"], SMALL_ANSWER)

    def test_time_limits(self):
        own, default = self.serve(slow_request() | {"id": "a", "timeout": 0.05}, slow_request(),
                                  flags=["--timeout", "1", "--threads", "2"])
        self.assert_error(own, "time-limit")
        self.assert_error(default, "time-limit")
        self.assertEqual(own["id"], "a")

    def test_memory_limits(self):
        for reply in self.serve(slow_request() | {"memory": 300000},
                                slow_request() | {"memory": 2**40}, {"goals": [[]] * 100000},
                                flags=["--memory", "2M"]):
            self.assert_error(reply, "memory-limit")

    def test_a_degree_past_the_limit(self):
        [reply] = self.serve({"task": "nf", "ring": {"variables": ["x", "y"], "order": "lex"},
                              "generators": ["x-y^2000000000"], "goals": ["x^2"]})
        self.assert_error(reply, "size-limit")

    def with_checker(self, script):
        """A copy of gbcert that finds a stand-in for gbcheck."""
        self.write("gbcheck", f"#!/bin/sh\n{script}\n").chmod(0o755)
        return shutil.copy(GBCERT, self.folder)

    def test_a_crash(self):
        # The stand-in's parent is the worker.
        [reply] = self.serve(SMALL | {"id": 1, "verify": True},
                             program=self.with_checker('kill -KILL "$PPID"'))
        self.assert_error(reply, "crash")
        self.assertEqual(reply["id"], 1)

    def test_only_an_accepted_answer_is_released(self):
        cases = [("echo s REJECTED not-zero; exit 3", "rejected"), ("exit 0", "io"),
                 ("echo s UNKNOWN log; exit 4", "unverified"), ("exit 2", "unverified")]
        for script, code in cases:
            program = self.with_checker(script)
            self.assert_error(self.serve(SMALL | {"verify": True}, program=program)[0], code)
            result = run(program, "gb", "-", "--json", "--verify", stdin=SMALL_FILE)
            self.assert_error(json.loads(result.stdout), code)
            self.assertGreater(result.returncode, 1)

    def test_the_checker_must_prove_the_same_finding(self):
        program = self.with_checker("echo basis; echo s VERIFIED certify exact")
        request = SMALL | {"task": "certify", "claim": ["x"], "verify": True}
        self.assert_error(self.serve(request, program=program)[0], "rejected")

    def test_an_idle_worker_that_died_is_replaced(self):
        client = self.client()
        client.request(SMALL)
        [worker] = children_of(client.process.pid)
        os.kill(worker, signal.SIGKILL)
        while Path(f"/proc/{worker}/stat").read_text().rsplit(")", 1)[1].split()[0] != "Z":
            time.sleep(0.01)
        self.assertEqual(client.request(SMALL)["answer"], SMALL_ANSWER)

    def test_memory_and_descriptors_stay_flat(self):
        if is_sanitized():
            self.skipTest("the sanitizer holds freed memory back")
        process = self.client().process
        batch = [SMALL, SMALL | {"goals": ["z"]}, b"{", SMALL | {"task": "lift"}] * 5

        def use(rounds):
            for round in range(rounds):
                requests = batch if round % 100 else [SMALL | {"verify": True}]
                process.stdin.write(b"".join(encode(request) + b"\n" for request in requests))
                process.stdin.flush()
                for _ in requests:
                    process.stdout.readline()
            folders = [Path(f"/proc/{n}") for n in (process.pid, *children_of(process.pid))]
            return (sum(int((f / "statm").read_text().split()[5]) for f in folders),
                    sum(len(os.listdir(f / "fd")) for f in folders))
        # The heap has its full size once a verified request has followed the others.
        (pages, descriptors), (later_pages, later_descriptors) = use(101), use(400)
        self.assertLessEqual(later_pages, pages + 40)
        self.assertEqual(later_descriptors, descriptors)


class JsonFlag(ServeCase):
    def test_the_reply_is_the_servers(self):
        problem = self.write("p.ms", SMALL_FILE + "goals:\ny-6, y\n")
        claim = self.write("claim.ms", "x,y\n0\nx\n")
        for task, code in [("gb", 0), ("syz", 0), ("eliminate", 0), ("nf", 0), ("member", 1),
                           ("radical", 1), ("lift", 1), ("certify", 1)]:
            certify = task == "certify"
            result = gbcert(task, problem, *[claim] * certify, "--json", "--verify", "--seed", 1,
                            "--eliminate", 1)
            self.assert_exit(result, code)
            request = SMALL | {"task": task, "goals": ["y-6", "y"], "verify": True, "seed": 1,
                               "eliminate": 1, "claim": ["x"] if certify else None}
            self.assertEqual([json.loads(result.stdout)], self.serve(request))

    def test_files(self):
        problem, reply = self.write("p.ms", SMALL_FILE), self.folder / "reply.json"
        certificate = self.folder / "p.cert"
        self.assert_exit(gbcert("gb", problem, "--json", "-o", reply, "--cert", certificate), 0)
        self.assertEqual(json.loads(reply.read_text())["answer"], SMALL_ANSWER)
        self.assertTrue(certificate.read_text())
        self.assert_exit(gbcert("gb", problem, "--json", "-o", problem), 2, "also the problem")
        self.assertEqual(problem.read_text(), SMALL_FILE)

    def test_errors_are_replies_too(self):
        slow = self.write("slow.ms", (BENCH / "cyclic9-p31.ms").read_bytes())
        kept = self.write("kept.json", "old")
        for arguments, code, error in [([self.write("bad.ms", "x\n0\ny\n")], 2, "bad-problem"),
                                       ([slow, "--timeout", "0.05"], 4, "time-limit"),
                                       ([slow, "--memory", "500K"], 4, "memory-limit")]:
            result = gbcert("gb", *arguments, "--json", "-o", kept)
            self.assert_exit(result, code)
            self.assert_error(json.loads(result.stdout), error)
            self.assertEqual(kept.read_text(), "old")


class PythonClient(ServeCase):
    def test_it_goes_on_after_an_error(self):
        client = self.client()
        with self.assertRaisesRegex(RequestError, r"generators\[0\]") as caught:
            client.ask("gb", ["x"], ["y"])
        self.assertEqual(caught.exception.code, "bad-problem")
        self.assertEqual(client.request(SMALL)["answer"], SMALL_ANSWER)

    def test_the_manuals_example(self):
        code = (ROOT / "docs" / "serve.md").read_text().split("```python\n")[1].split("```")[0]
        path = f"{GBCERT.parent}{os.pathsep}{os.environ['PATH']}"
        result = run(sys.executable, "-B", "-c", code, stderr=subprocess.STDOUT,
                     env=environment(PATH=path, PYTHONPATH=ROOT / "clients"))
        self.assertEqual(result.stdout, "x+y\n")

    @needs_program("mypy")
    def test_its_types(self):
        self.assert_exit(run("mypy", "--strict", "--cache-dir", os.devnull,
                             ROOT / "clients" / "gbcert_client.py"), 0)


if __name__ == "__main__":
    unittest.main()
