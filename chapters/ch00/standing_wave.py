"""A forward and a reflected sine wave add up to a standing wave."""

import numpy as np

from lossyline import palette
from lossyline.explorers.parts import Declaration, Motion, Readout, Slider, Values
from lossyline.explorers.shapes import Circle, Polygon, Scene, Shape, Text
from lossyline.explorers.sketches import Along, Circuit, Graph, oscillating
from lossyline.physics.formulas import Value

from ..common.mismatch_parts import swr

SPAN = (-1.5, 0)  # wavelengths
VOLT = 21  # of the scene's units
PROBES = (-1.0, -0.75)
CIRCUIT = Circuit(y=284, gap=30)


def forward(v: Values, x: Value) -> Value:
    return np.exp(-2j * np.pi * x)


def reflected(v: Values, x: Value) -> Value:
    return v.reflection * np.exp(2j * np.pi * x)


def total(v: Values, x: Value) -> Value:
    return forward(v, x) + reflected(v, x)


def graph_at(middle: float, volts: int) -> Graph:
    reach = 1j * volts * VOLT
    return Graph(70 + 1j * middle - reach, 350 + 1j * middle + reach, SPAN, (-volts, volts))


def row(graph: Graph, name: str, phasor: Along, colour: str) -> list[Shape]:
    def dot(x: float) -> Shape:
        return Circle(
            lambda v: graph.place(x, oscillating(v, phasor(v, x))), 4, colour=colour, fill=1
        )

    return [
        Polygon([graph.place(x, 0) for x in SPAN], opacity=0.4, width=1),
        Text(graph.place(SPAN[0], 0) - 4, name, anchor="end", colour=colour, size=12),
        graph.curve(lambda v, x: oscillating(v, phasor(v, x)), colour=colour),
        *map(dot, PROBES),
    ]


FORWARD, REFLECTED, SUM = graph_at(226, 1), graph_at(170, 1), graph_at(82, 2)
TICKS = {-1.5: "−1.5λ", -1: "−λ", -0.5: "−0.5λ", 0: "0"}

EXPLORER = Declaration(
    title="Forward + reflected = a standing wave",
    prompt="Follow the dots down each grey line. On one the two waves always agree, and on the "
    "other they always oppose. Then set Γ to 0, to 1 and to −1.",
    controls=[Slider("reflection", "The load's Γ", 0.5, -1, 1)],
    readouts=[
        Readout("peak", "Peak", lambda v: 1 + np.abs(v.reflection), "V"),
        Readout("dip", "Dip", lambda v: 1 - np.abs(v.reflection), "V"),
        Readout("swr", "Peak ÷ dip", lambda v: swr(1 + v.reflection, 1 - v.reflection)),
    ],
    motion=Motion(seconds=4, still=0.1),
    panels=[
        Scene(
            "Three rows under a line: a wave that moves toward the load, a smaller one that moves "
            "back, and their sum. The sum swings inside a rippled envelope that does not move.",
            310,
            [
                *CIRCUIT.shapes(),
                *SUM.axes("Position x", "", TICKS),
                *(Polygon([SUM.place(x, -2), FORWARD.place(x, 1)], opacity=0.45) for x in PROBES),
                SUM.curve(lambda v, x: np.abs(total(v, x)), 181, width=1.2, dashed=True),
                SUM.curve(lambda v, x: -np.abs(total(v, x)), 181, width=1.2, dashed=True),
                *row(FORWARD, "forward", forward, palette.BLUE),
                *row(REFLECTED, "reflected", reflected, palette.RED),
                *row(SUM, "sum", total, palette.GREEN),
                Text(FORWARD.place(0, 0) + 24, "→", colour=palette.BLUE, size=22),
                Text(REFLECTED.place(0, 0) + 24, "←", colour=palette.RED, size=22),
            ],
        )
    ],
)
