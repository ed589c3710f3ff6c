"""The beam as it is drawn and listed, and the look of every figure."""
