"""The tables reasoner: questions about SQLite databases, spreadsheets and other files of rows."""

from rejoinder.hooks import hookimpl
from rejoinder.plugin import Domain, Reasoner


@hookimpl(trylast=True)
def rejoinder_reasoner(domain: Domain) -> Reasoner | None:
    if domain.reasoner != "tables" and (domain.reasoner or not (domain.data or domain.servers)):
        return None
    from rejoinder_plugins.tables.querying import QueryingReasoner

    return QueryingReasoner(domain)
