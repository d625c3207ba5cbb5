"""Each model, for a reader who will not open its paper."""

PLAIN_WORDS = {
    "seir": {
        "How it works": (
            "It replays the epidemic in each state, day by day. People meet less, and work less, "
            "out of general caution, when local cases rise, and when ordered to. A scenario "
            "changes the orders and lets the rest respond. It follows Arnon, Ricco and Smetters "
            "(2020)."
        ),
        "Why to believe it": (
            "It is fitted to each state's reported deaths and to official employment, and ranks "
            "its paper's national scenarios the same way up: every change has the paper's sign."
        ),
        "Why to doubt it": (
            "A model fitted to history always matches history, so that says little about its "
            "what-ifs. Its changes in deaths are larger than the paper's. The effect of masks is "
            "assumed, and it has no ages, hospitals or variants."
        ),
    },
}
