"""One impedance in two planes: straight lines of R and X become the Smith chart's circles."""

import numpy as np

from lossyline import palette
from lossyline.explorers.parts import Declaration, Readout, Slider, Values
from lossyline.explorers.shapes import Circle, Handle, Path, Polygon, Scene, Text
from lossyline.explorers.sketches import Graph, SmithChart
from lossyline.physics import formulas
from lossyline.physics.formulas import Value

from ._ideal import Z0, named_halves

MOST_R, MOST_X = 150, 150  # Ω
PLANE = Graph(38 + 40j, 124 + 212j, (0, MOST_R), (-MOST_X, MOST_X))
CHART = SmithChart(268 + 126j, 92)


def load(v: Values) -> Value:
    return v.resistance + 1j * v.reactance


def on_chart(z: Value) -> Value:
    return CHART.place(formulas.reflection(z, Z0))


def reactance_at(v: Values) -> Value:
    return MOST_X * (2 * (v.y - PLANE.corner.imag) / (PLANE.opposite - PLANE.corner).imag - 1)


EXPLORER = Declaration(
    title=f"The Smith chart of a {Z0} Ω line",
    prompt="Drag the load on the left. Change only X, and it follows the purple circle. Change "
    "only R, and it follows the orange arc. Where do loads with no resistance go?",
    controls=[
        Slider("resistance", "Load R", 50, 0, MOST_R, "Ω"),
        Slider("reactance", "Load X", 50, -MOST_X, MOST_X, "Ω"),
    ],
    readouts=[
        Readout("normalised", "Z ÷ Z_0", lambda v: load(v) / Z0, digits=2),
        Readout("reflection", "Γ", lambda v: formulas.reflection(load(v), Z0), digits=2),
    ],
    panels=[
        Scene(
            "On the left, a load in the plane of resistance and reactance, where a vertical and a "
            "horizontal line cross. On the right, the same load on a Smith chart, where the two "
            "lines have become a circle and an arc.",
            240,
            [
                *PLANE.axes("R (Ω)", "X (Ω)", [0, 50, 100, 150], [-100, -50, 0, 50, 100]),
                *named_halves(CHART),
                Polygon(
                    [
                        lambda v: PLANE.place(v.resistance, -MOST_X),
                        lambda v: PLANE.place(v.resistance, MOST_X),
                    ],
                    colour=palette.PURPLE,
                    width=2.5,
                ),
                Polygon(
                    [
                        lambda v: PLANE.place(0, v.reactance),
                        lambda v: PLANE.place(MOST_R, v.reactance),
                    ],
                    colour=palette.ORANGE,
                    width=2.5,
                ),
                Circle(
                    lambda v: CHART.place(v.resistance / (v.resistance + Z0)),
                    lambda v: CHART.radius * Z0 / (v.resistance + Z0),
                    colour=palette.PURPLE,
                    width=2.5,
                ),
                Path(
                    lambda v: on_chart(Z0 * np.tan(1.57 * v.t) + 1j * v.reactance),
                    60,
                    colour=palette.ORANGE,
                    width=2.5,
                ),
                Circle(CHART.centre, 2.5, fill=1),
                Text(CHART.centre - 4 - 10j, "match", anchor="end", size=12),
                Circle(lambda v: on_chart(load(v)), 5.5, colour=palette.GREEN, fill=1),
                Handle(
                    lambda v: PLANE.place(v.resistance, v.reactance),
                    {"resistance": lambda v: PLANE.x_at(v.x), "reactance": reactance_at},
                    colour=palette.GREEN,
                ),
            ],
        )
    ],
)
