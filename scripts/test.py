#!/usr/bin/env python3
"""Installs ReliaLab into ``.venv`` and runs the tests on all cores. Takes pytest's options."""

import os
import sys

from _environment import ROOT, prepare, run_module

if __name__ == "__main__":
    prepare("test")
    os.chdir(ROOT)
    run_module("pytest", "-n", "logical", *sys.argv[1:])
