"""Runs in Pyodide: rewrite its standard library as bytecode, less what a page never uses."""

import ast
import importlib.util
import marshal
import sys
import zipfile
from pathlib import Path

LEFT_OUT = (
    "_pyrepl/", "concurrent/futures/process", "concurrent/interpreters/", "dbm/",
    "multiprocessing/", "sqlite3/", "unittest/", "wsgiref/", "xmlrpc/", "zoneinfo/",
    "xml/dom/", "xml/etree/", "xml/parsers/",
    "_pydecimal", "_pyio", "_pydatetime", "bdb", "cProfile", "doctest", "ftplib", "imaplib",
    "mailbox", "optparse", "pdb", "pickletools", "plistlib", "poplib", "profile", "pstats", "pydoc",
    "smtplib", "trace.py", "turtle", "http/cookie", "http/server", "logging/config",
    "logging/handlers", "encodings/iso2022", "encodings/mac_", "encodings/cp0",
)  # fmt: skip
_UNCHECKED_HEADER = importlib.util.MAGIC_NUMBER + b"\x01" + bytes(11)


def bytecode(name: str, source: bytes | ast.Module) -> bytes:
    optimize = 0 if "pyodide" in name else 2  # Pyodide reads its own docstrings.
    code = compile(source, name, "exec", dont_inherit=True, optimize=optimize)
    return _UNCHECKED_HEADER + marshal.dumps(code)


def main(source_path: str, target_path: str) -> None:
    partial = Path(target_path).with_suffix(".partial")
    with (
        zipfile.ZipFile(source_path) as source,
        zipfile.ZipFile(partial, "w", zipfile.ZIP_DEFLATED) as target,
    ):
        for name in source.namelist():
            if name.startswith(LEFT_OUT):
                continue
            data = source.read(name)
            if name.endswith(".py"):
                name, data = name + "c", bytecode(name, data)
            target.writestr(zipfile.ZipInfo(name), data, zipfile.ZIP_DEFLATED, 9)
    partial.rename(target_path)


if __name__ == "__main__":
    main(*sys.argv[1:])
