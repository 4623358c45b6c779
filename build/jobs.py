"""The jobs that `make.py` starts, inside its virtual environment."""

import os
import subprocess
import sys
from pathlib import Path

from arduino import need_toolchain
from environment import (
    NODE_MODULES,
    ROOT,
    SetupError,
    find_chromium,
    need_program,
    node,
    prepare_node_modules,
)
from website import SITE, build_site, pack_site


def site(arguments: list[str]) -> int:
    build_site(SITE)
    archive = pack_site(SITE, SITE.with_name("paneltwin-site.zip"))
    print(f"The site is in {SITE}, and packed in {archive}", flush=True)
    return 0


def serve(arguments: list[str]) -> int:
    from paneltwin.cli.main import main

    build_site(SITE)
    return main(["serve", *arguments])


def test(arguments: list[str]) -> int:
    prepare_node_modules(with_tools=True)
    os.environ["PANELTWIN_CHROMIUM"] = find_chromium()
    need_program("sigrok-cli", "sigrok-cli")
    need_toolchain()
    build_site(SITE)
    tools = Path(sys.executable).parent
    linters: list[list[str | Path]] = [
        [tools / "ruff", "check"],
        [tools / "ruff", "format", "--check"],
        [tools / "mypy"],
        [tools / "lint-imports"],
        node(NODE_MODULES / "@biomejs/biome/bin/biome", "ci", "--error-on-warnings"),
    ]
    packages = os.pathsep.join(str(ROOT / folder) for folder in ("py_core", "web"))
    environment = {**os.environ, "PYTHONPATH": packages}  # For import-linter.
    failed = [it for it in ([] if arguments else linters) if subprocess.call(it, env=environment)]
    status = subprocess.call([sys.executable, "-m", "pytest", *arguments])
    for linter in failed:
        print("FAILED:", *linter)
    return status or len(failed)


def bench(arguments: list[str]) -> int:
    from benchmark.main import main

    build_site(SITE)
    return main(arguments)


if __name__ == "__main__":
    try:
        jobs = {job.__name__: job for job in (site, serve, test, bench)}
        sys.exit(jobs[sys.argv[1]](sys.argv[2:]))
    except SetupError as error:
        sys.exit(str(error))
    except KeyboardInterrupt:
        sys.exit(130)
