"""The command: exit 0 if the certificate holds, 1 if not, 2 for an unreadable file or bad usage, 4 at a limit."""

import argparse
import json
import os
import sys

from . import LimitReached, Unreadable, check
from .kernel.limits import VARIABLE


def main() -> int:
    parser = argparse.ArgumentParser(prog="checker", description="Check an exactround certificate.")
    parser.add_argument("certificate", metavar="CERT", help="the certificate, plain or gzip")
    parser.add_argument("--instance", metavar="FILE.json", help="confirm that the certificate is about this instance")
    parser.add_argument("--json", action="store_true", help="print the verdict as one JSON object")
    parser.add_argument("--limit", metavar="NAME=VALUE", action="append", default=[], help="change a limit")
    arguments = parser.parse_args()
    os.environ[VARIABLE] = ",".join([os.environ.get(VARIABLE, ""), *arguments.limit])
    try:
        verdict = check(arguments.certificate, arguments.instance)
    except (Unreadable, LimitReached) as error:
        print(f"checker: {error}", file=sys.stderr)
        return 4 if isinstance(error, LimitReached) else 2
    print(json.dumps(verdict.to_json()) if arguments.json else verdict.text())
    return 0 if verdict.verified else 1


if __name__ == "__main__":
    sys.exit(main())
