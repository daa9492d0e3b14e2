"""Run the tests, setting up what they need. Further arguments go to pytest."""

import os
import sys

from environment import ROOT, hand_over, prepare

if __name__ == "__main__":
    prepare("sun", "test")
    os.chdir(ROOT)
    hand_over("-m", "pytest", "-q", "-n", "auto", "--maxprocesses", "4", *sys.argv[1:])
