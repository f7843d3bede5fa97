"""The marking scheme of hw5. Each question's id is the variable that holds its answer."""

from collections.abc import Callable, Iterator
from types import SimpleNamespace

import numpy as np
from scipy.integrate import fixed_quad

from lossyline import cable, from_db, memo_line
from lossyline.checking.questions import Function, Mistake, Number, Question
from lossyline.homework import Slip
from lossyline.physics import formulas, receiver_formulas
from lossyline.physics.formulas import T_REF, db

R0, NITROGEN = 50, 77
HERTZ = "Reactance and susceptance need ω = 2π times the frequency."
DECIBELS = "That is the loss factor. Give it in decibels."
COIL_LOSS = "The coil's resistance is in series with the antenna's, and carries the same current."


def questions(given: SimpleNamespace, own: Callable) -> Iterator[Question]:
    yield from whip_tuner(given, own)
    yield from y_factor(given, own)
    yield from noise_circle(given, own)
    yield from cryostat(given, own)


def whip_tuner(given: SimpleNamespace, own: Callable) -> Iterator[Question]:
    omega, r_g, x_g = 2 * np.pi * given.frequency, given.r_antenna, given.x_antenna
    loop = r_g + abs(x_g) / given.coil_q
    alone = [Mistake(r_g, COIL_LOSS), Mistake(loop - r_g, COIL_LOSS)]
    yield Number("loop_ohms", loop, "Ω", mistakes=alone)
    loop = own("loop_ohms", loop)

    q_m = np.sqrt(R0 / loop - 1)
    yield Number(
        "matching_q",
        q_m,
        mistakes=[
            Slip(q_m**2, "That is the square of the matching Q. Take its root."),
            Mistake(np.sqrt(R0 / r_g - 1), COIL_LOSS),
            Mistake(abs(x_g) / r_g, "That is the antenna's Q, not the matching Q."),
        ],
    )
    q_m = own("matching_q", q_m)

    microhenries = 1e6 * (q_m * loop - x_g) / omega
    yield Number(
        "coil_microhenries",
        microhenries,
        "µH",
        mistakes=[
            Slip(microhenries * 2 * np.pi, HERTZ),
            Slip(microhenries / 1e6, "That is in henries. Give microhenries."),
            Mistake(-1e6 * x_g / omega, "That only cancels the antenna. The path must go further."),
            Mistake(
                1e6 * (-q_m * loop - x_g) / omega,
                "That is the lower crossing, from which the shunt part would be a coil.",
            ),
        ],
    )
    picofarads = 1e12 * q_m / (R0 * omega)
    yield Number(
        "shunt_picofarads",
        picofarads,
        "pF",
        mistakes=[
            Slip(picofarads * 2 * np.pi, HERTZ),
            Mistake(
                1e12 / (omega * q_m * loop),
                "A shunt part cancels the susceptance at the corner, which is not −1/X.",
            ),
        ],
    )
    x_coil = omega * own("coil_microhenries", microhenries) / 1e6
    b_shunt = omega * own("shunt_picofarads", picofarads) / 1e12
    yield from tuner_in_use(given, loop, x_coil, b_shunt)


def tuner_in_use(
    given: SimpleNamespace, loop: float, x_coil: float, b_shunt: float
) -> Iterator[Question]:
    r_g, x_g = given.r_antenna, given.x_antenna
    yield Number(
        "tuner_loss_db",
        db(loop / r_g),
        "dB",
        mistakes=[
            Slip(loop / r_g, DECIBELS),
            Slip(2 * db(loop / r_g), "The resistances share the power, so use 10 log, not 20 log."),
        ],
    )

    volts = x_coil * np.sqrt(2 * given.watts / loop)
    yield Number(
        "coil_volts",
        volts,
        "V",
        mistakes=[
            Slip(volts / np.sqrt(2), "That is the rms voltage. Give the peak."),
            Mistake(volts * np.sqrt(loop / r_g), COIL_LOSS),
            Mistake(np.sqrt(2 * given.watts * R0), "That is the voltage on the cable."),
        ],
    )

    kilohertz = given.frequency / 1e3 * loop / (np.sqrt(2) * abs(x_g))
    yield Number(
        "band_kilohertz",
        kilohertz,
        "kHz",
        mistakes=[
            Slip(kilohertz / 2, "That is from the centre to one edge. Give the whole width."),
            Slip(kilohertz * 1e3 / given.frequency, "That is the fractional bandwidth. Give kHz."),
            Mistake(kilohertz * r_g / loop, "That is for a perfect coil. Loss widens the band."),
        ],
    )

    def reflected(ratio: float, x_antenna: float) -> float:
        z = 1 / (1 / (loop + 1j * (x_coil * ratio + x_antenna)) + 1j * b_shunt * ratio)
        return abs(formulas.reflection(z, R0))

    def swr(rho: float) -> float:
        return (1 + rho) / (1 - rho)

    yield Function(
        "swr_at",
        lambda ratio: swr(reflected(ratio, x_g / ratio)),
        [(0.98,), (0.995,), (1.01,)],
        rel=5e-3,
        mistakes=[
            Slip(lambda ratio: reflected(ratio, x_g / ratio), "That is |Γ|. Return the SWR."),
            Mistake(
                lambda ratio: swr(reflected(ratio, x_g)),
                "The antenna's reactance changes with frequency too, as a capacitor's does.",
            ),
        ],
    )


def y_factor(given: SimpleNamespace, own: Callable) -> Iterator[Question]:
    def kelvin(y: float) -> float:
        return (given.t_hot - y * NITROGEN) / (y - 1)

    measured = kelvin(from_db(given.y_db))
    yield Number(
        "measured_kelvin",
        measured,
        "K",
        mistakes=[
            Mistake(kelvin(given.y_db), "Turn Y from decibels into a ratio first."),
            Slip(kelvin(from_db(given.y_db / 2)), "Y is a ratio of powers: divide its dB by 10."),
            Mistake(measured + NITROGEN, "That includes the cold load's own noise."),
        ],
    )

    lead = cable("LMR-195", 1e9, given.lead_length)
    loss_db = db(lead.available_loss_factor(given.r_loads))
    yield Number(
        "lead_loss_db",
        loss_db,
        "dB",
        mistakes=[
            Slip(from_db(loss_db), DECIBELS),
            Mistake(
                db(lead.available_loss_factor(lead.z0)),
                "That is the matched loss, and these loads are not matched.",
            ),
            Mistake(
                -db(lead.two_port().transducer_gain(given.r_loads, R0)),
                "That is the transducer loss. The mismatch at the amplifier cancels in Y.",
            ),
        ],
    )
    measured, loss = own("measured_kelvin", measured), from_db(own("lead_loss_db", loss_db))

    added, meter = (loss - 1) * given.t_lead, given.t_meter / from_db(given.gain_db)
    after_lead = (measured - added) / loss
    yield Number(
        "amplifier_kelvin",
        after_lead - meter,
        "K",
        mistakes=[
            Slip(after_lead, "The meter's share is still to be taken off."),
            Slip(after_lead - given.t_meter / given.gain_db, "Turn the gain into a ratio first."),
            Slip(after_lead - meter / loss, "The lead's loss magnifies the meter's share too."),
            Mistake(measured / loss - meter, "The lead adds noise of its own, as well as loss."),
            Mistake(measured - added - meter, "The lead's loss also magnifies all that follows."),
        ],
    )


def noise_circle(given: SimpleNamespace, own: Callable) -> Iterator[Question]:
    best = given.opt_size * np.exp(1j * np.radians(given.opt_degrees))
    feed, z_opt = complex(given.r_feed, given.x_feed), formulas.impedance(best, R0)

    def kelvin(z: complex) -> float:
        """By (10.6), in ohms, which is independent of the handout's route."""
        f = receiver_formulas.amplifier_noise_factor(1 + given.t_min / T_REF, z_opt, given.r_n, z)
        return T_REF * (f - 1)

    t_e = kelvin(feed)
    yield Number(
        "transistor_kelvin",
        t_e,
        "K",
        mistakes=[
            Slip(t_e - given.t_min, "That is only the excess. Add the least noise temperature."),
            Mistake(kelvin(R0), "That is from 50 Ω. The source is the feed."),
            Mistake(kelvin(feed.conjugate()), "Compare the source itself with Γopt: no conjugate."),
        ],
    )

    t_u = 4 * T_REF * given.r_n / (R0 * abs(1 + best) ** 2)
    u = (own("transistor_kelvin", t_e) - given.t_min) / t_u
    radius = np.sqrt(u * (1 + u - given.opt_size**2)) / (1 + u)
    yield Number(
        "circle_radius",
        radius,
        mistakes=[
            Slip(radius**2, "That is the square of the radius."),
            Mistake(
                abs(formulas.reflection(feed, R0) - best),
                "That is the distance to Γopt, which is not the circle's centre.",
            ),
        ],
    )


def cryostat(given: SimpleNamespace, own: Callable) -> Iterator[Question]:
    def excess_loss(share: np.ndarray | float) -> np.ndarray | float:
        return memo_line(share * given.cold_length).available_loss_factor(given.r_sensor) - 1

    excess, middle = excess_loss(1), (given.t_sensor + given.t_flange) / 2
    weighted = "Under mismatch the slices do not count equally, so the plain average is wrong."

    # (13.12) by parts, which for an even ramp is far quicker than the library's general integral.
    mean_excess, _ = fixed_quad(excess_loss, 0, 1, n=8)
    t_e = given.t_flange * excess - (given.t_flange - given.t_sensor) * mean_excess
    yield Number(
        "line_kelvin",
        t_e,
        "K",
        mistakes=[
            Slip(1 + t_e / T_REF, "That is the noise factor. Give the noise temperature."),
            # The two ramps add up to one temperature all along the line.
            Slip(2 * middle * excess - t_e, "The sensor is at x = −d, and the output at x = 0."),
            Mistake(middle * excess, weighted),
        ],
    )
    t_e = own("line_kelvin", t_e)
    yield Number(
        "average_kelvin",
        t_e / excess,
        "K",
        mistakes=[
            Mistake(middle, weighted),
            Mistake(t_e / (excess + 1), "The weights add up to ℓ − 1, not to ℓ."),
        ],
    )
