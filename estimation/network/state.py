"""What the ladder's temperatures were when a block began.

They follow from the unrecorded past: both faces are taken to have come from their first day's mean, with a
random walk around that course. A prior this physical keeps a short record from explaining its mean flux
by an impossible store of heat.
"""

import numpy as np

from estimation.network.ladder import NODES, Transfer
from estimation.network.spectra import Block
from estimation.types import HOUR, Floats

_RETURN_TO_MEAN_S = 4 * HOUR
_WANDER_TIMES_S = HOUR * np.array([1.0, 4.0, 16.0, 48.0])
_WANDER_K = np.outer([1.5, 4.5], [0.5, 1, 1, 1])  # inside, outside
_UNEXPLAINED_K = 0.1  # at each node

STATE_UNKNOWNS = _WANDER_K.size + NODES


def state_changes(transfer: Transfer, block: Block) -> Floats:
    """Return each mode's change over the block: the expected one, then a column for each unknown."""
    ladder = transfer.ladder
    rates = ladder.rates[..., None, :]
    # The state at which the block, repeated for ever, would begin and end.
    spectra = block.values[:, :2] * (block.scale * block.step_s)[:, None]
    periodic = (spectra.T @ transfer.poles).real
    recent = (block.first - block.first_day)[:, None] / (rates + 1 / _RETURN_TO_MEAN_S)
    expected = (ladder.couplings * (block.first_day[:, None] / rates + recent - periodic)).sum(axis=-2)

    remembered = 1 / rates - 1 / (rates + 1 / _WANDER_TIMES_S[:, None])
    wander = ladder.couplings[..., :, None, :] * _WANDER_K[:, :, None] * remembered[..., None, :, :]
    by_mode = np.concatenate(
        [expected[..., None, :], wander.reshape(*expected.shape[:-1], -1, NODES)], axis=-2
    )
    decayed = np.swapaxes(by_mode * -np.expm1(-rates * block.duration_s), -1, -2)
    return np.concatenate([decayed, _UNEXPLAINED_K * ladder.from_nodes], axis=-1)
