"""A coil's Q sets both the tuner's loss and its bandwidth."""

import numpy as np

from lossyline import memo, palette
from lossyline.explorers.parts import Declaration, Prediction, Readout, Slider, Values
from lossyline.explorers.shapes import Box, Polygon, Scene, Text
from lossyline.explorers.sketches import Graph, bar
from lossyline.physics.formulas import Value, db
from lossyline.physics.receiver_formulas import tuner_loss_factor

from ..common.mismatch_parts import swr
from ..common.receiver_parts import ANTENNA

SPAN = 300  # kHz on each side
GRAPH = Graph(50 + 38j, 380 + 168j, (-SPAN, SPAN), (1, 5))
WIDE, ROW = 330, 50 + 224j


def loss(v: Values) -> Value:
    return tuner_loss_factor(ANTENNA, v.q)


def band_khz(v: Values) -> Value:
    return memo.FREQUENCY / 1e3 * loss(v) * ANTENNA.real / (np.sqrt(2) * -ANTENNA.imag)


def swr_at(v: Values, khz: Value) -> Value:
    """Of the antenna and its coil, through an ideal transformer."""
    ratio = 1 + 1e3 * khz / memo.FREQUENCY
    return swr(1 - 1j * ANTENNA.imag * (ratio - 1 / ratio) / (loss(v) * ANTENNA.real), 1)


EXPLORER = Declaration(
    title="The coil's Q, the loss and the band",
    prompt="Lower the coil's Q, and watch the green band and the green share of the power. Can "
    "you make both large?",
    prediction=Prediction(
        "You replace a tuner's coil with a much lossier one, and retune. What happens to the band "
        "over which the SWR is below 2?",
        {
            "It gets wider": "The coil's resistance damps the resonance. The meter looks better, "
            "and the antenna gets less.",
            "It stays the same": "The reactances are the same, but the resistance that they are "
            "compared with has grown. The band gets wider.",
            "It gets narrower": "A worse part gives a better-looking curve. Its resistance damps "
            "the resonance, so the band gets wider.",
        },
        right="It gets wider",
    ),
    controls=[Slider("q", "Coil's Q", 200, 40, 1000, scale="log")],
    readouts=[
        Readout("loss_db", "Coil's loss", lambda v: db(loss(v)), "dB"),
        Readout("band", "Band with SWR below 2", band_khz, "kHz"),
    ],
    panels=[
        Scene(
            "A bar shows a small share of the power reaching the antenna, and the rest heating the "
            "coil. Below it, the SWR dips to 1 in a narrow band of frequency.",
            256,
            [
                bar(ROW, WIDE, palette.RED, 18),
                bar(ROW, lambda v: WIDE / loss(v), palette.GREEN, 18),
                Text(
                    ROW + 20j,
                    "antenna, {}%",
                    [lambda v: 100 / loss(v)],
                    digits=2,
                    anchor="start",
                    colour=palette.GREEN,
                    bold=True,
                ),
                Text(ROW + WIDE + 20j, "heat in the coil", anchor="end", colour=palette.RED),
                Box(
                    lambda v: GRAPH.place(-band_khz(v) / 2, 1),
                    lambda v: GRAPH.place(band_khz(v) / 2, 2),
                    colour=palette.GREEN,
                    fill=0.3,
                    width=0,
                ),
                *GRAPH.axes(
                    f"Distance from {memo.FREQUENCY / 1e6:g} MHz (kHz)",
                    "SWR",
                    range(-200, 201, 100),
                    [1, 2, 3, 4, 5],
                ),
                Polygon([GRAPH.place(-SPAN, 2), GRAPH.place(SPAN, 2)], width=1, dashed=True),
                GRAPH.curve(
                    lambda v, x: np.where(swr_at(v, x) <= 5, swr_at(v, x), np.nan),
                    400,
                    colour=palette.BLUE,
                ),
            ],
        )
    ],
)
