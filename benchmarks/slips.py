"""Put every slip that the tests sample from into the shipped sets, and count what each costs.

python benchmarks/slips.py [ID]     for the numbers of the id 007001 by default
"""

import statistics
import sys
from pathlib import Path

from lossyline.homework.records.course_folder import shipped_sets

sys.path.append(str(Path(__file__).parents[1] / "tests"))
from simulated_work import KINDS_OF_SLIP, Work


def costs(work: Work) -> list[tuple[float, str]]:
    """The points that each slip loses, with the spoiled code."""
    return [
        (sum(work.lost(**{part: spoiled}).values()), spoiled)
        for part, code in work.code.items()
        for slips in KINDS_OF_SLIP
        for spoiled in slips(code)
    ]


def main(student_id: str = "007001") -> None:
    everything = []
    for folder in shipped_sets():
        work = Work(folder.name, student_id)
        found = costs(work) + costs(work.in_own_names())
        print(f"{folder.name}: {len(found)} slips, the worst costing {max(found)[0]:g} points")
        everything += found
    mean = statistics.mean(cost for cost, _ in everything if cost)
    print(f"{len(everything)} slips. Those that cost anything cost {mean:.1f} points on average.")
    print("The worst costs {:g}:\n{}".format(*max(everything)))


if __name__ == "__main__":
    main(*sys.argv[1:])
