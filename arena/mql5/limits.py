"""The stated limits on a program, and on a run of it."""

MAX_SOURCE_BYTES = 4_000_000  # of all its files together
MAX_FILES = 200
MAX_TOKENS = 200_000  # in the program, and again in all that its macros give
MAX_NESTING = 100  # of brackets, statements, types, includes or macros
MAX_INSTRUCTIONS = 200_000
MAX_FUNCTION_INSTRUCTIONS = 20_000  # LLVM's time grows faster than the length of a function
MAX_OBJECT_BYTES = 16_000  # of a struct, or of a function's variables; the elements of arrays don't count

MAX_MEMORY_BYTES = 1_000_000_000
MAX_CALL_DEPTH = 2000
MAX_STACK_BYTES = 400_000  # a thread has 1 MB on Windows
