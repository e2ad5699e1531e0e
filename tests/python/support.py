import os
import subprocess
import unittest

import ails

SOURCE = os.environ["SOURCE_DIR"]
DEMO = f"{SOURCE}/docs/examples/demo.vrp"
SEEDS = f"{SOURCE}/tests/fuzz/seeds/instance"
EXAMPLES = f"{os.environ['BUILD_DIR']}/plugins/examples"
demo = ails.read(DEMO)
raises = unittest.TestCase().assertRaisesRegex
warns = unittest.TestCase().assertWarnsRegex


def command(*arguments, sanitized=False):
    """What a program prints. Only another Python needs the sanitizer that this one has loaded."""
    return subprocess.run(arguments, check=True, stdout=subprocess.PIPE, text=True,
                          env=None if sanitized else {**os.environ, "LD_PRELOAD": ""}).stdout
