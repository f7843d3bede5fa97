"""An L network is two arcs on the Smith chart, and the reader drags both."""

from typing import Any

import numpy as np

from lossyline.explorers.parts import Declaration, Notice, Slider, Values
from lossyline.explorers.shapes import Handle, Path, Scene, Shape, Text
from lossyline.physics.formulas import Value

from ..common.mismatch_parts import swr
from ._chart import (
    BOTTOM,
    CHART,
    FIRST,
    HEIGHT,
    OMEGA,
    PRACTICE,
    R0,
    SECOND,
    TOP,
    capacitor,
    coil,
    landmarks,
    matching_circle,
    place,
    pointer_impedance,
    result_readouts,
    shunted,
    terminals,
    when,
)

SERIES, SHUNT = (115 + TOP, 155 + TOP), (225 + TOP, 225 + BOTTOM)
BESIDE_SHUNT = 240 + (TOP + BOTTOM) / 2


def corner(v: Values, share: Value = 1) -> Value:
    return PRACTICE + 1j * share * v.reactance


def end(v: Values, share: Value = 1) -> Value:
    return shunted(corner(v), share * v.susceptance / 1000)


def series_part() -> list[Shape]:
    shown = when(lambda v: v.reactance > 0)
    return [
        *coil(*SERIES, FIRST, shown),
        Text(
            135 + TOP + 20j,
            "{} nH",
            [lambda v: 1e9 * v.reactance / OMEGA],
            colour=FIRST,
            opacity=shown,
        ),
    ]


def shunt_part() -> list[Shape]:
    def size(v: Values) -> Value:
        return np.maximum(np.abs(v.susceptance), 1e-3) / 1000

    is_coil, is_capacitor = when(lambda v: v.susceptance < 0), when(lambda v: v.susceptance > 0)
    label: dict[str, Any] = {"anchor": "start", "colour": SECOND, "digits": 0}
    henries, farads = (lambda v: 1e9 / (OMEGA * size(v))), (lambda v: 1e12 * size(v) / OMEGA)
    return [
        *coil(*SHUNT, SECOND, is_coil),
        *capacitor(*SHUNT, SECOND, is_capacitor),
        Text(BESIDE_SHUNT, "{} nH", [henries], opacity=is_coil, **label),
        Text(BESIDE_SHUNT, "{} pF", [farads], opacity=is_capacitor, **label),
    ]


EXPLORER = Declaration(
    title="Drag an L network to the centre",
    prompt="Drag the blue knob until it sits on the dashed circle. Then drag the orange one to "
    "the centre. There are two ways: find both.",
    controls=[
        Slider("reactance", "Series X", 62, 0, 100, "Ω"),
        Slider("susceptance", "Shunt B", 24, -60, 60, "mS"),
    ],
    readouts=result_readouts(end),
    notices=[Notice(lambda v: swr(end(v), R0) < 1.15, "That is a good match.")],
    panels=[
        Scene(
            "An antenna, a series coil and a shunt part, and their path on a Smith chart. The "
            "first arc crosses a dashed circle that passes through the centre.",
            HEIGHT,
            [
                *terminals((115, 155), when(lambda v: v.reactance > 0)),
                *series_part(),
                *shunt_part(),
                *CHART.grid(),
                *matching_circle(),
                Path(lambda v: place(corner(v, v.t)), colour=FIRST, width=3),
                Path(lambda v: place(end(v, v.t)), 200, colour=SECOND, width=3),
                *landmarks(),
                Handle(
                    lambda v: place(corner(v)),
                    {"reactance": lambda v: (pointer_impedance(v) - PRACTICE).imag},
                    colour=FIRST,
                ),
                # On top, because the first knob carries it along and so could never uncover it.
                Handle(
                    lambda v: place(end(v)),
                    {
                        "susceptance": lambda v: (
                            1000 * (1 / pointer_impedance(v) - 1 / corner(v)).imag
                        )
                    },
                    colour=SECOND,
                ),
            ],
        )
    ],
)
