from layouts.distancing.page import DISTANCING_PAGE

__all__ = ["DISTANCING_PAGE"]
