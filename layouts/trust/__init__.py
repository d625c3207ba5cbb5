"""The scorecard of the models."""
