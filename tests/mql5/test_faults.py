import _thread
import threading
import tracemalloc
from concurrent.futures import ThreadPoolExecutor

import pytest

from arena import RunError
from tests.mql5.programs import Cases

SHARED = """
struct Holder { double c[]; };
Holder holders[];
int at(int &items[], long index) {
  return items[index];
}
int dive(int depth) {
  return depth ? dive(depth - 1) + 1 : 0;
}
int circle() {
  return circle();
}
struct Row { double a, b, c, d, e, f, g, h, i, j; };
struct Page { Row a, b, c, d, e, f, g, h, i, j; };
struct Book { Page a, b, c, d, e, f, g, h, i, j; };
void shelve(Book &last) {
  Book next = last; next.a.a.a++; shelve(next); last = next;
}
struct Heir { Heir() { Heir another; } };
long fibonacci(int n) { return n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2); }
double outlive(double &element, Holder &holder) {
  ArrayResize(holder.c, 100000);
  ArrayResize(holders, 100000);
  ArrayResize(holder.c, 300000);
  ArrayFree(holders);
  double litter[];
  ArrayResize(litter, 4);
  ArrayInitialize(litter, -1);
  return element++;
}
int regrow() { ArrayResize(holders[0].c, 1000); return 5; }
int borrow() { Holder own[]; ArrayResize(own, 2); ArrayResize(own[1].c, 20000); return ArrayResize(own, 1); }
"""
# Each with some text of the line that is at fault, if that is not its own.
FAULTS = {
    "int a[3]; return at(a, 3);": ("items[index]", "array out of range: the index is 3, and the size is 3"),
    "int a[3]; return at(a, -1);": ("items[index]", "array out of range: the index is -1, and the size is 3"),
    "int a[3]; return at(a, 4294967296);": ("items[index]", "array out of range: the index is 4294967296,"),
    "int a[]; ArrayResize(a, 0, 10); a[0] = 1;": ("", "array out of range: the index is 0, and the size is 0"),
    "int a[2]; ArrayFill(a, 1, 2, 0);": ("", "array out of range: the index is 2,"),
    "int zero; return 1 / zero;": ("", "zero divide"),
    "return 5UL % 0;": ("", "zero divide"),
    "return dive(5000);": ("dive(depth - 1)", "recursion too deep"),
    "circle();": ("return circle()", "recursion too deep"),
    "Book book; shelve(book);": ("shelve(next)", "recursion too deep"),
    "Heir heir;": ("Heir another", "recursion too deep"),
    "double a[]; ArrayResize(a, 126000000);": ("", "out of memory: the limit for a run is 1,000 MB"),
    "Book a[]; ArrayResize(a, INT_MAX);": ("", "out of memory"),
    "int a[1], b[]; ArrayCopy(b, a, INT_MAX);": ("", "out of memory"),
}
ENDLESS = (
    "while (true) {}",
    "return fibonacci(200);",
    "double a[], b[]; ArrayResize(a, 2000000); for (;;) ArrayCopy(b, a);",
)
DEEP = "return dive(1900);"
OUTLIVED = (
    "ArrayResize(holders, 1); ArrayResize(holders[0].c, 4); holders[0].c[3] = 7;"
    " return outlive(holders[0].c[3], holders[0]);"
)
REGROWN = "ArrayResize(holders, 1); ArrayResize(holders[0].c, 1); holders[0].c[0] += regrow(); return holders[0].c[0];"
BORROWED = "int sum; for (int i = 0; i < 7000; i++) sum += borrow(); return sum;"
LEFT_BEHIND = "double own[]; ArrayResize(own, 500000); ArrayResize(holders, 100000); return own[-1];"


@pytest.fixture(scope="module")
def run():
    return Cases(SHARED, [*FAULTS, *ENDLESS, DEEP, OUTLIVED, REGROWN, BORROWED, LEFT_BEHIND])


@pytest.fixture
def small_stack():
    usual = threading.stack_size(2**19)
    with ThreadPoolExecutor(1) as thread:
        yield thread
    threading.stack_size(usual)


@pytest.mark.parametrize("body", FAULTS)
def test_a_fault_ends_the_run_and_names_its_line(run, small_stack, body):
    culprit, cause = FAULTS[body]
    with pytest.raises(RunError) as raised:
        small_stack.submit(run, body).result()
    assert str(raised.value).startswith(f"test.mqh:{run.line_of(culprit or f'{{ {body} }}')}: {cause}")


def test_recursion_within_the_limit_is_no_fault(run, small_stack):
    assert small_stack.submit(run, DEEP).result() == "1900"


@pytest.mark.parametrize("body", ENDLESS)
def test_endless_work_yields_to_ctrl_c(run, body):
    timer = threading.Timer(0.1, _thread.interrupt_main)
    with pytest.raises(KeyboardInterrupt):  # noqa: PT012
        timer.start()
        run(body)


def test_a_reference_outlives_any_resizing_of_its_array(run):
    assert run(OUTLIVED) == "7.0"


def test_an_element_is_assigned_where_it_is_after_the_value_was_worked_out(run):
    assert run(REGROWN) == "5.0"


def test_a_function_gives_back_its_memory(run):
    assert run(BORROWED) == "7000"  # more than the limit, were it kept


def test_a_run_gives_back_its_memory_even_after_a_fault(run):
    tracemalloc.start()
    try:
        with pytest.raises(RunError):
            run(LEFT_BEHIND)
        held, peak = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert held < 100_000
    assert peak > 6_000_000
