"""What the user takes away: projects, links and exports."""
