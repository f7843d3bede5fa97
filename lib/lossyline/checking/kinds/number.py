"""A question that is answered by one number."""

import cmath
import math
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import KW_ONLY, dataclass, replace
from types import SimpleNamespace
from typing import Any, NamedTuple

import numpy as np

from lossyline.checking.kinds.base import Question, is_complex, one_number, to_figures
from lossyline.checking.verdicts import RIGHT, Mistake, Rounded, UnitSlip, Verdict
from lossyline.physics.formulas import DB_PER_NEPER

THREE_FIGURES = 0.005
UNDIAGNOSED = "That is not it. Check your units and signs, or open a hint."
NEAR_MISS = "Close, but outside the tolerance. Keep more digits, and check any approximation."
NEAR_MISS_TOLERANCES = 6
NOT_REAL = "The answer is a real number, and yours is complex."
NOT_FINITE = (
    "Your answer is NaN or infinite. Look for a division by 0, or the root or logarithm of a "
    "negative number."
)


class Step(NamedTuple):
    """One line of a long calculation. Its `formula` finds the earlier steps in `v`, by name.

    The prompt is plain text that names the quantity before any comma: "Γout, from (5.4)".
    """

    name: str
    prompt: str
    formula: Callable[[SimpleNamespace], Any]
    unit: str = ""
    mistakes: Sequence[Mistake] = ()


class Region(NamedTuple):
    """A box of the complex plane, and the verdict on any answer inside it."""

    centre: complex
    reach_real: float
    reach_imag: float
    verdict: Verdict

    def holds(self, number: complex) -> bool:
        error = number - self.centre
        return abs(error.real) <= self.reach_real and abs(error.imag) <= self.reach_imag


@dataclass(frozen=True)
class Number(Question):
    """A real or complex number, each part within max(rel·|part|, abs).

    The default accepts any answer rounded to three significant figures, in polar form too.
    """

    value: complex
    unit: str = ""
    rel: float = THREE_FIGURES
    abs: float = 0.0
    _: KW_ONLY
    steps: Sequence[Step] = ()
    """The working, which ends with the answer."""
    polar: bool = False
    """Whether three figures in polar form are right, however tight the tolerance."""
    wanted: str = ""
    """What to say of the precision, where the tolerance does not say it well."""

    @property
    def precision(self) -> str:
        what = "each part" if self.value.imag else "the answer"
        if self.wanted:
            return self.wanted
        if self.abs:
            return f"Give {what} to within {self.abs:g} {self.unit}".rstrip() + "."
        if self.rel != THREE_FIGURES:
            return f"Give {what} to within {100 * self.rel:g}%."
        return f"Give {what} to three significant figures."

    def tolerances(self, target: complex) -> tuple[float, float]:
        floor = max(self.abs, 1e-12 * abs(target))
        return max(self.rel * abs(target.real), floor), max(self.rel * abs(target.imag), floor)

    def is_near(self, answer: complex, target: complex, times: float = 1) -> bool:
        return self._region(target, RIGHT, times).holds(answer)

    def regions(self) -> list[Region]:
        """The first that holds an answer gives its verdict."""
        regions = self._right_regions()
        if isinstance(self.formerly, Number):
            verdict = self._corrected(self.formerly.value).verdict()
            regions += [old._replace(verdict=verdict) for old in self.formerly._right_regions()]
        regions += [self._region(each.answer, each.verdict()) for each in self.known_mistakes()]
        if self.unit and not self.abs and not self.unit.startswith("dB"):
            prefix = Verdict("wrong", f"That is out by a power of 1,000. Give it in {self.unit}.")
            regions += [self._region(self.value * 1e3**power, prefix) for power in (-2, -1, 1, 2)]
        near = self._region(self.value, Verdict("near", NEAR_MISS), NEAR_MISS_TOLERANCES)
        return [
            *regions,
            near if self.value.imag else near._replace(reach_imag=1e-9 * abs(self.value)),
        ]

    def known_mistakes(self) -> list[Mistake]:
        """The listed mistakes, then the slips and roundings that no earlier entry explains."""
        known = list(self.mistakes)
        for slips, margin in [(_usual_slips(self.value, self.unit), 2), (self._roundings(), 1)]:
            for slip in slips:
                taken = [self.value, *(mistake.answer for mistake in known)]
                if not any(self.is_near(slip.answer, other, margin) for other in taken):
                    known.append(slip)
        return known

    def working(self, alter: Callable[[Step, Any], Any] = lambda _, value: value) -> list[Any]:
        """The value of each step. `alter` may change one before the later steps see it."""
        values = SimpleNamespace()
        with np.errstate(all="ignore"):
            for step in self.steps:
                setattr(values, step.name, alter(step, np.asarray(step.formula(values))[()]))
        return list(vars(values).values())

    def step_questions(self) -> list["Number"]:
        """Each step as a question of its own."""
        questions = []
        for step, value in zip(self.steps[:-1], self.working(), strict=False):
            question = Number(f"{self.id}/{step.name}", value, step.unit, mistakes=step.mistakes)
            if value.imag:
                # Three figures of its size and no looser, since a small error in Γ is a large one
                # in N(Γ), and would be put down to rounding.
                third_figure = 10.0 ** (math.floor(math.log10(abs(value))) - 2)
                question = replace(question, rel=0, abs=0.6 * third_figure, polar=True)
            questions.append(question)
        return [*questions, replace(self, formerly=None)] if self.steps else []

    def _judge(self, answer: Any) -> Verdict:
        number = one_number(answer, self.unit)
        if not cmath.isfinite(number):
            return Verdict("misshapen", NOT_FINITE)
        for region in self.regions():
            if region.holds(number):
                return region.verdict
        if self.value.imag == 0 and is_complex(number):
            return Verdict("misshapen", NOT_REAL)
        return Verdict("wrong", UNDIAGNOSED)

    def _region(self, centre: complex, verdict: Verdict, times: float = 1) -> Region:
        real, imag = self.tolerances(centre)
        return Region(complex(centre), float(times * real), float(times * imag), verdict)

    def _right_regions(self) -> list[Region]:
        regions = [self._region(self.value, RIGHT)]
        if self.value.imag and (self.polar or self.rel >= THREE_FIGURES):
            size, angle = to_figures(abs(self.value), 3), cmath.phase(self.value)
            for turn in to_figures(angle, 3), math.radians(to_figures(math.degrees(angle), 3)):
                rounded = cmath.rect(size, turn)
                # Three figures of the angle can lose a small part altogether.
                if self.polar or self.is_near(rounded, self.value, NEAR_MISS_TOLERANCES):
                    regions.append(self._region(rounded, RIGHT, 0.5))
        return regions

    def _roundings(self) -> Iterator[Mistake]:
        """Where the right method ends if one step, or every step, is rounded on the way."""
        early = self.steps[:-1]
        names = (re.sub(r"^(The|Its)\b", lambda word: word[0].lower(), s.prompt) for s in early)
        choices = [(name.partition(",")[0], [s]) for name, s in zip(names, early, strict=True)]
        for figures, word in (3, "three"), (4, "four"):
            for what, rounded in [*choices, ("each step", list(early))] if early else []:
                for form in _round_parts, _round_size:
                    answer = self._rounding(rounded, form, figures)
                    if abs(answer - self.value) < abs(self.value) / 2:
                        yield Rounded(
                            answer,
                            f"That is what comes of rounding {what} to {word} figures. If you "
                            "did, your method is right: keep every digit until the end.",
                        )

    def _rounding(self, steps: list[Step], form: Callable[[Any, int], Any], figures: int) -> Any:
        names = {step.name for step in steps}
        return self.working(lambda step, x: form(x, figures) if step.name in names else x)[-1]


def _round_parts(value: Any, figures: int) -> Any:
    if not 0 < abs(value) < math.inf:
        return value
    return np.round(value, figures - 1 - math.floor(math.log10(abs(value))))


def _round_size(value: Any, figures: int) -> Any:
    return value * to_figures(abs(value), figures) / abs(value)


def _usual_slips(value: complex, unit: str) -> list[Mistake]:
    if value.imag != 0:
        return [
            Mistake(value.conjugate(), "The imaginary part has the wrong sign: a stray conjugate?"),
            Mistake(value.real, "The answer is complex, and you have dropped its imaginary part."),
        ]
    slip = UnitSlip if unit in ("dB", "dB/m") else Mistake
    slips = [slip(-value, "The size is right and the sign is wrong.")]
    if unit in ("dB", "dB/m"):
        slips += [
            Mistake(2 * value, "This is a power ratio, which takes 10·log10, not 20·log10."),
            Mistake(value / 2, "A factor of 2 is missing: power goes as amplitude squared."),
            slip(value / DB_PER_NEPER, "That is in nepers. One neper is 8.686 dB."),
            Mistake(value * math.log(10), "np.log is the natural logarithm. Use np.log10."),
        ]
    if unit == "dB" and abs(value) < 300:
        slips.append(slip(10 ** (value / 10), "That is the linear ratio. Give it in dB."))
    return slips
