"""FIX messages as bytes: framing, validating and composing. Pure."""
