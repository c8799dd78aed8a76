"""The true answer to a question, from Singular, in the spelling of docs/files.md."""

import re
import subprocess
from fractions import Fraction

from question import Problem, Question

BLOCKS = {"grevlex": "dp", "deglex": "Dp", "lex": "lp"}
LARGEST_PRIME = 2**31 - 1

PROCEDURES = """
option(redSB); option(redTail); short = 0;
proc basis(module m) {
    m = simplify(std(m), 3);
    vector v;
    for (int i = 1; i < ncols(m); i++) { for (int j = 1; j <= ncols(m) - i; j++) {
        if (lead(m[j]) > lead(m[j + 1])) { v = m[j]; m[j] = m[j + 1]; m[j + 1] = v; } } }
    attrib(m, "isSB", 1);
    return(m);
}
proc spell(vector v, int width) {
    string s = string(v[1]);
    for (int k = 2; k <= width; k++) { s = s + "," + string(v[k]); }
    return(s);
}
proc all(module m, int width) { for (int i = 1; i <= size(m); i++) { spell(m[i], width); } }
proc power(module m, vector goal) {
    ideal now = std(ideal(matrix(m)));
    ideal before;
    for (int k = 1; 1; k++) {
        before = now;
        now = std(quotient(now, ideal(goal[1])));
        if (now[1] != 0 && deg(now[1]) == 0) { return("member " + string(k)); }
        if (size(reduce(now, before)) == 0) { return("not-member"); }
    }
}
proc judge(module g, list claim, int width) {
    module c; module leads; int i; int j;
    for (i = 1; i <= size(claim); i++) {
        if (reduce(claim[i], g) != 0) {
            "wrong foreign-element"; "element: " + string(i);
            "normal-form: " + spell(reduce(claim[i], g), width); return();
        }
        c[i] = claim[i];
    }
    c = simplify(c, 2); leads = std(lead(c));
    for (i = 1; i <= size(g); i++) {
        if (reduce(lead(g[i]), leads) != 0) {
            "wrong missing-leading-term"; "leading-term: " + spell(lead(g[i]), width);
            "element: " + spell(g[i], width); return();
        }
    }
    for (i = 1; i <= size(c); i++) {
        leads = lead(c); leads[i] = 0;
        if (reduce(c[i], std(leads)) != c[i]) { "basis"; return(); }
    }
    "reduced-basis";
}
"""


def ordering(problem: Problem) -> str:
    kind, _, inside = problem.options.get("order", "grevlex").rstrip(")").partition("(")
    if kind == "weights":
        order = f"a({inside}),dp"
    elif kind == "matrix":
        order = "".join(f"a({row})," for row in re.findall(r"\[(.*?)\]", inside)) + "lp"
    elif kind == "block":
        order = re.sub(r"(\w+):(\d+)", lambda block: f"{BLOCKS[block[1]]}({block[2]})", inside)
    else:
        order = BLOCKS[kind]
    module_order = problem.options.get("module-order", "pot")
    position = "c" if module_order.endswith("first") else "C"
    return f"{position},{order}" if module_order.startswith("pot") else f"{order},{position}"


def vectors(elements: list[list[str]]) -> str:
    return ",".join(f"[{','.join(f'poly(1)*{part}' for part in element)}]" for element in elements)


def script(question: Question, problem: Problem) -> str:
    rank = len(problem.generators[0])
    goals = [vectors([goal]) for goal in problem.goals]
    claim = Problem.read(question.given).generators if question.given else []
    eliminated = "*".join(problem.variables[:int(problem.options.get("eliminate", 0))])
    decide = 'if (reduce({0}, g) == 0) {{ {1}; }} else {{ "not-member"; }}\n'.format
    body = {
        "gb": f"all(g, {rank});",
        "syz": f"all(basis(syz(f)), {len(problem.generators)});",
        "eliminate": f"all(basis(eliminate(f, {eliminated})), {rank});",
        "nf": "".join(f"spell(reduce({goal}, g), {rank});" for goal in goals),
        "member": "".join(decide(goal, '"member"') for goal in goals),
        "radical": "".join(f"power(g, {goal});" for goal in goals),
        "lift": "".join(decide(goal, f"spell({goal}, {rank})") for goal in goals)
                or f"all(g, {rank});",
        "certify": f"judge(g, list({vectors(claim)}), {rank});",
    }[question.task]
    characteristic = problem.characteristic if problem.characteristic <= LARGEST_PRIME else 0
    return (f"ring r = {characteristic},({','.join(problem.variables)}),({ordering(problem)});"
            f"{PROCEDURES} module f = {vectors(problem.generators)}; module g = basis(f);\n"
            f"{body}\nquit;\n")


def reduced(polynomial: str, prime: int) -> str:
    """Singular has no field past 2^31. Small inputs over Q do not meet a large prime by chance."""
    def term(match: re.Match[str]) -> str:
        value = Fraction(match[1] + (match[2] or "1"))
        residue = value.numerator * pow(value.denominator, -1, prime) % prime
        text = f"{residue - prime if residue > prime // 2 else residue:+}"
        return text if not match[3] else re.sub(r"^(.)1\*", r"\1", f"{text}*{match[3]}")
    return re.sub(r"([+-]?)(?=\w)([\d/]*)\*?([^+-]*)", term, polynomial).lstrip("+")


def true_answer(question: Question) -> str:
    """For lift, whose cofactors are not unique, it lists the elements that they must give."""
    problem = Problem.read(question.problem)
    lines = subprocess.run(["Singular", "-q", "--no-rc", "--no-warn"], check=True, text=True,
                           input=script(question, problem), capture_output=True).stdout.splitlines()
    if any(line.lstrip().startswith("?") for line in lines):
        raise RuntimeError("\n".join(lines))
    if question.task in ("member", "radical"):
        return "".join(line + "\n" for line in lines)
    rank = len(problem.generators) if question.task == "syz" else len(problem.generators[0])
    is_vector = rank > 1 or question.task == "syz"

    def element(line: str) -> str:
        if line == "not-member":
            return line
        parts = line.split(",")
        if problem.characteristic > LARGEST_PRIME:
            parts = [reduced(part, problem.characteristic) for part in parts]
        return f"[{','.join(parts)}]" if is_vector else parts[0]

    if question.task == "certify":
        for i in range(2 if lines[0] == "wrong foreign-element" else 1, len(lines)):
            key, value = lines[i].split(": ")
            lines[i] = f"{key}: {element(value)}"
        return "".join(line + "\n" for line in lines)
    skipped = int(problem.options["eliminate"]) if question.task == "eliminate" else 0
    head = [",".join(problem.variables[skipped:]), str(problem.characteristic)]
    options = problem.options | ({"rank": str(rank)} if is_vector else {})
    head += [f"{key}: {options[key]}" for key in ("order", "rank", "module-order")
             if key in options]
    return "\n".join(head + ([",\n".join(map(element, lines))] if lines else [])) + "\n"
