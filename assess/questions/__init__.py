"""Questions, their versions and the variants that students are given."""
