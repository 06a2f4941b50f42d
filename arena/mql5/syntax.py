"""The tree that the parser makes."""

from dataclasses import dataclass, field

from arena.mql5.errors import Position
from arena.mql5.lexer import Token


@dataclass(eq=False)
class Node:
    at: Position


class Expression(Node):
    pass


@dataclass(eq=False)
class Literal(Expression):
    type_name: str
    value: int | float | str


@dataclass(eq=False)
class Name(Expression):
    """Of a variable, a function or a type. `A::b` has two parts, and the first part of `::b` is empty."""

    parts: tuple[str, ...]

    def __str__(self) -> str:
        return "::".join(self.parts)


@dataclass(eq=False)
class Member(Expression):
    owner: Expression
    name: Name


@dataclass(eq=False)
class Index(Expression):
    array: Expression
    index: Expression


@dataclass(eq=False)
class Call(Expression):
    callee: Name | Member
    arguments: list[Expression]


@dataclass(eq=False)
class Cast(Expression):
    type: Name
    operand: Expression


@dataclass(eq=False)
class Unary(Expression):
    operator: str
    operand: Expression


@dataclass(eq=False)
class Step(Expression):
    """`++` or `--`."""

    operator: str
    operand: Expression
    is_prefix: bool


@dataclass(eq=False)
class Chain(Expression):
    """Binary operators that apply from left to right. As a list, a long sum makes no deep tree."""

    first: Expression
    rest: list[tuple[Token, Expression]]


@dataclass(eq=False)
class Conditional(Expression):
    condition: Expression
    then: Expression
    otherwise: Expression


@dataclass(eq=False)
class Assignment(Expression):
    operator: str  # "+" for `+=`, and empty for `=`
    target: Expression
    value: Expression


@dataclass(eq=False)
class Block(Node):
    statements: list[Node]


@dataclass(eq=False)
class If(Node):
    branches: list[tuple[Expression, Block]]  # one more for each `else if`
    otherwise: Block | None


@dataclass(eq=False)
class Loop(Node):
    start: list[Node]
    condition: Expression | None
    step: Expression | None
    body: Block
    tests_first: bool = True


@dataclass(eq=False)
class Case(Node):
    value: Expression | None  # None for `default`


@dataclass(eq=False)
class Switch(Node):
    value: Expression
    statements: list[Node]  # with the cases among them


@dataclass(eq=False)
class Jump(Node):
    word: str  # break or continue


@dataclass(eq=False)
class Return(Node):
    value: Expression | None


@dataclass(eq=False)
class Variable(Node):
    """A variable, a field or a parameter."""

    name: str
    type: Name
    const: bool = False
    static: bool = False
    by_reference: bool = False
    is_array: bool = False
    length: Expression | None = None
    initial: Expression | list[Expression] | None = None  # the default of a parameter


@dataclass(eq=False)
class Function(Node):
    name: Name  # that of a destructor ends in "~"
    returns: Name | None  # None for a constructor or a destructor
    parameters: list[Variable]
    body: Block | None = None
    virtual: bool = False
    type_parameters: list[str] = field(default_factory=list)
    initialisers: list[Call] = field(default_factory=list)
    called: list[Name] = field(default_factory=list)  # the functions that its body names


@dataclass(eq=False)
class Record(Node):
    """A struct or a class."""

    name: str
    base: Name | None
    members: list[Node]


@dataclass(eq=False)
class Enum(Node):
    name: str
    values: list[tuple[Token, Expression | None]]
