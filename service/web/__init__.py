"""What every HTTP response goes through."""
