"""The ``rcreport`` command. Commands import what they need when they run, so that help is instant."""

import gc
import os
import signal
import sys

import click

from rcreport import __version__
from rcreport.cli.build import build
from rcreport.cli.check import check
from rcreport.cli.command import help_option, help_text
from rcreport.cli.console import tolerate_narrow_encodings
from rcreport.cli.design import design
from rcreport.cli.diff import diff
from rcreport.cli.doctor import doctor
from rcreport.cli.init import init, schema
from rcreport.cli.loads import loads
from rcreport.cli.standard import standard
from rcreport.cli.watch import watch
from rcreport.cli.words import words


@click.group(
    help=help_text("cli.help.rcreport"),
    epilog=help_text("cli.help.exit_codes"),
    commands=[build, check, design, diff, doctor, init, loads, schema, standard, watch, words],
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
@click.version_option(__version__, message="rcreport %(version)s", help=help_text("cli.help.version"))
@help_option
def rcreport() -> None:
    pass


def main() -> None:
    """Run as a process of its own."""
    tolerate_narrow_encodings()
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    # Neither is used, and both slow the start: threads for large matrices, and a search for plug-ins.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")
    # Importing Numba makes many lasting objects and no garbage; collecting less often saves a fifth.
    # A build never collects: its garbage is the laid-out pages, and the process ends with them.
    gc.set_threshold(0 if sys.argv[1:2] == ["build"] else 500_000)
    try:
        rcreport(prog_name="rcreport", windows_expand_args=False)
    finally:
        gc.freeze()
