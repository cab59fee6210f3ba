"""Turns the JSON of cargo-about into the text of NOTICES.txt, with each licence text once.

The argument lists the crates to name, one on a line.
The text does not name the product, because the students' page must not.
"""

import json
import sys
from collections import defaultdict

INTRODUCTION = """\
Third-party notices

This software contains Rust's standard library, under the Apache License 2.0, and some
or all of the Rust crates below. Each list of crates is followed by their licence.
"""
APACHE_END = "END OF TERMS AND CONDITIONS"

shipped = set(sys.argv[1].splitlines())
licences = json.load(sys.stdin)["licenses"]
# Apache's terms name no author, so its copies differ only in their layout and appendix.
apache = next(it["text"] for it in licences if it["id"] == "Apache-2.0")
apache = apache[: apache.index(APACHE_END)] + APACHE_END

crates_by_text: dict[str, set[str]] = defaultdict(set)
for licence in licences:
    text = apache if licence["id"] == "Apache-2.0" else licence["text"]
    text = "\n".join(line.rstrip() for line in text.splitlines()).strip("\n")
    crates = (use["crate"] for use in licence["used_by"])
    for crate in shipped & {f"{it['name']} {it['version']}" for it in crates}:
        crates_by_text[text].add(crate)

print(INTRODUCTION)
for names, text in sorted((sorted(it), text) for text, it in crates_by_text.items()):
    print("=" * 80, *names, "", text, "", sep="\n")
