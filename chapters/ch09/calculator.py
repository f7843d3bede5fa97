"""The site's calculator: any listed cable or the reader's own, between any source and any load."""

from dataclasses import replace

import numpy as np

from lossyline.explorers.parts import (
    Axis,
    Curve,
    Declaration,
    Formula,
    Notice,
    Plot,
    Readout,
    Select,
    Slider,
    Values,
    pick,
)
from lossyline.physics import formulas
from lossyline.physics.cables import CABLES, FOOT
from lossyline.physics.formulas import Constants, Value, abs2

from ..common import cable_parts, mismatch_parts
from . import _own_cable as own_cable

CABLE = replace(cable_parts.CABLE, options=[*CABLES, own_cable.NAME])
LENGTH = Slider("length", "Length", 10, 0.01, 1000, scale="log")
LENGTH_UNIT = Select("length_unit", "Length is in", "metres", ["metres", "feet"])
FITTED = cable_parts.FREQUENCY
FREQUENCY = replace(FITTED, low=0.1, high=3000)
POINTS = 600
MOST_RIPPLES = 30


def fields(v: Values) -> list[Value]:
    pairs = zip(own_cable.fields(v), cable_parts.fields(v), strict=True)
    return [np.where(own_cable.is_chosen(v), own, listed) for own, listed in pairs]


def line(v: Values) -> Constants:
    return cable_parts.line_of(fields(v), v.frequency_mhz)


def metres(v: Values) -> Value:
    return v.length * pick(v.length_unit, [1, FOOT])


def matched_db(v: Values) -> Value:
    return cable_parts.matched_db(line(v), metres(v))


def source(v: Values) -> Value:
    return v.r_source + 1j * v.x_source


def load(v: Values) -> Value:
    return v.r_load + 1j * v.x_load


def available_db(v: Values) -> Value:
    return cable_parts.loss_db(line(v), metres(v), source(v))


def noise_figure_db(v: Values) -> Value:
    loss = formulas.loss_factor(line(v), metres(v), source(v))
    return formulas.db(formulas.noise_factor(loss, v.t_line))


def load_loss_db(v: Values) -> Value:
    return cable_parts.loss_db(line(v), metres(v), load(v))


def efficiency_percent(v: Values) -> Value:
    return 100 / formulas.loss_factor(line(v), metres(v), load(v))


def transducer_db(v: Values) -> Value:
    voltage, current = formulas.voltage_and_current(line(v), metres(v), load(v), 1)
    return formulas.db(abs2(voltage + source(v) * current) / (4 * v.r_source * v.r_load))


def input_impedance(v: Values) -> Value:
    return formulas.input_impedance(line(v), metres(v), load(v))


def swr(z: Formula) -> Formula:
    return lambda v: mismatch_parts.swr(z(v), fields(v)[0])


def return_loss_db(z: Formula) -> Formula:
    def formula(v: Values) -> Value:
        reflected = abs2(formulas.reflection(z(v), fields(v)[0]))
        return np.where(reflected == 0, np.inf, -formulas.db(np.maximum(reflected, 1e-300)))

    return formula


def reach(v: Values) -> Value:
    """How far a sweep may go each way, as a fraction of the present value.

    A mismatched load makes a ripple in each half wavelength. Too many of them for the plot's
    points would be drawn as a slower ripple that does not exist.
    """
    mismatched = np.abs(formulas.reflection(load(v), line(v).z0)) > 0.05
    return np.where(
        mismatched,
        np.minimum(MOST_RIPPLES * cable_parts.wavelength(line(v)) / (4 * metres(v)), 1),
        1,
    )


LOSSES = [
    Curve("Available", available_db),
    Curve("Noise figure", noise_figure_db, dashed=True),
    Curve("Transducer", transducer_db),
    Curve("1/efficiency", load_loss_db),
    Curve("Matched", matched_db, dashed=True),
]
IMPEDANCES = [
    Curve("Resistance", lambda v: input_impedance(v).real),
    Curve("Reactance", lambda v: input_impedance(v).imag),
]

FREQUENCIES = Axis(
    "Frequency (MHz), with Z fixed at both ends",
    lambda v: np.maximum(v.frequency_mhz / (1 + reach(v)), FREQUENCY.low),
    lambda v: np.minimum(v.frequency_mhz * (1 + reach(v)), FREQUENCY.high),
)
LENGTHS = Axis(
    "Length, in your unit",
    lambda v: v.length * (1 - reach(v)),
    lambda v: np.minimum(v.length * (1 + reach(v)), LENGTH.high),
)

EXPLORER = Declaration(
    title="Cable loss and noise calculator",
    controls=[
        CABLE,
        *own_cable.CONTROLS,
        LENGTH,
        LENGTH_UNIT,
        FREQUENCY,
        Slider("r_source", "Source R", 10, 0.001, 100_000, "Ω", "log"),
        Slider("x_source", "Source X", -100, -10_000, 10_000, "Ω"),
        Slider("r_load", "Load R", 200, 0.001, 100_000, "Ω", "log"),
        Slider("x_load", "Load X", 0, -10_000, 10_000, "Ω"),
        Slider("t_line", "Temp.", formulas.T_REF, 0, 500, "K"),
    ],
    presets={
        "50 Ω at both ends": {"r_source": 50, "x_source": 0, "r_load": 50},
        "Receiving on a short whip": {
            "length": 1,
            "r_source": 0.242,
            "x_source": -1008,
            "r_load": 50,
        },
        "Transmitting on ladder line": {
            "cable": "Wireman 551",
            "length": 100,
            "length_unit": "feet",
            "frequency_mhz": 1.83,
            "r_source": 50,
            "x_source": 0,
            "r_load": 4.5,
            "x_load": -1673,
        },
    },
    readouts=[
        Readout("available_db", "Available loss", available_db, "dB"),
        Readout("noise_figure_db", "Noise figure", noise_figure_db, "dB"),
        Readout("efficiency_percent", "Efficiency", efficiency_percent, "%"),
        Readout("load_loss_db", "1/efficiency", load_loss_db, "dB"),
        Readout("transducer_db", "Transducer loss", transducer_db, "dB"),
        Readout("matched_db", "Matched loss", matched_db, "dB"),
        Readout("z_in", "Input impedance", input_impedance, "Ω", digits=4),
        Readout("swr_input", "Input SWR", swr(input_impedance)),
        Readout("swr_load", "Load SWR", swr(load)),
        Readout("return_loss_input_db", "Input return loss", return_loss_db(input_impedance), "dB"),
        Readout("return_loss_load_db", "Load return loss", return_loss_db(load), "dB"),
    ],
    notices=[
        *own_cable.NOTICES,
        Notice(
            lambda v: (
                (v.cable < len(CABLES))
                & ((v.frequency_mhz < FITTED.low) | (v.frequency_mhz > FITTED.high))
            ),
            "Outside 1 MHz to 1 GHz, the cable's loss is extrapolated.",
        ),
        Notice(
            lambda v: (v.cable == CABLE.options.index("Wireman 551")) & (v.frequency_mhz < 10),
            "Below 10 MHz this line's loss is uncertain: other sources give far less.",
        ),
        Notice(
            lambda v: v.t_line != formulas.T_REF,
            "The cable's temperature sets only the noise. Its loss stays as it is.",
        ),
        Notice(
            lambda v: matched_db(v) > 100,
            "The matched loss is over 100 dB: in practice, more may leak round the cable.",
        ),
    ],
    panels=[
        Plot(f"{quantity} vs {swept}", control.name, x, y, curves, points=POINTS)
        for quantity, y, curves in [
            ("Loss", Axis("Loss or noise figure (dB)", low=0), LOSSES),
            ("Input Z", Axis("Input impedance (Ω)"), IMPEDANCES),
        ]
        for swept, control, x in [
            ("frequency", FREQUENCY, FREQUENCIES),
            ("length", LENGTH, LENGTHS),
        ]
    ],
)
