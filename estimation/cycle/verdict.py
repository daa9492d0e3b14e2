"""Whether the record holds a daily cycle that can be quoted."""

from collections.abc import Iterator

from estimation.cycle.fit import AirCycle, DailyCycle
from estimation.cycle.signals import BAND_S
from estimation.types import HOUR, Finding

_ADVISED_DAYS = 6.9
_LEAST_REBUILT = 0.7
_FAINT_K = 0.01


def cycle_findings(cycle: DailyCycle) -> Iterator[Finding]:
    """Judge the record's length, each cycle's strength, the LOESS check and the period."""
    if cycle.days < _ADVISED_DAYS:
        yield Finding("provisional", f"Only {cycle.days:.1f} days are usable. Record for weeks.")
    yield from _air_findings("outdoor", cycle.outdoor)
    yield from _air_findings("indoor", cycle.indoor)
    outdoor, indoor = cycle.outdoor.period_h, cycle.indoor.period_h
    if min(abs(outdoor.value - edge / HOUR) for edge in BAND_S) < 0.02:
        text = "The outdoor period lies on the edge of the 20 to 28 h band, so it is not a daily cycle."
        yield Finding("unreliable", f"{text} Check the time column and its unit.")
    elif cycle.period_h.relative_half_width > 0.01:
        text = f"The period is fixed only to ±{cycle.period_h.relative_half_width:.1%}."
        yield Finding("provisional", f"{text} Record for longer, or give --period-h 24.")
    apart = outdoor.low > indoor.high or indoor.low > outdoor.high
    if apart and abs(outdoor.value / indoor.value - 1) * cycle.days > 0.1:
        text = f"The outdoor period is {outdoor.value:.2f} h and the indoor one {indoor.value:.2f} h"
        yield Finding(
            "provisional", f"{text}, so the delay drifts. Check the loggers' clocks and the heating."
        )
    if cycle.delay_h.high < 0:
        yield Finding("provisional", "The room peaks before the outdoor air: sun or heating drives it.")
    if cycle.damping.value > 1:
        text = "The room swings more than the outdoor air: sun or heating drives it, or --map swaps the two."
        yield Finding("provisional", text)


def _air_findings(side: str, air: AirCycle) -> Iterator[Finding]:
    width = air.amplitude.relative_half_width
    if width > 0.6 or air.amplitude.value < _FAINT_K:
        text = f"No {side} daily cycle stands out from the other changes, so damping and delay are not fixed."
        yield Finding("unreliable", f"{text} Record for longer, or in clearer weather.")
    elif width > 0.25:
        yield Finding(
            "provisional", f"The {side} amplitude is fixed only to ±{width:.0%}. Record for longer."
        )
    if air.parts.rebuilt_share < _LEAST_REBUILT:
        yield Finding(
            "provisional",
            f"Trend plus band rebuild only {max(air.parts.rebuilt_share, 0):.0%} of the {side} variance: the "
            "record is far from one daily sine. Look for heating, airing, or sun on the logger.",
        )
