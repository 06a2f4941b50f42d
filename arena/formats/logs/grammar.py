"""The kinds of line that the stand prints."""

import re

# A typographic one in a code page is one or two unreadable bytes; in cp932 the second reads as "f".
APOSTROPHE = r"(?:['’‘`´ʼ′?]|\ufffd{1,2}f?|â€™|вЂ™|'')"
COLON, SEMICOLON = "[:\uff1a]", "[;\uff1b]"  # pages in Chinese and Japanese have wide ones

# What a result is of, as in "5 Hilly's; Func runs".
TEST = rf"(?P<size>\d{{1,9}})\s+(?P<problem>[^\W\d][^;\s]{{0,60}}?)(?:{APOSTROPHE}s)?\s*{SEMICOLON}\s*Func\s+runs"

NUMBER = re.compile(r"[-+]?(?:\d+[.,]?(?P<decimals>\d*)|[.,]\d+)(?:e[-+]?\d{1,3})?", re.IGNORECASE)
RESULT = re.compile(
    rf"(?<![\w.]){TEST}\s*{COLON}?\s*(?P<used>\d{{1,12}})\s*(?:\(\s*(?P<allowed>\d{{1,12}})\s*\))?"
    rf"\s*{SEMICOLON}?\s*result\s*{COLON}?\s*(?P<value>.*)",
    re.IGNORECASE,
)
TOTAL = re.compile(rf"All\s+score(?:\s+for\s[^:]{{0,200}})?\s*{COLON}\s*(?P<value>[^\s(\uff08]*)", re.IGNORECASE)
RULE = re.compile(r"={5,}")
# The one result of another script of the author's, on five surfaces at once.
COMPOSITE_RESULT = re.compile(r"Average result: \d\.\d{10} \(")
# Ours, for the rare log whose results would point to another stand than their own.
SUITE = re.compile(r"Suite: (?P<name>stand\S*)")

# What is left of a result that was translated or torn apart. The code that prints one has no figure in these places.
TRACE_OF_A_RESULT = re.compile(
    r"Func\W{1,9}runs\W{0,9}\d|(?:^\W{0,9}|[;\\]n?\W{0,9})\d{1,9}\W{0,9}(?:Hilly|Forest|Megacity).{0,80}\d[.,]\d{3}",
    re.IGNORECASE,
)
