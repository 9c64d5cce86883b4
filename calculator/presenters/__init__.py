"""For each calculator, `present` words a case and its result as an `Answer`."""
