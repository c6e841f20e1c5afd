"""What views and tasks do with scenarios and runs."""
