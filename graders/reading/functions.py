"""The elementary functions, by every name they go by."""

from collections.abc import Callable

from graders.errors import Unreadable
from graders.expressions.functions import FUNCTIONS
from graders.expressions.tree import Call, Node, Power, Quotient
from graders.reading.numerals import whole_number

_ONE = whole_number(1)
_CIRCULAR = ("sin", "cos", "tan", "sec", "csc", "cot", "sinh", "cosh", "tanh")

# What a tree may hold.
CANONICAL = frozenset(FUNCTIONS)
_REWRITTEN: dict[str, Callable[[Node], Node]] = {
    "sech": lambda x: Quotient(_ONE, Call("cosh", (x,))),
    "csch": lambda x: Quotient(_ONE, Call("sinh", (x,))),
    "coth": lambda x: Quotient(_ONE, Call("tanh", (x,))),
    "asec": lambda x: Call("acos", (Quotient(_ONE, x),)),
    "acsc": lambda x: Call("asin", (Quotient(_ONE, x),)),
    "acot": lambda x: Call("atan", (Quotient(_ONE, x),)),
    "cbrt": lambda x: Power(x, Quotient(_ONE, whole_number(3))),
    "fourth root": lambda x: Power(x, Quotient(_ONE, whole_number(4))),
    "log2": lambda x: logarithm(x, whole_number(2)),
}
SPELLINGS = {
    **{name: name for name in (*CANONICAL, *_REWRITTEN)},
    **{f"arc{name}": f"a{name}" for name in _CIRCULAR},
    **{f"ar{name}": f"a{name}" for name in ("sinh", "cosh", "tanh")},
    **{"ln": "log", "log_e": "log", "lg": "log10", "log_10": "log10", "log_2": "log2", "sgn": "sign"},
    **{"cosec": "csc", "cosech": "csch", "cotan": "cot", "arctg": "atan", "root": "sqrt"},
    **{"sine": "sin", "cosine": "cos", "tangent": "tan", "pow": "pow"},
}
INVERSES = {name: f"a{name}" for name in _CIRCULAR}
ROOTS = frozenset({"sqrt", "cbrt", "fourth root"})
TAKE_ANGLES = frozenset(name for name, function in FUNCTIONS.items() if function.takes_angle)


def logarithm(argument: Node, base: Node) -> Node:
    return Quotient(Call("log", (argument,)), Call("log", (base,)))


def applied(name: str, arguments: tuple[Node, ...], position: int) -> Node:
    if name in ("log", "log10") and len(arguments) == 2:
        return logarithm(*arguments)
    if name == "pow":
        if len(arguments) != 2:
            raise Unreadable("pow takes two arguments, as in pow(x, 2).", position)
        return Power(*arguments)
    if name in ("min", "max"):
        if not arguments:
            raise Unreadable(f"{name} needs something to choose from, as in {name}(a, b).", position)
    elif len(arguments) != 1:
        raise Unreadable(f"{name} takes one argument. Write decimals inside it with a point.", position)
    return _REWRITTEN[name](arguments[0]) if name in _REWRITTEN else Call(name, arguments)
