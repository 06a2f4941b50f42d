"""The state of the playground, with no widgets."""
