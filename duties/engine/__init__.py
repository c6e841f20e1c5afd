"""Plans and verifies duties, without Django."""
