"""The standing-wave ratio, for every figure that shows one."""

import numpy as np

from lossyline.physics.formulas import Value


def swr(z: Value, z0: Value) -> Value:
    """(1 + |Γ|)/(1 − |Γ|), arranged to keep its digits as |Γ| nears 1.

    Only z/z0 matters, so the SWR of a given Γ is swr(1 + Γ, 1 − Γ).
    """
    return (np.abs(z + z0) + np.abs(z - z0)) ** 2 / (4 * (z * np.conj(z0)).real)
