"""The searches for how a lender worked out one figure of interest, or a whole statement."""
