"""A section of line carries a resistance round a circle, whose size its own impedance sets."""

import numpy as np

from lossyline.explorers.parts import Declaration, Notice, Slider, Values
from lossyline.explorers.shapes import Box, Handle, Path, Scene, Text
from lossyline.physics import formulas
from lossyline.physics.formulas import Value

from ..common.mismatch_parts import swr
from ._chart import (
    BOTTOM,
    CHART,
    FIRST,
    HEIGHT,
    PRACTICE,
    R0,
    TOP,
    along_line,
    landmarks,
    place,
    pointer_impedance,
    result_readouts,
    terminals,
)

RESISTANCE = PRACTICE.real
LEAST, MOST = 12, 75  # Ω


def end(v: Values, share: Value = 1) -> Value:
    return along_line(RESISTANCE, share * v.length, v.z1)


def z1_to_pointer(v: Values) -> Value:
    """The line against which the antenna and the pointer have the same |Γ|."""
    z = pointer_impedance(v)
    squared = (formulas.abs2(z) - z.real * RESISTANCE) / np.maximum(z.real / RESISTANCE - 1, 1e-9)
    return np.sqrt(np.clip(squared, LEAST**2, MOST**2))


def length_to_pointer(v: Values) -> Value:
    angle = np.angle(formulas.reflection(pointer_impedance(v), z1_to_pointer(v)))
    return (np.pi - angle) / (4 * np.pi)


EXPLORER = Declaration(
    title="Drag a section of line to the centre",
    prompt="Drag the knob to the centre, and read the section's length and impedance. Then set "
    "Z_1 to 50 Ω: does any length match?",
    controls=[
        Slider("z1", "Z_1", 32, LEAST, MOST, "Ω"),
        Slider("length", "Length", 0.2, 0, 0.5, "λ"),
    ],
    readouts=result_readouts(end),
    notices=[Notice(lambda v: swr(end(v), R0) < 1.15, "That is a good match.")],
    panels=[
        Scene(
            "A resistive antenna and a section of line, and their path on a Smith chart. The path "
            "is part of a circle, which crosses the real axis again after a quarter wave.",
            HEIGHT,
            [
                *terminals(),
                Box(
                    80 + BOTTOM,
                    lambda v: 80 + 460 * v.length + TOP,
                    colour=FIRST,
                    fill=0.3,
                    width=0,
                ),
                Text(
                    80 + TOP + 12j,
                    "{} λ of {} Ω line",
                    [lambda v: v.length, lambda v: v.z1],
                    anchor="start",
                    colour=FIRST,
                ),
                *CHART.grid(),
                Path(
                    lambda v: place(along_line(RESISTANCE, v.t / 2, v.z1)),
                    200,
                    colour=FIRST,
                    width=1,
                    dashed=True,
                ),
                Path(lambda v: place(end(v, v.t)), 200, colour=FIRST, width=3),
                *landmarks(RESISTANCE),
                Handle(
                    lambda v: place(end(v)),
                    {"z1": z1_to_pointer, "length": length_to_pointer},
                    colour=FIRST,
                ),
            ],
        )
    ],
)
