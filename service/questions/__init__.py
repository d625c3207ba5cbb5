"""What people ask, put to every model that can answer it."""

from service.about import START, Answer
from service.questions.asked import ASKED, Question, registered
from service.questions.dated import QUESTIONS, across_models, compare

__all__ = [
    "ASKED",
    "QUESTIONS",
    "START",
    "Answer",
    "Question",
    "across_models",
    "compare",
    "registered",
]
