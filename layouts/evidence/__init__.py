"""The page on what the public record shows."""
