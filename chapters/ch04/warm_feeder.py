"""The power that enters a long cable splits into heat and delivered power."""

import numpy as np

from lossyline import palette
from lossyline.explorers.parts import Declaration, Motion, Readout, Slider, Values
from lossyline.explorers.shapes import Scene, Text
from lossyline.explorers.sketches import Circuit, Graph
from lossyline.physics import formulas
from lossyline.physics.formulas import Value

from ..common.flow_parts import percentage, stream
from ..common.mismatch_parts import swr
from ._feeder import CABLE, WATTS, heat_per_metre, still_flowing

LENGTH = 20  # m
CIRCUIT = Circuit(y=206, gap=32)
FLOW = Graph(70 + 44j, 350 + 154j, (0, 1), (0, 1))


def share(v: Values, fraction: Value) -> Value:
    return still_flowing(LENGTH, v.load + 0j, fraction)


def glow(v: Values, fraction: Value) -> Value:
    return np.tanh(9 * share(v, 1) * heat_per_metre(LENGTH * (1 - fraction), v.load + 0j))


EXPLORER = Declaration(
    title=f"{WATTS} W goes into {LENGTH} m of cable. How much comes out?",
    prompt="Find the load that gets the most. Then make it ten times larger, and ten times "
    "smaller. Does the direction of the mismatch matter?",
    controls=[Slider("load", "Load resistance", 500, 2.5, 1000, "Ω", "log")],
    readouts=[
        Readout("swr", "SWR at the load", lambda v: swr(v.load, CABLE.z0), digits=2),
        Readout("loss_db", "Loss", lambda v: -formulas.db(share(v, 1)), "dB"),
    ],
    motion=Motion(seconds=4),
    panels=[
        Scene(
            "A stream of power narrows along a cable, as part of it turns into heat. With a "
            "mismatched load the cable glows in patches, and less of the stream arrives.",
            234,
            [
                CIRCUIT.glow(glow, slices=94),
                *CIRCUIT.shapes(),
                *stream(FLOW, share),
                Text(FLOW.place(0, 0.5) - 5, f"{WATTS} W in", anchor="end"),
                FLOW.curve(lambda v, f: still_flowing(LENGTH, CABLE.z0, f), 20, 1.5, dashed=True),
                Text(FLOW.place(1, 1) + 9j, "dashed: with a matched load", anchor="end", size=12),
                *percentage(150 + 21j, "heat", lambda v: 1 - share(v, 1), palette.RED),
                *percentage(270 + 21j, "delivered", lambda v: share(v, 1), palette.GREEN),
            ],
        )
    ],
)
