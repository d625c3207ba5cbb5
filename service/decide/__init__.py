"""Comparing, bounding and sweeping scenarios, for any model."""
