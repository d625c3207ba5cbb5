"""The distancing model in plain words."""

from service.about import About, Excerpt

ABOUT = About(
    group="Plan ahead",
    paper="Makris and Toxvaerd (2020)",
    question="How much do people keep apart while they wait, and how much should they?",
    good_for="Seeing when people distance too little, with a vaccine on its way.",
    method=(
        "Each person weighs the cost of keeping apart against the risk of illness, knowing the day "
        "on which a vaccine or treatment will come. A planner does the same, but also counts those "
        "whom each person would infect."
    ),
    weakness=(
        "Everyone is alike and foresees everything. Its deaths and jobs only illustrate, and have "
        "no range."
    ),
    against_paper=(
        Excerpt("Peak share infected, vaccine on day 80", "vaccine, day 80", (2, 2)),
        Excerpt("The same, under a planner", "vaccine, day 80", (4, 4)),
    ),
    yardstick="A second solver",
)
