"""A rig of simulated devices on a clock that jumps from one poll to the next."""

import heapq
from collections.abc import Iterator

from acquisition.rig import Rig


class JumpingClock:
    """A time that stands still until it is set."""

    def __init__(self, time: float) -> None:
        self.time = time

    def __call__(self) -> float:
        return self.time


def fast_forward(rig: Rig, clock: JumpingClock, until: float, commit_s: float) -> Iterator[float]:
    """Poll a started rig as the daemon would. Yield the time of each commit, up to `until`."""
    due = [(clock.time + sampler.plan.poll_s / 2, index) for index, sampler in enumerate(rig.samplers)]
    heapq.heapify(due)
    while clock.time < until:
        commit_at = min(clock.time + commit_s, until)
        while due and due[0][0] <= commit_at:
            clock.time, index = due[0]
            sampler = rig.samplers[index]
            delay_s = sampler.poll()
            heapq.heapreplace(
                due, (clock.time + (sampler.plan.poll_s if delay_s is None else delay_s), index)
            )
        clock.time = commit_at
        for sampler in rig.samplers:
            sampler.tick()
        rig.commit()
        yield commit_at
