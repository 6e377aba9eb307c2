"""The working behind one trade. Each result shown is the exchange's own; only the sums are new."""
