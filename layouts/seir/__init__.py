from layouts.seir.page import SEIR_PAGE

__all__ = ["SEIR_PAGE"]
