"""The distancing model as a service: runs, charts, words and checks."""
