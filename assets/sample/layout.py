"""Draws the sample's streets: a fan of crescents in the west and a bent grid in the east."""

import math
from collections import Counter
from dataclasses import dataclass
from itertools import pairwise
from random import Random
from typing import Callable

Point = complex  # metres east + metres north * 1j

AVENUE = "Avenida Primavera"
PLAZA = "Praça do Relógio"
VIADUCT = "Viaduto do Vale"
UNBROKEN = ("Alameda", "Rua Azul")
CRESCENTS = "Magnólias Acácias Paineiras Palmeiras Figueiras Araucárias".split()
SPOKES = """Hortênsias Azaleias Begônias Camélias Orquídeas Bromélias Gardênias Tulipas
    Violetas Papoulas Glicínias Petúnias Avencas Samambaias Quaresmeiras""".split()
ROWS = """Sabiás Tucanos Canários Colibris Pardais Tangarás Uirapurus Bem-te-vis Curiós
    Pintassilgos Rouxinóis Papagaios Flamingos Periquitos""".split()
COLUMNS = """Azul Turquesa Ametista Topázio Safira Turmalina Opala Granada Âmbar Cristal
    Diamante Ônix""".split()
LANES = """Sossego Pomar Moinho Bosque Mirante Riacho Luar Orvalho Engenho Chafariz Coreto
    Poente Vento Lago Sol Farol Cedro Jatobá Ipê Cerrado""".split()


@dataclass(eq=False)
class Street:
    name: str
    shape: list[Point]
    road: str = "residential"
    one_way: bool = False
    required: bool = False

    @property
    def ends(self) -> tuple[Point, Point]:
        return self.shape[0], self.shape[-1]

    @property
    def metres(self) -> float:
        return sum(abs(b - a) for a, b in pairwise(self.shape))


def bend(at: Point) -> Point:
    """The lie of the land, which takes the stiffness out of every line."""
    x, y = at.real, at.imag
    east = 62 * math.sin(y / 370 + 0.5) + 20 * math.sin((x + y) / 260)
    north = 52 * math.sin(x / 400 + 2.6) + 17 * math.sin((x - y) / 290)
    return complex(round(x + east, 2), round(y + north, 2))


def trace(place: Callable[[float, float], Point], a: Point, b: Point) -> list[Point]:
    """The curve that a straight line between two points of a pattern makes on the ground."""
    steps = [a + (b - a) * n / 10 for n in range(10)] + [b]
    return [bend(place(step.real, step.imag)) for step in steps]


def fan(rng: Random) -> list[Street]:
    radii = [48, 205, 375, 545, 715, 880, 1040]
    angles = [90 + 11.25 * n + (rng.uniform(-2.2, 2.2) if n % 8 else 0) for n in range(17)]

    def place(radius: float, degrees: float) -> Point:
        oval = min(1, (radius - radii[0]) / 500)
        east = radius * math.cos(math.radians(degrees)) * (1 + 0.2 * oval)
        return complex(east, radius * math.sin(math.radians(degrees)) * (1 - 0.17 * oval))

    def first_ring(spoke: int) -> int:
        return 0 if spoke % 8 == 0 else 1 if spoke % 4 == 0 else 2 if spoke % 2 == 0 else 4

    plaza = [complex(radii[0], degrees) for degrees in (0, 90, 180, 270, 360)]
    streets = [Street(PLAZA, trace(place, a, b), "primary", True) for a, b in pairwise(plaza)]
    for ring, name in enumerate(CRESCENTS, 1):
        stops = [complex(radii[ring], a) for n, a in enumerate(angles) if first_ring(n) <= ring]
        road = "tertiary" if ring == 4 else "residential"
        streets += [Street(f"Alameda das {name}", trace(place, *p), road) for p in pairwise(stops)]
    for spoke, angle in enumerate(angles):
        if spoke % 8 == 0:
            name, road = (AVENUE, "primary") if spoke == 8 else ("Avenida das Águas", "secondary")
        else:
            name, road = f"Rua das {SPOKES[spoke - 1]}", "residential"
        stops = [complex(radius, angle) for radius in radii[first_ring(spoke) :]]
        streets += [Street(name, trace(place, *pair), road) for pair in pairwise(stops)]
    return streets


def grid(rng: Random) -> list[Street]:
    xs = [165 + 131 * n + (rng.uniform(-20, 20) if n else 0) for n in range(12)]
    ys = [120 * n + (rng.uniform(-14, 14) if n else 0) for n in range(-7, 7)]

    def place(x: float, y: float) -> Point:
        # The two sides of the avenue were laid out at different angles.
        lean = (0.20 if y > 0 else -0.07) * y * (x - xs[0]) / 1400
        return complex(x + lean, y * (1 + 0.10 * math.sin(x / 420)) - x * x / 30000)

    def is_built(column: int, row: int) -> bool:
        return (11 - column) + (13 - row) > 2 and (11 - column) + row > 2

    def stretches(cells: list[tuple[int, int]]) -> list[list[Point]]:
        stops = [complex(xs[column], ys[row]) for column, row in cells if is_built(column, row)]
        return [trace(place, *pair) for pair in pairwise(stops)]

    streets = []
    for row, bird in enumerate(ROWS):
        road = {7: "primary", 2: "tertiary"}.get(row, "residential")
        name = AVENUE if row == 7 else f"Rua dos {bird}"
        streets += [Street(name, s, road) for s in stretches([(c, row) for c in range(12)])]
    for column, stone in enumerate(COLUMNS):
        name, road = f"Rua {stone}", "residential"
        if column == 7:
            name, road = "Avenida da Estação", "secondary"
        streets += [Street(name, s, road) for s in stretches([(column, r) for r in range(14)])]
    start, end = complex(xs[3], ys[5]), complex(xs[4], ys[9])
    deck = [start + (end - start) * (t - 0.05j * math.sin(2 * math.pi * t)) for t in
            (n / 24 for n in range(24))] + [end]
    return streets + [Street(VIADUCT, [bend(place(p.real, p.imag)) for p in deck], "secondary")]


def degrees(streets: list[Street]) -> Counter[Point]:
    return Counter(end for street in streets for end in street.ends)


def merge_stretches(streets: list[Street]) -> None:
    """Leaves no junction in the middle of a street that nothing else meets."""
    for junction in [end for end, count in degrees(streets).items() if count == 2]:
        a, b = (street for street in streets if junction in street.ends)
        if a.name == b.name != PLAZA:
            a, b = (a, b) if a.shape[-1] == junction else (b, a)
            a.shape += b.shape[1:]
            streets.remove(b)


def thin_out(streets: list[Street], junctions: int, count: int, rng: Random,
             lanes: list[str]) -> bool:
    """Merges blocks, then adds dead ends, until the counts are as asked. False if it cannot."""
    removed: list[Street] = []
    for street in rng.sample(streets, len(streets)):
        meeting = degrees(streets)
        if len(streets) - len(meeting) == count - junctions:
            break
        is_apart = not any(end in other.ends for other in removed for end in street.ends)
        is_minor = street.road == "residential" and not street.name.startswith(UNBROKEN)
        if is_minor and is_apart and min(meeting[end] for end in street.ends) > 2:
            streets.remove(street)
            removed.append(street)
    merge_stretches(streets)

    def has_room(shape: list[Point]) -> bool:
        return all(abs(point - shape[-1]) > 52 for street in streets for point in street.shape)

    stumps = 0
    for street in removed:
        missing = junctions - len(degrees(streets))
        stump = street.shape[:7]
        wanted = missing > 0 and (stumps < 4 or missing % 2 == 1)
        if wanted and stump[0] in degrees(streets) and has_room(stump):
            streets.append(Street(street.name, stump))
            stumps += 1
    for street in rng.sample(streets, len(streets)):
        if len(degrees(streets)) >= junctions:
            break
        middle = len(street.shape) // 2
        along = street.shape[middle + 1] - street.shape[middle - 1]
        out = along / abs(along) * rng.choice([1j, -1j]) * rng.uniform(70, 100)
        curl = rng.uniform(-0.3, 0.3) * 1j
        lane = [street.shape[middle] + out * n / 6 * (1 + curl * n / 6) for n in range(7)]
        if street.road == "residential" and street.metres > 115 and has_room(lane):
            streets.append(Street(street.name, street.shape[middle:]))
            streets.append(Street(f"Travessa do {lanes.pop()}", lane))
            street.shape = street.shape[: middle + 1]
    return (len(degrees(streets)), len(streets)) == (junctions, count)


def links(west: list[Street], east: list[Street]) -> list[Street]:
    """The avenue and four short streets, which belong to neither district."""
    def gate(streets: list[Street], near: Point) -> Point:
        return min(degrees(streets), key=lambda end: abs(end - near))

    joined = [Street(AVENUE, [gate(west, bend(48)), gate(east, bend(165))], "primary")]
    for name, north in [("Ponte", 600), ("Feira", 335), ("Fonte", -335), ("Ladeira", -600)]:
        start = gate(west, bend(north * 1j))
        joined.append(Street(f"Rua da {name}", [start, gate(east, start + 165)]))
    return joined
