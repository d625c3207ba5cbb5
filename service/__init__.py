"""What the page, the CLI and the HTTP routes share."""
