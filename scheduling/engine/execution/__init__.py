"""How a solve or an audit runs: its clock, its kernels, and the steps from a problem to a verified result."""
