import pytest

from tests.mql5.programs import Cases

SHARED = """
#define TWICE(x) ((x) * 2)
#define SIZE 3
#define LOOP LOOP
#define BRACKETED (1 + 2)
#ifdef SIZE
#  ifndef __MQL5__
   it's never read: new $
#  else
   const int CHOSEN = SIZE + 1;
#  endif
#else
#  import "never.dll"
#endif
#undef SIZE

string trail;
int noted(int value) { trail += (string)value; return value; }
const int LATE = 1 + later(), SIZE = 7;
int later() { return 8; }
int three(int a, int b = 20, int c = 300);
int three(int a, int b = 20, int c = 300) { return a + b + c; }
string which(int x) { return "int"; }
string which(double x) { return "double"; }
string which(string x) { x += "!"; return x; }
string which(const double &x[]) { return "array"; }
template<typename T> string kind(T x) { return "any"; }
string kind(int x) { return "int"; }
template<typename T> void exchange(T &a, T &b) { T held = a; a = b; b = held; }
template<typename T> T half(T x) { return x / T(2); }
double MathAbs(const double &x[]) { return -1; }
double first(const double &x) { return x; }
int counter() { static int count = 10; return count++; }
ulong factorial(int n) { return n ? n * factorial(n - 1) : 1; }
bool even(int n) { return n == 0 || odd(n - 1); }
bool odd(int n) { return n != 0 && even(n - 1); }

enum Colour { RED, GREEN = 5, BLUE, };
struct Leaf { double f, c[]; string name; int fixed[2]; };
struct Tree { Leaf leaves[]; enum State { YOUNG, OLD }; State state; struct Ring { int width; }; Ring ring; };
struct Wide : Leaf { int more; };
Leaf grown(int size) { Leaf leaf; ArrayResize(leaf.c, size); return leaf; }

class Animal {
 public:
  int legs;
  Animal(void) { legs = 4; trail += Sound(); }
  virtual string Sound() const { return "?"; }
  string Plain() { return "animal"; }
  string Twice() { return Sound() + Sound(); }
  template<typename T> int Count(T &things[]);
};
template<typename U> int Animal::Count(U &things[]) { return legs * ArraySize(things); }
class Bird : public Animal {
 public:
  int wings, beaks;
  Bird();
  string Sound() const { return "t"; }
  string Plain() { return "bird"; }
};
Bird::Bird() : Animal(), beaks(wings - 1), wings(2) { legs = 2; }
class Owl final : public Bird { public: string Sound() const override { return "h" + Bird::Sound(); } };
string ask(Animal &animal) { return animal.Sound() + animal.Plain() + animal.Twice(); }

struct Noisy { int id; Noisy() { trail += "+"; } ~Noisy(); };
Noisy::~Noisy() { trail += "-" + (string)id; }
int leave() { Noisy a; a.id = 1; { Noisy b; b.id = 2; return 0; } }
"""

CASES = {
    # Integers
    "int x = INT_MAX; return x + 1;": "-2147483648",
    "int x = -7, y = 2; return (string)(x / y) + (x % y) + (-7 / 2) + (-7 % 2);": "-3-1-3-1",
    "int x = INT_MIN, y = -1; return (string)(x / y) + ' ' + (x % y);": "-2147483648320",
    "long x = LONG_MIN; return x / -1;": "-9223372036854775808",
    "uint x = 1; int y = -1; return (string)(y < x) + (x - 2);": "false4294967295",
    "uint x = 1; long y = -1; return y < x;": "true",
    "char c = 127; uchar u = 255; c++; u++; return (string)c + u + (c + c);": "-1280-256",
    "short s = -1; ushort u = s; return u;": "65535",
    "return (string)4294967296 + (0xFFFFFFFF + 1) + (4294967295 + 1);": "429496729604294967296",
    "return 18446744073709551615;": "18446744073709551615",
    "int n = 33, m = -8; return (string)(1 << n) + (1L << n) + (m >> 1) + ((uint)m >> 28);": "28589934592-415",
    "int x = 6; x <<= 2; x |= 1; x ^= 8; x &= ~16; x %= 5; x -= 3; return x;": "-2",
    "bool b = 0.3; return (string)b + (b + b) + (b < 0.3) + !5 + (bool)256;": "true2falsefalsetrue",
    # Doubles
    "double x = -2.9; int i = x; return (string)i + (int)2.9 + int(-0.5);": "-220",
    "double x = 1e10, z; return (string)(int)x + (int)(z / z) + (uint)-x + (char)x;": "-2147483648-21474836480-128",
    "double x = 1e19; return (string)(ulong)x + (long)x;": "10000000000000000000-9223372036854775808",
    "int i = 7; i *= 0.5; i += 0.9; return i;": "3",
    "double z; return (string)(1 / z) + (z / z == z / z) + (z / z != 0) + -z;": "inffalsetrue-0.0",
    "double x = 0.1; return (string)(x * 10 - 1) + (1e16 + x * 10 - 1e16);": "0.00.0",
    'return (string)50.0 + "|" + .3 + "|" + 1e-7 + "|" + 2. / 3;': "50.0|0.3|1e-07|0.6666666666666666",
    # Precedence and order
    "return (string)(1 + 2 * 3 << 1) + (1 | 2 ^ 3 & 5) + (6 & 2 == 2) + (10 - 3 - 2) + -(-1);": "143051",
    "int a, b; a = b = 3; return a > 5 ? 1 : b > 2 ? 2.5 : 3;": "2.5",
    "int i = 1, j = i++, k = ++i; return (string)i + j + k + (i--, i);": "3132",
    "three(noted(1), noted(2), noted(3)); return trail;": "321",
    "noted(0) && noted(1); noted(2) || noted(3); noted(4) ? noted(5) : noted(6); return trail;": "0245",
    # Statements
    "for (int i = 0, j = 9; ; i++, j--) { if (i == 1) continue; if (i > j) break; noted(i); } return trail;": "0234",
    "int i = 5; do { noted(i); continue; } while (++i < 3); while (i < 8) noted(i++); return trail;": "567",
    "for (int i = 0; i < 5; i++) switch (i) { case 0: noted(0); case CHOSEN - 3: noted(1); break;"
    " default: noted(9); case 3: continue; } return trail;": "01199",
    "switch (2) { case 1: int x = 5; double c[]; case 2: return x + ArraySize(c); } return 9;": "0",
    "int x = 1; if (x) if (!x) x = 2; else x = 3; { int x = 9; } return x;": "3",
    "for (int i = 0; i < 2; i++) { int x, c[]; noted(x++); noted(ArraySize(c)); ArrayResize(c, 4); } return trail;": (
        "0000"
    ),
    # Strings
    r'string s = "a\t\"\\\x41" "é"; s += s; return s;': 'a\t"\\Aéa\t"\\Aé',
    'string s = "ab", t = s; t += "c"; return s + (s == "ab") + (s == t) + (t != "abd") + "//";': "abtruefalsetrue//",
    # Arrays and structs
    "double x[] = {1, 2.5,}; int y[CHOSEN] = {7}; return (string)ArraySize(x) + x[1] + ArraySize(y) + y[0] + y[3];": (
        "22.5470"
    ),
    'Tree a; ArrayResize(a.leaves, 1); a.leaves[0] = grown(2); a.leaves[0].name = "x"; Tree b = a;'
    ' b.leaves[0].c[1] = 5; b.leaves[0].name += "y"; b.leaves[0].fixed[1] = 1; a = a;'
    " return a.leaves[0].name + a.leaves[0].c[1] + a.leaves[0].fixed[1] + b.leaves[0].name;": "x0.00xy",
    "Leaf a = grown(5); a = grown(2); return ArraySize(a.c);": "2",
    "Leaf x[]; ArrayResize(x, 2); x[1] = grown(3); x[1].f = 1; ArrayResize(x, 1); ArrayResize(x, 2);"
    " return (string)x[1].f + ArraySize(x[1].c) + ArraySize(x[1].fixed);": "0.002",
    "Wide w; w.f = 2; w.more = 3; Leaf l = w; return (false ? w : l).f + w.more;": "5.0",
    "struct Pair { int a; char b; int Sum() { return a + b; } } p, q[2]; p.a = p.b = 2; q[1] = p; return q[1].Sum();": (
        "4"
    ),
    "Tree t; Tree::Ring r; r.width = 2; t.ring = r; t.state = Tree::OLD; return t.state + t.ring.width;": "3",
    "Colour c = (Colour)5; return (string)(c == GREEN) + BLUE + Colour(6) + Colour::RED + (Colour)-1;": "true660-1",
    # Functions
    "return (string)three(1) + three(1, 2) + three(1, 2, 3);": "3213036",
    'char c; double x[]; string s = "s"; return which(c) + which(1.5) + which(s) + which(x) + s;': "intdoubles!arrays",
    "return kind(1) + kind(1.0) + half(5) + half(5.0);": "intany22.5",
    'string a = "a", b = "b"; int x[] = {1, 2}; exchange(a, b); exchange(x[0], x[1]); return a + b + x[0];': "ba2",
    "double x[]; return (string)MathAbs(x) + MathAbs(-2) + first(3);": "-1.023.0",
    "counter(); return counter();": "11",
    "return (string)factorial(20) + even(1001);": "2432902008176640000false",
    "int SIZE = 1; return (string)LATE + ::SIZE + SIZE;": "971",
    # Classes
    "Owl owl; return trail + ask(owl) + owl.Plain() + owl.Animal::Sound();": "?htanimalhthtbird?",
    "Owl owl; Animal a; a = owl; return ask(a) + a.legs + owl.beaks;": "?animal??21",
    "Bird flock[]; ArrayResize(flock, 3); return ask(flock[2]) + flock[0].Count(flock);": "tanimaltt6",
    "leave(); return trail;": "++-2-1",
    "for (int i = 1; ; i++) { Noisy n; n.id = i; if (i == 1) continue; break; } return trail;": "+-1+-2",
    "{ Noisy n[]; ArrayResize(n, 2); n[1].id = 7; ArrayResize(n, 1); noted(5); } return trail;": "++-75-0",
    # Macros
    "int LOOP = 2, TWICE = 1; return TWICE(TWICE(three(LOOP,\n 0, 0))) * BRACKETED + TWICE;": "25",
}


@pytest.fixture(scope="module")
def run():
    return Cases(SHARED, CASES)


@pytest.mark.parametrize(("body", "expected"), CASES.items())
def test_the_code_means_what_it_does_in_mql5(run, body, expected):
    assert run(body) == expected


def test_each_run_has_fresh_statics_and_globals(run):
    assert [run("counter(); return counter();") for _ in range(2)] == ["11", "11"]
    assert [run("leave(); return trail;") for _ in range(2)] == ["++-2-1", "++-2-1"]
