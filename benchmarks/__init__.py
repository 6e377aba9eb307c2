"""`make bench`. Each figure is a ratio of two things measured in turns, within one run."""
