"""Inoue, Murase and Todo (2020): how closures travel along supply chains."""
