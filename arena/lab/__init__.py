"""Getting runs done: tasks, the workers that perform them, and the store that keeps them."""
