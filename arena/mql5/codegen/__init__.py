"""Stage 4: from the tree to LLVM's IR, checking names and types on the way.

Every function takes the state of its run and the depth of its call, and returns false after a fault, which its caller
then passes on. So a fault needs no signal and no jump across frames, and works alike on every system.
"""

from arena.mql5.codegen.program import Translation, translate

__all__ = ["Translation", "translate"]
