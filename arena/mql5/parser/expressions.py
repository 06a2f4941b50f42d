"""Parsing expressions, with the precedence of C++."""

from arena.mql5 import syntax
from arena.mql5.datatypes import BASIC_TYPES
from arena.mql5.errors import outside_subset, refusal
from arena.mql5.parser import literals
from arena.mql5.parser.cursor import Cursor

_LEVELS = ("||", "&&", "|", "^", "&", "== !=", "< <= > >=", "<< >>", "+ -", "* / %")
_PRECEDENCE = {operator: level for level, operators in enumerate(_LEVELS) for operator in operators.split()}
_ASSIGNMENTS = {"=", "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "<<=", ">>="}


class ExpressionParser(Cursor):
    called: list[syntax.Name]  # by the function that is being parsed

    def expression(self) -> syntax.Expression:
        first, rest = self.assignment(), []
        while self.token.text == ",":
            rest.append((self.take(), self.assignment()))
        return syntax.Chain(first.at, first, rest) if rest else first

    def assignment(self) -> syntax.Expression:
        """An expression without a comma at its top."""
        with self.nested():
            left, token = self._binary(0), self.token
            if self.accept("?"):
                then = self.expression()
                self.expect(":")
                return syntax.Conditional(token.at, left, then, self.assignment())
            if token.text in _ASSIGNMENTS:
                return syntax.Assignment(token.at, self.take().text[:-1], left, self.assignment())
            return left

    def _binary(self, lowest: int) -> syntax.Expression:
        first, rest = self._unary(), []
        while (level := _PRECEDENCE.get(self.token.text, -1)) >= lowest:
            with self.nested():
                rest.append((self.take(), self._binary(level + 1)))
        return syntax.Chain(first.at, first, rest) if rest else first

    def _unary(self) -> syntax.Expression:
        token = self.token
        if token.text in ("*", "&"):
            raise outside_subset(token.at, "pointers")
        if token.text not in ("-", "+", "!", "~", "++", "--") and not self._is_cast():
            return self._postfix(self._primary())
        with self.nested():
            if self.take().text == "(":
                target = self.name()
                self.expect(")")
                return syntax.Cast(token.at, target, self._unary())
            if token.text in ("++", "--"):
                return syntax.Step(token.at, token.text, self._unary(), is_prefix=True)
            return syntax.Unary(token.at, token.text, self._unary())

    def _is_cast(self) -> bool:
        length = self.name_length(1) if self.token.text == "(" else 0
        if not length or self.ahead(length).text not in self.type_names:
            return False
        if self.ahead(length + 1).text == "*" and self.ahead(length + 2).text == ")":
            raise outside_subset(self.token.at, "pointers")
        return self.ahead(length + 1).text == ")"

    def _postfix(self, left: syntax.Expression) -> syntax.Expression:
        while True:
            token = self.token
            if self.accept("["):
                left = syntax.Index(token.at, left, self.expression())
                self.expect("]")
            elif self.accept("."):
                left = syntax.Member(token.at, left, self.name())
            elif self.accept("++", "--"):
                left = syntax.Step(token.at, token.text, left, is_prefix=False)
            elif self.accept("("):
                if not isinstance(left, syntax.Name | syntax.Member):
                    raise refusal(token.at, "only a function can be called")
                if isinstance(left, syntax.Name):
                    self.called.append(left)
                left = syntax.Call(left.at, left, self.listed(self.assignment, ")"))
            else:
                return left

    def _primary(self) -> syntax.Expression:
        token = self.token
        if self.accept("("):
            inner = self.expression()
            self.expect(")")
            return inner
        if self.accept("true", "false"):
            return syntax.Literal(token.at, "bool", int(token.text == "true"))
        if token.kind == "number":
            return literals.number(self.take())
        if token.kind == "character":
            return literals.character(self.take())
        if token.kind == "text":
            pieces = []
            while self.token.kind == "text":
                pieces.append(literals.unquoted(self.take()))
            return syntax.Literal(token.at, "string", "".join(pieces))
        if token.text in BASIC_TYPES and self.ahead(1).text != "(":
            raise self.unexpected("a value")
        name = self.name("a value")
        if self.token.text == "<" and self.ahead(1).text in self.type_names and self.ahead(2).text in (">", ","):
            raise outside_subset(token.at, "template arguments that are written out")
        return name
