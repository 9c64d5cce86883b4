"""A frozen case for each calculator: its input, validated, and the calculation of its result."""
