"""What a student should do next, and which of their mistakes they have put behind them."""
