"""Chapter 3: voltage, current and heat along the line, with its loss in copper or dielectric."""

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
    Values,
)
from lossyline.physics import formulas
from lossyline.physics.formulas import Constants, Value, abs2

from ..common.memo_parts import PRESETS

FORWARD_WATTS = 100.0
R0, GAMMA = memo.CONSTANTS.z0.real, memo.CONSTANTS.gamma
MEMO_SHARE = float(100 * (1 - memo.CONSTANTS.r / (2 * GAMMA.real * R0)))


def line(v: Values) -> Constants:
    """The memo's γ and R0, with the X0 that gives the dielectric its share of a matched loss."""
    share, both = v.dielectric_share / 100, 2 * GAMMA.real * R0  # R + G|Z0|²
    z0 = R0 + 1j * both * (share - 0.5) / GAMMA.imag
    return Constants(z0, GAMMA, both * (1 - share), both * share / abs2(z0))


def load(v: Values) -> Value:
    return v.resistance + 1j * v.reactance


def load_current(v: Values) -> Value:
    """Its peak size, when the forward wave carries FORWARD_WATTS at the load."""
    z0 = line(v).z0
    v_plus = np.sqrt(2 * FORWARD_WATTS / (1 / z0).real)
    return 2 * v_plus / np.abs(load(v) + z0)


def voltage(v: Values) -> Value:
    return load_current(v) * np.abs(formulas.voltage_and_current(line(v), -v.x, load(v), 1)[0])


def current(v: Values) -> Value:
    return load_current(v) * np.abs(formulas.voltage_and_current(line(v), -v.x, load(v), 1)[1])


def copper_heat(v: Values) -> Value:
    return line(v).r * current(v) ** 2 / 2


def dielectric_heat(v: Values) -> Value:
    return line(v).g * voltage(v) ** 2 / 2


def forward_minus_reflected(v: Values) -> Value:
    return FORWARD_WATTS * (1 - abs2(formulas.reflection(load(v), line(v).z0)))


def load_watts(v: Values) -> Value:
    return load_current(v) ** 2 * v.resistance / 2


def heat_watts(v: Values) -> Value:
    return load_current(v) ** 2 * formulas.heat(line(v), v.length, load(v)) / 2


def _preset(magnitude: float, angle: float) -> dict[str, float]:
    """With the exact share, since the memo's Γ is counted from its own cable's Z0."""
    z = formulas.impedance(magnitude * np.exp(1j * angle), memo.CONSTANTS.z0)
    return {"resistance": float(z.real), "reactance": float(z.imag), "dielectric_share": MEMO_SHARE}


_POSITION = Axis("Position x (m), with the load at 0", lambda v: -v.length, 0)

EXPLORER = Declaration(
    title=f"Along the memo's cable, with {FORWARD_WATTS:g} W forward at the load",
    prompt="Set the dielectric's share to 50%, then 100%. Watch the total in the Heat plot.",
    prediction=Prediction(
        "Rebuild the cable so that its dielectric makes half of the loss. The standing wave is as "
        "deep as ever. What happens to the hot spots?",
        {
            "They stay where they are": "The copper's do, but the dielectric's fill the gaps.",
            "They double in number": "There are two sets, but each exactly fills the other's gaps.",
            "They disappear": "The dielectric's heat exactly fills the gaps in the copper's.",
        },
        right="They disappear",
    ),
    controls=[
        Slider("resistance", "Load R", 0.1, 0.01, 1e6, "Ω", "log"),
        Slider("reactance", "Load X", 50, -1250, 1250, "Ω"),
        Slider("length", "Length d", 7, 0.1, 30, "m", "log"),
        Slider("dielectric_share", "Dielectric's share", round(MEMO_SHARE, 1), 0, 100, "%"),
    ],
    presets={label: _preset(**polar) for label, polar in PRESETS.items()},
    readouts=[
        Readout("load_watts", "Net into the load", load_watts, "W"),
        Readout("forward_minus_reflected", "Forward − reflected", forward_minus_reflected, "W"),
        Readout("heat_watts", "Heat in the line", heat_watts, "W"),
        Readout("z0", "Z₀", lambda v: line(v).z0, "Ω"),
    ],
    notices=[
        Notice(
            lambda v: forward_minus_reflected(v) < 0,
            "Here |Γ| is above 1, yet the load is passive and takes power.",
        )
    ],
    panels=[
        Plot(
            "Voltage and current",
            sweep="x",
            x=_POSITION,
            y=Axis("Peak value (V)", low=0),
            curves=[
                Curve("Voltage |V|", voltage),
                Curve("Current, as |Z₀I|", lambda v: np.abs(line(v).z0) * current(v)),
            ],
            points=400,
        ),
        Plot(
            "Heat",
            sweep="x",
            x=_POSITION,
            y=Axis("Heat per metre (W/m)", low=0),
            curves=[
                Curve("Dielectric", dielectric_heat),
                Curve("Copper", copper_heat),
                Curve("Total", lambda v: copper_heat(v) + dielectric_heat(v), dashed=True),
            ],
            points=400,
        ),
    ],
)
