"""The seir model for a region of the user's own."""
