"""The least FRP that passes a code."""
