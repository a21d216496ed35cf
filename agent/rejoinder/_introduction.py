"""Says what can be talked about."""

from __future__ import annotations

from rejoinder._domains import USER_DATA, Domains
from rejoinder.phrasing import listed

HOW_TO_LOAD = (
    "To ask about a data file of your own, such as a CSV, a workbook or a database, type /load FILE."
)
HOW_TO_SAVE = (
    "Type /export FILE for the last answer, such as /export answer.xlsx, or /report FILE for all so far."
)


def introduction(domains: Domains) -> str:
    lines = ["I am Rejoinder. I work offline, and can talk about:"]
    for name, domain in list(domains.active.items()):
        examples = domains.reasoner(name).examples()[: 1 if len(domains.active) > 1 else 3]
        subject = (
            _files(domains) if name == USER_DATA else ": ".join(filter(None, [name, domain.description]))
        )
        lines += [f"  {subject}", *(f"    Try: {example}" for example in examples)]
    remarks = 'You can also say "why", "undo that", "start over" or "quit". /help lists the commands.'
    return "\n".join([*lines, HOW_TO_LOAD, remarks])


def of_subject(domains: Domains, name: str) -> str:
    heading = ": ".join(filter(None, [name, domains.active[name].description]))
    return "\n".join([heading, *(f"  Try: {example}" for example in domains.reasoner(name).examples())])


def in_brief(domains: Domains) -> str:
    subjects = [_files(domains) if name == USER_DATA else name for name in domains]
    own = [] if USER_DATA in domains.active else ["any data file that you /load"]
    return f"I can talk about {listed([*subjects, *own])}."


def _files(domains: Domains) -> str:
    names = [path.name for path in domains.active[USER_DATA].data]
    return (
        "your data"
        if len(names) > 3 or any("@" in name for name in names)
        else f"the data in {listed(names)}"
    )
