"""Writes each file of Python's library, and seeded edits of it, with the layout that Python sees.

A case is a line with its name, its length in bytes and its layout, and then its text. A layout has
the first line number of each statement, `;` for its end and braces for blocks; it ends with `!`
if the text is refused there.
"""

import io
import random
import re
import sys
import sysconfig
import tokenize
from collections.abc import Iterator
from pathlib import Path

EDITED_COPIES = 4
LAST_WORD = "end_of_edited_copy"
LINE_ENDS = [" ", "\f", " # C:\\dir\\", " #", "\n", "\n   ", "\n\f", "\n # (\\", " \\\n", "\r"]
LINE_STARTS = [" ", "\f", "  \f", "\\\n", "  \\\n", "\\\n\\\n", "# \\\n", "\n"]
SPACES = [" \\\n", "\\\n\f ", "\n", "\t", " # \\\n"]
MARKS = {tokenize.NEWLINE: ";", tokenize.INDENT: "{", tokenize.DEDENT: "}"}
IGNORED = {tokenize.COMMENT, tokenize.NL, tokenize.ENDMARKER}


def tokens(text: str) -> Iterator[tokenize.TokenInfo]:
    text = io.StringIO(text.removeprefix("\ufeff"), newline=None).read()
    if sys.version_info < (3, 12):
        # The public function is a separate imitation here, and misreads a leading continuation.
        return getattr(tokenize, "_generate_tokens_from_c_tokenizer")(text)
    return tokenize.generate_tokens(io.StringIO(text).readline)


def layout(text: str) -> str | None:
    """None if Python stops at something that is not layout."""
    parts: list[str] = []
    last_word = ""
    try:
        for token in tokens(text):
            if token.type in MARKS:
                parts.append(MARKS[token.type])
            elif token.type not in IGNORED:
                last_word = token.string
                if not (parts and parts[-1].isdigit()):
                    parts.append(str(token.start[0]))
    except IndentationError:
        pass
    except (SyntaxError, tokenize.TokenError, ValueError):
        return None
    # Python 3.11 stops at wrong indentation without an exception.
    is_whole = last_word == LAST_WORD or LAST_WORD not in text
    return "".join(parts) if is_whole else "".join(parts).rstrip("{}") + "!"


def edited(text: str, chance: random.Random) -> str:
    lines = text.split("\n")
    for _ in range(chance.randint(1, 12)):
        at = chance.randrange(max(len(lines) - 1, 1))
        lines[at] = chance.choice([
            lines[at] + chance.choice(LINE_ENDS),
            chance.choice(LINE_STARTS) + lines[at],
            # Not in indentation, where Python lets a tab stand for spaces and parsekit does not.
            re.sub(r"(?<=\S) ", lambda _: chance.choice(SPACES), lines[at], count=1),
            lines[at].replace(", ", "," + chance.choice(SPACES), 1),
        ])
    text = chance.choice(["", "\ufeff"]) + "\n".join([*lines, "", LAST_WORD])
    return text.replace("\n", chance.choice(["\n", "\r\n", "\r"]))


def main() -> None:
    library = Path(sysconfig.get_paths()["stdlib"])
    for path in sorted(library.rglob("*.py")):
        name = str(path.relative_to(library))
        if "-packages" in name:
            continue
        try:
            text = path.read_bytes().decode()
        except UnicodeDecodeError:
            continue
        # An edited copy is cut short after a blank line, which keeps the test quick.
        start = text[: text.find("\n\n", 4000) + 1] or text
        copies = [edited(start, random.Random(f"{name} {copy}")) for copy in range(EDITED_COPIES)]
        for copy, text in enumerate([text, *copies]):
            expected = layout(text)
            if expected is not None:
                data = text.encode()
                sys.stdout.buffer.write(f"{name} {copy}\t{len(data)}\t{expected}\n".encode() + data)


main()
