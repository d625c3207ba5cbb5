"""Luong (2020): reopening and food insecurity."""
