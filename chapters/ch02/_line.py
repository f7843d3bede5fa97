"""The line that this chapter's figures share."""

import numpy as np

from lossyline import memo
from lossyline.physics import formulas
from lossyline.physics.formulas import Constants, Value

CABLE = memo.CONSTANTS
ANTENNA = 150 + 100j  # Ω, the worked example's


def waves(line: Constants, length: float, z_load: Value, x: Value) -> tuple[Value, Value]:
    """The forward and reflected phasors at x, when the forward one is 1 V at the input."""
    forward = np.exp(-line.gamma * (x + length))
    return forward, forward * formulas.reflection(z_load, line.z0) * np.exp(2 * line.gamma * x)
