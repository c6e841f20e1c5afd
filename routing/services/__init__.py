"""Starting and solving the runs that the pages show."""
