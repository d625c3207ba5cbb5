from layouts.plan.page import PLAN_PAGE

__all__ = ["PLAN_PAGE"]
