"""An LED board's sheets, and what lights up on them."""
