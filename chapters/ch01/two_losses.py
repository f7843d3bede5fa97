"""Loss in the conductors makes the current lead, and loss in the dielectric makes it lag."""

import numpy as np

from lossyline import memo, palette
from lossyline.explorers.parts import Declaration, Motion, Prediction, Readout, Slider, Values
from lossyline.explorers.shapes import Box, Scene, Shape, Text
from lossyline.explorers.sketches import Circuit, Graph, key, oscillating
from lossyline.physics import formulas
from lossyline.physics.formulas import Constants, Value

LENGTH = 5  # m
MOST = 0.8
CIRCUIT = Circuit(y=232, gap=34)
GRAPH = Graph(70 + 38j, 350 + 158j, (-LENGTH, 0), (-1, 1))
OMEGA = 2 * np.pi * memo.FREQUENCY
_, L, _, C = formulas.rlgc(memo.NOMINAL_Z0, memo.VELOCITY_FACTOR, 0, 0, memo.FREQUENCY)


def line(v: Values) -> Constants:
    r, g = v.conductors * OMEGA * L, v.dielectric * OMEGA * C
    return formulas.constants(r, L, g, C, memo.FREQUENCY)


def voltage(v: Values, x: Value) -> Value:
    return np.exp(-line(v).gamma * (x + LENGTH))


def current(v: Values, x: Value) -> Value:
    """Times |Z0|, so that it is as large as the voltage."""
    return voltage(v, x) * np.abs(line(v).z0) / line(v).z0


def verdict(sign: int, text: str) -> Shape:
    def at(v: Values) -> Value:
        excess = v.conductors - v.dielectric
        lead = np.where(np.abs(excess) < 0.01, 0, np.sign(excess))  # a slider can hit this
        return 210 + 190j + np.where(lead == sign, 0, np.nan)

    return Text(at, text, bold=True)


def warm_conductor(side: float) -> Shape:
    return Box(
        CIRCUIT.place(0, side - 6),
        CIRCUIT.place(1, side + 6),
        colour=palette.RED,
        fill=lambda v: v.conductors,
        width=0,
    )


EXPLORER = Declaration(
    title="Two kinds of loss",
    prompt="Raise the dielectric's loss from zero to the top. Watch which wave is in front, and "
    "the sign of the reactance in Z_0.",
    prediction=Prediction(
        "A line has lossy conductors and a perfect dielectric, and its Z_0 is complex. Can "
        "you make Z_0 real by changing only the dielectric?",
        {
            "Yes, with a lossy one": "The two losses shift the current's phase in opposite "
            "directions, so equal losses cancel in Z_0.",
            "No, any loss makes Z_0 complex": "Either loss alone does. But they shift the "
            "current's phase in opposite directions, so equal losses cancel in Z_0.",
        },
        right="Yes, with a lossy one",
    ),
    controls=[
        Slider("conductors", "Conductor loss", 0.5, 0, MOST),
        Slider("dielectric", "Dielectric loss", 0, 0, MOST),
    ],
    readouts=[
        Readout("z0", "Z_0", lambda v: line(v).z0, "Ω"),
        Readout("loss", "Loss", lambda v: formulas.DB_PER_NEPER * line(v).gamma.real, "dB/m", 2),
    ],
    motion=Motion(seconds=5, still=0.25),
    panels=[
        Scene(
            "A line whose conductors and dielectric are shaded by their losses, and the voltage "
            "and current of one wave on it. With lossy conductors the current runs ahead.",
            260,
            [
                CIRCUIT.glow(lambda v, _: 0.6 * v.dielectric, palette.ORANGE, slices=1),
                warm_conductor(17),
                warm_conductor(-17),
                *CIRCUIT.shapes(load="matched load"),
                Text(CIRCUIT.place(0.5), "dielectric", size=12),
                verdict(+1, "The current leads"),
                verdict(0, "They are in step"),
                verdict(-1, "The current lags"),
                *key(104 + 170j, {"voltage": palette.BLUE, "current × |Z_0|": palette.PURPLE}),
                *GRAPH.axes("Position x (m)", "", range(-5, 1), {-1: "−1 V", 0: "0", 1: "1 V"}),
                GRAPH.curve(
                    lambda v, x: oscillating(v, voltage(v, x)), colour=palette.BLUE, width=3
                ),
                GRAPH.curve(
                    lambda v, x: oscillating(v, current(v, x)), colour=palette.PURPLE, dashed=True
                ),
            ],
        )
    ],
)
