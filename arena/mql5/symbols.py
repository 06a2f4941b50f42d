"""What the names of a program stand for, and the scopes that hold them."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from arena.mql5 import syntax
from arena.mql5.datatypes import BASIC_TYPES, VOID, Enum, Record, Type, array_of
from arena.mql5.errors import Position, refusal


@dataclass(eq=False)
class Variable:
    """As it stands it is a value of an enum or a built-in constant, which is stored nowhere."""

    type: Type
    const: bool
    constant: float | None  # its value, if that is known before the run


@dataclass(eq=False)
class Local(Variable):
    address: str
    function: str  # the symbol of the one that it belongs to


@dataclass(eq=False)
class Static(Variable):
    """A global or a static local. It lies in the state of the run, so that runs share nothing."""

    offset: int
    in_library: bool


@dataclass(eq=False)
class Field(Variable):
    offset: int
    record: Record


@dataclass(eq=False)
class Parameter:
    type: Type
    by_reference: bool
    const: bool
    default: syntax.Expression | None


@dataclass(eq=False)
class Function:
    syntax: syntax.Function  # its definition, once that has been met
    scope: "Scope"
    returns: Type
    parameters: list[Parameter]
    virtual: bool = False

    @property
    def name(self) -> str:
        return self.syntax.name.parts[-1]

    @property
    def record(self) -> Record | None:
        return self.scope.record

    def has_signature_of(self, other: "Function") -> bool:
        return len(self.parameters) == len(other.parameters) and all(
            own.type.same_as(its.type) and own.by_reference == its.by_reference
            for own, its in zip(self.parameters, other.parameters, strict=True)
        )


@dataclass(eq=False)
class Template:
    syntax: syntax.Function
    scope: "Scope"
    instances: dict[tuple[Type, ...], Function] = field(default_factory=dict)


@dataclass(eq=False)
class Scope:
    parent: "Scope | None"
    record: Record | None = None  # whose members it holds, or in whose method it lies
    in_library: bool = False
    variables: dict[str, Variable] = field(default_factory=dict)
    functions: dict[str, list[Function | Template]] = field(default_factory=dict)
    types: dict[str, Type] = field(default_factory=dict)

    def inner(self) -> "Scope":
        return Scope(self, self.record, self.in_library)

    def add_variable(self, name: str, variable: Variable, at: Position) -> None:
        if self.variables.setdefault(name, variable) is not variable:
            raise refusal(at, f"{name} is declared twice")

    def add_type(self, kind: Type, at: Position) -> None:
        if self.types.setdefault(kind.name, kind) is not kind:
            raise refusal(at, f"{kind.name} is declared twice")

    def searched(self, name: syntax.Name) -> list["Scope"]:
        """The scopes in which the last part of the name is sought, nearest first."""
        scopes = list(self._outwards())
        for place, part in enumerate(name.parts[:-1]):
            if not part:
                scopes = scopes[-2:]  # the program's and the library's
                continue
            owner = next((scope.types[part] for scope in scopes if part in scope.types), None)
            if not isinstance(owner, Record | Enum):
                raise refusal(name.at, f"{'::'.join(name.parts[: place + 1])} is not a struct, a class or an enum")
            scopes = member_scopes(owner)
        # The library keeps to itself the names that begin with an underscore.
        hidden = name.parts[-1].startswith("_") and not self.in_library
        return [scope for scope in scopes if not (hidden and scope.in_library)]

    def find_variable(self, name: syntax.Name) -> Variable | None:
        last = name.parts[-1]
        return next((scope.variables[last] for scope in self.searched(name) if last in scope.variables), None)

    def find_type(self, name: syntax.Name) -> Type | None:
        last = name.parts[-1]
        found = (scope.types[last] for scope in self.searched(name) if last in scope.types)
        return BASIC_TYPES.get(last) or next(found, None)

    def type_named(self, name: syntax.Name) -> Type:
        if (kind := self.find_type(name)) is None:
            raise refusal(name.at, f"the type {name} is not declared, and arena's MQL5 does not have it")
        return kind

    def type_of(self, variable: syntax.Variable, length: int | None = None) -> Type:
        kind = self.type_named(variable.type)
        if kind is VOID:
            raise refusal(variable.at, f"{variable.name or 'a parameter'} can't be void")
        return array_of(kind, length) if variable.is_array else kind

    def function_of(self, declared: syntax.Function) -> Function:
        parameters = []
        for each in declared.parameters:
            kind = self.type_of(each)
            if (each.is_array or isinstance(kind, Record)) and not each.by_reference:
                raise refusal(each.at, f"{kind.name} can only be passed by reference: write &{each.name}")
            if isinstance(each.initial, list):
                raise refusal(each.at, "the default of a parameter can't be a list")
            parameters.append(Parameter(kind, each.by_reference, each.const, each.initial))
        returns = self.type_named(declared.returns) if declared.returns else VOID
        if declared.virtual and (self.record is None or declared.type_parameters):
            raise refusal(declared.at, f"{declared.name} can't be virtual: only a method that is no template can")
        return Function(declared, self, returns, parameters, declared.virtual)

    def _outwards(self) -> Iterator["Scope"]:
        scope: Scope | None = self
        while scope:
            yield from member_scopes(scope.record) if scope.record and scope.record.scope is scope else [scope]
            scope = scope.parent


def member_scopes(owner: Record | Enum) -> list[Scope]:
    if isinstance(owner, Record):
        return [record.scope for record in owner.lineage]
    return [owner.scope] if owner.scope else []


def overridden(record: Record, method: Function) -> Function | None:
    """The nearest method of the class or its bases that has this one's name and parameters."""
    namesakes = (each for scope in member_scopes(record) for each in scope.functions.get(method.name, ()))
    return next((each for each in namesakes if isinstance(each, Function) and each.has_signature_of(method)), None)
