import pytest

from arena import InputError
from tests.mql5.programs import translated

IN_A_FUNCTION = {
    "S *p;": "pointers",
    "int x = *y;": "pointers",
    "f((S *)s);": "pointers",
    "s = new S;": "pointers (new)",
    "this.x = 1;": "pointers (this)",
    "float x;": "the type float",
    "double x = 1.5f;": "the type float",
    "matrix m;": "the type matrix",
    "int x = C'1,2,3';": "the type color",
    "int x[][2];": "arrays of two or more dimensions",
    "int x[2, 2];": "arrays of two or more dimensions",
    "int x = sizeof(int);": "sizeof",
    "S t(1);": "constructors with arguments",
    "S t = {1};": "a list in braces for S",
    "g<int>(1);": "template arguments",
    'FileOpen("x", FILE_READ);': "the function FileOpen is not declared",
    "WebRequest();": "the function WebRequest is not declared",
    "MqlTick tick;": "the type MqlTick is not declared",
    "_seed = 1;": "_seed is not declared",
    "_resize(s.c, -1);": "the function _resize is not declared",
    "s.y = 1;": "S has no member y",
    "s.Go();": "S has no method Go",
    "s.x[0] = 1;": "only an array takes an index, not int",
    "s.c = s.c;": "an array can't be assigned",
    "s = 1;": "int can't be turned into S",
    'int x = "1";': "string can't be turned into int",
    "if (s) {}": "S can't be turned into bool",
    "s.x = 1.5 % 2;": "`%` can't take double and int",
    "s.x + 1 = 2;": "only a variable can be changed",
    "const double x = 1; x++;": "a constant can't be changed",
    "f(1.5);": "f can't take (double)",
    "MathPow(1);": "MathPow can't take (int)",
    "h(1, 1);": "several overloads of h suit (int, int)",
    "S all[]; ArraySort(all);": "the built-in function can't take this array",
    "int n = 2; int x[n];": "the size of an array must be a constant",
    "int x[1] = {1, 2};": "the list has 2 values for 1 elements",
    "int x; double x;": "x is declared twice",
    "int x; struct L { int Get() { return x; } };": "x belongs to another function",
    "switch (1) { case 1: case 2 - 1: ; }": "the switch has this case twice",
    "continue;": "`continue` is outside any loop",
    "return 1;": "int can't be turned into void",
    "unwritten();": "has no body",
    "int x = 1": "expected `;`",
    "int x = 99999999999999999999;": "too large",
    "int x = 1.2.3;": "1.2.3 is not a number",
    'string x = "open;': "this quote is never closed",
    "int x = 1 @ 2;": "unexpected character '@'",
    "int x = " + "(" * 200 + "1" + ")" * 200 + ";": "nested past the limit of 100",
    "{" * 200 + "}" * 200: "nested past the limit of 100",
    "int x = " + "-" * 201 + "1;": "nested past the limit of 100",
    "s" + ".x" * 2000 + ";": "nested past the limit of 100",
    "s.x++;" * 8000: "this function is past the limit of 20,000 instructions",
}
AT_THE_TOP = {
    '#import "kernel32.dll"': "DLLs and libraries (#import)",
    '#resource "x.bmp"': "#resource",
    "#if 1": "#if",
    "#ifdef X": "this condition has no #endif",
    "#else": "#else belongs to no #ifdef",
    "#define JOIN(a, b) a##b": "# and ## in a macro",
    "/* open": "this comment is never closed",
    "input int x = 1;": "input variables",
    "union U { int x; };": "union",
    "template<typename T> class Box { T x; };": "class templates",
    "template<typename T> void unused(T x) { OrderSend(x); }": "the function OrderSend is not declared",
    "struct V { bool operator<(V &v) { return true; } };": "operator overloads",
    "struct V { V(int x) {} };": "constructors with arguments",
    "struct V { static int x; };": "static fields",
    "struct V { virtual void F() = 0; };": "pure virtual",
    "struct V { V children[]; };": "a struct that holds itself",
    "struct V { struct W : V {}; };": "W can't derive from V",
    "struct V { ~V() { Print(1); } }; V made() { V v; return v; } void k() { made(); }": "whose destructor",
    "struct A { virtual int F() { return 1; } }; struct B : A { void F() {} };": "F must return int",
    "virtual void k() { k(); }": "k can't be virtual",
    "void S::Go() {}": "S::Go is not declared",
    "void f(int &other) {}": "f is defined twice",
    "void k(S value) {}": "S can only be passed by reference",
    "int k() { return; }": "`return` needs a value of type int",
    "int k(int x = k()) { return k(); }": "nested past the limit",
    "struct V0 { long x; };"
    + "".join(f"struct V{n + 1} {{ V{n} a, b; }};" for n in range(40)): "limit of 16,000 bytes",
    "struct V0 {};" + "".join(f"struct V{n + 1} {{ V{n} a[]; }};" for n in range(60)): "nested past the limit of 50",
    ";" * 200_001: "past the limit of 200,000 tokens",
}
BEFORE = """struct S { int x; double c[]; }; S s; void unwritten();
void f(int &x) {} void h(int a, double b) {} void h(double a, int b) {}
"""


def refusal(text):
    with pytest.raises(InputError) as raised:
        translated(text)
    return str(raised.value)


@pytest.mark.parametrize("code", IN_A_FUNCTION, ids=lambda code: code[:40])
def test_code_that_never_runs_is_refused_with_its_line(code):
    message = refusal(f"{BEFORE}void unused() {{ if (false) {{\n{code}\n}} }}")
    assert message.startswith("test.mqh:4: ")
    assert IN_A_FUNCTION[code] in message


@pytest.mark.parametrize("code", AT_THE_TOP, ids=lambda code: code[:40])
def test_a_declaration_is_refused_with_its_line(code):
    message = refusal(f"{BEFORE}{code}\n")
    assert message.startswith("test.mqh:3: ")
    assert AT_THE_TOP[code] in message


@pytest.mark.parametrize(
    ("macros", "use", "cause"),
    [
        ([f"M{n} M{n + 1} M{n + 1}" for n in range(60)], "M0", "macros expand past the limit of 200,000 tokens"),
        ([f"M{n} M{n + 1}" for n in range(200)], "M0", "macros are nested past the limit of 100"),
        (["F(x) x"], "F(" * 200 + ")" * 200, "macros are nested past the limit of 100"),
        (["F(x) x"], "F(1, 2)", "the macro F takes 1 arguments, not 2"),
        (["F(x) x"], "F(1", "the arguments of the macro F are never closed"),
        (["BAD float"], "BAD x;", "arena's MQL5 does not have the type float"),
    ],
)
def test_a_macro_is_refused_where_it_is_used(macros, use, cause):
    assert refusal("".join(f"#define {macro}\n" for macro in macros) + use) == f"test.mqh:{len(macros) + 1}: {cause}"


def test_long_chains_are_not_nesting():
    choices = " else ".join(f"if (x == {n}) return {n};" for n in range(300))
    assert translated(f"int f(int x) {{ {choices} return {' + '.join(['x'] * 300)}; }}").entries
