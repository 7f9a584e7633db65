"""Help one step at a time: what it costs, what it may not give away, and its panel under each part."""
