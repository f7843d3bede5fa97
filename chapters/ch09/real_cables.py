"""Chapter 9: a real cable's loss into any load, beside the handbook's and the matched loss."""

from dataclasses import replace

import numpy as np

from lossyline.explorers.parts import (
    Axis,
    Curve,
    Declaration,
    Plot,
    Prediction,
    Readout,
    Slider,
    Values,
)
from lossyline.physics.formulas import Constants, Value

from ..common import cable_parts
from ..common.mismatch_parts import swr

LENGTH = Slider("length", "Length d", 4.572, 0.1, 100, "m", "log")


def load(v: Values) -> Value:
    return v.r_load + 1j * v.x_load


def line(v: Values) -> Constants:
    return cable_parts.line_of(cable_parts.fields(v), v.frequency_mhz)


def nominal_z0(v: Values) -> Value:
    return cable_parts.fields(v)[0]


def wavelength(v: Values) -> Value:
    return cable_parts.wavelength(line(v))


def loss_db(v: Values) -> Value:
    return cable_parts.loss_db(line(v), v.length, load(v))


def matched_db(v: Values) -> Value:
    return cable_parts.matched_db(line(v), v.length)


def handbook_db(v: Values) -> Value:
    return cable_parts.handbook_db(line(v), v.length, load(v), nominal_z0(v))


def current(v: Values, z: Value) -> Value:
    return np.abs(cable_parts.current(line(v), v.distance, z))


EXPLORER = Declaration(
    title="A real cable against the handbook",
    prompt="Reverse the load's X. Press Low resistance, then High resistance. At what "
    "length does the true loss first meet the handbook's?",
    prediction=Prediction(
        "On the short RG-213, our antenna loses less than a matched load. You reverse the sign of "
        "its reactance, which keeps its SWR. What does it lose now?",
        {
            "The same as before": "Only ρ is the same. The angle φ changes sign, and that moves "
            "the standing wave.",
            "A little more than a matched load": "The dip has moved off the cable, but not far. "
            "W is still positive, though less than ρ.",
            "More than the handbook says": "That needs a negative W, with the cable nearer to a "
            "peak of the current than to a dip.",
        },
        right="A little more than a matched load",
    ),
    controls=[
        replace(cable_parts.CABLE, default="RG-213/U"),
        replace(cable_parts.FREQUENCY, default=3.8),
        LENGTH,
        Slider("r_load", "Load R", 100, 1, 10_000, "Ω", "log"),
        Slider("x_load", "Load X", 100, -2000, 2000, "Ω"),
    ],
    presets={
        "Low resistance": {"r_load": 5, "x_load": 0},
        "High resistance": {"r_load": 500, "x_load": 0},
        "Short antenna on ladder line": {
            "cable": "Wireman 551",
            "frequency_mhz": 1.83,
            "length": 30.48,
            "r_load": 4.5,
            "x_load": -1673,
        },
    },
    readouts=[
        Readout("loss_db", "True loss", loss_db, "dB"),
        Readout("handbook_db", "Handbook's loss", handbook_db, "dB"),
        Readout("matched_db", "Matched loss", matched_db, "dB"),
        Readout("swr", "SWR", lambda v: swr(load(v), nominal_z0(v))),
        Readout("wavelengths", "Length", lambda v: v.length / wavelength(v), "λ"),
    ],
    panels=[
        Plot(
            "The same load on other lengths",
            sweep="length",
            x=Axis("Length d (m)", LENGTH.low, LENGTH.high, "log"),
            y=Axis("Loss (dB)", scale="log"),
            curves=[
                Curve("True", loss_db),
                Curve("Matched", matched_db, dashed=True),
                Curve("Handbook", handbook_db),
            ],
        ),
        Plot(
            "Current for 1 W in the load",
            sweep="distance",
            x=Axis(
                "Distance from the load (m), up to 3λ",
                0,
                lambda v: np.minimum(v.length, 3 * wavelength(v)),
            ),
            y=Axis("Current amplitude (A)", low=0),
            curves=[
                Curve("This load", lambda v: current(v, load(v))),
                Curve("Matched", lambda v: current(v, line(v).z0), dashed=True),
            ],
        ),
    ],
)
