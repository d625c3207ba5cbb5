"""One colour per meaning, on every page. Orders use the Okabe-Ito colour-blind-safe set."""

INK = "#1c2733"
MUTED = "#566270"
GRID = "#e6e9ed"
FONT = "-apple-system, BlinkMacSystemFont, 'Segoe UI', Roboto, Arial, sans-serif"

COLOURS = {
    "scenario": "#1559a8",
    "baseline": "#8a939e",
    "school": "#e69f00",
    "home": "#009e73",
    "business": "#cc79a7",
    "mask": "#56b4e9",
    "travel": "#f0e442",
    "vaccine": "#6b4c9a",
    "precaution": "#c5cedb",
    "fear": "#8c7a5b",
    "direct": "#cc79a7",
    "spillover": "#d9a441",
}
BETTER, NEUTRAL, WORSE = "#1f6f8b", "#f3f2ee", "#b8480f"
PINNED = [
    {"color": colour, "dash": dash, "width": 2}
    for colour, dash in (
        ("#332288", "solid"),
        ("#cc3311", "solid"),
        ("#117733", "dash"),
        ("#aa4499", "dot"),
        ("#997700", "dashdot"),
    )
]
"""Pinned scenarios' lines, which differ in pattern as well as colour."""
