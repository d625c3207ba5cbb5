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
    "distancing": {
        "How it works": (
            "Each person weighs the cost of keeping apart against the risk of illness, knowing "
            "the day on which a vaccine or treatment will come. A planner does the same, but also "
            "counts those whom each person would infect. It follows Makris and Toxvaerd (2020)."
        ),
        "Why to believe it": (
            "Its solutions agree with an independent solver, and mostly have the paper's shapes."
        ),
        "Why to doubt it": (
            "It is a thought experiment, fitted to no data, in which everyone is alike and "
            "foresees everything. Its deaths and jobs only illustrate. Each run is an exact "
            "answer to the values that you set, so it has no range of uncertainty."
        ),
    },
}
