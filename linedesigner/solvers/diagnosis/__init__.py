"""Why a design has no balance."""
