"""The general solver's local search: it turns a balance that breaks rules into one that keeps them."""
