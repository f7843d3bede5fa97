"""A length of line and a shorted stub are two arcs on the Smith chart."""

import numpy as np

from lossyline.explorers.parts import Declaration, Notice, Slider, Values
from lossyline.explorers.shapes import Box, Handle, Path, Polygon, Scene, Text
from lossyline.physics import formulas
from lossyline.physics.formulas import Value

from ..common.mismatch_parts import swr
from ._chart import (
    BOTTOM,
    CHART,
    FIRST,
    HEIGHT,
    LEFT,
    PRACTICE,
    R0,
    SECOND,
    TOP,
    along_line,
    landmarks,
    matching_circle,
    place,
    pointer_impedance,
    result_readouts,
    shunted,
    terminals,
)

START = LEFT + 14
SLANT = 62 + 62j  # how the stub is drawn, for each wavelength


def corner(v: Values, share: Value = 1) -> Value:
    return along_line(PRACTICE, share * v.distance)


def end(v: Values, share: Value = 1) -> Value:
    return shunted(corner(v), -share / (R0 * np.tan(2 * np.pi * v.stub)))


def junction(v: Values) -> Value:
    return START + 440 * v.distance


def distance_to_pointer(v: Values) -> Value:
    turned = np.angle(formulas.reflection(PRACTICE, R0)) - np.angle(CHART.reflection_at(v))
    return (turned / (4 * np.pi)) % 0.5


def stub_to_pointer(v: Values) -> Value:
    wanted = (1 / pointer_impedance(v) - 1 / corner(v)).imag
    return 0.25 + np.arctan(R0 * wanted) / (2 * np.pi)


STUB = [
    lambda v: junction(v) + TOP,
    lambda v: junction(v) + TOP + SLANT * v.stub,
    lambda v: junction(v) + BOTTOM + SLANT * v.stub,
    lambda v: junction(v) + BOTTOM,
]

EXPLORER = Declaration(
    title="Drag a line and a stub to the centre",
    prompt="Slide the blue knob round to the dashed circle. Then drag the orange one to the "
    "centre. Which of the two matches uses less line?",
    controls=[
        Slider("distance", "Distance d", 0.18, 0, 0.5, "λ"),
        Slider("stub", "Stub", 0.38, 0.02, 0.48, "λ"),
    ],
    readouts=result_readouts(end),
    notices=[Notice(lambda v: swr(end(v), R0) < 1.15, "That is a good match.")],
    panels=[
        Scene(
            "A shorted stub branches from a line near an antenna. On a Smith chart, the line "
            "gives an arc about the centre, and the stub gives an arc of constant conductance.",
            HEIGHT,
            [
                *terminals(),
                Box(START + BOTTOM, lambda v: junction(v) + TOP, colour=FIRST, fill=0.3, width=0),
                Polygon(STUB, colour=SECOND, width=0, fill=0.25),
                Polygon(STUB, colour=SECOND, width=2.5),
                Text(
                    lambda v: junction(v) + 36 + TOP + 22j,
                    "shorted stub",
                    anchor="start",
                    colour=SECOND,
                ),
                *CHART.grid(),
                *matching_circle(),
                Path(lambda v: place(corner(v, v.t)), colour=FIRST, width=3),
                Path(lambda v: place(end(v, v.t)), 200, colour=SECOND, width=3),
                *landmarks(),
                Handle(lambda v: place(corner(v)), {"distance": distance_to_pointer}, colour=FIRST),
                # On top, because the first knob carries it along and so could never uncover it.
                Handle(lambda v: place(end(v)), {"stub": stub_to_pointer}, colour=SECOND),
            ],
        )
    ],
)
