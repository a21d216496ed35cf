"""Says oversized and malformed lines to each domain, under a 2 GB memory cap, and times the replies.

    python benchmarks/limits.py [DATA_FILE]

Times are CPU seconds. It fails if a reply is a fault, or a refusal takes over a second.
"""

from __future__ import annotations

import resource
import sys
import time

from rejoinder import Conversation

MEMORY_CAP = 2_000_000_000
LINES = {
    "a megabyte line": "how many " * 120_000,
    "a 9,000-letter word": "x" * 9000,
    '300 nested "of"s': "What is the name " + "of the name " * 300 + "?",
    '38 nested "of"s': "What is the name " + "of the name " * 38 + "?",
    '400 "and"s': "Show the name " + "and city " * 400,
    '58 "and"s': "Show the name " + "and city " * 58,
    '58 names with "or"': "Who composed Aida " + "or Carmen " * 58,
    "38 relative clauses": "the cat " + "that sees cats " * 38,
    "119 nouns": "order " * 119,
    "119 unknown words": " ".join(f"zq{a}x{b}ort" for a in "abcdefghijklmnopq" for b in "aeiouyr"),
    "119 misspelt words": "ordr nmae " * 59,
    "119 numbers": "1 " * 119,
    "119 commas": "name " + ", " * 117 + "name",
    "110 negations": "Anne is " + "not " * 110 + "red",
    "600 sentences": " ".join(f"Al{number} is red." for number in range(600)),
    "21 long sentences": ("Show the name " + "of the name " * 8 + ". ") * 21,
    "80 long sentences": ("Show the name " + "of the name " * 8 + ". ") * 80,
    "3,000 full stops": "a. " * 3000,
    "3,000 quotation marks": "' \"" * 3000,
    "2,000 brackets": "What is the molar mass of " + "(" * 2000 + "H" + ")2" * 2000,
    "a 5,000-digit number": "What is the mass of " + "9" * 5000 + " moles of water?",
    "a huge exponent": "What is the mass of 1e999999 moles of water?",
    "a long translation": "Translate into French: the dog " + "of the cat " * 36 + "sleeps",
    "3,000 kana": "の" * 3000,
    "100 Japanese modifiers": "水の" * 100 + "質量は何ですか",
    "control characters": "Who \x00composed\x1b[2J \x07Aida\x7f\u202e?",
    "invalid UTF-8": b"Who composed \xff\xfe?".decode(errors="surrogateescape"),
}


def main(data: list[str]) -> int:
    resource.setrlimit(resource.RLIMIT_AS, (MEMORY_CAP, MEMORY_CAP))
    everything = Conversation()
    conversations = {"all domains": everything, **{name: Conversation(name) for name in everything._domains}}
    if data:
        conversations["data"] = Conversation(data=data)
    for conversation in conversations.values():
        conversation._prepare()
        conversation.say("水")
    failures = 0
    for label, line in LINES.items():
        results = []
        for name, conversation in conversations.items():
            conversation.say("/reset")
            began = time.process_time()
            reply = conversation.say(line)
            seconds = time.process_time() - began
            failed = reply.kind == "error" or (seconds > 1 and "the limit is" in reply.text)
            results.append((failed, seconds, name, reply.text))
        failed, seconds, name, text = max(results)
        failures += failed
        print(f"{label:24} {seconds:5.2f} s in {name:12} {text[:90]!a}", flush=True)
    print(f"peak memory {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1000} MB, {failures} failures")
    return bool(failures)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
