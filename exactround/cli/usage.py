"""The list of commands, and what to say about a command or a flag that does not exist."""

import argparse
import difflib
from collections.abc import Iterable, Mapping, Sequence
from typing import NoReturn

from .exits import Exit
from .terminal import complain, paragraph, printable

OPENING = (
    "Bansal and Nagarajan's discrepancy rounding in exact arithmetic, with a certificate for each run. "
    "Try `exactround demo`. `exactround COMMAND --help` lists a command's flags."
)
GROUPS = {
    "To verify the paper's claims step by step": ("demo", "partial", "audit"),
    "To get a rounding with an audited certificate": ("round", "basis", "budget", "route", "relax", "check", "report"),
    "To test a faster implementation": ("vectors", "compare", "certify", "assess"),
    "Beyond the paper, for samples, lotteries and tables": ("draw", "verifier"),
}
EXIT_CODES = "Exit codes: 0 done or verified, 1 rejected or different, 2 bad input, 3 infeasible, 4 limit reached."
SYNONYMS = {"verify": "check", "sample": "draw", "lottery": "draw", "tree": "basis", "table": "round"}
OTHER_FLAGS = {
    **dict.fromkeys(("-n", "--n", "--number"), "--size"),
    **dict.fromkeys(("--strata", "--stratify"), "--quota"),
    **dict.fromkeys(("--decimals", "--digits"), "--multiple"),
}
"""What other programs call our flags."""

Parsers = Mapping[str, argparse.ArgumentParser]


class Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        """The fault alone, where argparse would bury it under a dozen lines of flags."""
        _refuse(f"{printable(message)}.", self.prog)

    def format_help(self) -> str:
        """The program's own help is laid out only now, so that no other use waits for rich to load."""
        for action in self._actions:
            if isinstance(action, argparse._SubParsersAction):
                self.description, self.epilog = _overview(action.choices), paragraph(EXIT_CODES)
        return super().format_help()


def _overview(commands: Parsers) -> str:
    """The opening, and then each command with its summary, under who wants it."""
    lines = [paragraph(OPENING)]
    for heading, names in GROUPS.items():
        lines += ["", paragraph(f"{heading}:")]
        for name in names:
            summary = (commands[name].description or "").removesuffix(".")
            lines.append(paragraph(summary[:1].lower() + summary[1:], f"  {name:<10}"))
    return "\n".join(lines)


def parse(parser: argparse.ArgumentParser, commands: Parsers, words: Sequence[str]) -> argparse.Namespace:
    """As `parse_args`, but a word that is not known gets a suggestion. It comes first, as it may cause other errors."""
    if not words:
        _refuse(f"a command is needed: {', '.join(name for names in GROUPS.values() for name in names)}.")
    name = words[0]
    if name not in commands:
        if not name.startswith("-"):
            _refuse(f"there is no command {printable(name)}.{_suggestion(SYNONYMS.get(name, name), commands)}")
        if _owners(name.partition("=")[0], commands) and name not in _flags(parser):
            _refuse(f"the command comes first, before {printable(name)}.")
        if not any(flag.startswith(name) for flag in _flags(parser)):
            _refuse(f"there is no flag {printable(name)}.{_suggestion(name, _flags(parser))}")
        return parser.parse_args(words)
    for word in words[1 : words.index("--") if "--" in words else None]:
        flag = word.partition("=")[0]
        if flag.startswith("--") and " " not in word and flag not in _flags(commands[name]):
            _refuse_flag(flag, name, commands)
    arguments, extra = parser.parse_known_args(words)
    for word in extra:
        if word.startswith("-"):
            _refuse_flag(word, name, commands)
    if extra and getattr(arguments, "samples", "") is None:
        arguments.samples = extra.pop(0)  # argparse gives up on an optional word at the first flag.
    if extra:
        commands[name].error(f"unrecognized arguments: {' '.join(extra)}{_about_extra(extra[0], name, words)}")
    return arguments


def _about_extra(word: str, name: str, words: Sequence[str]) -> str:
    """What a word that belongs to no flag was likely meant as."""
    flag = next((each for each in reversed(words[: words.index(word)]) if each.startswith("-")), None)
    if name == "verifier":
        return ". It only writes the page; drop the certificate on that, in a browser"
    if name == "draw" and flag == "--fingerprint":
        return ". Here --fingerprint takes no value, and prints one; `exactround check` compares it"
    if flag is None and name in ("check", "report"):
        return ". Your input goes after --instance, and the answer after --solution"
    return ". Put a value with spaces in quotation marks, and commas between the items of a list"


def _refuse_flag(flag: str, name: str, commands: Parsers) -> NoReturn:
    owners = _owners(flag, commands)
    hint = f" It belongs to {', '.join(owners)}." if owners else _suggestion(flag, _flags(commands[name]))
    if OTHER_FLAGS.get(flag) in _flags(commands[name]):
        hint = f" Did you mean {OTHER_FLAGS[flag]}?"
    _refuse(f"{name} has no flag {printable(flag)}.{hint}", f"exactround {name}")


def _flags(parser: argparse.ArgumentParser) -> list[str]:
    return [flag for action in parser._actions for flag in action.option_strings]


def _owners(flag: str, commands: Parsers) -> list[str]:
    return [name for name, command in commands.items() if flag in _flags(command)]


def _suggestion(word: str, known: Iterable[str]) -> str:
    """The known words that begin as this one does, or else the one most like it. Dashes and capitals don't count."""
    bare, spelling = word.lstrip("-").lower(), {each.lstrip("-"): each for each in known}
    begun = [each for each in spelling if bare and each.startswith(bare)]
    near = [bare] if bare in spelling else begun or difflib.get_close_matches(bare, spelling, n=1)
    return f" Did you mean {' or '.join(spelling[each] for each in near)}?" if near else ""


def _refuse(message: str, command: str = "exactround") -> NoReturn:
    complain(f"{message} See `{command} --help`.")
    raise SystemExit(int(Exit.BAD_INPUT))
