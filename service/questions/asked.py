"""The questions. Each model enters its own answers in its `About`."""

from dataclasses import dataclass, replace
from datetime import date

from service.about import Answer
from service.model import Model
from service.registry import MODELS
from service.result import Value

MAY, JUNE, A_YEAR_ON = date(2020, 5, 31), date(2020, 6, 30), date(2021, 6, 30)


@dataclass(frozen=True)
class Question:
    name: str
    title: str
    order: str | None
    """The order whose start is asked about, if there is one."""
    lesson: str
    """Why the models differ."""
    answers: tuple[Answer, ...] = ()
    label: str = ""
    amount: Value = ""
    """The day or the number that the title asks about."""
    end: date = MAY
    verdict: str = ""
    lean_on: str = "seir"
    reason: str = ""


def registered(name: str) -> Model:
    return MODELS[name]


def _answered(question: Question) -> Question:
    offers = (model.about.answers for model in MODELS.values() if model.about)
    answers = (offer[question.name] for offer in offers if question.name in offer)
    return replace(question, answers=tuple(answers))


SETS_CAUTION_APART = (
    "It measures what orders added to what people were already doing, and lets people react to "
    "cases."
)
_QUESTIONS = (
    Question(
        "sooner",
        "What if states had closed a week sooner?",
        None,
        "The more of the spring's fall in contacts a model credits to orders, the more their "
        "timing matters.",
        label="Close sooner?",
        amount=-7,
        verdict="Fewer would have died that spring, but later waves may have taken the gain back.",
        reason=SETS_CAUTION_APART,
    ),
    Question(
        "no_orders",
        "What if no state had closed anything, or ordered anyone to stay home?",
        None,
        "Mask mandates stay as they were. The large figures come from readings in which people "
        "react too little to stop a wave. Take them as upper ends, and not as forecasts.",
        label="No orders?",
        verdict="More would have died that spring. How many more depends on how careful people "
        "would have been without orders.",
        reason=SETS_CAUTION_APART,
    ),
    Question(
        "strength",
        "What if closures had been half as strict?",
        None,
        "As with no orders at all, the gap is about how much of the staying home was due to them.",
        label="Milder closures?",
        amount=0.5,
        verdict="More would have died that spring, and more would have been at work.",
        reason=SETS_CAUTION_APART,
    ),
    Question(
        "reopen_later",
        "What if states had reopened two months later?",
        None,
        "Deaths follow infection by weeks, so most of the effect falls after June, when only one "
        "of these models still replays what happened.",
        label="Reopen later?",
        amount=60,
        end=JUNE,
        verdict="It would have saved some lives that summer at a cost in jobs. Many of those "
        "deaths may only have been put off to the winter.",
        reason="It is the only one that runs on through the winter wave, to the vaccine.",
    ),
    Question(
        "home",
        "What if a national stay-at-home order had been issued on March 20, and kept?",
        "home",
        "The gap is mostly about one thing: how much of the staying home was due to the order.",
        label="A national order?",
        amount="2020-03-20",
        end=JUNE,
        verdict="Fewer would have died, for as long as people kept to it.",
        reason=SETS_CAUTION_APART,
    ),
    Question(
        "masks",
        "What if masks had been required everywhere from April 1, 2020?",
        "mask",
        "Agreement here is not proof: every model is given the same effect of a mandate, and the "
        "evidence for it is weak.",
        label="Masks?",
        amount="2020-04-01",
        end=JUNE,
        verdict="It would probably have saved lives, but studies of mandates do not rule out no "
        "effect.",
        reason="It has the real lag from infection to death, and lets people relax as cases fall.",
    ),
    Question(
        "no_masks",
        "What if no state had required masks?",
        None,
        "Few mandates were in force before May, so little shows by June. Every model is given "
        "the same effect of a mandate. Do not rank masks above closures by these figures: they "
        "rest on different studies, and mandates lasted through the winter while most closures "
        "ended in spring.",
        label="No mask mandates?",
        end=JUNE,
        verdict="Probably more would have died, mostly in the winter, but no effect is not ruled "
        "out.",
        reason="It is the only one that runs on through the winter, when most mandates applied.",
    ),
    Question(
        "vaccine",
        "What if the vaccine had come three months sooner?",
        None,
        "A vaccine saves most when it comes just before a large wave, and only one of these models "
        "has the winter wave. Neither has ages, so both miss the gain from starting with the old.",
        label="A faster vaccine?",
        amount="2020-09-14",
        end=A_YEAR_ON,
        verdict="It would have saved many lives, under every reading. This is the firmest answer "
        "here.",
        reason="It is fitted to the real winter wave and the real pace of vaccination.",
    ),
)
ASKED = {question.name: _answered(question) for question in _QUESTIONS}
