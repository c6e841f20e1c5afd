"""Results as files. Nothing here needs a database or Django settings."""
