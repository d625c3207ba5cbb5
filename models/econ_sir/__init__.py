"""The spatial Econ-SIR model of Bognanni, Hanley, Kolliner and Mitman (2020)."""
