"""Chapter 1: one wave on the memo's cable, and how its two losses pull X0 in opposite ways."""

import numpy as np

from lossyline import memo
from lossyline.explorers.parts import (
    Axis,
    Curve,
    Declaration,
    Plot,
    Prediction,
    Readout,
    Slider,
    Values,
    without_rounding_error,
)
from lossyline.physics import formulas
from lossyline.physics.formulas import Constants, Value

LENGTH = 20.0  # m
MEMO_MHZ = memo.FREQUENCY / 1e6
TAN_DELTA = Slider("tan_delta", "tan δ", memo.TAN_DELTA, 0, 0.1)

_R, _L, _, _ = memo.RLGC
_BALANCING_TAN_DELTA = _R / (2 * np.pi * memo.FREQUENCY * _L)


def line(v: Values) -> Constants:
    frequency = v.megahertz * 1e6
    r_skin = v.resistance * np.sqrt(v.megahertz / MEMO_MHZ)
    rlgc = formulas.rlgc(memo.NOMINAL_Z0, memo.VELOCITY_FACTOR, r_skin, v.tan_delta, frequency)
    return formulas.constants(*rlgc, frequency)


def forward_wave(v: Values) -> Value:
    """The rotating phasor at x of a wave that has 1 V at the input."""
    return np.exp(2j * np.pi * v.time - line(v).gamma * (v.x + LENGTH))


def scaled_current(v: Values) -> Value:
    z0 = line(v).z0
    return (forward_wave(v) * np.abs(z0) / z0).real


def tilt(v: Values) -> Value:
    return line(v).z0.imag / line(v).z0.real


def tilt_limit(v: Values) -> Value:
    return line(v).gamma.real / line(v).gamma.imag


def loss_db_per_metre(v: Values) -> Value:
    return formulas.DB_PER_NEPER * line(v).gamma.real


EXPLORER = Declaration(
    title="One wave on a lossy cable",
    prompt="Raise the frequency to 120 MHz. Then go back, and raise tan δ until X₀ is zero: what "
    "has that cost?",
    prediction=Prediction(
        f"From {MEMO_MHZ:g} MHz to {4 * MEMO_MHZ:g} MHz, the cable's R doubles, and it loses "
        "about twice as many decibels. What happens to X₀?",
        {
            "It halves": "R doubles, but ωL grows four times, so the loss angle θ halves.",
            "It stays the same": "X₀ follows θ = R/ωL. R doubles, but ωL grows four times.",
            "It doubles": "X₀ follows θ = R/ωL, not R. As ωL grows four times, θ halves.",
        },
        right="It halves",
    ),
    controls=[
        Slider("resistance", f"R at {MEMO_MHZ:g} MHz", memo.RESISTANCE, 0, 20, "Ω/m"),
        TAN_DELTA,
        Slider("megahertz", "Frequency", MEMO_MHZ, 3, 300, "MHz", "log"),
        Slider("time", "Time", 0, 0, 2, "periods"),
    ],
    presets={
        "The memo's cable": {},
        "Lossless": {"resistance": 0, "tan_delta": 0},
        # At 30 MHz the current's lead would be too short to see.
        "Poor conductor": {"resistance": 20, "megahertz": 6},
        "Poor dielectric": {"tan_delta": TAN_DELTA.high},
        "Balanced losses": {"tan_delta": _BALANCING_TAN_DELTA},
    },
    readouts=[
        Readout("r0", "R₀", lambda v: line(v).z0.real, "Ω", digits=4),
        Readout("x0", "X₀", lambda v: without_rounding_error(line(v).z0).imag, "Ω"),
        Readout("db_per_metre", "Attenuation", loss_db_per_metre, "dB/m"),
        Readout("wavelength", "Wavelength", lambda v: 2 * np.pi / line(v).gamma.imag, "m"),
    ],
    panels=[
        Plot(
            "The forward wave",
            sweep="x",
            x=Axis("Position x (m)", -LENGTH, 0),
            y=Axis("Voltage (V)", -1.05, 1.05),
            curves=[
                Curve("Voltage", lambda v: forward_wave(v).real),
                Curve("Current × |Z₀|", scaled_current, dashed=True),
                Curve("Amplitude", lambda v: np.abs(forward_wave(v))),
            ],
            points=800,
        ),
        Plot(
            "X₀/R₀ and its limits",
            sweep="tan_delta",
            x=Axis("Loss tangent, tan δ", TAN_DELTA.low, TAN_DELTA.high),
            y=Axis("X₀/R₀"),
            curves=[
                Curve("X₀/R₀", tilt),
                Curve("−α/β", lambda v: -tilt_limit(v), dashed=True),
                Curve("+α/β", tilt_limit, dashed=True),
            ],
        ),
    ],
)
