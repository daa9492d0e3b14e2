"""A whole building's heat-loss coefficient and heat capacity, from its temperatures and its heating."""
