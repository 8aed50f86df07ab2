"""The `stableflow` command. Results go to standard output, notes and errors to standard error."""

import sys
from collections.abc import Sequence

from stableflow.commands import console
from stableflow.commands.arguments import parse_arguments
from stableflow.messages import Message, StableflowError

_BAD_INPUT, _INTERRUPTED = 2, 130


def main(argv: Sequence[str] | None = None) -> int:
    """Run one command and return its exit status."""
    console.prepare()
    status = 0
    try:
        try:
            arguments = parse_arguments(sys.argv[1:] if argv is None else argv)
            status = arguments.run(arguments) or 0
        finally:
            sys.stdout.flush()
    except StableflowError as error:
        console.report(error.message)
        return _BAD_INPUT
    except BrokenPipeError:
        console.abandon_output()
    except OSError as error:
        console.abandon_output()
        console.report(Message("command.system", cause=error.strerror or error))
        return _BAD_INPUT
    except MemoryError as error:
        # The traceback holds all that the failed work had built, and reporting needs room.
        error.__traceback__ = error.__context__ = None
        console.report(Message("command.memory"))
        return _BAD_INPUT
    except KeyboardInterrupt:
        console.tell(Message("command.interrupted"))
        return _INTERRUPTED
    return status
