from layouts.federal.page import FEDERAL_PAGE

__all__ = ["FEDERAL_PAGE"]
