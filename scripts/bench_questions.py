#!/usr/bin/env python3
"""Times gapless and OR-Tools CP-SAT on the same questions, on one thread each.

Run it with a Python that has ortools and networkx, after `cargo build --release`. Further
arguments are files of meetings, with a header. The status is 1 if a target is missed.
"""

import argparse
import csv
import io
import random
import re
import resource
import subprocess
import sys
import time
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import networkx as nx
from ortools.sat.python import cp_model

ROOT = Path(__file__).resolve().parent.parent
Edges = list[tuple[str, str]]


@dataclass
class Task:
    name: str
    edges: Edges
    # "any", "within" or "exactly" so many colors, or the fewest "gaps" within them.
    goal: str = "any"
    colors: int = 0
    target_seconds: float | None = None


def edges_of(graph: nx.Graph) -> Edges:
    numbered = nx.convert_node_labels_to_integers(graph)
    return [(f"v{u}", f"v{v}") for u, v in numbered.edges]


def meetings(path: Path) -> Edges:
    with path.open() as file:
        return [(f"T{row[0]}", f"C{row[1]}") for row in list(csv.reader(file))[1:]]


def planted(classes: int, slots: int, hold: int, seed: int) -> Edges:
    """Classes that are busy in every slot. Teachers change classes after `hold` slots."""
    seeds = random.Random(seed)
    tracks = []
    for track in range(classes):
        days = ([f"T{track}.{day}"] * seeds.randint(4, 24) for day in range(slots))
        tracks.append([teacher for day in days for teacher in day])
    edges = []
    for slot in range(slots):
        if slot % hold == 0:
            seeds.shuffle(tracks)
        edges += [(track[slot], f"C{place}") for place, track in enumerate(tracks)]
    return sorted(edges)


def tasks() -> Iterator[Task]:
    for number, graph in enumerate(nx.read_graph6(ROOT / "data/dense-bipartite.g6"), 1):
        yield Task(f"dense-{number}", edges_of(graph), target_seconds=1)
    yield Task("planted-350", meetings(ROOT / "data/planted-25-slots.csv"), "within", 25, 10)
    for classes, slots, hold in [(52, 25, 1), (52, 25, 3), (37, 35, 1), (37, 35, 3)]:
        for seed in range(2):
            edges = planted(classes, slots, hold, seed)
            yield Task(f"planted-{len(edges)}-hold-{hold}-{seed}", edges, "within", slots, 60)
    yield Task("random-40", edges_of(nx.gnp_random_graph(40, 0.5, 0)))
    yield Task("random-30+90", edges_of(nx.bipartite.random_graph(30, 90, 0.5, 0)))
    yield Task("cubic-500", edges_of(nx.random_regular_graph(3, 500, 0)))
    yield Task("hubs-100", edges_of(nx.barabasi_albert_graph(100, 2, 0)))
    with (ROOT / "data/known-graphs.csv").open() as file:
        known = {row["name"]: row["graph6"].encode() for row in csv.DictReader(file)}
    yield Task("k222", edges_of(nx.from_graph6_bytes(known["hub-subdivided-k222"])))
    yield Task("k34-gaps", edges_of(nx.from_graph6_bytes(known["hub-subdivided-k34"])), "gaps")
    yield Task("K10", edges_of(nx.complete_graph(10)), "exactly", 15)
    yield Task("K(7,10)", edges_of(nx.complete_bipartite_graph(7, 10)), "within", 15)
    classes_met = [f"C{lesson % 20}" for lesson in range(29 * 18)]
    random.Random(0).shuffle(classes_met)
    school = [(f"T{lesson // 18}", name) for lesson, name in enumerate(classes_met)]
    yield Task("29x18", school, "within", 35)
    yield Task("29x18", school, "within", 36)
    yield Task("29x18-gaps", school, "gaps", 35)
    yield Task("K(3,5)-gaps", edges_of(nx.complete_bipartite_graph(3, 5)), "gaps", 5)
    petals = [(f"p{k}", end) for k in range(27) for end in ("h", f"a{k % 3}", f"a{(k + 1) % 3}")]
    yield Task("rosette-9-9-9-gaps", petals, "gaps")


def by_gapless(task: Task, program: Path, limit: float) -> tuple[str, float]:
    command = {
        "any": ["color"],
        "within": ["color", f"--max-colors={task.colors}"],
        "exactly": ["color", f"--colors={task.colors}"],
        "gaps": ["timetable", f"--max-slots={task.colors}"] if task.colors else ["invariants"],
    }[task.goal]
    command += [] if command[0] == "timetable" else ["--multigraph", "--threads=1"]
    text = "first,second\n" + "".join(f"{u},{v}\n" for u, v in task.edges)
    before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
    done = subprocess.run(
        [str(program), *command, f"--time-limit={limit}s"],
        input=text,
        capture_output=True,
        text=True,
        check=True,
    )
    seconds = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before
    if gaps := re.search(r"has (\d+) gap", done.stderr):
        return f"at most {gaps[1]}", seconds
    row = next(csv.DictReader(io.StringIO(done.stdout)))
    if task.goal == "gaps":
        return row["deficiency"] or row["deficiency_bounds"], seconds
    return {"colorable": "yes", "undecided": "open"}.get(row["verdict"], "no"), seconds


def model_of(task: Task, has_booleans: bool) -> cp_model.CpModel:
    """A color for each edge and a start for each vertex, alone or with a Boolean for each color."""
    degrees = Counter(end for edge in task.edges for end in edge)
    # Every graph here that has no limit is simple, or is only asked for a coloring that exists.
    is_bipartite = nx.is_bipartite(nx.Graph(task.edges))
    enough = len(degrees) * (1 if is_bipartite else 2)
    width = task.colors or max(enough, 2 * max(degrees.values()))
    model = cp_model.CpModel()
    colors = [model.new_int_var(0, width - 1, "") for _ in task.edges]
    has = [[model.new_bool_var("") for _ in range(width * has_booleans)] for _ in colors]
    for color, row in zip(colors, has, strict=True):
        if has_booleans:
            model.add_map_domain(color, row)
    for index in range(1, len(colors)):
        if task.edges[index - 1] == task.edges[index]:
            model.add(colors[index - 1] < colors[index])
    gaps = [model.new_int_var(0, width * (task.goal == "gaps"), "") for _ in degrees]
    for (vertex, degree), gap in zip(degrees.items(), gaps, strict=True):
        here = [index for index, edge in enumerate(task.edges) if vertex in edge]
        start = model.new_int_var(0, width - degree, "")
        model.add_all_different(colors[index] for index in here)
        for index in here:
            model.add_linear_constraint(colors[index] - start, 0, width)
            model.add(colors[index] < start + degree + gap)
        if has_booleans and task.goal != "gaps":
            starts = [model.new_bool_var("") for _ in range(width - degree + 1)]
            model.add_map_domain(start, starts)
            for color in range(width):
                covering = starts[max(0, color - degree + 1) : color + 1]
                model.add(sum(has[index][color] for index in here) == sum(covering))
    model.add_min_equality(0, colors)
    if task.goal == "exactly":
        model.add_max_equality(width - 1, colors)
    if task.goal == "gaps":
        model.minimize(sum(gaps))
    return model


def by_cp_sat(task: Task, has_booleans: bool, limit: float) -> tuple[str, float]:
    """The time leaves out building the model."""
    model, solver = model_of(task, has_booleans), cp_model.CpSolver()
    solver.parameters.num_workers = 1
    solver.parameters.max_time_in_seconds = limit
    before = time.process_time()
    status = solver.solve(model)
    seconds = time.process_time() - before
    if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return ("no" if status == cp_model.INFEASIBLE else "open"), seconds
    if task.goal != "gaps":
        return "yes", seconds
    low, high = round(solver.best_objective_bound), round(solver.objective_value)
    return (str(high) if low == high else f"{low}..{high}"), seconds


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("schools", nargs="*", type=Path, help="replace the built-in tasks")
    parser.add_argument("--limit", type=float, default=60, help="seconds for each solver and task")
    parser.add_argument("--only", default="", help="a pattern for the tasks' names")
    parser.add_argument("--gapless", type=Path, default=ROOT / "target/release/gapless")
    args = parser.parse_args()
    chosen = [Task(path.stem, sorted(meetings(path))) for path in args.schools] or tasks()
    print("| task | goal | gapless | CP-SAT, integers | CP-SAT, Booleans |\n|---|---|---|---|---|")
    missed = []
    for task in (task for task in chosen if re.search(args.only, task.name)):
        results = [by_gapless(task, args.gapless, max(args.limit, task.target_seconds or 0))]
        results += [by_cp_sat(task, has_booleans, args.limit) for has_booleans in (False, True)]
        cells = " | ".join(f"{answer}, {seconds:.2f} s" for answer, seconds in results)
        print(f"| {task.name} | {task.goal} {task.colors or ''} | {cells} |", flush=True)
        settled = {answer for answer, _ in results if re.fullmatch(r"yes|no|\d+", answer)}
        if len(settled) > 1:
            sys.exit(f"the solvers disagree on {task.name}")
        if task.target_seconds and (results[0][0] != "yes" or results[0][1] > task.target_seconds):
            missed.append(task.name)
    print(f"targets MISSED: {', '.join(missed)}" if missed else "targets met")
    return int(bool(missed))


if __name__ == "__main__":
    sys.exit(main())
