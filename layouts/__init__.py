"""Pages, controls and figures: pure functions from a result to components."""
