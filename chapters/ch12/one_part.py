"""One coil or capacitor moves an impedance along one circle of the Smith chart."""

import numpy as np

from lossyline.explorers.parts import Declaration, Motion, Readout, Select, Slider, Values, pick
from lossyline.explorers.shapes import Circle, Path, Scene, Shape, Text
from lossyline.physics.formulas import Value

from ._chart import (
    BOTTOM,
    CHART,
    FIRST,
    HEIGHT,
    PRACTICE,
    R0,
    TOP,
    capacitor,
    coil,
    landmarks,
    place,
    shunted,
    terminals,
    when,
)

PARTS = ["Series coil", "Series capacitor", "Shunt coil", "Shunt capacitor"]
SERIES, SHUNT = (165 + TOP, 205 + TOP), (185 + TOP, 185 + BOTTOM)


def in_series(v: Values) -> Value:
    return v.part < 2


def moved(v: Values, share: Value = 1) -> Value:
    step = share * v.effect * pick(v.part, [1, -1, -1, 1])
    return np.where(in_series(v), PRACTICE + 1j * step * R0, shunted(PRACTICE, step / R0))


def circles() -> list[Shape]:
    """Those of constant resistance, or their mirror images, those of constant conductance."""

    def circle(r: float) -> Shape:
        return Circle(
            lambda v: CHART.place(np.where(in_series(v), 1, -1) * r / (1 + r)),
            CHART.radius / (1 + r),
            width=1,
            opacity=0.3 if r else 0.7,
        )

    return [circle(r) for r in (0, 0.2, 0.5, 1, 2, 5)]


def chosen(index: int) -> Value:
    return when(lambda v: v.part == index)


EXPLORER = Declaration(
    title="One part, one circle",
    prompt="Try each of the four parts. Which number in the readouts stays fixed? Can any one "
    "part take the antenna to the centre?",
    controls=[
        Select("part", "Part", PARTS[0], PARTS),
        Slider("effect", "Its effect", 1.4, 0, 3),
    ],
    readouts=[
        Readout("impedance", "Impedance Z", moved, "Ω"),
        Readout("admittance", "Admittance 1/Z", lambda v: 1000 / moved(v), "mS"),
    ],
    motion=Motion(seconds=7, sweeps="effect"),
    panels=[
        Scene(
            "An antenna with one coil or capacitor, and a Smith chart. A series part slides the "
            "impedance along a circle through the open circuit. A shunt part slides it along a "
            "circle through the short circuit.",
            HEIGHT,
            [
                *terminals((165, 205), when(in_series)),
                *coil(*SERIES, FIRST, chosen(0)),
                *capacitor(*SERIES, FIRST, chosen(1)),
                *coil(*SHUNT, FIRST, chosen(2)),
                *capacitor(*SHUNT, FIRST, chosen(3)),
                *circles(),
                Text(CHART.place(-1) - 5, "short", anchor="end", size=12),
                Text(CHART.place(1) + 5, "open", anchor="start", size=12),
                Text(396 + 26j, "circles of", anchor="end", size=12),
                Text(396 + 11j, "constant R", anchor="end", size=12, opacity=when(in_series)),
                Text(
                    396 + 11j,
                    "constant G",
                    anchor="end",
                    size=12,
                    opacity=when(lambda v: v.part >= 2),
                ),
                Path(lambda v: place(moved(v, v.t)), colour=FIRST, width=3),
                *landmarks(),
                Circle(lambda v: place(moved(v)), 5, colour=FIRST, fill=1),
            ],
        )
    ],
)
