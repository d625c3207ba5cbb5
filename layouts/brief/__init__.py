"""The one-page brief."""
