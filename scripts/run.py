"""Run `wallpulse` from this checkout, setting up what it needs: `python3 scripts/run.py demo`."""

import sys

from environment import hand_over, prepare

if __name__ == "__main__":
    prepare("sun")
    hand_over("-m", "wallpulse", *sys.argv[1:])
