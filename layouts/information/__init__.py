from layouts.information.page import INFORMATION_PAGE

__all__ = ["INFORMATION_PAGE"]
