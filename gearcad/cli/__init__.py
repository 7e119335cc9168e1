"""The command line. Exit status: 0 for pass or unrated, 1 for fail or incomplete, 2 for bad input."""

import argparse
import io
import os
import sys
import warnings
from collections.abc import Sequence

from .. import __version__
from ..export.kernel import KernelError
from ..inputs.errors import DesignError, fault_text
from ..model.words import in_system, problem_words
from .commands import batch, build, check, coupon, freecad, gear, identify, materials, new, schema, size
from .progress import progress_shown

COMMANDS = (new, check, size, build, gear, identify, batch, coupon, materials, schema, freecad)
BAD_INPUT = 2


def _parser(words: Sequence[str]) -> argparse.ArgumentParser:
    """Only a command that is among the words gets its arguments, since `gear` alone has hundreds."""
    parser = argparse.ArgumentParser(
        prog="gearcad",
        description="Rates gear drives, builds their exact solids, and measures them. Start with `gearcad new`.",
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"gearcad {__version__}")
    subparsers = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for command in COMMANDS:
        name = command.__name__.rpartition(".")[2]
        # An abbreviation that works today would break when a later release adds an option.
        own = subparsers.add_parser(name, help=command.__doc__, description=command.__doc__, allow_abbrev=False)
        if name in words:
            command.add_arguments(own)
        own.set_defaults(run=command.run)
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")  # looking for them reads every installed package
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # not every console has ° and ·
    arguments = _parser(sys.argv if argv is None else argv).parse_args(argv)
    source = f"{arguments.source}: " if getattr(arguments, "source", None) else ""
    try:
        with warnings.catch_warnings(action="default", category=UnicodeWarning):  # of a guessed code page
            warnings.showwarning = lambda message, *_: print(f"{source}warning: {message}", file=sys.stderr)
            with progress_shown():
                status = arguments.run(arguments)
        sys.stdout.flush()
        return status
    except DesignError as error:
        system = getattr(arguments, "units", "si")
        message = "\n".join(source + in_system(problem_words(problem), system) for problem in error.problems)
    except KernelError as error:
        message = str(error)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or the flush at exit complains again
        return 141
    except OSError as error:
        message = (
            f"{error.filename}: this cannot be written ({error.strerror}). Free some space, or choose another place."
        )
    except ArithmeticError as error:
        message = source + fault_text(error)
    except KeyboardInterrupt:
        print("Interrupted; earlier files are unchanged.", file=sys.stderr)
        return 130
    print(message, file=sys.stderr)
    return BAD_INPUT
