"""The pages that hang at each station."""
