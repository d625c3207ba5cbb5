"""Spiegel and Tookes (2020): which orders came before slower growth in deaths."""
