"""Gives the verdicts of `ast.parse` to python_ast.rs.

The input is sources, each after a line with its length. The output is a line for each: `refused`, or
else `accepted` and, with the argument `nodes`, the kind and the place of each statement and expression.
"""

import ast
import gc
import sys


def nodes(tree):
    # Each node comes with the outermost f-string around it.
    pending = [(tree, None)]
    while pending:
        node, string = pending.pop()
        kind, place, children = type(node).__name__, node, ast.iter_child_nodes(node)
        # In an f-string, these places are not those of the node's own text.
        if string and (string.lineno < string.end_lineno or kind in ("FormattedValue", "Tuple", "GeneratorExp")):
            place = string
        if isinstance(node, (ast.stmt, ast.expr)):
            yield f"{kind} {place.lineno} {place.col_offset} {place.end_lineno} {place.end_col_offset}"
        if kind == "JoinedStr":
            string, children = string or node, fields(node)
        elif kind == "FormattedValue":
            children = [node.value, *(fields(node.format_spec) if node.format_spec else ())]
        pending += [(child, string) for child in children]


def fields(string):
    return [part for part in string.values if isinstance(part, ast.FormattedValue)]


assert sys.version_info[:2] == (3, 11), "this is not Python 3.11"
gc.disable()
while length := sys.stdin.buffer.readline():
    try:
        tree = ast.parse(sys.stdin.buffer.read(int(length)))
    except (SyntaxError, ValueError):
        print("refused")
    else:
        print(",".join(["accepted", *(nodes(tree) if "nodes" in sys.argv else ())]))
