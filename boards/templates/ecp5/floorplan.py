"""Fixes the multipliers and block RAMs of a Yosys netlist to sites of an ECP5 85F.

    python3 floorplan.py NETLIST.json PLANNED.json [--seed N] [--package NAME --dvi BALL...]

nextpnr's static placer treats them as if they could lie anywhere, and moves them to their few rows
only once the logic has settled. In a full chip that leaves more wire than can be routed. So this
anneals a coarse copy of the design with the rows in place, and keeps only those blocks' positions.

The placer would also string DVI's serialiser out between the display and its pins, in steps too
long for its clock. So that is fixed near the pins.
"""

import argparse
import json
import math
import random
import re
from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import permutations, product
from pathlib import Path
from typing import Any

Point = tuple[float, float]
# How many nets join each set of nodes.
Nets = Counter[frozenset[int]]

WIDTH, HEIGHT = 125, 94
# The chip's LUTs and flip-flops together.
CAPACITY = 2 * 83_640
# Each of these columns starts four multipliers, or four RAMs, in each of their rows.
COLUMNS = [*range(4, 59, 9), *range(69, 115, 9)]
SITES = {
    "MULT18X18D": {
        (x + step, y): f"MULT18_{step}"
        for y in (10, 34, 58)
        for x in COLUMNS
        for step in (0, 1, 4, 5)
    },
    "DP16KD": {
        (x + 2 * index, y): f"EBR{index}"
        for y in (22, 46, 70, 82)
        for x in COLUMNS
        for index in range(4)
    },
}
SIZES = {"LUT4": 1, "CCU2C": 2, "TRELLIS_DPR16X4": 6, "TRELLIS_FF": 1}

# Logic is gathered into clusters of about this size, and scraps join whatever they are wired to.
CLUSTER_SIZE, SCRAP_SIZE = 300, 30
BINS_ACROSS, BINS_DOWN = 14, 11
# A bin may hold this much more than the mean, beyond which it costs this times the excess squared.
SLACK, CROWDING_COST = 1.1, 0.004
# Clocks, resets and enables join too much to say what belongs together.
WIDEST_NET = 24
# The letters that name a package's rows of balls.
BALL_ROWS = "ABCDEFGHJKLMNPRTUVWY"
HOTTEST, COLDEST, STEPS, MOVES_A_NODE = 1200, 30, 100, 25


@dataclass
class Node:
    """A cluster of logic, or the one multiplier or RAM that `block` names."""

    size: int
    block: str | None


def graph(cells: dict[str, Any]) -> tuple[list[Node], Nets]:
    nodes: list[Node] = []
    ends: dict[int, set[int]] = defaultdict(set)
    for name, cell in cells.items():
        node = Node(SIZES.get(cell["type"], 0), name if cell["type"] in SITES else None)
        if node.size or node.block:
            for bits in cell["connections"].values():
                for bit in bits:
                    if isinstance(bit, int):
                        ends[bit].add(len(nodes))
            nodes.append(node)
    return nodes, Counter(frozenset(net) for net in ends.values() if len(net) > 1)


def attractions(count: int, nets: Nets) -> list[dict[int, float]]:
    """For each node, how many nets' worth of wire a step away from each neighbour costs."""
    pulls: list[dict[int, float]] = [defaultdict(float) for _ in range(count)]
    for net, copies in nets.items():
        if len(net) <= WIDEST_NET:
            for a, b in permutations(sorted(net), 2):
                pulls[a][b] += copies * 2 / (len(net) * math.sqrt(len(net) - 1))
    return pulls


def may_merge(a: Node, b: Node, scraps: bool) -> bool:
    if scraps:
        return any(not node.block and node.size < SCRAP_SIZE for node in (a, b))
    return not (a.block or b.block) and a.size + b.size <= CLUSTER_SIZE


def paired(nodes: list[Node], nets: Nets, scraps: bool) -> tuple[list[Node], Nets]:
    """Merges nodes in pairs, first those that are most closely joined for their size."""
    pairs = [
        (-pull / (nodes[a].size + nodes[b].size), a, b)
        for a, pulls in enumerate(attractions(len(nodes), nets))
        for b, pull in pulls.items()
        if a < b and may_merge(nodes[a], nodes[b], scraps)
    ]
    merged: list[Node] = []
    into: dict[int, int] = {}
    for _, a, b in sorted(pairs):
        if a not in into and b not in into:
            into[a] = into[b] = len(merged)
            merged.append(Node(nodes[a].size + nodes[b].size, nodes[a].block or nodes[b].block))
    for index, node in enumerate(nodes):
        if index not in into:
            into[index] = len(merged)
            merged.append(node)
    joined: Nets = Counter()
    for net, copies in nets.items():
        if len(ends := frozenset(into[end] for end in net)) > 1:
            joined[ends] += copies
    return merged, joined


def clustered(nodes: list[Node], nets: Nets) -> tuple[list[Node], Nets]:
    for scraps in (False, True):
        before = math.inf
        while len(nodes) < 0.995 * before:
            before = len(nodes)
            nodes, nets = paired(nodes, nets, scraps)
    return nodes, nets


class Place:
    """A bin of logic, or the site of one block."""

    def __init__(self, point: Point, holds_one: bool) -> None:
        self.point, self.holds_one = point, holds_one
        self.nodes: list[int] = []
        self.load = 0
        # Grows while the bin is overfull, so the cost of crowding can stay mild.
        self.debt = 0.0
        self.nearest: list[Place] = []


def places(points: Iterable[Point], holds_one: bool) -> list[Place]:
    made = [Place(point, holds_one) for point in points]
    for place in made:
        others = (other for other in made if other is not place)
        place.nearest = sorted(others, key=lambda other: math.dist(place.point, other.point))
    return made


class Plan:
    """Where every node lies. Its cost is the length of the wires, in tiles, and the crowding."""

    def __init__(self, cells: dict[str, Any], seed: int) -> None:
        self.random = random.Random(seed)
        self.nodes, nets = clustered(*graph(cells))
        self.pulls = [list(pulls.items()) for pulls in attractions(len(self.nodes), nets)]
        self.bins = places(
            (
                ((x + 0.5) * WIDTH / BINS_ACROSS, (y + 0.5) * HEIGHT / BINS_DOWN)
                for x in range(BINS_ACROSS)
                for y in range(BINS_DOWN)
            ),
            holds_one=False,
        )
        size = sum(node.size for node in self.nodes)
        self.room = SLACK * max(size, CAPACITY // 2) / len(self.bins)
        free = {kind: places(sites, holds_one=True) for kind, sites in SITES.items()}
        self.where = [
            free[cells[node.block]["type"]].pop() if node.block else self.random.choice(self.bins)
            for node in self.nodes
        ]
        self.points = [place.point for place in self.where]
        for index, place in enumerate(self.where):
            self.enter(index, place)

    def enter(self, index: int, place: Place) -> None:
        place.nodes.append(index)
        place.load += self.nodes[index].size
        self.where[index], self.points[index] = place, place.point

    def move(self, index: int, place: Place) -> None:
        old = self.where[index]
        old.nodes.remove(index)
        old.load -= self.nodes[index].size
        self.enter(index, place)

    def wire(self, index: int, point: Point) -> float:
        """The length of a node's wires if it lay at `point`."""
        x, y = point
        points, total = self.points, 0.0
        for other, pull in self.pulls[index]:
            u, v = points[other]
            total += pull * (abs(x - u) + abs(y - v))
        return total

    def crowding(self, place: Place) -> float:
        excess = place.load + place.debt - self.room
        return CROWDING_COST * excess * excess if excess > 0 else 0

    def attempt(self, temperature: float, reach: float) -> bool:
        """Moves a node to one of the nearest `reach` of all places, or swaps it with one there."""
        chance = self.random.random
        index = int(chance() * len(self.nodes))
        here = self.where[index]
        there = here.nearest[int(chance() * reach * len(here.nearest))]
        moves = [(index, here, there)]
        if there.nodes and (there.holds_one or chance() < 0.3):
            moves.append((there.nodes[int(chance() * len(there.nodes))], there, here))
        cost = -self.crowding(here) - self.crowding(there)
        for node, start, end in moves:
            cost += self.wire(node, end.point) - self.wire(node, start.point)
            self.move(node, end)
        cost += self.crowding(here) + self.crowding(there)
        if cost <= 0 or chance() < math.exp(-cost / temperature):
            return True
        for node, start, _ in moves:
            self.move(node, start)
        return False

    def anneal(self) -> None:
        reach, moves = 1.0, MOVES_A_NODE * len(self.nodes)
        for step in range(STEPS + 1):
            temperature = HOTTEST * (COLDEST / HOTTEST) ** (step / STEPS)
            taken = sum(self.attempt(temperature, reach) for _ in range(moves)) / moves
            # Annealing does best while about 40% of the moves are taken.
            reach = min(max(reach * (0.6 + taken), 0.06), 1.0)
            for place in self.bins:
                place.debt = max(place.debt + (place.load - self.room) / 5, 0)

    def length(self) -> float:
        return sum(self.wire(index, point) for index, point in enumerate(self.points)) / 2


def under_ball(ball: str, package: str) -> Point:
    """Roughly where a ball's pad lies, as the balls are in much the same order as the pads."""
    side = math.sqrt(int(re.sub(r"\D", "", package)))
    letters, column = re.findall(r"\D+|\d+", ball.upper())
    row = len(BALL_ROWS) * (len(letters) - 1) + BALL_ROWS.find(letters[-1])
    return WIDTH * min(int(column) / side, 1), HEIGHT * min(row / side, 1)


def fix_serialiser(cells: dict[str, Any], pads: list[Point]) -> None:
    """Gives a tile near the pads to each flip-flop on the clock of the DDR cells that it feeds."""
    flops = [cell for cell in cells.values() if cell["type"] == "TRELLIS_FF"]
    ddr = [cell["connections"] for cell in cells.values() if cell["type"] == "ODDRX1F"]
    clocks = [ports["SCLK"] for ports in ddr if isinstance(ports["D0"][0], int)]
    luts = {cell["connections"]["Z"][0]: cell for cell in cells.values() if cell["type"] == "LUT4"}
    middle = [sum(axis) / len(pads) for axis in zip(*pads, strict=True)]
    taken_rows = {y for sites in SITES.values() for _, y in sites}
    rows = [y for y in range(4, HEIGHT - 4) if y not in taken_rows]
    tiles = product([x + step for x in COLUMNS for step in range(8)], rows)
    nearest = iter(sorted(tiles, key=lambda tile: math.dist(tile, middle)))
    for flop in flops:
        if flop["connections"]["CLK"] in clocks:
            x, y = next(nearest)
            flop["attributes"]["BEL"] = f"X{x}/Y{y}/SLICEA.FF0"
            # nextpnr packs a flip-flop with the LUT that feeds it.
            if lut := luts.pop(flop["connections"]["DI"][0], None):
                lut["attributes"]["BEL"] = f"X{x}/Y{y}/SLICEA.K0"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, allow_abbrev=False)
    parser.add_argument("netlist", type=Path)
    parser.add_argument("planned", type=Path)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--package")
    parser.add_argument("--dvi", nargs="+", metavar="BALL")
    # The build script passes on all of nextpnr's options.
    options, _ = parser.parse_known_args()
    netlist = json.loads(options.netlist.read_text())
    cells = next(m for m in netlist["modules"].values() if "top" in m["attributes"])["cells"]
    for kind, sites in SITES.items():
        count = sum(cell["type"] == kind for cell in cells.values())
        if count > len(sites):
            raise SystemExit(f"error: the design has {count} {kind}, and the chip has {len(sites)}")
    plan = Plan(cells, options.seed)
    plan.anneal()
    for node, (x, y) in zip(plan.nodes, plan.points, strict=True):
        if node.block:
            cell = cells[node.block]
            cell["attributes"]["BEL"] = f"X{x}/Y{y}/{SITES[cell['type']][int(x), int(y)]}"
    if options.dvi:
        fix_serialiser(cells, [under_ball(ball, options.package) for ball in options.dvi])
    options.planned.write_text(json.dumps(netlist))
    print(f"The floorplan has {plan.length():.0f} tiles of wire between its clusters")


if __name__ == "__main__":
    main()
