"""The multi-state SIRD model of Renne, Roussellet and Schwenkler (2020)."""
