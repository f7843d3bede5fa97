"""Chapter 2: a load on the Smith chart, its spiral to the input, and the true passive region."""

import cmath
import math

import numpy as np

from lossyline import memo
from lossyline.explorers.parts import (
    Axis,
    Curve,
    Declaration,
    Notice,
    Plot,
    Prediction,
    Readout,
    Slider,
    Smith,
    Values,
    without_rounding_error,
)
from lossyline.physics import formulas
from lossyline.physics.checks import ROUNDING
from lossyline.physics.formulas import Constants, Value

from ..common import memo_parts

_COIL = complex(formulas.reflection(0.1 + 50j, memo.CONSTANTS.z0))
_TRUE_CABLE = {"exaggeration": 1, "length": 1}


def line(v: Values) -> Constants:
    """The memo's cable with R and G multiplied. Enlarging X0 alone would make the line active."""
    r, l, g, c = memo.RLGC
    return formulas.constants(r * v.exaggeration, l, g * v.exaggeration, c, memo.FREQUENCY)


def tilt(v: Values) -> Value:
    return line(v).z0.imag / line(v).z0.real


def net_factor(v: Values) -> Value:
    return formulas.net_factor(memo_parts.reflection(v), line(v).z0)


def is_active(v: Values) -> Value:
    return net_factor(v) < -ROUNDING


def reflection_at(v: Values, distance: Value) -> Value:
    return memo_parts.reflection(v) * np.exp(-2 * line(v).gamma * distance)


def impedance_at(v: Values, distance: Value) -> Value:
    return formulas.impedance(reflection_at(v, distance), line(v).z0)


EXPLORER = Declaration(
    title="Reflection on the memo's cable, with its losses multiplied",
    prompt="Set |Γ| to 1.15 and its angle to 1.57, and follow the spiral. Then find an active "
    "load with |Γ| < 1.",
    prediction=Prediction(
        "A passive load lies at the top of the chart, outside the unit circle. A quarter of a "
        "wavelength turns its Γ to the bottom, where the passive region is smaller. Can the "
        "input look active?",
        {
            "Yes, at some lengths": "A passive line ending in a passive load cannot give out "
            "power. The loss that shifts the boundary also shrinks Γ, and does so fast enough.",
            "No, at no length": "The loss that shifts the boundary also shrinks Γ, and does so "
            "fast enough to keep the spiral inside.",
        },
        right="No, at no length",
    ),
    controls=[
        Slider("magnitude", "|Γ| at the load", 0.75, 0, 1.3),
        Slider("angle", "Angle of Γ", 1.0, -math.pi, math.pi, "rad"),
        Slider("length", "Length d", 5.0, 0, 20, "m"),
        Slider("exaggeration", "Loss multiplier", 20, 0, 30),
    ],
    presets={
        **{label: {**source, **_TRUE_CABLE} for label, source in memo_parts.PRESETS.items()},
        "Coil": {"magnitude": abs(_COIL), "angle": cmath.phase(_COIL), **_TRUE_CABLE},
        "Lossless": {"exaggeration": 0},
    },
    readouts=[
        Readout("z_load", "Load", lambda v: impedance_at(v, 0), "Ω", digits=4),
        Readout("z_in", "Input impedance", lambda v: impedance_at(v, v.length), "Ω", digits=4),
        Readout("net_factor", "N(Γ)", lambda v: without_rounding_error(net_factor(v))),
        Readout("tilt", "X₀/R₀", tilt),
    ],
    notices=[
        Notice(is_active, memo_parts.not_passive_text("load")),
        Notice(
            lambda v: (v.magnitude > 1) & ~is_active(v),
            "This load is passive although |Γ| > 1: its resistance is not negative.",
        ),
        Notice(
            lambda v: (v.magnitude == 1) & (v.angle == 0),
            "This load is an open circuit, so its impedance is infinite.",
        ),
    ],
    panels=[
        Smith(
            "Drag the load's Γ",
            z0=lambda v: line(v).z0,
            trails=[Curve("Load to input", lambda v: reflection_at(v, v.t * v.length))],
        ),
        Plot(
            "Passive below the boundary",
            sweep="angle",
            x=Axis("Angle of Γ (rad)", -math.pi, math.pi),
            y=Axis("|Γ|"),
            curves=[
                Curve("The load's |Γ|", lambda v: v.magnitude),
                Curve("Boundary", lambda v: formulas.passive_radius(line(v).z0, v.angle)),
                Curve("|Γ| = 1", lambda v: 1.0, dashed=True, marked=False),
            ],
        ),
    ],
)
