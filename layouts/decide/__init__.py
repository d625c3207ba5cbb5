"""Only a released name: the code is in `layouts.shared`."""
