"""The methods. Each module has `run(search)`."""
