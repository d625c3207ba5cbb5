"""Golec and others (2020): how card spending went with local outbreaks and with orders."""
