"""Distancing before a vaccine or a treatment, after Makris and Toxvaerd (2020)."""
