"""Information, testing and voluntary distancing, state by state (Yang and others, 2020)."""
