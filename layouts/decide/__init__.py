"""The parts of a page that turn exploring into deciding, for any model."""
