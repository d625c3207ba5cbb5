"""Public sources, their readers, and the project's own estimates."""
