"""Parsing the declarations of variables, functions and types."""

from arena.mql5 import syntax
from arena.mql5.errors import outside_subset, refusal
from arena.mql5.lexer import Token
from arena.mql5.parser.statements import StatementParser

_ACCESS = ("public", "protected", "private")


def parse(tokens: list[Token]) -> list[syntax.Node]:
    parser, declarations = _Parser(tokens), []
    parser.called = []
    while parser.token.kind != "end":
        declarations += parser.declaration()
    return declarations


class _Parser(StatementParser):
    def declaration(self) -> list[syntax.Node]:
        if self.accept(";"):
            return []
        if self.accept("template"):
            return [self._template()]
        words = self._qualifiers()
        if self.token.text in ("struct", "class", "enum"):
            return self._type_declaration(words)
        if name := self._special_method():
            return [self._function(name, None, words)]
        kind = self._type(words)
        if self.ahead(self.name_length()).text == "(":
            return [self._function(self.name(), kind, words)]
        return self._variables(kind, words)

    def _qualifiers(self) -> set[str]:
        words = set()
        while self.token.text in ("const", "static", "virtual", "inline"):
            words.add(self.take().text)
        return words

    def _type(self, words: set[str]) -> syntax.Name:
        if self.token.text in ("unsigned", "signed"):
            raise outside_subset(self.token.at, f"{self.token.text}: write int, uint, long or ulong")
        kind = self.name("a type")
        if self.token.text == "<":
            raise outside_subset(kind.at, "class templates")
        words |= self._qualifiers()
        return kind

    def _template(self) -> syntax.Function:
        def type_parameter() -> str:
            self.expect("typename")
            return self.identifier().text

        at, outer = self.token.at, set(self.type_names)
        self.expect("<")
        names = self.listed(type_parameter, ">")
        self.type_names |= set(names)
        with self.nested():
            declared = self.declaration()
        self.type_names = outer
        if len(declared) != 1 or not isinstance(function := declared[0], syntax.Function) or not function.returns:
            raise outside_subset(at, "class templates")
        function.type_parameters = names
        return function

    def _type_declaration(self, words: set[str]) -> list[syntax.Node]:
        word, at = self.take().text, self.token.at
        # No program can write the name that a type without one gets.
        name = f"{word} at {self.token.at.line}" if self.token.text == "{" else self.identifier().text
        self.type_names.add(name)
        if self.accept(";"):
            return []
        with self.nested():
            declared = syntax.Enum(at, name, self._enum_values()) if word == "enum" else self._record(name)
        if self.is_identifier() and self.ahead(1).text in (";", ",", "[", "="):
            return [declared, *self._variables(syntax.Name(at, (name,)), words)]
        self.expect(";")
        return [declared]

    def _enum_values(self) -> list[tuple[Token, syntax.Expression | None]]:
        self.expect("{")
        return self.listed(lambda: (self.identifier(), self.assignment() if self.accept("=") else None), "}")

    def _record(self, name: str) -> syntax.Record:
        at, base, members = self.ahead(-1).at, None, []
        self.accept("final")
        if self.accept(":"):
            self.accept(*_ACCESS)
            base = self.name()
            if self.token.text == ",":
                raise outside_subset(at, "multiple inheritance")
        self.expect("{")
        while not self.accept("}"):
            if self.accept(*_ACCESS):
                self.expect(":")
            else:
                members += self.declaration()
        return syntax.Record(at, name, base, members)

    def _special_method(self) -> syntax.Name | None:
        """The name of a constructor or a destructor, if one begins here."""
        if self.token.text == "void" and self.ahead(1).text == "~":
            self.take()
        at, length = self.token.at, self.name_length()
        owner: tuple[str, ...] = ()
        if length and self.ahead(length).text == "(" and self.ahead(length - 1).text in self.type_names:
            return self.name()
        if length and self.ahead(length).text == "::" and self.ahead(length + 1).text == "~":
            owner = self.name().parts
            self.take()
        if not self.accept("~"):
            return None
        self.identifier()
        return syntax.Name(at, (*owner, "~"))

    def _function(self, name: syntax.Name, returns: syntax.Name | None, words: set[str]) -> syntax.Function:
        self.expect("(")
        if self.token.text == "void" and self.ahead(1).text == ")":
            self.take()
        if self.token.kind in ("number", "text") or (returns is None and self.token.text != ")"):
            raise outside_subset(name.at, "constructors with arguments")
        if "static" in words:
            raise outside_subset(name.at, "static methods")
        function = syntax.Function(name.at, name, returns, self.listed(self._parameter, ")"))
        function.virtual = "virtual" in words
        while self.accept("const", "override", "final"):
            pass
        if self.token.text == "=":
            raise outside_subset(name.at, "pure virtual or deleted methods")
        if returns is None and self.accept(":"):
            function.initialisers.append(self._initialiser())
            while self.accept(","):
                function.initialisers.append(self._initialiser())
        if function.initialisers or not self.accept(";"):
            outer, self.called = self.called, function.called
            with self.nested():
                function.body = self.block()
            self.called = outer
        return function

    def _initialiser(self) -> syntax.Call:
        name = self.name()
        self.expect("(")
        return syntax.Call(name.at, name, self.listed(self.assignment, ")"))

    def _parameter(self) -> syntax.Variable:
        words = self._qualifiers()
        return self._declarator(self._type(words), words, is_parameter=True)

    def _variables(self, kind: syntax.Name, words: set[str]) -> list[syntax.Node]:
        variables: list[syntax.Node] = [self._declarator(kind, words)]
        while self.accept(","):
            variables.append(self._declarator(kind, words))
        self.expect(";")
        return variables

    def _declarator(self, kind: syntax.Name, words: set[str], is_parameter: bool = False) -> syntax.Variable:
        at = self.token.at
        if self.token.text == "*":
            raise outside_subset(at, "pointers")
        by_reference = self.accept("&")
        if by_reference and not is_parameter:
            raise refusal(at, "only a parameter can be a reference")
        name = "" if is_parameter and not self.is_identifier() else self.identifier().text
        variable = syntax.Variable(at, name, kind, "const" in words, "static" in words, by_reference)
        if self.accept("["):
            variable.is_array, variable.length = True, None if self.token.text == "]" else self.assignment()
            if self.token.text == "," or self.ahead(1).text == "[":
                raise outside_subset(at, "arrays of two or more dimensions")
            self.expect("]")
        if self.accept("="):
            variable.initial = self.listed(self._element, "}") if self.accept("{") else self.assignment()
        return variable

    def _element(self) -> syntax.Expression:
        if self.token.text == "{":
            raise outside_subset(self.token.at, "a list in braces for a struct")
        return self.assignment()
