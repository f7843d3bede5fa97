"""Chapter 8: fit R and tan δ by hand to the four mismatched values of the memo's Figure 3."""

from functools import partial

import numpy as np

from lossyline import memo
from lossyline.explorers.parts import (
    Axis,
    Curve,
    Declaration,
    Notice,
    Plot,
    Readout,
    Slider,
    Values,
)
from lossyline.physics import formulas
from lossyline.physics.formulas import Constants, Value

from ..common.memo_parts import if_passive

RESISTANCE = Slider("resistance", "R", 0.86, 0.85, 0.91, "Ω/m")
TAN_DELTA = Slider("tan_delta_e4", "tan δ × 10⁴", 2, 0, 10)
VELOCITY = Slider("velocity_factor", "Velocity factor", memo.VELOCITY_FACTOR, 0.64, 0.68)

CASES = {
    "1 cm (b)": memo.REPORTED["1cm-b"],
    "1 cm (c)": memo.REPORTED["1cm-c"],
    "1 m (b)": memo.REPORTED["1m-b"],
    "1 m (c)": memo.REPORTED["1m-c"],
}
NAMES = ("short_b_db", "short_c_db", "long_b_db", "long_c_db")


def line(v: Values) -> Constants:
    tan_delta = v.tan_delta_e4 / 1e4
    rlgc = formulas.rlgc(
        memo.NOMINAL_Z0, v.velocity_factor, v.resistance, tan_delta, memo.FREQUENCY
    )
    return formulas.constants(*rlgc, memo.FREQUENCY)


def loss_db(case: memo.Reported, v: Values) -> Value:
    z = formulas.impedance(case.reflection, line(v).z0)
    return if_passive(z, formulas.db(formulas.loss_factor(line(v), case.length, z)))


def miss(case: memo.Reported, v: Values) -> Value:
    return np.abs(loss_db(case, v) - case.db) / case.half_digit


def matches(v: Values) -> Value:
    return sum(np.where(miss(case, v) <= 1, 1, 0) for case in CASES.values())


def _against(control: Slider, name: str, label: str) -> Plot:
    return Plot(
        f"Each miss as {name} changes",
        sweep=control.name,
        x=Axis(label, control.low, control.high),
        y=Axis("Size of miss (half-digits)", 0.1, 1000, "log"),
        curves=[
            *(Curve(name, partial(miss, case)) for name, case in CASES.items()),
            Curve("Rounding limit", lambda v: 1.0, dashed=True, marked=False),
        ],
        points=600,
    )


EXPLORER = Declaration(
    title="Fit the memo's cable",
    prompt="Bring all four misses below the dashed line. Set tan δ from 1 cm (b) first, then move "
    "R. Type the last digits.",
    controls=[RESISTANCE, TAN_DELTA, VELOCITY],
    presets={"Our fit": {"resistance": memo.RESISTANCE, "tan_delta_e4": memo.TAN_DELTA * 1e4}},
    readouts=[
        *(
            Readout(name, f"{label}, aim {case.printed}", partial(loss_db, case), "dB", digits=4)
            for name, (label, case) in zip(NAMES, CASES.items(), strict=True)
        ),
        Readout("matches", "Values matched", matches, "of 4", digits=1),
    ],
    notices=[
        Notice(
            lambda v: formulas.impedance(memo.REFLECTION_C, line(v).z0).real <= 0,
            "On this cable, source (c) is not passive. Lower R, or raise tan δ.",
        )
    ],
    panels=[
        _against(RESISTANCE, "R", "R (Ω/m)"),
        _against(TAN_DELTA, "tan δ", "tan δ × 10⁴"),
    ],
)
