"""What a question is made of: parameters, steps, mistakes and parts."""
