"""Two waves add to a standing wave, whose ripple fades toward the source."""

import numpy as np

from lossyline import memo, palette
from lossyline.explorers.parts import Declaration, Motion, Prediction, Readout, Slider, Values
from lossyline.explorers.shapes import Scene, Text
from lossyline.explorers.sketches import Circuit, Graph, key, oscillating
from lossyline.physics import formulas
from lossyline.physics.formulas import Constants, Value

from ..common.mismatch_parts import swr
from ._line import ANTENNA, CABLE, waves

LENGTH = 20  # m
CIRCUIT = Circuit(y=238, gap=32)
GRAPH = Graph(70 + 38j, 350 + 178j, (-LENGTH, 0), (-1.8, 1.8))
_TRUE_LOSS = formulas.DB_PER_NEPER * CABLE.gamma.real * LENGTH


def line(v: Values) -> Constants:
    """The memo's cable, with R and G scaled to give about this matched loss."""
    r, l, g, c = memo.RLGC
    scale = v.loss / _TRUE_LOSS
    return formulas.constants(r * scale, l, g * scale, c, memo.FREQUENCY)


def pair(v: Values, x: Value) -> tuple[Value, Value]:
    return waves(line(v), LENGTH, ANTENNA, x)


def total(v: Values, x: Value) -> Value:
    return sum(pair(v, x))


def swr_at(v: Values, x: float) -> Value:
    forward, reflected = pair(v, x)
    return swr(forward + reflected, forward - reflected)


def return_loss(v: Values) -> Value:
    forward, reflected = pair(v, -LENGTH)
    return 20 * np.log10(np.abs(forward / reflected))


EXPLORER = Declaration(
    title="Two travelling waves make a standing wave",
    prompt="Set the loss to zero, and compare the two ends. Then raise it to 3 dB and beyond, and "
    "watch the ripple at the source end.",
    prediction=Prediction(
        "An antenna's return loss is 4 dB. You feed it through a cable whose matched loss is "
        "3 dB. What is the return loss at the transmitter?",
        {
            "1 dB": "Loss weakens the echo, and a weaker echo is a higher return loss. The cable "
            "adds 3 dB each way, which makes 10 dB.",
            "7 dB": "That counts one crossing. The wave loses 3 dB on its way out, and its echo "
            "3 dB more on the way back, which makes 10 dB.",
            "10 dB": "The wave loses 3 dB on its way out, 4 dB at the antenna and 3 dB on its way "
            "back.",
        },
        right="10 dB",
    ),
    controls=[Slider("loss", "Cable's matched loss", round(_TRUE_LOSS, 2), 0, 10, "dB")],
    readouts=[
        Readout("swr_input", "SWR at the source end", lambda v: swr_at(v, -LENGTH), digits=2),
        Readout("swr_load", "SWR at the load", lambda v: swr_at(v, 0), digits=2),
        Readout("return_loss", "Return loss at the source", return_loss, unit="dB", digits=2),
    ],
    motion=Motion(seconds=3, still=0.12),
    panels=[
        Scene(
            "A forward and a reflected wave on a line, and their sum, which swings inside a "
            "rippled envelope. The ripple is deepest at the load.",
            264,
            [
                *CIRCUIT.shapes(load="antenna"),
                Text(CIRCUIT.place(0.5), f"{LENGTH} m of cable"),
                *GRAPH.axes("Position x (m)", "", range(-20, 1, 5), {-1: "−1 V", 0: "0", 1: "1 V"}),
                *key(
                    84 + 190j,
                    {"forward": palette.BLUE, "reflected": palette.RED, "sum": palette.GREEN},
                ),
                GRAPH.curve(lambda v, x: np.abs(total(v, x)), width=1.2, dashed=True),
                GRAPH.curve(lambda v, x: -np.abs(total(v, x)), width=1.2, dashed=True),
                GRAPH.curve(
                    lambda v, x: oscillating(v, pair(v, x)[0]), width=1.3, colour=palette.BLUE
                ),
                GRAPH.curve(
                    lambda v, x: oscillating(v, pair(v, x)[1]), width=1.3, colour=palette.RED
                ),
                GRAPH.curve(
                    lambda v, x: oscillating(v, total(v, x)), width=3.2, colour=palette.GREEN
                ),
            ],
        )
    ],
)
