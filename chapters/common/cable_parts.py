"""Controls and formulas for the explorers that offer the listed cables."""

from collections.abc import Iterable, Sequence
from dataclasses import astuple

import numpy as np

from lossyline.explorers.parts import Select, Slider, Values, pick
from lossyline.physics import cable_formulas, cables, formulas
from lossyline.physics.formulas import Constants, Value

CABLE = Select("cable", "Cable", "RG-58C/U", list(cables.CABLES))
FREQUENCY = Slider("frequency_mhz", "Freq.", 30, 1, 1000, "MHz", "log")


def fields_of(kinds: Iterable[cables.Cable], index: Value) -> list[Value]:
    """The five fields of one of these cables."""
    return [pick(index, column) for column in zip(*map(astuple, kinds), strict=True)]


def fields(v: Values) -> list[Value]:
    return fields_of(cables.CABLES.values(), v.cable)


def line_of(cable: Sequence[Value], megahertz: Value) -> Constants:
    nominal_z0, velocity_factor, k0, k1, k2 = cable
    return cable_formulas.constants(nominal_z0, velocity_factor, k0, k1, k2, megahertz * 1e6)


def wavelength(line: Constants) -> Value:
    return 2 * np.pi / line.gamma.imag


def matched_db(line: Constants, length: Value) -> Value:
    return formulas.DB_PER_NEPER * line.gamma.real * length


def loss_db(line: Constants, length: Value, z: Value) -> Value:
    """The available loss from z, which is also the loss into it."""
    return formulas.db(formulas.loss_factor(line, length, z))


def handbook_db(line: Constants, length: Value, z: Value, nominal_z0: Value) -> Value:
    matched, rho = np.exp(2 * line.gamma.real * length), np.abs(formulas.reflection(z, nominal_z0))
    return formulas.db(formulas.handbook_loss_factor(matched, rho))


def current(line: Constants, distance: Value, z: Value) -> Value:
    """The phasor, in peak amperes, at this distance from a load z that takes 1 W."""
    _, per_ampere = formulas.voltage_and_current(line, distance, z, 1)
    return per_ampere * np.sqrt(2 / z.real)
