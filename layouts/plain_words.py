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
            "It is fitted to each state's reported deaths and to official employment, and in each "
            "of its paper's scenarios, deaths and jobs move the way that the paper found."
        ),
        "Why to doubt it": (
            "A model fitted to history always matches history, so that says little about its "
            "what-ifs. Its changes in deaths are larger than the paper's. The effect of masks is "
            "assumed, and it has no ages, hospitals or variants."
        ),
    },
    "econ-sir": {
        "How it works": (
            "In each large county, people go out when a need outweighs the risk of infection, and "
            "an order raises the bar. Going out produces both output and infections. It follows "
            "Bognanni, Hanley, Kolliner and Mitman (2020)."
        ),
        "Why to believe it": (
            "It is fitted to counties' cases, deaths and movement up to July 2020. In all six "
            "fits, the best lockdown gains little with no way out, and more with a vaccine."
        ),
        "Why to doubt it": (
            "It looks up to five years ahead with no variants, seasons or fading immunity. Its "
            "toll leans on the paper's own estimates, and could be half or nearly twice as large. "
            "That people go out more when masks make it safer is assumed. The link from output to "
            "jobs is this project's."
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
    "federal": {
        "How it works": (
            "It reads each state's transmission from its deaths, links the states by commuting "
            "and travel, and replays 2020 with other orders. It follows Renne, Roussellet and "
            "Schwenkler (2020)."
        ),
        "Why to believe it": "It comes close to its paper's results and each state's deaths.",
        "Why to doubt it": (
            "What orders do is assumed, not measured, and nobody reacts unless ordered to. So it "
            "credits orders with about ten times as many lives as the first model does. Its job "
            "costs are borrowed from that model."
        ),
    },
    "information": {
        "How it works": (
            "People move about less as reported cases rise, and under lockdown. Tests find and "
            "isolate some of the infected, and each outing grows safer with time. Each state is "
            "fitted to its cases, deaths, tests and outings. It follows a 2020 draft by Yang and "
            "others."
        ),
        "Why to believe it": (
            "It matches nearly every state's deaths and tests to June 2020. Like its paper, it "
            "finds that people's own caution saved more lives than lockdowns did."
        ),
        "Why to doubt it": (
            "The record does not settle how many lives either saved, and its counts are far above "
            "the paper's. What it calls caution includes the closing of schools and restaurants. "
            "It forecasts a week ahead worse than assuming no change."
        ),
    },
}
