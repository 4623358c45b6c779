"""Storage of version 1: one project under "bench", and the last drawing under "drawing"."""

from typing import NamedTuple

from paneltwin.project.documents import Card, Content, Kind, records
from paneltwin.project.project import Code, read_project

KEYS = ("drawing", "bench")
"""The keys of version 1's two records, the older record first."""


class Migrated(NamedTuple):
    documents: list[tuple[Card, Content]]
    bench: str
    code: str
    """`bench` and `code` are the IDs of the new documents. `code` is empty if there was no code."""


def migrated(text: str, now_ms: float) -> Migrated:
    """The IDs follow from the contents, so two tabs that both migrate make the same documents."""
    project = read_project(text.encode(errors="replace"))
    contents: list[Content] = [project._replace(code=Code())]
    contents += [project.code] * bool(project.code.files)
    contents += [project.file] * bool(project.file.text)
    documents = []
    for content in contents:
        card, _ = records(Card("", Kind.PROJECT, now_ms), content)
        key = f"{card.checksum:08x}{card.size & 0xFFFFFFFF:08x}"
        documents.append((Card(key, Kind.PROJECT, now_ms), content))
    return Migrated(documents, documents[0][0].id, documents[1][0].id if project.code.files else "")
