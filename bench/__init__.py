"""Times Reglet beside Typst. Run it with `make bench`."""
