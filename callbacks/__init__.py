"""Thin wiring from controls to service to figures."""
