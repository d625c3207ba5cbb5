"""Three published regressions, redone on public data."""
