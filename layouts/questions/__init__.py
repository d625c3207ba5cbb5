"""The page of questions, with every model's answer to each."""
