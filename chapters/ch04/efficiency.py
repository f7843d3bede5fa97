"""Chapter 4: the loss into any load, beside the handbook's formula and the matched loss."""

from dataclasses import replace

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
    Smith,
    Toggle,
    Values,
)
from lossyline.physics import formulas
from lossyline.physics.formulas import Value

from ..common import memo_parts
from ..common.memo_parts import ANGLE, LENGTH, MAGNITUDE, PRESETS, loss_db, termination
from ..common.mismatch_parts import swr


def matched_db(v: Values) -> Value:
    return formulas.DB_PER_NEPER * memo.CONSTANTS.gamma.real * v.length


def rho(v: Values) -> Value:
    """The |Γ| that goes into the handbook's formula."""
    z = termination(v)
    nominal = np.abs(formulas.reflection(z, memo.NOMINAL_Z0))
    return memo_parts.if_passive(z, np.where(v.nominal_swr, nominal, v.magnitude))


def handbook_db(v: Values) -> Value:
    return formulas.db(formulas.handbook_loss_factor(10 ** (matched_db(v) / 10), rho(v)))


def times_matched(v: Values) -> Value:
    return loss_db(v) / matched_db(v)


def z_load(v: Values) -> Value:
    """The load, without the trace of reactance that a rounded Γ gives a resistor."""
    z = termination(v)
    return np.where(np.abs(z.imag) < 1e-4 * np.abs(z), z.real, z)


def _preset(ohms: float) -> dict[str, float]:
    reflection = formulas.reflection(ohms, memo.CONSTANTS.z0)
    # Five decimals fit the entry boxes.
    polar = {"magnitude": abs(reflection), "angle": np.angle(reflection)}
    return {name: round(float(value), 5) for name, value in polar.items()}


_START = _preset(500)

EXPLORER = Declaration(
    title="Loss of the memo's cable into any load",
    prompt="Drag Γ toward the darkest part of the chart, until True ÷ matched is least. Then do "
    "the same on 10 m.",
    prediction=Prediction(
        "On 25 cm, the best load has about a third of the matched loss. How much of the matched "
        "loss does the best load have on 10 m?",
        {
            "A tenth of it": "A long line cannot lie in one dip. The best load is almost a match.",
            "Almost all of it": "A long line holds peaks as well as dips, so a match is near best.",
            "A third again": "A long line holds peaks too. The best load is almost a match.",
        },
        right="Almost all of it",
    ),
    controls=[
        replace(MAGNITUDE, default=_START["magnitude"]),
        replace(ANGLE, default=_START["angle"]),
        replace(LENGTH, default=0.25),
        Toggle("nominal_swr", "SWR against 50 Ω", False),
    ],
    presets={
        "5 Ω": _preset(5),
        "500 Ω": _START,
        **{label: {**polar, "length": 1} for label, polar in PRESETS.items()},
    },
    readouts=[
        Readout("efficiency", "Efficiency", lambda v: 10 ** (2 - loss_db(v) / 10), "%", digits=4),
        Readout("loss_db", "True loss", loss_db, "dB"),
        Readout("handbook_db", "Handbook", handbook_db, "dB"),
        Readout("times_matched", "True ÷ matched", times_matched, digits=2),
        Readout("swr", "SWR", lambda v: swr(1 + rho(v), 1 - rho(v))),
        Readout("z_load", "Load impedance", z_load, "Ω"),
    ],
    notices=[
        memo_parts.not_passive("load"),
        # The margin keeps rounding from deciding the matter at Γ = 0.
        Notice(lambda v: times_matched(v) < 1 - 1e-9, "This load loses less than a matched one."),
    ],
    panels=[
        Smith(
            "Drag the load's Γ",
            z0=lambda v: memo.CONSTANTS.z0,
            shade=times_matched,
            shade_axis=Axis("Loss in dB / matched loss", 0.1, 10, "log"),
        ),
        Plot(
            "The same load on other lengths",
            sweep="length",
            x=Axis("Length d (m)", LENGTH.low, LENGTH.high, "log"),
            y=Axis("Loss (dB)", scale="log"),
            curves=[
                Curve("True (Eq. 8)", loss_db),
                Curve("Handbook", handbook_db, dashed=True),
                Curve("Matched", matched_db, dashed=True),
            ],
        ),
    ],
)
