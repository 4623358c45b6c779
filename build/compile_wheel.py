"""Runs in Pyodide: rewrite wheels with bytecode in place of their source."""

import ast
import sys
import zipfile
from base64 import urlsafe_b64encode
from hashlib import sha256
from pathlib import Path

from compile_stdlib import bytecode


def _without_hints(source: bytes) -> ast.Module:
    """Each function's type hints would be compiled to a second function, which nothing calls."""
    tree = ast.parse(source)
    for node in ast.walk(tree):
        if isinstance(node, ast.arg):
            node.annotation = None
        elif isinstance(node, ast.FunctionDef | ast.AsyncFunctionDef):
            node.returns = None
    return tree


def compile_wheel(path: Path) -> None:
    with zipfile.ZipFile(path) as wheel:
        files = {name: wheel.read(name) for name in wheel.namelist() if name[-1] != "/"}
    for name in [name for name in files if name.endswith(".py")]:
        files[name + "c"] = bytecode(name, _without_hints(files.pop(name)))
    record = next(name for name in files if name.endswith(".dist-info/RECORD"))
    del files[record]
    lines = [
        f"{name},sha256={urlsafe_b64encode(sha256(data).digest()).decode().rstrip('=')},{len(data)}\n"
        for name, data in files.items()
    ]
    files[record] = "".join([*lines, f"{record},,\n"]).encode()
    with zipfile.ZipFile(path, "w") as wheel:
        for name, data in files.items():
            wheel.writestr(zipfile.ZipInfo(name), data, zipfile.ZIP_DEFLATED, 9)


if __name__ == "__main__":
    for argument in sys.argv[1:]:
        compile_wheel(Path(argument))
