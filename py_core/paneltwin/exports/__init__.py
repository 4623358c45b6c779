"""What the user takes away: source code, glass files and projects."""
