"""Set up what a job needs, then do it. Python 3.11 or later is the only prerequisite."""

import argparse
import os
import subprocess
import sys

JOBS = {
    "serve": "build the site and serve it; takes --port N",
    "site": "build the site into dist/site",
    "test": "run the linters and all tests; with arguments, run only pytest and pass them on",
    "bench": "measure speed beside other tools",
}


def main() -> int:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit(f"PanelTwin needs Python 3.11 or later; this is {sys.version.split()[0]}.")
    from environment import ROOT, SetupError, prepare_venv

    parser = argparse.ArgumentParser(description=__doc__)
    jobs = parser.add_subparsers(dest="job", required=True)
    for name, summary in JOBS.items():
        jobs.add_parser(name, help=summary)
    options, rest = parser.parse_known_args()
    try:
        python = prepare_venv(["site"] if options.job in ("serve", "site") else ["site", "test"])
        environment = {**os.environ, "PYTHONPATH": str(ROOT / "py_core")}
        command = [str(python), str(ROOT / "build" / "jobs.py"), options.job, *rest]
        return subprocess.call(command, cwd=ROOT, env=environment)
    except SetupError as error:
        sys.exit(str(error))
    except KeyboardInterrupt:
        return 130


if __name__ == "__main__":
    sys.exit(main())
