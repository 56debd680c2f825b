#!/usr/bin/env python3
"""Installs ReliaLab into ``.venv`` and runs the tests. Takes pytest's options."""

import os
import sys

from _environment import ROOT, prepare, run_module

if __name__ == "__main__":
    prepare("test")
    os.chdir(ROOT)
    run_module("pytest", *sys.argv[1:])
