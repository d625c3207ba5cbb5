"""Readers of the public files. Panels have a row a day and a column a state."""
