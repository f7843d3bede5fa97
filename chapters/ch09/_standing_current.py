"""RG-213 at 3.8 MHz under the standing wave of its current, with three figures for its loss."""

from dataclasses import astuple

import numpy as np

from lossyline import palette
from lossyline.explorers.parts import Formula, Readout, Values, without_rounding_error
from lossyline.explorers.shapes import Path, Polygon, Shape, Text
from lossyline.explorers.sketches import Circuit, Graph, bar
from lossyline.physics.cables import CABLES
from lossyline.physics.formulas import Value

from ..common import cable_parts
from ..common.mismatch_parts import swr

NOMINAL_Z0 = 50
LINE = cable_parts.line_of(astuple(CABLES["RG-213/U"]), 3.8)
LOAD = 100 + 100j
HEIGHT = 262
LEFT, RIGHT = 70, 350
GRAPH = Graph(LEFT + 152j, RIGHT + 240j, x=(0, 1), y=(0, 2.5))
BAR_START, MATCHED_BAR = 84, 54


def relative_current(distance: Value, z: Value) -> Value:
    """The current over that of a matched line which delivers the same power."""
    return np.abs(
        cable_parts.current(LINE, distance, z) / cable_parts.current(LINE, distance, LINE.z0)
    )


def readouts(length: Formula, load: Formula) -> list[Readout]:
    def times_matched(v: Values) -> Value:
        true_db = cable_parts.loss_db(LINE, length(v), load(v))
        return true_db / cable_parts.matched_db(LINE, length(v))

    return [
        Readout("swr", "SWR", lambda v: swr(load(v), NOMINAL_Z0), digits=2),
        Readout("times_matched", "True loss ÷ matched loss", times_matched, digits=2),
    ]


def shapes(length: Formula, load: Formula, share: float = 1) -> list[Shape]:
    """The cable takes this share of the picture's width. The wave is drawn on beyond it."""
    circuit = Circuit(y=122, left=RIGHT - share * (RIGHT - LEFT), right=RIGHT, gap=32)

    def current(v: Values, fraction: Value) -> Value:
        return relative_current((1 - fraction) * length(v), load(v))

    def wave(start: float, end: float) -> Formula:
        def at(v: Values) -> Value:
            fraction = start + v.t * (end - start)
            return GRAPH.place(1 - share * (1 - fraction), current(v, fraction))

        return at

    def shown_load(v: Values) -> Value:
        return without_rounding_error(load(v))

    def matched_db(v: Values) -> Value:
        return cable_parts.matched_db(LINE, length(v))

    def row(y: float, label: str, colour: str, loss_db: Formula) -> list[Shape]:
        def size(v: Values) -> Value:
            return MATCHED_BAR * loss_db(v) / matched_db(v)

        return [
            Text(BAR_START - 6 + 1j * y, label, anchor="end"),
            bar(BAR_START + 1j * y, size, colour),
            Text(lambda v: BAR_START + size(v) + 5 + 1j * y, "{} dB", [loss_db], 2, "start"),
        ]

    beyond = [
        Path(wave(1 - 1 / share, 0), 60, colour=palette.RED, opacity=0.5),
        Text(LEFT + 138j, "faint: what a longer", anchor="start", size=12, opacity=0.8),
        Text(LEFT + 123j, "cable would carry", anchor="start", size=12, opacity=0.8),
    ]
    return [
        *GRAPH.axes(y_label="current, as a multiple of the matched current", y_ticks=[0, 1, 2]),
        Polygon([GRAPH.place(0, 1), GRAPH.place(1, 1)], colour=palette.GREY, dashed=True),
        *(beyond if share < 1 else []),
        Path(wave(0, 1), colour=palette.RED, width=3),
        circuit.glow(lambda v, fraction: current(v, fraction) ** 2 / 5),
        *circuit.shapes("source", ""),
        Text(396 + 90j, "load {} Ω", [shown_load], digits=0, anchor="end"),
        *row(58, "matched", palette.GREY, matched_db),
        *row(
            36,
            "handbook",
            palette.GREEN,
            lambda v: cable_parts.handbook_db(LINE, length(v), load(v), NOMINAL_Z0),
        ),
        *row(14, "true", palette.RED, lambda v: cable_parts.loss_db(LINE, length(v), load(v))),
    ]
