"""Every command and flag. The help texts are in the catalogue, under "help."."""

from argparse import Action, ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Callable, Collection, Sequence
from typing import Any

from stableflow.commands.check import run_check
from stableflow.commands.files import run_convert, run_generate, run_samples
from stableflow.commands.lattices import run_compare, run_lattice
from stableflow.commands.rotations import run_optimize, run_rotations
from stableflow.commands.solve import run_solve
from stableflow.commands.trace import run_trace
from stableflow.commands.visualizer import run_app, run_export, run_site
from stableflow.formats.tables.hints import ORIENTATIONS, ROLES, SHAPES
from stableflow.generators import KINDS
from stableflow.lattices.enumeration import DEFAULT_LIMIT
from stableflow.messages import LANGUAGES, Message, excerpt
from stableflow.solving import ALGORITHMS, DEFAULT_ALGORITHM, DEFAULT_MAX_STEPS, SIDES, TRACEABLE


def parse_arguments(argv: Sequence[str]) -> Namespace:
    """With no command, flags are the app's."""
    if not argv or (argv[0].startswith("-") and argv[0] not in ("-h", "--help", "--version")):
        argv = ["app", *argv]
    return build_parser().parse_args(argv)


def build_parser() -> ArgumentParser:
    parser = ArgumentParser("stableflow", description=_help("about"), epilog=_help("status"))
    parser.add_argument("--version", action=_PrintVersion, nargs=0, help=_help("version"))
    commands = parser.add_subparsers(metavar="COMMAND", required=True)
    for name, run, add_arguments in (
        ("app", run_app, _app),
        ("solve", run_solve, _solve),
        ("trace", run_trace, _trace),
        ("check", run_check, _check),
        ("compare", run_compare, _compare),
        ("lattice", run_lattice, _lattice),
        ("rotations", run_rotations, _rotations),
        ("optimize", run_optimize, _optimize),
        ("convert", run_convert, _convert),
        ("generate", run_generate, _generate),
        ("export", run_export, _export),
        ("site", run_site, _site),
        ("samples", run_samples, None),
    ):
        # An abbreviated flag would become a promise that a new flag could break.
        command = commands.add_parser(
            name, help=_help(name), description=_help(name), allow_abbrev=False
        )
        command.set_defaults(run=run)
        if add_arguments:
            add_arguments(command)
    return parser


def _app(command: ArgumentParser) -> None:
    _file(command, nargs="?")
    command.add_argument("--port", type=_whole(1, 65535), metavar="N", help=_help("port"))
    command.add_argument("--host", default="127.0.0.1", metavar="H", help=_help("host"))
    _switch(command, "no-browser")


def _solve(command: ArgumentParser) -> None:
    _run(command, ALGORITHMS, DEFAULT_ALGORITHM)
    _result(command)


def _result(command: ArgumentParser) -> None:
    formats = command.add_mutually_exclusive_group()
    for name in ("json", "csv"):
        formats.add_argument(f"--{name}", action="store_true", help=_help(name))
    formats.add_argument("-o", "--output", metavar="OUT", help=_help("result"))


def _trace(command: ArgumentParser) -> None:
    _run(command, TRACEABLE, "modified")


def _check(command: ArgumentParser) -> None:
    _file(command)
    command.add_argument("flow", metavar="FLOW", help=_help("flow"))
    _switch(command, "preflow")
    _switch(command, "json")


def _compare(command: ArgumentParser) -> None:
    _file(command)
    for name in "fg":
        command.add_argument(name, metavar=name.upper(), help=_help("flow"))
    _switch(command, "json")


def _lattice(command: ArgumentParser) -> None:
    _file(command)
    command.add_argument(
        "--limit", type=_whole(1), default=DEFAULT_LIMIT, metavar="N", help=_help("limit")
    )
    _switch(command, "json")


def _rotations(command: ArgumentParser) -> None:
    _file(command)
    _switch(command, "json")


def _optimize(command: ArgumentParser) -> None:
    _file(command)
    command.add_argument(
        "--costs", default="ranks", metavar="ranks|regret|TABLE", help=_help("costs")
    )
    for name in ("require", "forbid"):
        command.add_argument(
            f"--{name}",
            action="append",
            default=[],
            nargs=2,
            metavar=("FROM", "TO"),
            help=_help(name),
        )
    _result(command)


def _convert(command: ArgumentParser) -> None:
    _file(command)
    command.add_argument("output", metavar="OUT", help=_help("output"))


def _generate(command: ArgumentParser) -> None:
    command.add_argument("kind", choices=KINDS)
    command.add_argument("--size", type=_whole(0), metavar="N", help=_help("size"))
    command.add_argument("--seed", type=_whole(0), default=0, metavar="N", help=_help("seed"))
    command.add_argument("-o", "--output", default="-", metavar="OUT", help=_help("output"))


def _export(command: ArgumentParser) -> None:
    _file(command)
    command.add_argument("-o", "--output", required=True, metavar="PAGE", help=_help("page"))
    _choice(command, "algorithm", TRACEABLE, "modified")
    _choice(command, "language", LANGUAGES, "en")


def _site(command: ArgumentParser) -> None:
    command.add_argument("folder", metavar="FOLDER", help=_help("site.folder"))
    command.add_argument("files", metavar="FILE", nargs="*", help=_help("site.files"))
    command.add_argument("--runtime", metavar="PATH", help=_help("site.runtime"))


def _file(command: ArgumentParser, nargs: str | None = None) -> None:
    command.add_argument("file", metavar="FILE", nargs=nargs, help=_help("file"))
    group = command.add_argument_group(_help("reading"))
    for role in ("source", "sink"):
        group.add_argument(
            f"--{role}", dest=f"{role}s", action="append", metavar="NAME", help=_help(role)
        )
    group.add_argument("--capacity", metavar="NAME|NUMBER", help=_help("capacity"))
    group.add_argument("--encoding", metavar="NAME", help=_help("encoding"))
    group.add_argument("--also", action="append", metavar="FILE", help=_help("also"))
    group.add_argument("--shape", choices=SHAPES, help=_help("shape"))
    group.add_argument(
        "--column",
        dest="columns",
        action="append",
        type=_column,
        metavar="ROLE=COLUMN",
        help=_help("column"),
    )
    group.add_argument("--header", action="append", metavar="ROW|none", help=_help("header"))
    group.add_argument("--skip", action="append", metavar="ROWS", help=_help("skip"))
    group.add_argument("--orient", action="append", choices=ORIENTATIONS, help=_help("orient"))
    group.add_argument("--pair-capacity", metavar="N", help=_help("pair-capacity"))
    group.add_argument("--lottery", type=_whole(0), metavar="SEED", help=_help("lottery"))


def _column(text: str) -> tuple[str, str]:
    role, _, column = map(str.strip, text.partition("="))
    if role not in ROLES or not column:
        raise ArgumentTypeError(
            Message("command.column", value=excerpt(text), roles=", ".join(ROLES))
        )
    return role, column


def _run(command: ArgumentParser, algorithms: Collection[str], default: str) -> None:
    _file(command)
    _choice(command, "algorithm", algorithms, default)
    _choice(command, "optimal", SIDES, "sellers")
    command.add_argument("--from", dest="start", metavar="PREFLOW", help=_help("from"))
    budget = _help("max-steps", budget=f"{DEFAULT_MAX_STEPS:,}")
    command.add_argument("--max-steps", type=_whole(1), metavar="N", help=budget)


def _choice(command: ArgumentParser, name: str, choices: Collection[str], default: str) -> None:
    command.add_argument(f"--{name}", choices=choices, default=default, help=_help(name))


def _switch(command: ArgumentParser, name: str) -> None:
    command.add_argument(f"--{name}", action="store_true", help=_help(name))


def _help(topic: str, **values: object) -> str:
    return str(Message(f"help.{topic}", **values))


def _whole(least: int, most: int | None = None) -> Callable[[str], int]:
    def whole(text: str) -> int:
        number = int(text) if text.isdecimal() and len(text) < 1000 else least - 1
        if number < least or (most is not None and number > most):
            key = "command.whole" if most is None else "command.whole_up_to"
            raise ArgumentTypeError(Message(key, value=excerpt(text), least=least, most=most))
        return number

    return whole


class _PrintVersion(Action):
    """argparse's own action needs the version beforehand, and finding it is slow."""

    def __call__(self, parser: ArgumentParser, *_: Any, **__: Any) -> None:
        from importlib.metadata import version

        print("stableflow", version("stableflow"))
        parser.exit()
