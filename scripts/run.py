#!/usr/bin/env python3
"""Installs ReliaLab into ``.venv`` and serves the demo site. Takes the options of ``serve``."""

import sys

from _environment import prepare, run_module

if __name__ == "__main__":
    prepare()
    run_module("relialab", "serve", "--demo", *sys.argv[1:])
