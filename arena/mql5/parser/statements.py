"""Parsing statements."""

from abc import ABC, abstractmethod

from arena.mql5 import syntax
from arena.mql5.parser.expressions import ExpressionParser


class StatementParser(ExpressionParser, ABC):
    @abstractmethod
    def declaration(self) -> list[syntax.Node]: ...

    def block(self) -> syntax.Block:
        at, statements = self.token.at, []
        self.expect("{")
        while not self._closes():
            statements += self._statement()
        return syntax.Block(at, statements)

    def _closes(self) -> bool:
        if self.token.kind == "end":
            raise self.unexpected("`}`")
        return self.accept("}")

    def _body(self) -> syntax.Block:
        """It has a scope of its own, with braces or without."""
        return syntax.Block(self.token.at, self._statement())

    def _statement(self) -> list[syntax.Node]:
        at, word = self.token.at, self.token.text
        with self.nested():
            if word == "{":
                return [self.block()]
            if self.accept("if"):
                return [self._if()]
            if self.accept("for"):
                self.expect("(")
                return [syntax.Loop(at, self._simple(), self._optional(";"), self._optional(")"), self._body())]
            if self.accept("while"):
                return [syntax.Loop(at, [], self._bracketed(), None, self._body())]
            if self.accept("do"):
                body = self._body()
                self.expect("while")
                loop = syntax.Loop(at, [], self._bracketed(), None, body, tests_first=False)
                self.expect(";")
                return [loop]
            if self.accept("switch"):
                return [syntax.Switch(at, self._bracketed(), self._cases())]
            if self.accept("break", "continue"):
                self.expect(";")
                return [syntax.Jump(at, word)]
            if self.accept("return"):
                return [syntax.Return(at, self._optional(";"))]
            return self._simple()

    def _simple(self) -> list[syntax.Node]:
        if self._starts_declaration():
            return self.declaration()
        expression = self._optional(";")
        return [expression] if expression else []

    def _starts_declaration(self) -> bool:
        if self.token.text in ("const", "static", "struct", "class", "enum", "template"):
            return True
        length = self.name_length()
        is_type = self.ahead(length - 1).text in self.type_names
        return length > 0 and (self.is_identifier(length) or (is_type and self.ahead(length).text in ("*", "&")))

    def _optional(self, closer: str) -> syntax.Expression | None:
        expression = None if self.token.text == closer else self.expression()
        self.expect(closer)
        return expression

    def _bracketed(self) -> syntax.Expression:
        self.expect("(")
        expression = self.expression()
        self.expect(")")
        return expression

    def _if(self) -> syntax.If:
        at, branches = self.token.at, [(self._bracketed(), self._body())]
        while self.accept("else"):
            if not self.accept("if"):
                return syntax.If(at, branches, self._body())
            branches.append((self._bracketed(), self._body()))
        return syntax.If(at, branches, None)

    def _cases(self) -> list[syntax.Node]:
        statements: list[syntax.Node] = []
        self.expect("{")
        while not self._closes():
            token = self.token
            if self.accept("case", "default"):
                statements.append(syntax.Case(token.at, self.assignment() if token.text == "case" else None))
                self.expect(":")
            else:
                statements += self._statement()
        return statements
