"""The lossless line that this chapter's figures share."""

import numpy as np

from lossyline import palette
from lossyline.explorers.parts import Formula, Values
from lossyline.explorers.shapes import Arrow, Shape, Text
from lossyline.explorers.sketches import Along, Circuit, Graph, SmithChart
from lossyline.physics.formulas import Value

Z0 = 50  # Ω
SPEED = 2e8  # m/s
LENGTH = 20  # m
PULSE_WIDTH = 0.035  # of the line's length


def pulse(offset: Value) -> Value:
    """A pulse of height 1, at this fraction of the line's length from its centre."""
    return 1 / np.cosh(offset / PULSE_WIDTH)


def passed(offset: Value) -> Value:
    """The share of that pulse's energy that has passed a point this far behind its centre."""
    return (1 + np.tanh(offset / PULSE_WIDTH)) / 2


def travelling(
    circuit: Circuit, graph: Graph, sign: int, volts: Along, gone: Formula
) -> list[Shape]:
    """A pulse on the graph, and an arrow between the wires that fades with it.

    `sign` is +1 toward the load. `gone` is how much of its crossing the pulse has made.
    """
    colour = palette.BLUE if sign > 0 else palette.RED

    def centre(v: Values) -> Value:
        return 0.5 + sign * np.clip(gone(v) - 0.5, -0.5, 0.5)

    def end(v: Values, ahead: float) -> Value:
        on_the_line = np.abs(gone(v) - 0.5) < 0.47
        return circuit.place(centre(v)) + np.where(on_the_line, sign * ahead, np.nan)

    return [
        graph.band(lambda v, x: 0, volts, 140, colour=colour, fill=0.85),
        Arrow(
            lambda v: end(v, -14),
            lambda v: end(v, 14),
            colour=colour,
            width=2.5,
            opacity=lambda v: np.minimum(4 * np.abs(volts(v, centre(v))), 1),
        ),
    ]


def turned(at_load: Value, wavelengths: Value) -> Value:
    """Γ at this distance back from the load."""
    return at_load * np.exp(-4j * np.pi * wavelengths)


def named_halves(chart: SmithChart) -> list[Shape]:
    return [
        *chart.grid(),
        Text(chart.place(1j) + 9j, "inductive", size=12),
        Text(chart.place(-1j) - 10j, "capacitive", size=12),
    ]
