"""What all reports share: templates, tables, units and the output folder."""
