"""What the pages and the API do with sets of rules and plans of duties."""
