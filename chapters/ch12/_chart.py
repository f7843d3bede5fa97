"""The practice antenna, and the chart and circuit symbols that this chapter's figures share."""

from collections.abc import Callable

import numpy as np

from lossyline import memo, palette
from lossyline.explorers.parts import Formula, Readout, Values
from lossyline.explorers.shapes import Circle, Path, Polygon, Shape, Text, Varying
from lossyline.explorers.sketches import SmithChart, value_of, whip
from lossyline.physics import formulas
from lossyline.physics.formulas import Value

from ..common.mismatch_parts import swr

R0 = 50  # Ω
PRACTICE = 10 - 30j  # Ω
OMEGA = 2 * np.pi * memo.FREQUENCY
CHART = SmithChart(200 + 116j, 110)
HEIGHT = 320
TOP, BOTTOM = 284j, 248j  # the circuit's two wires
LEFT, RIGHT = 40, 330
FIRST, SECOND = palette.BLUE, palette.RED


def place(z: Value) -> Value:
    return CHART.place(formulas.reflection(z, R0))


def shunted(z: Value, susceptance: Value) -> Value:
    return 1 / (1 / z + 1j * susceptance)


def along_line(z: Value, wavelengths: Value, z0: Value = R0) -> Value:
    turned = formulas.reflection(z, z0) * np.exp(-4j * np.pi * wavelengths)
    return formulas.impedance(turned, z0)


def pointer_impedance(v: Values) -> Value:
    """The impedance under the pointer, which is held just inside the chart."""
    reflection = CHART.reflection_at(v)
    return formulas.impedance(reflection * (0.999 / np.maximum(np.abs(reflection), 0.999)), R0)


def result_readouts(z: Formula) -> list[Readout]:
    return [
        Readout("impedance", "The cable sees", z, "Ω"),
        Readout("swr", "SWR", lambda v: swr(z(v), R0)),
    ]


def landmarks(antenna: complex = PRACTICE) -> list[Shape]:
    return [
        Circle(CHART.centre, 4, colour=palette.GREEN, fill=1),
        Text(CHART.centre + 7 - 11j, f"{R0} Ω", anchor="start", colour=palette.GREEN, bold=True),
        Circle(place(antenna), 4, fill=1),
        Text(place(antenna) + 6 - 10j, "antenna", anchor="start", size=12),
    ]


def matching_circle() -> list[Shape]:
    """From anywhere on it, one shunt part reaches the centre."""
    return [
        Circle(CHART.place(-0.5), CHART.radius / 2, colour=palette.GREEN, dashed=True),
        Polygon([4 + 14j, 26 + 14j], colour=palette.GREEN, dashed=True),
        Text(30 + 14j, f"G = {1000 / R0:g} mS", anchor="start", colour=palette.GREEN),
    ]


def terminals(gap: tuple[float, float] | None = None, shown: Varying = 1) -> list[Shape]:
    """The antenna and the two wires to the cable, with a gap in the upper one for a series part."""
    start, end = gap or (RIGHT, RIGHT)
    return [
        *whip(LEFT + TOP, LEFT + BOTTOM, 28),
        Polygon([LEFT + TOP, start + TOP]),
        Polygon([start + TOP, end + TOP], opacity=lambda v: 1 - value_of(shown, v)),
        Polygon([end + TOP, RIGHT + TOP]),
        Polygon([LEFT + BOTTOM, RIGHT + BOTTOM]),
        *(Circle(RIGHT + wire, 3, fill=1) for wire in (TOP, BOTTOM)),
        Text(RIGHT + 8 + (TOP + BOTTOM) / 2, "to cable", anchor="start"),
    ]


def coil(start: complex, end: complex, colour: str, opacity: Varying = 1) -> list[Shape]:
    side = 1j * (end - start) / abs(end - start)

    def at(v: Values) -> Value:
        return start + (end - start) * v.t + 7 * side * np.abs(np.sin(4 * np.pi * v.t))

    return [Path(at, 64, colour=colour, width=2, opacity=opacity)]


def capacitor(start: complex, end: complex, colour: str, opacity: Varying = 1) -> list[Shape]:
    middle, unit = (start + end) / 2, (end - start) / abs(end - start)
    near, far = middle - 3 * unit, middle + 3 * unit
    strokes = [[start, near], [far, end], *([p - 10j * unit, p + 10j * unit] for p in (near, far))]
    return [Polygon(stroke, colour=colour, width=2, opacity=opacity) for stroke in strokes]


def when(condition: Formula) -> Callable[[Values], Value]:
    """An opacity that shows a shape only while the condition holds."""
    return lambda v: np.where(condition(v), 1.0, 0.0)
