"""Chapter 0: any load on any length of lossless line, fed from a 50 Ω system."""

import numpy as np

from lossyline import palette
from lossyline.explorers.parts import Axis, Curve, Declaration, Plot, Readout, Slider, Values
from lossyline.explorers.shapes import Circle, Path, Scene
from lossyline.explorers.sketches import SmithChart, key
from lossyline.physics import formulas
from lossyline.physics.formulas import Value

from ..common.mismatch_parts import swr
from ._ideal import Z0, named_halves, turned

CHART = SmithChart(200 + 142j, 120)


def load(v: Values) -> Value:
    return v.resistance + 1j * v.reactance


def reflection(v: Values, distance: Value) -> Value:
    return turned(formulas.reflection(load(v), v.z0), distance)


def impedance(v: Values, distance: Value) -> Value:
    return formulas.impedance(reflection(v, distance), v.z0)


def against_system(v: Values, distance: Value) -> Value:
    return formulas.reflection(impedance(v, distance), Z0)


def dot(v: Values, distance: Value) -> Value:
    return CHART.place(against_system(v, distance))


def amplitude(v: Values, sign: int) -> Value:
    return np.abs(1 + sign * reflection(v, -v.x * v.length))


EXPLORER = Declaration(
    title=f"An ideal line on a {Z0} Ω source",
    prompt=f"With Z_0 = {Z0} Ω, try to lower the SWR by changing the length. Then change Z_0 too, "
    "and bring the input to the centre of the chart.",
    controls=[
        Slider("resistance", "Load R", 112, 1, 1000, "Ω", "log"),
        Slider("reactance", "Load X", 0, -200, 200, "Ω"),
        Slider("z0", "Line's Z_0", Z0, 20, 200, "Ω"),
        Slider("length", "Length ÷ λ", 0.4, 0, 1),
    ],
    presets={"Quarter-wave match": {"z0": 75, "length": 0.25}},
    readouts=[
        Readout("z_in", "Input", lambda v: impedance(v, v.length), "Ω"),
        Readout("swr_line", "Line's SWR", lambda v: swr(load(v), v.z0)),
        Readout("swr_source", f"SWR on {Z0} Ω", lambda v: swr(impedance(v, v.length), Z0)),
    ],
    panels=[
        Scene(
            f"A Smith chart for {Z0} ohms. An arc runs clockwise from the load to the input.",
            282,
            [
                *named_halves(CHART),
                Circle(CHART.centre, 2.5, fill=1),
                Path(lambda v: dot(v, v.t * v.length), 400, colour=palette.BLUE, width=2.2),
                Circle(lambda v: dot(v, 0), 5, colour=palette.RED, fill=1),
                Circle(lambda v: dot(v, v.length), 5, colour=palette.BLUE, fill=1),
                *key(8 + 268j, {"load": palette.RED}),
                *key(8 + 250j, {"input": palette.BLUE}),
            ],
        ),
        Plot(
            "Standing wave",
            sweep="x",
            x=Axis("x/d (input at −1, load at 0)", -1, 0),
            y=Axis("Amplitude ÷ forward wave", 0, 2),
            curves=[
                Curve("Voltage", lambda v: amplitude(v, +1)),
                Curve("Current × Z₀", lambda v: amplitude(v, -1), dashed=True),
            ],
        ),
    ],
)
