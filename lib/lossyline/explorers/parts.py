"""What an explorer is declared with: controls, readouts, notices and panels.

A formula is a function of one argument, `v`, whose attributes are the controls' values. It runs
in numpy, and is traced into JavaScript, so it may not branch on a value: use np.where.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

import numpy as np

from lossyline.explorers.shapes import Scene
from lossyline.physics.formulas import Value

Values = Any
Formula = Callable[[Values], Value]

Scale = Literal["linear", "log", "nines"]
"""On the "nines" scale 0, 0.9, 0.99 and 0.999 are evenly spaced."""


@dataclass(frozen=True)
class Slider:
    name: str
    label: str
    default: float
    low: float
    high: float
    unit: str = ""
    scale: Scale = "linear"
    when: Formula | None = None
    """Any control can be made to show only while this is true."""
    whole: bool = False
    """Whether it stops only at whole numbers."""


@dataclass(frozen=True)
class Toggle:
    name: str
    label: str
    default: bool
    when: Formula | None = None


@dataclass(frozen=True)
class Select:
    """Python and presets name an option; a formula receives its index, and can use `pick`."""

    name: str
    label: str
    default: str
    options: Sequence[str]
    when: Formula | None = None


Control = Slider | Toggle | Select


def pick(index: Value, alternatives: Sequence[Value]) -> Value:
    """alternatives[index], in a form that can be traced."""
    picked: Value = np.nan
    for position, alternative in enumerate(alternatives):
        picked = np.where(index == position, alternative, picked)
    return picked


def without_rounding_error(value: Value) -> Value:
    """With 0 for a real or imaginary part below 1e-9, or below 1e-12 of the whole."""
    # The fixed floor is for a short circuit, where the whole value is rounding error.
    floor = np.maximum(1e-9, 1e-12 * np.abs(value))

    def error(part: Value) -> Value:
        return np.where(np.abs(part) < floor, part, 0)

    # Subtracted, since putting the parts together again would make NaN of an infinite one.
    value = value - error(value.real)
    return value - 1j * error(value.imag) if np.iscomplexobj(value) else value


@dataclass(frozen=True)
class Readout:
    """A real or complex number, to `digits` significant figures. NaN shows as a dash.

    A complex one loses its rounding error. A real one does not, since it may truly be tiny.
    """

    name: str
    label: str
    formula: Formula
    unit: str = ""
    digits: int = 3
    when: Formula | None = None

    def __post_init__(self) -> None:
        formula = self.formula

        def shown(v: Values) -> Value:
            value = formula(v)
            return without_rounding_error(value) if np.iscomplexobj(value) else value

        object.__setattr__(self, "formula", shown)


@dataclass(frozen=True)
class Notice:
    """A message that shows while its formula is true."""

    when: Formula
    text: str


@dataclass(frozen=True)
class Axis:
    """The label includes the unit. An end of a y axis that is None follows the data."""

    label: str
    low: float | Formula | None = None
    high: float | Formula | None = None
    scale: Scale = "linear"


@dataclass(frozen=True)
class Curve:
    label: str
    formula: Formula
    dashed: bool = False
    marked: bool = True
    """Whether a Plot puts a dot on it at the control's value. A fixed limit needs none."""


@dataclass(frozen=True)
class Plot:
    """Curves against `v.<sweep>`. If that is a control, a marker shows its present value."""

    title: str
    sweep: str
    x: Axis
    y: Axis
    curves: Sequence[Curve]
    points: int = 300


@dataclass(frozen=True)
class Bars:
    """One horizontal bar for each curve's present value."""

    title: str
    axis: Axis
    bars: Sequence[Curve]


@dataclass(frozen=True)
class Smith:
    """The Γ plane, with a point that drags the controls named `magnitude` and `angle` (rad).

    The edge of the passive region is drawn for the line whose impedance `z0` gives. With
    `scale="nines"` the radius is stretched, so that the rim can be seen. `shade` colours the plane
    on the range of `shade_axis`. A trail gives Γ as `v.t` runs from 0 to 1, and ends in a dot.
    """

    title: str
    z0: Formula
    shade: Formula | None = None
    shade_axis: Axis | None = None
    trails: Sequence[Curve] = ()
    scale: Scale = "linear"
    magnitude: str = "magnitude"
    angle: str = "angle"


Panel = Plot | Bars | Smith | Scene


@dataclass(frozen=True)
class Motion:
    """`v.time` runs from 0 to 1 in so many seconds, and repeats. It is `still` on paper.

    Or, if `sweeps` names a slider, that slider runs from end to end instead, and is at its default
    on paper.
    """

    seconds: float
    still: float = 0.0
    sweeps: str | None = None


@dataclass(frozen=True)
class Prediction:
    """A question that hides the figure until the reader clicks an answer.

    `answers` maps each one to what the reader is then told.
    """

    question: str
    answers: Mapping[str, str]
    right: str

    def __post_init__(self) -> None:
        if self.right not in self.answers:
            raise ValueError(f"The right answer, {self.right!r}, is not among the answers.")


@dataclass(frozen=True)
class Declaration:
    """One explorer or live figure. A preset sets the controls that it names, and resets the rest.

    `prompt` is the sentence that says what to try.
    """

    title: str
    controls: Sequence[Control]
    readouts: Sequence[Readout]
    panels: Sequence[Panel]
    presets: Mapping[str, Mapping[str, float | bool | str]] = field(default_factory=dict)
    notices: Sequence[Notice] = ()
    prompt: str = ""
    motion: Motion | None = None
    prediction: Prediction | None = None
