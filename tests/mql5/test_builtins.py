import math

import pytest

from tests.mql5.programs import Cases

SHARED = """
template<typename T> string all(const T &items[]) {
  string text;
  for (int i = 0; i < ArraySize(items); i++) text += (i ? " " : "") + items[i];
  return text;
}
struct Holder { int c[]; };
"""
FIVE = "int a[] = {1, 2, 3, 4, 5}, b[];"
CASES = {
    # The first draws of Microsoft's C library, whose generator MQL5 has.
    'MathSrand(1); string s = rand(); s += " " + MathRand(); srand(1); return s + " " + rand();': "41 18467 41",
    "ulong t = GetTickCount64(); return (string)(GetMicrosecondCount() - t) + (GetTickCount() - t);": "12",
    FIVE + "return (string)ArrayResize(a, 2, 99) + ArrayResize(a, 3) + ArrayResize(a, -1) + all(a);": "23-11 2 0",
    "int a[2]; ArrayFree(a); return (string)ArrayResize(a, 3) + ArraySize(a);": "-12",
    "int a[]; for (int i = 0; i < 1000000; i++) a[ArrayResize(a, i + 1) - 1] = i; return a[999999] + a[1];": "1000000",
    FIVE + "return ArrayCopy(b, a, 1, 3) + (string)ArrayCopy(b, a, 0, 0, 1) + all(b);": "211 4 5",
    FIVE + "return (string)ArrayCopy(b, a, 0, 1, 0) + ArrayCopy(b, a, 0, 4, 99) + all(b);": "415 3 4 5",
    FIVE + "return (string)ArrayCopy(b, a, -1) + ArrayCopy(b, a, 0, 5) + ArrayCopy(b, a, 0, -1) + all(b);": "000",
    FIVE + "ArrayCopy(a, a, 2); return all(a);": "1 2 1 2 3 4 5",
    FIVE + "int c[3]; return (string)ArrayCopy(c, a, 1) + ArrayCopy(c, a, 7) + all(c);": "200 1 2",
    "double x[] = {1.9, -2.9}; int a[]; ArrayCopy(a, x); return all(a);": "1 -2",
    'string s[] = {"a", "b", "c"}; ArrayCopy(s, s, 1); ArrayCopy(s, s, 0, 2); return all(s);': "b c b c",
    "Holder g[1], h[]; ArrayResize(g[0].c, 1); ArrayCopy(h, g); h[0].c[0] = 1; return all(g[0].c) + all(h[0].c);": "01",
    FIVE + "ArrayInitialize(a, 7.5); ArrayFill(a, 1, 2, 0); return all(a);": "7 0 0 7 7",
    FIVE + "ArrayFree(a); return ArraySize(a);": "0",
    "int a[] = {5, -1, 9, 5, 0, 7, 3, 3}; ArraySort(a); return all(a);": "-1 0 3 3 5 5 7 9",
    FIVE + "ArrayReverse(a); ArrayReverse(a, 1, 2); ArrayReverse(a, 3, 99); return all(a);": "5 3 4 1 2",
    "int a[] = {1, 9, 0, 9, 0}, b[]; return (string)ArrayMaximum(a) + ArrayMaximum(a, 2) + ArrayMaximum(a, 2, 1)"
    " + ArrayMinimum(a) + ArrayMinimum(b);": "1322-1",
    "return (string)(MathAbs(-7) / 2) + (MathMax(7, 2) / 2) + (fmin(7, 9.0) / 2) + fabs(-0.0);": "333.50.0",
    "double x = 2.5; return (string)MathRound(x) + round(-x) + MathFloor(-x) + ceil(x) + round(0.49999999999999994);": (
        "3.0-3.0-3.03.00.0"
    ),
    "return (string)MathIsValidNumber(sqrt(-1)) + MathIsValidNumber(log(0)) + MathIsValidNumber(-DBL_MAX);": (
        "falsefalsetrue"
    ),
    "return (string)NormalizeDouble(-1.125, 2) + NormalizeDouble(2.5, 0);": "-1.133.0",
    "return NormalizeDouble(1e308, 8);": "1e+308",
    'GlobalVariableSet("a", 1); GlobalVariableSet("b", 2); GlobalVariableSet("a", 3);'
    ' return (string)GlobalVariableGet("a") + GlobalVariableGet("b") + GlobalVariableGet("c");': "3.02.00.0",
    'int i; Print("x", i++, 1.5); Comment(i++); return (string)i + IsStopped();': "2false",
    'return DBL_MIN + " " + DBL_EPSILON + " " + UINT_MAX + CHAR_MIN;': (
        "2.2250738585072014e-308 2.220446049250313e-16 4294967295-128"
    ),
}
ALIKE = ("sqrt", "exp", "expm1", "log", "log1p", "log10", "sin", "cos", "tan", "sinh", "cosh", "tanh")
REALS = {
    **{f"return Math{name.capitalize()}(0.3) + {name}(0.3);": 2 * getattr(math, name)(0.3) for name in ALIKE},
    **{
        f"return MathArc{name}({x}) + a{name}({x});": 2 * getattr(math, f"a{name}")(x)
        for name, x in {"sin": 0.3, "cos": 0.3, "tan": 0.3, "sinh": 0.3, "cosh": 1.3, "tanh": 0.3}.items()
    },
    "return MathPow(1.5, 2) + pow(2, 2.5) + MathArctan2(1, -2);": 2.25 + 2**2.5 + math.atan2(1, -2),
    "return MathMod(-7.5, 2) + fmod(7, 4);": 1.5,
    "return M_LOG2E * M_LN2 + M_LOG10E * M_LN10 + M_2_SQRTPI * sqrt(M_PI) + M_SQRT2 * M_SQRT1_2 + log(M_E);": 6,
}
UNSEEDED = 'return rand() + " " + GetTickCount();'


@pytest.fixture(scope="module")
def run():
    return Cases(SHARED, [*CASES, *REALS, UNSEEDED])


@pytest.mark.parametrize(("body", "expected"), CASES.items())
def test_a_built_in_keeps_to_the_reference(run, body, expected):
    assert run(body) == expected


@pytest.mark.parametrize(("body", "expected"), REALS.items())
def test_a_function_of_c_has_both_its_names(run, body, expected):
    assert float(run(body)) == pytest.approx(expected, rel=1e-14)


def test_the_generator_and_the_clock_start_from_the_seed(run):
    draws, clocks = zip(*(run(UNSEEDED, seed).split() for seed in (1, 1, 2, 3)), strict=True)
    assert (draws[0], clocks[0]) == (draws[1], clocks[1])
    assert len(set(draws)) == len(set(clocks)) == 3
