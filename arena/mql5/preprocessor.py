"""Stage 2: includes, conditions and macros."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from arena.mql5.errors import Position, outside_subset, refusal
from arena.mql5.lexer import Token, token_lines
from arena.mql5.limits import MAX_NESTING, MAX_TOKENS


class File(NamedTuple):
    path: str
    text: str


# Is given the name with its quotes or angle brackets.
Include = Callable[[str, Position], File]
# A token, and the macros that it came out of, which it can't call again.
_Marked = tuple[Token, frozenset[str]]


class _Macro(NamedTuple):
    parameters: list[str] | None
    body: list[Token]


@dataclass
class _Condition:
    at: Position
    reached: bool
    holds: bool
    in_else: bool = False


def preprocess(main: File, include: Include) -> list[Token]:
    """The tokens of the whole program, closed by one of the kind "end"."""
    preprocessor = _Preprocessor(include)
    preprocessor.read(main, depth=0)
    return [*preprocessor.tokens, Token("end", "", Position(main.path, main.text.rstrip().count("\n") + 1))]


def preprocess_alone(file: File) -> list[Token]:
    """For arena's own sources, which include nothing."""
    return preprocess(file, lambda written, at: file)


class _Preprocessor:
    def __init__(self, include: Include) -> None:
        self.tokens: list[Token] = []
        self._include = include
        self._seen: set[str] = set()
        self._macros = {name: _Macro(None, []) for name in ("__MQL__", "__MQL5__")}
        self._tokens_read = self._tokens_expanded = 0

    def read(self, file: File, depth: int) -> None:
        self._seen.add(file.path)
        conditions: list[_Condition] = []
        waiting: list[_Marked] = []  # the arguments of a macro may take several lines
        for line in token_lines(file.text, file.path):
            first = line[0]
            self._tokens_read += len(line)
            if self._tokens_read > MAX_TOKENS:
                raise refusal(first.at, f"the program is past the limit of {MAX_TOKENS:,} tokens")
            active = not conditions or (conditions[-1].reached and conditions[-1].holds)
            if first.kind != "include" and first.text != "#":
                waiting += [(token, frozenset()) for token in line if active]
                continue
            self._flush(waiting)
            if first.kind != "include":
                self._directive(line, conditions, active)
            elif active:
                self._enter(first, depth)
                waiting += [(token, frozenset()) for token in line[1:]]
        if conditions:
            raise refusal(conditions[-1].at, "this condition has no #endif")
        self._flush(waiting)

    def _flush(self, waiting: list[_Marked]) -> None:
        self.tokens += [token for token, _ in self._expand(waiting, depth=0)]
        waiting.clear()

    def _enter(self, directive: Token, depth: int) -> None:
        header = self._include(directive.text.partition("include")[2].strip(), directive.at)
        if header.path not in self._seen:
            if depth == MAX_NESTING:
                raise refusal(directive.at, f"includes are nested past the limit of {MAX_NESTING}")
            self.read(header, depth + 1)

    def _directive(self, line: list[Token], conditions: list[_Condition], active: bool) -> None:
        at, word, rest = line[0].at, line[1].text if line[1:] else "", line[2:]
        if word in ("else", "endif"):
            if not conditions or (word == "else" and conditions[-1].in_else):
                raise refusal(at, f"#{word} belongs to no #ifdef or #ifndef")
            conditions[-1].holds, conditions[-1].in_else = not conditions[-1].holds, True
            if word == "endif":
                conditions.pop()
        elif word in ("ifdef", "ifndef"):
            conditions.append(_Condition(at, active, (_macro_name(rest, at) in self._macros) == (word == "ifdef")))
        elif word in ("if", "elif"):
            raise outside_subset(at, f"#{word}")
        elif not active or word == "property":
            pass
        elif word == "define":
            self._macros[_macro_name(rest, at)] = _macro(rest[1:], at)
        elif word == "undef":
            self._macros.pop(_macro_name(rest, at), None)
        elif word == "include":
            raise refusal(at, "#include needs a name in quotes or in angle brackets")
        else:
            raise outside_subset(at, "DLLs and libraries (#import)" if word == "import" else f"#{word}")

    def _expand(self, tokens: list[_Marked], depth: int) -> list[_Marked]:
        done, unread = [], tokens[::-1]
        while unread:
            token, within = marked = unread.pop()
            macro = None if token.text in within else self._macros.get(token.text)
            if macro is None or (macro.parameters is not None and not (unread and unread[-1][0].text == "(")):
                done.append(marked)
                continue
            if depth + len(within) >= MAX_NESTING:
                raise refusal(token.at, f"macros are nested past the limit of {MAX_NESTING}")
            arguments = {}
            for name, argument in _arguments(token, macro.parameters, unread).items():
                self._count(len(argument), token.at)
                arguments[name] = self._expand(argument, depth + 1)
            within |= {token.text}
            for part in reversed(macro.body):
                given = arguments.get(part.text, [(part._replace(at=token.at), within)])
                self._count(len(given) or 1, token.at)
                unread += reversed(given)
        return done

    def _count(self, tokens: int, at: Position) -> None:
        self._tokens_expanded += tokens
        if self._tokens_expanded > MAX_TOKENS:
            raise refusal(at, f"macros expand past the limit of {MAX_TOKENS:,} tokens")


def _macro_name(tokens: list[Token], at: Position) -> str:
    if not tokens or tokens[0].kind != "name":
        raise refusal(at, "this directive needs the name of a macro")
    return tokens[0].text


def _macro(tokens: list[Token], at: Position) -> _Macro:
    """From what follows its name."""
    texts = [token.text for token in tokens]
    if "#" in texts:
        raise outside_subset(at, "# and ## in a macro")
    if texts[:1] != ["("] or tokens[0].spaced:
        return _Macro(None, tokens)
    end = texts.index(")") if ")" in texts else 0
    if not end or any(token.kind != "name" for token in tokens[1:end:2]) or set(texts[2:end:2]) - {","}:
        raise refusal(at, "the parameters of a macro are names between commas, in brackets")
    return _Macro(texts[1:end:2], tokens[end + 1 :])


def _arguments(macro: Token, parameters: list[str] | None, unread: list[_Marked]) -> dict[str, list[_Marked]]:
    """Take them, with their brackets, off the end of `unread`."""
    if parameters is None:
        return {}
    unread.pop()
    arguments: list[list[_Marked]] = [[]]
    depth = 0
    while unread:
        marked = unread.pop()
        text = marked[0].text
        depth += (text == "(") - (text == ")")
        if depth < 0:
            given = len(arguments) if parameters or arguments != [[]] else 0
            if given != len(parameters):
                raise refusal(macro.at, f"the macro {macro.text} takes {len(parameters)} arguments, not {given}")
            return dict(zip(parameters, arguments, strict=False))
        if text == "," and not depth:
            arguments.append([])
        else:
            arguments[-1].append(marked)
    raise refusal(macro.at, f"the arguments of the macro {macro.text} are never closed")
