"""The rules of docs/architecture.md that import-linter does not check."""

import ast
from collections import Counter
from graphlib import TopologicalSorter

import grimp

from rig import ROOT, source_trees

PACKAGES = ROOT / "py_core/paneltwin", ROOT / "web/paneltwin_page"


def folders(root):
    return [it for it in root.rglob("*") if it.is_dir() and "__pycache__" not in it.parts]


def test_no_modules_import_each_other_even_late_or_for_types(monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "web")
    graph = grimp.build_graph("paneltwin", "paneltwin_page", cache_dir=None)
    imports = {it: graph.find_modules_directly_imported_by(it) for it in graph.modules}
    assert len(list(TopologicalSorter(imports).static_order())) == len(source_trees())


def test_no_import_is_computed():
    for path, tree in source_trees().items():
        names = {getattr(it, "id", None) or getattr(it, "attr", None) for it in ast.walk(tree)}
        assert not names & {"import_module", "__import__"}, path


def test_no_folder_holds_over_20_files():
    roots = [*PACKAGES, ROOT / "tests"]
    for folder in [*roots, *(it for root in roots for it in folders(root))]:
        assert sum(it.is_file() for it in folder.iterdir()) <= 20, folder


def test_no_two_classes_share_a_name():
    nodes = (node for tree in source_trees().values() for node in tree.body)
    names = Counter(it.name for it in nodes if isinstance(it, ast.ClassDef) and it.name[0] != "_")
    assert [name for name, count in names.items() if count > 1] == []


def test_no_function_rebinds_a_module_s_variable():
    nodes = ((path, it) for path, tree in source_trees().items() for it in ast.walk(tree))
    assert [path for path, it in nodes if isinstance(it, ast.Global)] == []


def test_the_architecture_shows_every_folder_and_top_level_module():
    text = (ROOT / "docs/architecture.md").read_text("utf-8")
    for root in PACKAGES:
        names = [f"{it.relative_to(root).as_posix()}/" for it in folders(root)]
        names += [it.name for it in root.glob("*.py")]
        assert [name for name in names if f"`{name}`" not in text] == []
