"""Taking files from the user, and asking about a capture's channels."""
