"""Testing machines' exports."""
