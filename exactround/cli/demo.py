"""The command demo."""

import argparse
import json

from .arguments import Commands, add_command
from .exits import Exit


def register(commands: Commands) -> None:
    parser = add_command(commands, "demo", "take a small walk as the paper does, explain it and check every step")
    parser.add_argument("--seed", type=int, default=0, metavar="N", help="default: 0")
    parser.add_argument("-o", "--output", default="demo.cert.jsonl", metavar="CERT", help="default: demo.cert.jsonl")
    parser.add_argument(
        "--json", action="store_true", help="instead, run `round` on a larger example and print its result as JSON"
    )
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> Exit:
    from ..runs.checking import check
    from ..runs.example import demo, small_walk
    from .demo_summary import print_demo

    result = (demo if arguments.json else small_walk)(seed=arguments.seed, output=arguments.output)
    verdict = check(result)
    if arguments.json:
        print(json.dumps(result.to_json()))
    else:
        print_demo(result, verdict)
    return Exit.DONE if verdict.verified else Exit.REJECTED
