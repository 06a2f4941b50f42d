"""Methods that learn about the problem, and then choose among several searches."""
