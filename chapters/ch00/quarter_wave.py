"""The impedance at a line's input is the voltage there over the current, and both ripple."""

from dataclasses import replace

import numpy as np

from lossyline import palette
from lossyline.explorers.parts import (
    Declaration,
    Formula,
    Prediction,
    Readout,
    Select,
    Slider,
    Values,
    pick,
    without_rounding_error,
)
from lossyline.explorers.shapes import Circle, Handle, Path, Polygon, Scene, Shape, Text
from lossyline.explorers.sketches import Circuit, Graph, impedance, key
from lossyline.physics import formulas
from lossyline.physics.formulas import Value

from ._ideal import Z0, turned

LOADS = {"Short circuit": -1.0} | {f"{r} Ω": formulas.reflection(r, Z0) for r in (25, 50, 100)}
LOADS["Open circuit"] = 1.0
LONGEST = 0.5  # wavelengths
CIRCUIT = Circuit(y=204, gap=32)
GRAPH = Graph(70 + 60j, 350 + 164j, (LONGEST, 0), (0, 2))


def reflection(v: Values, distance: Value) -> Value:
    return turned(pick(v.load, list(LOADS.values())), distance)


def is_open(v: Values) -> Value:
    return np.abs(1 - reflection(v, v.length)) < 1e-9


def z_in(v: Values) -> Value:
    return formulas.impedance(np.where(is_open(v), 0, reflection(v, v.length)), Z0)


def character(v: Values) -> Value:
    """Which of LOOKS the input is."""
    z = without_rounding_error(z_in(v))
    real = np.where(is_open(v), 0, np.where(z.real == 0, 1, 2))
    return np.where(z.imag == 0, real, np.where(z.imag > 0, 3, 4))


LOOKS = (
    "like an open circuit",
    "like a short circuit",
    "like a resistor",
    "inductive",
    "capacitive",
)


def verdict(index: int) -> Shape:
    return Text(
        lambda v: 210 + 240j + np.where(character(v) == index, 0, np.nan),
        f"The input looks {LOOKS[index]}",
        bold=True,
    )


def input_end(v: Values, above: float) -> Value:
    return CIRCUIT.place(1 - v.length / LONGEST, above)


def wire(above: float) -> list[Shape]:
    return [
        Polygon([lambda v: input_end(v, above), CIRCUIT.place(1, above)], width=4),
        Circle(lambda v: input_end(v, above), 4, fill=1),
    ]


def far_end() -> list[Shape]:
    """A wire for the short, a gap for the open, and a box for the rest."""
    top, bottom = CIRCUIT.place(1, 16) + 20, CIRCUIT.place(1, -16) + 20
    last = len(LOADS) - 1

    def shown(first: int, final: int) -> Formula:
        return lambda v: np.where((v.load >= first) & (v.load <= final), 1, 0)

    return [
        *(Polygon([corner - 20, corner]) for corner in (top, bottom)),
        Polygon([top, bottom], opacity=shown(0, 0)),
        *(replace(part, opacity=shown(1, last - 1)) for part in impedance(top, bottom)),
        Text(bottom - 11j, "load"),
    ]


def ripple(sign: int, colour: str) -> list[Shape]:
    """|V| for a sign of +1, and Z0·|I| for −1."""

    def at(v: Values, distance: Value) -> Value:
        return GRAPH.place(distance, np.abs(1 + sign * reflection(v, distance)))

    return [
        Path(lambda v: at(v, v.t * v.length), colour=colour, width=2.5),
        Circle(lambda v: at(v, v.length), 4.5, colour=colour, fill=1),
    ]


EXPLORER = Declaration(
    title=f"Looking into a length of {Z0} Ω line",
    prompt="Drag the blue input along, and compare the voltage and the current there. "
    "Then see what a quarter of a wavelength makes of each load.",
    prediction=Prediction(
        "A cable is a quarter of a wavelength long, and its far end is short-circuited. What "
        "does a source at the near end see?",
        {
            "An open circuit": "The voltage has a dip at the short, so it has a peak a quarter "
            "of a wavelength away. There the current is zero.",
            "A short circuit": "It would with direct current. But a quarter of a wavelength "
            "from the short, the voltage has a peak and the current is zero.",
            f"{Z0} Ω": "That holds only with no echo. Here the echo cancels the current at the "
            "input, and doubles the voltage.",
        },
        right="An open circuit",
    ),
    controls=[
        Slider("length", "Length ÷ λ", 0.25, 0, LONGEST),
        Select("load", "Load", "Short circuit", list(LOADS)),
    ],
    readouts=[
        Readout("z_in", "Input impedance", lambda v: z_in(v) + np.where(is_open(v), np.inf, 0), "Ω")
    ],
    panels=[
        Scene(
            "A line whose length can be changed, with the amplitudes of its voltage and current "
            "below. Where one has a peak, the other has a dip.",
            254,
            [
                *wire(16),
                *wire(-16),
                *far_end(),
                *map(verdict, range(len(LOOKS))),
                *GRAPH.axes(
                    "Distance from the load",
                    "",
                    {0.5: "λ/2", 0.375: "3λ/8", 0.25: "λ/4", 0.125: "λ/8", 0: "0"},
                    {0: "0", 1: "1 V", 2: "2 V"},
                ),
                Polygon(
                    [lambda v: input_end(v, -16), lambda v: GRAPH.place(v.length, 0)], dashed=True
                ),
                *key(110 + 12j, {"voltage": palette.GREEN, "current × Z_0": palette.PURPLE}),
                *ripple(+1, palette.GREEN),
                *ripple(-1, palette.PURPLE),
                Handle(
                    lambda v: input_end(v, 0),
                    {"length": lambda v: np.floor(200 * GRAPH.x_at(v.x) + 0.5) / 200},
                    colour=palette.BLUE,
                ),
            ],
        )
    ],
)
