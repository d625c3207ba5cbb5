"""The page for a user's own data."""
